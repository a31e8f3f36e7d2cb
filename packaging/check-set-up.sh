#!/usr/bin/env bash
# Times ./run.sh on a fresh Debian 12, for the first release and then for the last commit, and fails
# if that takes longer. Keep the machine quiet meanwhile. Then it updates the release's checkout, which
# has VTK's development package and an old build, to the last commit.
# Usage, as root: check-set-up.sh [MIRROR]
set -euo pipefail
. "$(dirname "$0")/minimal-system.sh"

mkdir -p "$source/build"
makeSystem fresh bookworm "$@"
declare -A seconds
for commit in b06952a HEAD; do
    cp -a "$scratch/fresh" "$scratch/$commit"
    cloneInto "$commit" "$commit"
    cache=$scratch/$commit-cache
    log=$scratch/$commit.log
    echo "Setting up $commit."
    SECONDS=0
    inside "$commit" '/root/fluxscope/run.sh --version' >"$log" 2>&1 || { cat "$log" && false; }
    seconds[$commit]=$SECONDS
    cp "$log" "$source/build/set-up-$commit.log"
    installing=$(($(stat -c %Y "$scratch/$commit/var/lib/dpkg/status") - (EPOCHSECONDS - SECONDS)))
    echo "$commit took $SECONDS s, and had its packages after $installing s."
    grep '^Need to get' "$log"
done

echo "Updating the release."
cache=$scratch/HEAD-cache
last=$(git -C "$scratch/HEAD/root/fluxscope" rev-parse HEAD)
git -C "$scratch/b06952a/root/fluxscope" checkout --quiet --detach "$last"
inside b06952a '
    cd /root/fluxscope
    ./run.sh --version
    apt-get install --yes --no-install-recommends xauth xvfb
    xvfb-run ./run.sh --screenshot window.png
    test "$(stat -c %s window.png)" -gt 100000' >"$log" 2>&1 || { cat "$log" && false; }
echo "It builds and draws."
((seconds[HEAD] <= seconds[b06952a]))
