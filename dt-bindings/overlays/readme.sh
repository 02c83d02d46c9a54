#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Usage: readme.sh NAME.dtbo...
# Prints each overlay's entry in the format of the Raspberry Pi's overlay README.

set -eu
here=$(dirname "$0")

for overlay; do
	name=$(basename "$overlay" .dtbo)
	echo "Name:   $name"
	sed -n '2,/^$/s|^// |        |p' "$here/$name.dtso" | sed '1s/^     /Info:/'
	echo "Load:   dtoverlay=$name,<param>=<val>"
	awk -v has=" $(fdtget -p "$overlay" /__overrides__ | tr '\n' ' ')" '
		/^        [a-z]/ { split($1, range, "."); wanted = index(has, " " range[1] " ") }
		wanted
	' "$here/parameters.txt" | sed '1s/^       /Params:/'
	printf '\n\n'
done
