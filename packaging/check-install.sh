#!/usr/bin/env bash
# Checks both ways to install Fluxscope, each on a minimal Debian 12 that debootstrap makes:
#   1. a fresh clone builds with nothing but our package list, and `cmake --install` works;
#   2. the Debian package brings all that it needs.
# Each must then do its job with the checkout gone. It checks the last commit.
# Usage, as root: check-install.sh [MIRROR]
set -euo pipefail
. "$(dirname "$0")/minimal-system.sh"

# A virtual display and a compiler are the checker's needs, so they come last.
doesItsJob() {
    inside "$1" '
        cd /root
        fluxscope-cli run compare-splits --json | grep finished
        apt-get install --yes --no-install-recommends xauth xvfb >/dev/null
        xvfb-run fluxscope --screenshot window.png
        test "$(stat -c %s window.png)" -gt 100000
        apt-get install --yes --no-install-recommends cmake g++ make >/dev/null
        cmake -S "$(dirname "$(command -v fluxscope)")/../share/doc/fluxscope/docs/example" -B example
        cmake --build example
        example/example | grep "upwind: CFL limit 0.2846"'
    mkdir -p "$source/build"
    cp "$scratch/$1/root/window.png" "$source/build/installed-from-$1.png"
}

debootstrap --variant=minbase bookworm "$scratch/source" "$@"
cp -a "$scratch/source" "$scratch/package"

git -c safe.directory='*' clone "file://$source" "$scratch/source/root/fluxscope"
inside source '
    cd /root/fluxscope
    packaging/install-packages.sh engine
    cmake --preset headless
    cmake --build --preset headless
    build/headless/bin/fluxscope-cli analyse vortex
    ./run.sh --version
    packaging/build-deb.sh
    cmake --install build/release'
cp "$scratch"/source/root/fluxscope/build/release/fluxscope_*.deb "$scratch/package/root"
rm -rf "$scratch/source/root/fluxscope"
doesItsJob source

inside package '
    apt-get update
    apt-get install --yes --no-install-recommends /root/fluxscope_*.deb'
doesItsJob package
echo "Both installations work. Their screenshots are build/installed-from-*.png."
