#!/usr/bin/env bash
# Installs those packages of the named sections of packages.txt that are missing. One that the system
# doesn't offer is named, and the others are installed all the same.
# Usage: install-packages.sh SECTION...
set -euo pipefail

list=$(dirname "$0")/packages.txt
wanted=()
for section in "$@"; do
    if ! grep -qxF "[$section]" "$list"; then
        echo "$list has no section [$section]." >&2
        exit 2
    fi
    mapfile -t -O "${#wanted[@]}" wanted < <(
        awk -v name="[$section]" '/^\[/ { inside = $1 == name; next }
                                  inside && !/^#/ { for (i = 1; i <= NF; i++) print $i }' "$list")
done

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This system is not of Debian's family, so nothing is installed for you." >&2
    echo "The build needs your system's equivalents of: ${wanted[*]%%|*}" >&2
    exit 0
fi

# Usage: firstIn LINES ENTRY. It prints the entry's first choice that is among the lines, each of
# which is NAME=VERSION.
firstIn() {
    local choice
    for choice in ${2//|/ }; do
        [[ $choice == *=* ]] || choice+="="
        if [[ $'\n'$1 == *$'\n'"$choice"* ]]; then
            echo "${choice%%=*}"
            return
        fi
    done
    return 1
}

# A package also counts if another one provides it, as newer releases do for renamed ones.
present=$(dpkg-query -W -f='${db:Status-Status} ${Package}=${Version} ${Provides}\n' |
    awk '$1 == "installed" { gsub(",", ""); print $2; for (i = 3; i <= NF; i++) print $i "=" }')
missing=()
for entry in "${wanted[@]}"; do
    firstIn "$present" "$entry" >/dev/null || missing+=("$entry")
done
((${#missing[@]} > 0)) || exit 0

as_root=()
if ((EUID != 0)); then
    as_root=(sudo)
    command -v sudo >/dev/null || as_root=(false)
fi
echo "Looking for ${#missing[@]} missing package(s)." >&2
"${as_root[@]}" apt-get update >&2 || echo "The lists of packages could not be renewed." >&2

offered=$(apt-cache dumpavail | awk '$1 == "Package:" { name = $2 }
    $1 == "Version:" { print name "=" $2 }
    $1 == "Provides:" { gsub(",", ""); for (i = 2; i <= NF; i++) print $i "=" }' |
    grep -F "$(printf '%s\n' "${missing[@]}" | tr '|' '\n' | cut -d= -f1)" || true)
chosen=()
absent=()
for entry in "${missing[@]}"; do
    if name=$(firstIn "$offered" "$entry"); then chosen+=("$name"); else absent+=("${entry%%|*}"); fi
done

if [[ ${as_root[*]} == false ]]; then
    echo "There is no sudo here. As root, run: apt-get install" "${chosen[@]}" "${absent[@]}" >&2
    exit 1
fi
if ((${#chosen[@]} > 0)); then
    echo "Installing: ${chosen[*]}" >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install --yes --no-install-recommends --show-progress "${chosen[@]}" >&2
fi
if ((${#absent[@]} > 0)); then
    echo "This system doesn't offer: ${absent[*]}" >&2
    echo "Fluxscope is tested on Debian 12 and 13. If what follows fails, install their equivalents." >&2
fi
