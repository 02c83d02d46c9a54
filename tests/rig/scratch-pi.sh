# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A Pi that is the current folder, for the commands that edit config.txt. The folder is its
# boot partition, and ./sys, ./run and ./default are its /sys, /run and /etc/default.

# The host's helper, with the overlays beside it, and a sudo that only runs its command.
# shellcheck disable=SC2016 # for the scripts that this writes
build_scratch_pi()
{
	local bin=$BUILD/host/bin

	mkdir -p "$bin"
	flock "$bin" make -s -C "$TOP" -j"$(nproc)" helper HELPER="$bin/tm16xx"
	ln -sfn ../../overlays "$bin/overlays"
	printf '#!/bin/sh\nexec "$@"\n' | install /dev/stdin "$bin/sudo"
	printf '#!/bin/sh\n[ ! -e /boot/no-module ]\n' | install /dev/stdin "$bin/modprobe"
	# The machine's own, if it has one, must not be asked.
	printf '#!/bin/sh\nROOT=$PWD exec "%s" "$@"\n' "$TOP/tests/rig/dtoverlay" |
		install /dev/stdin "$bin/dtoverlay"
}

# on_scratch_pi COMMAND...: as root, with mounts of its own.
on_scratch_pi()
{
	[ -d sys ] && [ -d run ] && [ -d default ] || mkdir -p sys run default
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

# advice TEXT: the commands in it.
advice()
{
	sed -nE 's/^ +((sudo|tm16xx|echo|printf) .*)/\1/p' <<<"$1"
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
