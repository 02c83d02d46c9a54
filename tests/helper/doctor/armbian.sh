# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# tm16xx doctor on an Orange Pi PC, whose tree and drivers only the armhf kernel has.

only_on_kernel armhf

# orange_pi_tree: board.dtb, with the manual's overlay compiled by the manual's command.
orange_pi_tree()
{
	local page=$TOP/Documentation/armbian.md pio=/soc/pinctrl@1c20800

	# shellcheck disable=SC2016 # the backquotes are Markdown's
	sed -n '/^```dts$/,/^```$/{/^```/!p}' "$page" >display.dts
	silent sh -c "$(grep '^dtc ' "$page")"

	cp "$(find "$KERNEL_DIR/root" -type f -name sun8i-h3-orangepi-pc.dtb)" board.dtb
	fdtput -p -t s board.dtb /__symbols__ pio $pio
	fdtoverlay -i board.dtb -o board.dtb display.dtbo
}

# orange_pi_doctor: boot board.dtb. QEMU's pins all read low.
orange_pi_doctor()
{
	new_guest orangepi-pc
	ONLY_MODULE=$BUILD/$KERNEL/driver/tm16xx-gpio.ko make_initramfs "$GUEST" '
		mkdir /boot; echo user_overlays=display >/boot/armbianEnv.txt
		tm16xx doctor >/out/doctor
		cat /sys/kernel/debug/gpio >/out/gpio
		last_words() { reboot -f; }'
	# shellcheck disable=SC2034 # for run_guest
	QEMU=(qemu-system-arm -M orangepi-pc -accel 'tcg,thread=single' -display none -no-reboot
		-kernel "$KERNEL_DIR/vmlinuz" -initrd "$GUEST/initramfs" -dtb board.dtb
		-append "console=ttyS0 maxcpus=1 loglevel=5 panic=-1 $SHORTCUTS")
	LIMIT=200 run_guest
	guest_is_sound
}

# A second display asks for the console's PA4 and a button's PL3.
test_the_manuals_overlay_boots_and_doctor_names_allwinner_pins()
{
	local said pio r_pio

	orange_pi_tree
	pio=$(fdtget board.dtb /soc/pinctrl@1c20800 phandle)
	r_pio=$(fdtget board.dtb /soc/pinctrl@1f02c00 phandle)
	fdtput -p -t s board.dtb /soc/second compatible titanmec,tm1638
	fdtput board.dtb /soc/second clk-gpios "$pio" 0 4 0
	fdtput board.dtb /soc/second data-gpios "$pio" 0 2 0
	fdtput board.dtb /soc/second stb-gpios "$r_pio" 0 10 1 "$r_pio" 0 3 1
	orange_pi_doctor
	said=$(<"$GUEST/out/doctor")

	grep -E 'gpio-68 .*\|display clk' "$GUEST/out/gpio"
	grep -E 'gpio-71 .*\|display data' "$GUEST/out/gpio"
	holds "$said" "/sys/class/leds/display: tm1637, width 4, clk PC4, data PC7"
	holds "$said" "is stuck"
	holds "$said" "DIO or DIN  GPIO PC7 of gpiochip"
	holds "$said" "GPIO PA4 is held by 1c28000.serial"
	holds "$said" "GPIO PL3 is held by sw4, and cannot also be stb2."
	holds "$said" "board    Xunlong Orange Pi PC"
	holds "$said" "overlay  user_overlays=display"
	same "$(grep -cE 'config\.txt|header|dtoverlay' <<<"$said")" 0
}
