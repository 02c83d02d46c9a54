# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What every rig script starts with: folders, messages and host packages.

set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C.UTF-8
# The rig runs its own makes, for other kernels than the caller's.
unset MAKEFLAGS MAKELEVEL MFLAGS KDIR ARCH CROSS_COMPILE
PATH=$PATH:/usr/sbin:/sbin

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
BUILD=$TOP/build
CACHE=${TM16XX_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/tm16xx-gpio}
mkdir -p "$BUILD" "$CACHE"

say()
{
	echo "== $*" >&2
}

die()
{
	echo "error: $*" >&2
	exit 1
}

as_root()
{
	if [ "$(id -u)" = 0 ]; then
		"$@"
	else
		sudo "$@"
	fi
}

# quietly COMMAND...: show the command's output only if it fails.
quietly()
{
	local output

	output=$("$@" 2>&1) && return
	echo "$output" >&2
	die "failed: $*"
}

# need PACKAGE...: install the Debian packages that this machine lacks.
need()
{
	local package missing=()

	command -v apt-get >/dev/null || die "the test rig needs a Debian machine"
	for package; do
		[ "$(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
			missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0

	say "Installing ${missing[*]}"
	# Jobs that run side by side take turns.
	as_root flock "$CACHE" apt-get -qq update >&2 || say "Some package lists are out of date"
	quietly as_root flock "$CACHE" env DEBIAN_FRONTEND=noninteractive apt-get -y -o DPkg::Lock::Timeout=300 \
		--no-install-recommends install "${missing[@]}"
}

# cached NAME COMMAND...: run "COMMAND... $CACHE/NAME" to fill that folder,
# unless the same command has already done so to the end.
cached()
{
	local dir=$CACHE/$1 recipe lock

	shift
	recipe=$(declare -f "$1" && echo "$*")
	exec {lock}>"$dir.lock"
	flock "$lock"
	if [ ! -d "$dir" ] || [ "$(cat "$dir.done" 2>/dev/null)" != "$recipe" ]; then
		rm -rf "$dir.done" "$dir" 2>/dev/null || as_root rm -rf --one-file-system "$dir"
		mkdir "$dir"
		"$@" "$dir"
		echo "$recipe" >"$dir.done"
	fi
	exec {lock}>&-
}

source_version()
{
	sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$TOP/dkms.conf"
}

# The working tree, as a tar on standard output.
source_archive()
{
	tar -C "$TOP" --exclude=./build --exclude=./.git --exclude='.checkpatch-*' -cf - .
}

# triplet ARCH: the GNU name of a Debian architecture.
triplet()
{
	case $1 in
	arm64) echo aarch64-linux-gnu ;;
	armhf) echo arm-linux-gnueabihf ;;
	esac
}

# cross_gcc ARCH: the package that brings TRIPLET-gcc.
cross_gcc()
{
	if [ "$1" = "$(dpkg --print-architecture)" ]; then
		echo gcc
	else
		echo "gcc-$(triplet "$1")"
	fi
}
