# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A Pi that is the current folder, for the commands that edit config.txt. The folder is its
# boot partition, and ./sys, ./run and ./default are its /sys, /run and /etc/default.

# shellcheck disable=SC2034 # for the suites
STOCK=$'# comment\ndtparam=audio=on\n\n[cm4]\notg_mode=1\n'
BEGIN="# tm16xx-gpio begin: 'make uninstall' removes this block"
END="# tm16xx-gpio end"

# build_helper_in FOLDER VARIABLE...: FOLDER/tm16xx, with the overlays beside it.
build_helper_in()
{
	mkdir -p "$1"
	flock "$1" make -s -C "$TOP" -j"$(nproc)" overlays helper HELPER="$1/tm16xx" "${@:2}"
	[ -e "$1/overlays" ] || ln -sfn "$BUILD/overlays" "$1/overlays"
}

# stand_in NAME LINE: a program for the Pi, unless another suite has just written it.
stand_in()
{
	printf '#!/bin/sh\n%s\n' "$2" >"$SCRATCH/$1.$BASHPID"
	flock "$BUILD/host/bin" install -C "$SCRATCH/$1.$BASHPID" "$BUILD/host/bin/$1"
}

# shellcheck disable=SC2016 # for the stand-ins
build_scratch_pi()
{
	need device-tree-compiler
	build_helper_in "$BUILD/host/bin"
	stand_in sudo 'exec "$@"'
	stand_in modprobe true
	# As on a kernel that takes no overlays
	stand_in dtoverlay 'exit 1'
}

# on_scratch_pi COMMAND...: as root, with mounts of its own.
on_scratch_pi()
{
	[[ -d sys && -d run && -d default ]] || mkdir -p sys run default
	[ -e overlays ] || ln -s "$BUILD/overlays" overlays
	# shellcheck disable=SC2016 # the inner shell expands these
	PATH=$BUILD/host/bin:$PATH unshare --map-root-user --mount sh -ec '
		mount -n --rbind . /boot
		mount -n --bind sys /sys
		mount -n --bind run /run
		mount -n --bind default /etc/default
		exec "$@"' sh "$@"
}

tm16xx()
{
	on_scratch_pi tm16xx "$@"
}

# as_model NAME: the Pi is that one.
as_model()
{
	printf 'Raspberry Pi %s Rev 1.1\0' "$1" | install -D /dev/stdin sys/firmware/devicetree/base/model
}

# refusal PATTERN ARGUMENT...: tm16xx fails with that cause. It prints all that was said.
refusal()
{
	local said

	said=$(fails_with "$1" tm16xx "${@:2}") || die "no refusal with '$1': $said"
	echo "$said"
}

# advice TEXT: the commands in it.
advice()
{
	sed -nE 's/^ +((sudo|tm16xx|echo|printf|cat|ls) .*)/\1/p' <<<"$1"
}

# follow TEXT [NUMBER]: paste its commands, or one of them, into a shell.
follow()
{
	local commands

	commands=$(advice "$1" | sed -n "${2:-}p")
	[ -n "$commands" ] || die "no command in: $1"
	on_scratch_pi bash -ec "$commands"
}

# is FILE TEXT: byte for byte.
is()
{
	diff <(printf %s "$2" | cat -A) <(cat -A "$1")
}

overlay_lines()
{
	grep -E '^dt(overlay|param)=' config.txt | tr -d '\r' | xargs -d'\n'
}

# link_with_helper FOLDER NAME COMPILER ARGUMENT...: a program with the readers of FOLDER/tm16xx.
link_with_helper()
{
	local objects

	mapfile -t objects < <(make -s -C "$TOP" HELPER="$1/tm16xx" helper-objects | grep -v helper/main.o)
	"${@:3}" -Wall -Werror -D_GNU_SOURCE -funsigned-char -I"$TOP/tools/helper" -I"$TOP/tools/shim" \
		-Wl,--gc-sections -o "$1/$2" "${objects[@]}"
}

# As 'make install' does it
add()
{
	tm16xx add --replace "$@"
}

remove_all()
{
	tm16xx remove --all
}

# block LINE...
block()
{
	printf '%s\n' "$BEGIN" '[all]' "$@" "$END"
}

config_files()
{
	echo ./config.txt*
}
