# For the checks that run on minimal systems, each a folder in $scratch. Source it; it needs root.
if ((EUID != 0)); then
    echo "debootstrap and chroot need root. Run this with sudo." >&2
    exit 1
fi
source=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
"$source/packaging/install-packages.sh" check

scratch=$(mktemp -d)
trap 'rm -rf --one-file-system "$scratch"' EXIT
# The systems share this user's compiler cache, so that a second run is quick.
cache=$HOME/.cache/ccache

# Usage: makeSystem SYSTEM RELEASE [MIRROR]
makeSystem() {
    echo "Making a minimal Debian $2."
    debootstrap --variant=minbase "$2" "$scratch/$1" "${@:3}" >/dev/null
    # Nothing here outlives the check, so unpacking need not wait for the disk.
    echo force-unsafe-io >"$scratch/$1/etc/dpkg/dpkg.cfg.d/scratch"
}

# Usage: cloneInto SYSTEM [COMMIT]. It makes /root/fluxscope there, by default of the last commit.
cloneInto() {
    git -c safe.directory='*' clone --quiet "file://$source" "$scratch/$1/root/fluxscope"
    git -C "$scratch/$1/root/fluxscope" checkout --quiet --detach "${2:-HEAD}"
}

# Usage: inside SYSTEM COMMANDS. The mounts, and all that they start, end with them.
# The last line keeps the shell as process 1, which xvfb-run can't be.
inside() {
    local root=$scratch/$1
    mkdir -p "$cache" "$root/root/.cache/ccache"
    unshare --mount --pid --fork --mount-proc="$root/proc" bash -ec '
        mount --bind "$1" "$0/root/.cache/ccache"
        mount --rbind /dev "$0/dev"
        exec chroot "$0" "${@:2}"' "$root" "$cache" \
        env -i HOME=/root PATH=/usr/local/bin:/usr/bin:/usr/sbin LANG=C.UTF-8 \
        DEBIAN_FRONTEND=noninteractive bash -euo pipefail -c "$2"$'\n'exit
}
