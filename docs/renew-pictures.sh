#!/usr/bin/env bash
# Draws the pictures of the README and the manual with the program as it is now. It needs no display.
set -euo pipefail
cd "$(dirname "$0")/.."

packaging/install-packages.sh test
draw() { tests/support/with_display.sh ./run.sh "$@"; }
draw compare-splits --screenshot docs/window.png
draw dissolving-ring --time 15 --size 1200x640 --figure docs/ring.png

# The tour: four steps of the course, each held for a moment at its end.
clips=$(mktemp -d)
trap 'rm -rf "$clips"' EXIT
inputs=()
for step in godunov-and-limiters:3 upwind-and-rusanov:5 shock-tube:4 smoke-ring:2; do
    draw "${step%:*}" --step "${step#*:}" --present --size 880x495 --frames 16 \
        --movie "$clips/${step%:*}.gif"
    inputs+=(-i "$clips/${step%:*}.gif")
done
slow='setpts=3*PTS,fps=25/3,tpad=stop_mode=clone:stop_duration=1.5'
ffmpeg -v error -y "${inputs[@]}" -filter_complex \
    "[0]${slow}[a];[1]${slow}[b];[2]${slow}[c];[3]${slow}[d];[a][b][c][d]concat=n=4,split[x][y];
     [x]palettegen[p];[y][p]paletteuse=dither=none" docs/tour.gif
