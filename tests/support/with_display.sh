#!/usr/bin/env bash
# Runs a command on a virtual display of its own, with Mesa's software OpenGL and empty settings.
set -euo pipefail
home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
export XDG_RUNTIME_DIR=$home XDG_CONFIG_HOME=$home/config XDG_DATA_HOME=$home/data
export QT_QPA_PLATFORM=xcb LIBGL_ALWAYS_SOFTWARE=1
unset WAYLAND_DISPLAY XDG_SESSION_TYPE XDG_CURRENT_DESKTOP QT_SCALE_FACTOR QT_SCREEN_SCALE_FACTORS
# Tests that start together would race for the first free display number.
xvfb-run --server-num=$((100 + $$ % 5000)) --auto-servernum --server-args="-screen 0 1920x1080x24" "$@"
