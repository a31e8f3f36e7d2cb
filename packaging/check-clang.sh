#!/usr/bin/env bash
# Builds everything with Clang, with warnings as errors, and runs the tests. Arguments go to CTest.
set -euo pipefail
cd "$(dirname "$0")/.."

packaging/install-packages.sh engine window test clang
jobs=$(getconf _NPROCESSORS_ONLN)
cmake --preset clang --log-level=WARNING >/dev/null
cmake --build build/clang --parallel "$jobs"
ctest --preset clang --parallel "$jobs" "$@"
