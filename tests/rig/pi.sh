# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A throwaway Debian root that stands in for a fresh Pi. Its programs are the
# host's kind, so they run at full speed; its kernel and headers are arm64. The
# programs that would ask or change the running kernel are stand-ins.

PI_SUITE=trixie
# The releases that the tests upgrade from, and their commits.
declare -A RELEASES=([0.1.0]=9126eef [0.2.0]=2c02fc2 [0.3.0]=35b628a [0.4.0]=47ff45b)

# has_release VERSION: a shallow clone or an archive lacks it.
has_release()
{
	git -C "$TOP" cat-file -e "${RELEASES[$1]}^{commit}" 2>/dev/null
}

# The headers depend on an arm64 gcc, but call the cross compiler by its full name.
provide_compiler()
{
	[ "$(dpkg --print-architecture)" != arm64 ] || return 0
	put_on_pi /tmp/compiler/DEBIAN/control <<-EOF
	Package: cross-compiler-stand-in
	Version: 1
	Architecture: arm64
	Maintainer: none
	Provides: gcc-$(on_pi 'aarch64-linux-gnu-gcc -dumpversion')
	Description: none
	EOF
	quietly on_pi 'dpkg-deb -b /tmp/compiler && dpkg -i /tmp/compiler.deb'
}

# The newest version of the kernel's meta-packages whose headers are still on the mirror.
# For some days after an upload that is not the newest of all, as kernel_pair explains.
meta_version()
{
	local meta=linux-headers-arm64:arm64 version headers

	for version in $(suite_apt $PI_SUITE apt-cache madison $meta | cut -d'|' -f2 | sort -rV); do
		headers=$(suite_depends $PI_SUITE "$meta=$version" | grep ^linux-headers-)
		[ -n "$(suite_depends $PI_SUITE "$headers:arm64" 2>/dev/null)" ] || continue
		echo "$version"
		return
	done
	die "$PI_SUITE has no $meta whose headers are on the mirror"
}

# make_pi_root META-VERSION DIR
make_pi_root()
{
	local dir=$2 sources pin="Package: linux-image-arm64:arm64 linux-headers-arm64:arm64"

	pin+="\nPin: version $1\nPin-Priority: 600\n"
	say "Making a $PI_SUITE root with kernel $1 (about two minutes)"
	need mmdebstrap debian-archive-keyring
	sources=$(apt_sources $PI_SUITE && apt_sources "$NEWEST_SUITE")
	# shellcheck disable=SC2016 # mmdebstrap's shell expands these
	quietly as_root env INITRD=No mmdebstrap --variant=apt \
		--architectures="$(printf '%s\n' "$(dpkg --print-architecture)" arm64 | uniq | paste -sd,)" \
		--include=ca-certificates,debian-archive-keyring,git,make,passwd,systemd,udev \
		--include=bash-completion,ccache,sudo \
		--include="linux-image-arm64:arm64,binutils-multiarch,xz-utils,$(cross_gcc arm64)" \
		--dpkgopt=force-unsafe-io --aptopt='DPkg::Use-Pty "0"' \
		--dpkgopt=path-exclude='/usr/lib/modules/*/kernel/'{drivers,fs,net,sound}'/*' \
		--setup-hook="printf '$pin' >\"\$1/etc/apt/preferences.d/kernel\"" \
		--essential-hook='echo exit 101 | install /dev/stdin "$1/usr/sbin/policy-rc.d"' \
		--essential-hook='echo man-db man-db/auto-update boolean false |
			chroot "$1" debconf-set-selections' \
		$PI_SUITE "$dir" "$sources"
	PI=$dir provide_compiler
}

# Debian 12's DKMS, which many Pis have.
fetch_older_dkms()
{
	suite_update bookworm
	suite_unpack bookworm "$1" dkms
}

pi_root()
{
	local version

	suite_update $PI_SUITE
	suite_update "$NEWEST_SUITE"
	version=$(meta_version)
	cached pi-root make_pi_root "$version"
	cached older-dkms fetch_older_dkms
}

# on_pi 'COMMAND'
on_pi()
{
	in_root "$PI" "$1"
}

# put_on_pi FILE: from standard input.
put_on_pi()
{
	as_root install -D /dev/stdin "$PI$1"
}

into_repository()
{
	as_root tar -C "$PI/srv/repo" --no-same-owner -xf -
}

# The source at /srv/repo. Each release is a branch with its number for a name. Where this
# clone lacks one, this source under that number takes its place.
make_repository()
{
	local commit='git add -A; git -c user.name=test -c user.email=test commit -qm' version

	on_pi 'git init -qb main /srv/repo'
	for version in "${!RELEASES[@]}"; do
		if has_release "$version"; then
			git -C "$TOP" archive "${RELEASES[$version]}" | into_repository
		else
			source_archive | into_repository
			on_pi "sed -i '/^PACKAGE_VERSION=/s/=.*/=\"$version\"/' /srv/repo/dkms.conf"
		fi
		on_pi "cd /srv/repo; $commit $version; git branch $version; git rm -qr ."
	done
	source_archive | into_repository
	on_pi "cd /srv/repo; $commit new"
}

# new_pi NAME: set PI to a fresh copy, with the source in it.
new_pi()
{
	PI=$CACHE/pi-$1
	remove_pi
	as_root cp -a "$CACHE/pi-root" "$PI"
	use_ccache "$PI" "$(dpkg --print-architecture)"

	on_pi 'dpkg-divert --quiet --rename --divert /usr/bin/uname.real /usr/bin/uname 2>/dev/null
		ls /lib/modules >/etc/running-kernel'
	put_on_pi /usr/bin/uname <<-'EOF'
	#!/bin/sh
	case $1 in
	-r) cat /etc/running-kernel ;;
	-m) echo aarch64 ;;
	*) uname.real "$@" ;;
	esac
	EOF
	put_on_pi /usr/local/sbin/modprobe <<-'EOF'
	#!/bin/sh -e
	/usr/sbin/modprobe -S "$(uname -r)" --dry-run "$@"
	[ "$*" = tm16xx-gpio ] && [ ! -d /sys/module/tm16xx_gpio ] || exit 0
	mkdir -p /sys/module/tm16xx_gpio
	modinfo -k "$(uname -r)" -F version "$1" >/sys/module/tm16xx_gpio/version
	EOF
	put_on_pi /usr/local/sbin/rmmod <<-'EOF'
	#!/bin/sh
	rm -r "/sys/module/${1:?}" 2>/dev/null && exit
	echo "rmmod: ERROR: Module $1 is not currently loaded" >&2
	exit 1
	EOF

	make_repository
}

remove_pi()
{
	as_root rm -rf --one-file-system "$PI"
}

# fingerprint: each file that an install could touch, with its size and time.
fingerprint()
{
	on_pi 'find /boot /etc /usr/local /usr/src /usr/lib/modules /var/lib/dpkg/status \
		/var/lib/dkms /home ! -type d -printf "%p %s %T@\n" 2>/dev/null | sort'
}

# pi_module KERNEL: unpack what DKMS installed for it to ./tm16xx-gpio.ko.
pi_module()
{
	on_pi "xz -dcf \$(modinfo -k $1 -n tm16xx-gpio)" >tm16xx-gpio.ko
}
