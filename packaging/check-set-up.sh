#!/usr/bin/env bash
# Times ./run.sh on a fresh Debian 12, for the first release and then for the last commit, and fails
# if that takes longer. Keep the machine quiet meanwhile.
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
((seconds[HEAD] <= seconds[b06952a]))
