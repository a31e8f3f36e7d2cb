# For the checks that run on minimal systems, each a folder in $scratch. Source it; it needs root.
if ((EUID != 0)); then
    echo "debootstrap and chroot need root. Run this with sudo." >&2
    exit 1
fi
source=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
"$source/packaging/install-packages.sh" check

scratch=$(mktemp -d)
trap 'rm -rf --one-file-system "$scratch"' EXIT

# Usage: inside SYSTEM COMMANDS. The mount, and all that they start, end with them.
# The last line keeps the shell as process 1, which xvfb-run can't be.
inside() {
    unshare --mount --pid --fork --mount-proc="$scratch/$1/proc" chroot "$scratch/$1" \
        env -i HOME=/root PATH=/usr/local/bin:/usr/bin:/usr/sbin LANG=C.UTF-8 \
        DEBIAN_FRONTEND=noninteractive bash -euo pipefail -c "$2"$'\n'exit
}
