# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# QEMU's Raspberry Pis, with no model in them: the host watches the GPIO registers.

# A script's "settle" waits until its one display's thread is asleep at two looks in a row. After
# an update the thread rests for as long as that kept the CPU, which is long on a busy host. So
# the looks are further apart than all of the thread's CPU time, which stat gives in 10 ms.
# shellcheck disable=SC2016 # for the guest's shell
SETTLE='
	settle() {
		name=$(grep -ls ^tm16xx/ /proc/[0-9]*/comm) || return
		asleep() {
			set -- $(cat ${name%comm}stat)
			rest=$(((${14} + ${15} + 5) * 10000))
			[ $3 != R ]
		}
		until asleep && usleep $rest && asleep; do sleep 0.01; done
	}'

# raspi_run VMLINUZ DTB MODULE SCRIPT: boot $GUEST, and keep the trace of its writes.
# MACHINE may name another Pi than raspi3b, EMULATOR its QEMU, and BOOT_ARGS more.
raspi_run()
{
	local qemu serial clock=()

	# A Pi Zero's timer stops for good if a busy host makes it miss a match.
	[ "${MACHINE:-}" != raspi0 ] || clock=("${COUNTED_TIME[@]}")

	ONLY_MODULE=$3 make_initramfs "$GUEST" "$SETTLE
		$4
		last_words() { sleep 600; }"

	# Bluetooth would take the only UART that is built in.
	serial=$(fdtget "$2" /__symbols__ uart0)
	! fdtget -l "$2" "$serial" | grep -x bluetooth >/dev/null || fdtput -r "$2" "$serial/bluetooth"

	timeout -k 5 300 "${EMULATOR:-qemu-system-aarch64}" -M "${MACHINE:-raspi3b}" \
		-accel tcg,thread=single "${clock[@]}" -display none \
		-kernel "$1" -dtb "$2" -initrd "$GUEST/initramfs" \
		-append "console=ttyAMA0 console=ttyAMA1 loglevel=5 $SHORTCUTS ${BOOT_ARGS:-}" \
		-trace memory_region_ops_write -D "$GUEST/trace" \
		-serial "file:$GUEST/console" </dev/null 2>"$GUEST/qemu.log" &
	qemu=$!

	# These machines cannot power themselves off.
	while kill -0 $qemu 2>/dev/null && ! grep -qsE '^END OUTPUT|end Kernel panic' "$GUEST/console"; do
		sleep 0.2
	done
	kill $qemu 2>/dev/null || true
	wait $qemu || true

	rm "$GUEST/initramfs"
	unpack_output
	guest_is_sound >&2
}

# raspi_shows VMLINUZ DTB OVERLAY MODULE CHIP TEXT: boot, write the text, and
# print what the chip would make of the register writes.
raspi_shows()
{
	new_guest "${MACHINE:-raspi3b}-$5"
	fdtoverlay -i "$2" -o "$GUEST/guest.dtb" "$3"
	raspi_run "$1" "$GUEST/guest.dtb" "$4" "
		echo '$6' >/sys/class/leds/display/message
		settle
		cat /sys/devices/system/clocksource/*/current_clocksource >/out/clock
		uname -m >/out/machine"
	"$BUILD/host/replay" bcm2835 "$5" <"$GUEST/trace"
	rm "$GUEST/trace"
}

# pin_changes TRACE: a line such as "25 function 1", "25 level 0" or "24 pull 2" for each
# change that the writes make to a pin of a BCM2835. A pull counts each time that it is set.
pin_changes()
{
	grep -F "'bcm2835_gpio'" "$1" | sed 's/.* addr 0x[0-9a-f]*\(..\) value 0x\([0-9a-f]*\) .*/\1 \2/' | awk '
		function hex(text, number, i)
		{
			for (i = 1; i <= length(text); i++)
				number = 16 * number + index("123456789abcdef", substr(text, i, 1))
			return number
		}
		function set(pin, what, value)
		{
			if (what == "pull" || !((pin, what) in state) || state[pin, what] != value)
				print pin, what, value
			state[pin, what] = value
		}
		function set_each(first, what, value, pin)
		{
			for (pin = first; bits; pin++) {
				if (bits % 2)
					set(pin, what, value)
				bits = int(bits / 2)
			}
		}
		BEGIN { for (i = 0; i < 60; i++) state[i, "function"] = 0 }
		{ word = hex($1) / 4; bits = hex($2) }
		word < 6 { for (i = 0; i < 10; i++) set(10 * word + i, "function", int(bits / 8 ^ i) % 8) }
		word == 7 || word == 8 { set_each(32 * (word - 7), "level", 1) }
		word == 10 || word == 11 { set_each(32 * (word - 10), "level", 0) }
		word == 37 { pull = bits }
		word == 38 || word == 39 { set_each(32 * (word - 38), "pull", pull) }'
}

# libgpiod's own program, for a guest's EXTRA.
fetch_gpioset()
{
	suite_update "$GUEST_SUITE"
	suite_unpack "$GUEST_SUITE" "$1" gpiod:arm64
	rm -r "${1:?}/usr/share"
}

# Debian's last kernel for ARMv6 that the rig's compilers serve, and a busybox for it.
# As for armhf, only a 32-bit modpost reads the module's device table.
fetch_armv6()
{
	# shellcheck disable=SC2034 # for suite_apt
	local FOREIGN=armel
	local armel=$1/armel modpost

	need qemu-user-static
	fetch_kernel bookworm armel rpi "$1"
	suite_unpack bookworm "$armel" {busybox-static,libc6,linux-kbuild-6.1}:armel
	install -D "$armel/bin/busybox" "$1/extra/usr/bin/busybox"

	modpost=usr/lib/linux-kbuild-6.1/scripts/mod/modpost.real-lsb-32
	printf '#!/bin/sh\nexec qemu-arm-static -L "%s" "%s" "$@"\n' "$armel" "$armel/$modpost" \
		>"$1/root/$modpost"
}

# QEMU has had a Pi 4 since version 9. This one runs with its own suite's libraries.
fetch_newer_qemu()
{
	local dir=$1 sources loader

	say "Downloading the QEMU of trixie"
	need mmdebstrap debian-archive-keyring
	sources=$(apt_sources trixie)
	quietly as_root mmdebstrap --variant=extract --include=qemu-system-arm trixie "$dir/root" "$sources"
	loader=$(echo "$dir"/root/usr/lib/*/ld-linux*)
	printf '#!/bin/sh\nexec "%s" --library-path "%s" "%s" "$@"\n' "$loader" "${loader%/*}" \
		"$dir/root/usr/bin/qemu-system-aarch64" >"$dir/qemu"
	chmod +x "$dir/qemu"
}
