# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The shipped rule, in a guest that runs the real udev.

only_on_kernel 6.12

fetch_udev()
{
	local packages=(udev libacl1 libblkid1 libcap2 libcrypt1 libmount1 libpcre2-8-0 libselinux1
		libsystemd-shared libaudit1 libcap-ng0 libpam0g libseccomp2 libssl3t64 libzstd1 zlib1g)

	say "Downloading udev for the guest"
	suite_update "$GUEST_SUITE"
	suite_unpack "$GUEST_SUITE" "$1" "${packages[@]/%/:arm64}"
	rm -r "${1:?}"/usr/{share,lib/udev}
}

setup()
{
	local extra=$SCRATCH/udev

	cached udev fetch_udev
	cp -a "$CACHE/udev" "$extra"
	install -Dm644 -t "$extra/etc/udev/rules.d" "$TOP/tools/60-tm16xx-gpio.rules"
	printf 'root:x:0:\ngpio:x:997:\n' >"$extra/etc/group"
	mkdir -p "$extra/run"

	EXTRA=$extra prepare_guest udev '/usr/lib/systemd/systemd-udevd --daemon; tap udev'
	run_guest "${COUNTED_TIME[@]}"
	record_guest
}
