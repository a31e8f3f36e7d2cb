#!/usr/bin/env bash
# Installs those packages of the named sections of packages.txt that are missing.
# Usage: install-packages.sh SECTION...
set -euo pipefail

list=$(dirname "$0")/packages.txt
wanted=()
for section in "$@"; do
    mapfile -t -O "${#wanted[@]}" wanted < <(
        awk -v name="[$section]" '/^\[/ { inside = $1 == name; next }
                                  inside && !/^#/ { for (i = 1; i <= NF; i++) print $i }' "$list")
done

if ! grep -qsE '^ID(_LIKE)?=.*(debian|ubuntu)' /etc/os-release; then
    echo "This is neither Debian nor Ubuntu, so nothing is installed for you." >&2
    echo "The build needs your system's equivalents of: ${wanted[*]}" >&2
    exit 0
fi

# A package also counts if another one provides it, as newer releases do for renamed ones.
present=$(dpkg-query -W -f='${db:Status-Status} ${Package} ${Provides}\n' |
    awk '$1 == "installed" { gsub(",", ""); for (i = 2; i <= NF; i++) print $i }')
missing=()
for package in "${wanted[@]}"; do
    grep -qxF -- "$package" <<<"$present" || missing+=("$package")
done
((${#missing[@]} > 0)) || exit 0

echo "Installing: ${missing[*]}" >&2
as_root=()
if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
        echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
        exit 1
    fi
    as_root=(sudo)
fi
"${as_root[@]}" apt-get update >&2
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install --yes --no-install-recommends "${missing[@]}" >&2
