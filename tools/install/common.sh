# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Code that the installer and the package builder share.

set -euo pipefail
shopt -s extglob inherit_errexit nullglob
export LC_ALL=C
umask 022
unset MAKEFLAGS MAKELEVEL MFLAGS
PATH=$PATH:/usr/sbin:/sbin

SOURCE=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=dkms.conf
. "$SOURCE/dkms.conf"

# shellcheck disable=SC2034 # for the other parts
TREE=/sys/firmware/devicetree/base

# Where the boot partition is mounted, for the checks that run before the helper is built
BOOT=/boot/firmware
[ -d $BOOT ] || BOOT=/boot

say()
{
	echo "== $*"
}

# stop CAUSE REMEDY
stop()
{
	printf 'error: %s\n       %s\n' "$1" "$2" >&2
	exit 1
}

is_installed()
{
	dpkg-query -Wf '${db:Status-Status}\n' "$1" 2>/dev/null | grep -x installed >/dev/null
}

# apt_get ARGUMENT...: as root, without questions.
apt_get()
{
	local sudo=()

	[ "$(id -u)" = 0 ] || sudo=(sudo)
	"${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=120 \
		-o DPkg::Use-Pty=0 "$@"
}

update_lists()
{
	[ -z "${LISTS_ARE_NEW:-}" ] || return 0
	apt_get update || say "Some package lists could not be updated"
	LISTS_ARE_NEW=yes
}

# install_packages PACKAGE...: those that are missing.
install_packages()
{
	local package missing=()

	for package; do
		is_installed "$package" || missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0

	say "Installing ${missing[*]}"
	update_lists
	apt_get install --no-install-recommends --no-remove --allow-downgrades "${missing[@]}" ||
		stop "apt could not install ${missing[*]}." "Fix the problem above, and try again."
}

# copy_source DIR: building in a copy leaves no root-owned files in the user's clone.
copy_source()
{
	mkdir -p "$1"
	(cd "$SOURCE" && cp -r Makefile Kbuild dkms.conf README.md Documentation dt-bindings tools "$1" &&
		find drivers -name '*.[ch]' -exec cp --parents -t "$1" {} +)
}
