#!/usr/bin/env bash
# Installs what is missing, builds, and opens the window. Arguments go to fluxscope.
set -euo pipefail
root=$(cd "$(dirname "$0")" && pwd)
program=$root/build/release/bin/fluxscope
jobs=$(getconf _NPROCESSORS_ONLN)
export NINJA_STATUS='[%p, %f of %t] '

step() {
    [[ -e $program ]] || echo "Setting up, step $1 of 4: $2"
}

(
    cd "$root"
    step 1 "the compiler and the engine's packages."
    packaging/install-packages.sh engine

    step 2 "the window's packages, about 130 MB. The engine is compiled meanwhile."
    if [[ ! -e $program ]] && cmake --preset headless -DFLUXSCOPE_NATIVE=ON >/dev/null 2>&1; then
        # That fills the compiler's cache for the real build, which also reports any failure.
        export CCACHE_DEPEND=1 # an empty cache is not worth a pass of the preprocessor
        nice ninja -C build/headless -j "$jobs" fluxscope_scene >build/headless/log 2>&1 &
        early=$!
        trap 'kill "$early" 2>/dev/null || true' EXIT
    fi
    packaging/install-packages.sh window

    step 3 "the rest of the engine."
    [[ -e $program ]] || cmake --preset release -DFLUXSCOPE_NATIVE=ON --log-level=WARNING >/dev/null
    if [[ -v early ]]; then
        tail --pid="$early" --follow --lines=1 --sleep-interval=0.2 build/headless/log
        trap - EXIT
    fi

    step 4 "the window. The next start skips all this."
    cmake --build --preset release --parallel "$jobs" --target fluxscope fluxscope-cli
) >&2
exec "$program" "$@"
