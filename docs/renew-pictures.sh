#!/usr/bin/env bash
# Draws the manual's pictures with the program as it is now. It needs no display.
set -euo pipefail
cd "$(dirname "$0")/.."

packaging/install-packages.sh test
draw() { tests/support/with_display.sh ./run.sh "$@"; }
draw compare-splits --screenshot docs/window.png
draw vortex-ring --set 'grid.cells=[30,30,30]' --set 'compare=[{scheme.split="rusanov"}]' \
    --fields-only --size 1200x640 --screenshot docs/ring.png
