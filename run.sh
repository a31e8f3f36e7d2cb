#!/usr/bin/env bash
# Installs what is missing, builds, and opens the window. Arguments go to fluxscope.
set -euo pipefail
root=$(cd "$(dirname "$0")" && pwd)

step() {
    [[ -e $root/build/release/bin/fluxscope ]] || echo "Setting up, step $1 of 3: $2" >&2
}

step 1 "the system's packages, up to 0.9 GB."
"$root/packaging/install-packages.sh" engine window
(
    cd "$root"
    step 2 "finding the libraries."
    cmake --preset release --log-level=WARNING >/dev/null
    step 3 "compiling, for a few minutes. The next start skips all this."
    NINJA_STATUS='[%p, %f of %t] ' cmake --build --preset release \
        --parallel "$(getconf _NPROCESSORS_ONLN)" --target fluxscope fluxscope-cli >&2
)
exec "$root/build/release/bin/fluxscope" "$@"
