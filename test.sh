#!/usr/bin/env bash
# Installs what is missing, builds, and runs the tests. It needs no display. Arguments go to CTest.
set -euo pipefail
cd "$(dirname "$0")"

packaging/install-packages.sh engine window test
jobs=$(getconf _NPROCESSORS_ONLN)
cmake --preset release -DFLUXSCOPE_WERROR="${FLUXSCOPE_WERROR:-OFF}"
cmake --build --preset release --parallel "$jobs"
ctest --preset release --parallel "$jobs" "$@"
