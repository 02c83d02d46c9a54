# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# tm16xx doctor on machines that booted with a display: a Pi, and an Orange Pi.

firmware_suite()
{
	local extra=$SCRATCH/firmware-$KERNEL

	install -Dt "$extra" "$TOP/Documentation/troubleshooting.md"
	dtc -q -o "$extra.dtbo" "$TOP/tests/guest/firmware.dtso"
	EXTRA=$extra prepare_guest firmware 'tap firmware holders advice' \
		"$BUILD/overlays/tm1637-clock.dtbo" "$extra.dtbo"
	run_guest "${COUNTED_TIME[@]}"
	record_guest
}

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
the_manuals_overlay_boots_and_doctor_names_allwinner_pins()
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

# It needs the armhf kernel, which has the Orange Pi PC's tree and drivers.
armbian_suite()
{
	suite "$KERNEL: orangepi-pc"
	scenario the_manuals_overlay_boots_and_doctor_names_allwinner_pins
}

# doctor_on LINE: what the doctor says of that line in our block, on a Pi with no display yet.
doctor_on()
{
	mkdir -p sys/bus/platform/drivers/tm16xx-gpio
	block "dtoverlay=$1" >config.txt
	fails_with "^/boot/config.txt, line 3: dtoverlay=$1$" tm16xx doctor
}

a_line_that_must_not_be_booted_gets_its_repair_and_no_reboot()
{
	local line mended said

	while read -r line mended; do
		said=$(doctor_on "$line")
		same "$(advice "$said" | grep -c reboot)" 0
		follow "$said"
		same "$(overlay_lines)" "$mended"
	done <<-EOF
	tm1640,clk=29,data=31 dtoverlay=tm1640,clk=5,data=6
	tm1640,digits=3210 dtoverlay=tm1640,digits=03:02:01:00
	tm1640,brightness=50 dtoverlay=tm1640,brightness=8
	tm1640,align=Right dtoverlay=tm1640,align=right
	tm1640,clk=5,data=5
	EOF
}

a_repair_comes_before_the_reboot()
{
	same "$(advice "$(doctor_on 'tm1640, clk=5')")" $'sudo tm16xx set clk=5\nsudo reboot'
}

a_line_in_doubt_is_not_said_to_stand_under_a_filter()
{
	local said

	echo DTOVERLAY=tm1640 >config.txt
	said=$(fails_with "may ignore this line" tm16xx doctor)
	same "$(grep -c 'stands under' <<<"$said")" 0
}

# What needs no running display. It uses block() of config.sh.
doctor_suite()
{
	suite doctor
	build_scratch_pi
	scenario a_line_that_must_not_be_booted_gets_its_repair_and_no_reboot
	scenario a_repair_comes_before_the_reboot
	scenario a_line_in_doubt_is_not_said_to_stand_under_a_filter
}
