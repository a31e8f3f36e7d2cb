#!/usr/bin/env bash
# Puts the headers of a development package into build/headers/PACKAGE, without installing it or what
# it depends on. It needs no root. The file `library` there names the package that they describe.
# Usage: unpack-headers.sh PACKAGE LIBRARY
set -euo pipefail

folder=$(cd "$(dirname "$0")/.." && pwd)/build/headers/$1
download=$(mktemp -d)
trap 'rm -rf "$download"' EXIT
# For root, apt downloads as a user of its own.
((EUID != 0)) || chown _apt "$download" 2>/dev/null || true

echo "Unpacking the headers of $1." >&2
(cd "$download" && apt-get download "$1" >&2)
rm -rf "$folder"
mkdir -p "$folder"
# With today's dates, so that the next build sees that they have changed.
dpkg-deb --fsys-tarfile "$download"/*.deb |
    tar --extract --touch --directory "$folder" --strip-components=2 ./usr/include
echo "$2" >"$folder/library"
