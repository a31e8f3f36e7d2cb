#!/usr/bin/env bash
# Installs what is missing, builds, and opens the window. Arguments go to fluxscope.
set -euo pipefail
root=$(cd "$(dirname "$0")" && pwd)

"$root/packaging/install-packages.sh" engine window
(
    cd "$root"
    cmake --preset release --log-level=WARNING >/dev/null
    cmake --build --preset release --parallel "$(getconf _NPROCESSORS_ONLN)" \
        --target fluxscope fluxscope-cli >&2
)
exec "$root/build/release/bin/fluxscope" "$@"
