# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The running kernel: whether a module can be built for it, and with which packages.

RELEASE=$(uname -r)

has_headers()
{
	[ -e "/lib/modules/$1/build/Makefile" ]
}

is_available()
{
	apt-cache policy "$1" 2>/dev/null | grep 'Candidate: [0-9]' >/dev/null
}

# The package that brings the headers of each later kernel, such as
# linux-headers-rpi-v8 beside linux-image-rpi-v8.
future_headers()
{
	local flavour=$RELEASE

	while [[ $flavour = *-* ]]; do
		flavour=${flavour#*-}
		if is_installed "linux-image-$flavour"; then
			dpkg-query -Wf "linux-headers-$flavour:\${Architecture}" "linux-image-$flavour"
			return
		fi
	done
}

# The package with the running kernel's headers. Armbian's is named by flavour alone,
# so it must have the version of the image, and that image must be the one that runs.
running_headers()
{
	local headers image

	if is_available "linux-headers-$RELEASE"; then
		echo "linux-headers-$RELEASE"
		return
	fi

	headers=$(future_headers)
	image=${headers/headers/image}
	[ -n "$headers" ] && dpkg-query -L "$image" | grep "/lib/modules/$RELEASE\$" >/dev/null || return 1
	headers+="=$(dpkg-query -Wf '${Version}' "$image")"
	apt-cache show "$headers" 2>/dev/null | grep '^Filename:' >/dev/null && echo "$headers"
}

# A Pi 5 has no 32-bit kernel, and newer systems have none for a Pi 4. Asking for
# one that is not there would stop the Pi from booting.
remedy_for_32_bits()
{
	local image=kernel7.img

	! grep -qs bcm2711 "$TREE/compatible" || image=kernel7l.img
	if [ -e "$BOOT/$image" ] && ! grep -qs bcm2712 "$TREE/compatible"; then
		echo "Add arm_64bit=0 to $BOOT/config.txt, and reboot."
	else
		echo "Use the 64-bit system: this one has no 32-bit kernel for this Pi."
	fi
}

# check_kernel: set HEADERS to the packages to install, or stop.
check_kernel()
{
	local future running=''

	[[ $RELEASE =~ $BUILD_EXCLUSIVE_KERNEL ]] ||
		stop "Kernel $RELEASE is older than 6.1." "Upgrade the system, and reboot."

	if [ "$(getconf LONG_BIT)" = 32 ] && [ "$(uname -m)" = aarch64 ]; then
		stop "This is a 32-bit system on a 64-bit kernel, for which it has no headers." \
			"$(remedy_for_32_bits)"
	fi

	HEADERS=()
	if ! has_headers "$RELEASE"; then
		if [[ $RELEASE = *+ && -e $BOOT/.firmware_revision ]]; then
			stop "Kernel $RELEASE comes from rpi-update, which installs no headers." \
				"Go back to the packaged kernel: sudo apt install --reinstall raspi-firmware, then reboot."
		fi
		! command -v volumio >/dev/null ||
			stop "Kernel $RELEASE has no headers, and Volumio does not get them from apt." \
				"Run 'volumio kernelsource', and try again."
		update_lists
		running=$(running_headers) ||
			stop "apt has no headers for the running kernel, $RELEASE." \
				"Run sudo apt full-upgrade, reboot, and try again."
		HEADERS=("$running")
	fi

	future=$(future_headers)
	if [[ -n $future && $running != "$future="* ]] && is_available "$future"; then
		HEADERS+=("$future")
	fi
}
