# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What a display does to the pins of a Pi 3, by the writes to its GPIO registers.

# The guest pulses this pin, so that the trace can be cut into steps.
MARK=0
# shellcheck disable=SC2016 # for the guest's shell
STEPS='
	DRIVER=/sys/bus/platform/drivers/tm16xx-gpio
	mark() { gpioset -t0 -c0 --bias=disabled '$MARK'=1; }
	try() { echo $1 2>/dev/null >$DRIVER/bind || echo $1 >>/out/refused; }
	add() { tm16xx add -n --any-gpio --replace $1 >/out/add-$1 2>&1; echo status $? >>/out/add-$1; }
	mkdir -p /boot/firmware /usr/share/tm16xx-gpio
	touch /boot/firmware/config.txt
	ln -s /overlays /boot/firmware
	ln -s /overlays /usr/share/tm16xx-gpio
	echo 0 >/sys/bus/platform/drivers_autoprobe
	insmod /late.ko'

# run_steps VMLINUZ MODULE SCRIPT: boot ./pi.dtb, with no display bound yet. ./step-N gets
# the changes after the script's Nth mark.
run_steps()
{
	cached gpioset fetch_gpioset
	# As on Raspberry Pi's own kernels, an output stays when its program ends.
	LATE=1 EXTRA=$CACHE/gpioset BOOT_ARGS=pinctrl_bcm2835.persist_gpio_outputs=1 \
		raspi_run "$1" pi.dtb "$2" "$STEPS; $3
		cat /sys/kernel/debug/pinctrl/*.gpio*/pinmux-pins >/out/claims
		ls \$DRIVER | grep ^display >/out/bound"
	pin_changes "$GUEST/trace" | awk -v mark=$MARK '
		$1 == mark && $2 == "pull" { printf "" >("step-" ++step) }
		$1 != mark { print >("step-" step + 0) }'
	rm "$GUEST/trace"
}

# changes_no_pin STEP: and that step was run.
changes_no_pin()
{
	diff /dev/null "step-$1"
}

# add_refused SPEC WORDS: in the guest's dry run.
add_refused()
{
	holds "$(cat "$GUEST/out/add-$1")" "$2"
	grep -x 'status 1' "$GUEST/out/add-$1"
}

# with_displays SPEC...: into ./pi.dtb.
with_displays()
{
	local spec

	for spec; do
		merge_overlay pi.dtb "$BUILD/overlays" "$spec"
	done
}

# The guest has no bus's driver. But the driver core claims a bus's pins, for any driver.
# I2C 0 is left without one. Wi-Fi gives up its pins, since the header has too few.
with_owners()
{
	dtc -q -@ -o owners.dtbo - <<-'EOF'
	/dts-v1/; /plugin/;
	&{/} { reset { compatible = "mmc-pwrseq-emmc"; reset-gpios = <&gpio 26 1>; }; };
	&i2c1 { compatible = "simple-pm-bus"; };
	&gpio { as_on_a_pi_5: spi-pins { miso { pins = "gpio9"; function = "alt0"; }; }; };
	&spi {
		compatible = "simple-pm-bus";
		status = "okay";
		pinctrl-names = "default";
		pinctrl-0 = <&as_on_a_pi_5>;
	};
	&sdhci { status = "disabled"; };
	&uart1 { interrupts-extended = <&gpio 27 4>; };
	EOF
	fdtoverlay -i pi.dtb -o pi.dtb owners.dtbo
	with_displays tm1640,clk=20,data=21,label=other,refresh=0,message=
}

# Prints an overlay line, its node, its line that is not free, that pin and its owner.
# The driver names a bus by its node. After the | comes the name of its device.
refusals()
{
	local free=({4..8} {10..13} {16..19} 22 {34..39}) pin owner device overlay lines
	local line clk spec

	while IFS='|' read -r pin owner device overlay lines; do
		for line in $lines; do
			clk=$pin spec=,data=23
			[ "$line" = clk ] || clk=${free[0]} free=("${free[@]:1}") spec+=,$line=$pin
			[[ $line = stb || $overlay = tm1637 ]] || spec+=,stb=24
			printf '%s,clk=%s%s display@%x %s %s %s|%s\n' "$overlay" "$clk" "$spec" "$clk" \
				"${line%2}" "$pin" "$owner" "${device:-$owner}"
		done
	done <<-EOF
	25|relay||tm1638|clk data stb stb2
	26|reset||tm1638|clk data stb stb2
	21|other data||tm1638|clk data stb stb2
	32|serial@7e201000|3f201000.serial|tm1638|clk data stb stb2
	2|i2c@7e804000|3f804000.i2c|tm1638|clk data stb stb2
	25|relay||tm1637|data2
	32|serial@7e201000|3f201000.serial|tm1637|data2
	9|spi@7e204000|3f204000.spi|tm1638|stb2
	27|an interrupt|an interrupt or a bus|tm1638|stb2
	1|i2c@7e205000|3f205000.i2c|tm1637|clk
	EOF
}

# The lines that "tm16xx add" is given too: each of the relay's, and one for each other owner. It
# is slow in QEMU, so it gets the rest only with EVERY_LINE=1. GPIO 21 is a display's.
lines_to_add()
{
	refusals | awk -v all="${EVERY_LINE:-}" '$4 != 21 && (all || $4 == 25 || !seen[$4]++) { print $1 }'
}

# The pins that are free are outputs, as after a gpio= line in config.txt.
boot_with_refused_displays()
{
	local specs

	new_guest raspi3b-refusals
	cp "$(raspi_tree)" pi.dtb
	with_owners
	mapfile -t specs < <(refusals | cut -d' ' -f1)
	with_displays "${specs[@]}" tm1638,clk=39,data=23,stb=24,width=17

	run_steps "$KERNEL_DIR/vmlinuz" "$BUILD/$KERNEL/driver/tm16xx-gpio.ko" "
		gpioset -t0 -c0 $(echo {{4..8},{10..13},{16..19},{22..24},{34..39}}=1)
		gpioset -z -c0 -C relay --bias=pull-up 25=1
		exec 3</dev/ttyS1
		echo display@14 >\$DRIVER/bind
		settle
		for node in $(refusals | cut -d' ' -f2 | xargs) display@27; do
			mark
			try \$node
		done
		mark
		for spec in $(lines_to_add | xargs) tm1640,clk=21,data=4; do add \$spec; done
		cat /sys/kernel/debug/pinctrl/*.gpio*/pins >/out/pins"
	same "$(xargs <"$GUEST/out/refused")" "$(refusals | cut -d' ' -f2 | xargs) display@27"
	same "$(cat "$GUEST/out/bound")" display@14
}

a_refused_display_changes_no_pin_and_the_owner_is_named()
{
	local spec node line pin owner device added step=0

	boot_with_refused_displays
	added=" $(lines_to_add | xargs) "
	[ "$(wc -w <<<"$added")" -ge 11 ]
	while read -r spec node line pin owner; do
		step=$((step + 1))
		device=${owner#*|} owner=${owner%|*}
		echo "$spec"
		changes_no_pin $step
		holds "$(grep "$node: error" "$GUEST/out/dmesg")" \
			"$line-gpios: the pin is already in use: $owner has GPIO $pin"
		[[ $added != *" $spec "* ]] || add_refused "$spec" "GPIO $pin belongs to $device."
	done < <(refusals)
	same $step 25

	grep "display@27: error.*display-width-chars: 17" "$GUEST/out/dmesg"
	changes_no_pin 26

	# The trace and the registers do show what the owners did.
	same "$(grep '^25 ' step-0 | sort | xargs)" "25 function 1 25 level 1 25 pull 2"
	same "$(grep -cE '^pin (25|26|21) .* gpio_out in hi|^pin (2|9|32) .* alt' "$GUEST/out/pins")" 6

	# A new line may replace a display, and one that was refused holds nothing.
	grep -x 'status 0' "$GUEST/out/add-tm1640,clk=21,data=4"
	changes_no_pin 27
}

# GPIO 32 and 33 are the UART's, which is also the console that brings the results. The Zero 2 W's
# tree presets GPIO 4 to 11, so the display on those does without its groups.
data_is_pulled_up_once_and_doctor_names_the_uart_on_a_refused_pin()
{
	new_guest raspi3b-pull
	cp "$(kernel_tree bcm2837-rpi-zero-2-w)" pi.dtb
	with_displays tm1637,data2=25 tm1638,clk=12,dio=13,stb=19,stb2=20 tm1640,clk=16,din=17 \
		tm1637,clk=5,data=6 tm1640,clk=32,data=33
	# shellcheck disable=SC2016 # for the guest's shell
	run_steps "$KERNEL_DIR/vmlinuz" "$BUILD/$KERNEL/driver/tm16xx-gpio.ko" '
		try display@20
		ls /sys/class/leds >/out/leds
		mark
		for node in 17 c 10 5; do try display@$node; done
		until dmesg | grep -q "display@17: module 1: DATA does not rise"; do sleep 0.1; done
		tm16xx doctor >/out/doctor; echo $? >/out/status'

	same "$(cat "$GUEST/out/refused")" display@20
	same "$(grep -c display "$GUEST/out/leds")" 0
	grep -E '^pin 32 .* 3f201000.serial .*function alt3' "$GUEST/out/claims"
	same "$(cat "$GUEST/out/status")" 1
	holds "$(grep 'GPIO 32' "$GUEST/out/doctor")" 3f201000.serial

	# The driver turns a TM1637's DATA round to move it, and the pull must not follow each turn.
	same "$(xargs <"$GUEST/out/bound")" "display@10 display@17 display@5 display@c"
	same "$(grep pull step-1 | sort -n | xargs)" "6 pull 2 13 pull 2 24 pull 2 25 pull 2"
	[ "$(grep -c '^24 function' step-1)" -ge 4 ]
}

# From 6.19 the kernel keeps such a pin for itself, and would give each node a proxy.
# two_nodes_on_one_pin VMLINUZ MODULE: with that kernel's own tree in ./pi.dtb.
two_nodes_on_one_pin()
{
	local node

	new_guest raspi3b-shared
	with_displays tm1638,clk=5,data=6 tm1638,clk=7,data=8 tm1640
	# shellcheck disable=SC2016 # for the guest's shell
	run_steps "$1" "$2" '
		mark
		for node in 5 7; do try display@$node; done
		mark
		add tm1638
		try display@17'

	for node in 5 7; do
		holds "$(grep "display@$node: error" "$GUEST/out/dmesg")" \
			"stb-gpios: the pin is already in use: another device-tree node has GPIO 25"
	done
	same "$(xargs <"$GUEST/out/refused")" "display@5 display@7"
	changes_no_pin 1
	same "$(cat "$GUEST/out/bound")" display@17
	add_refused tm1638 "GPIO 25 belongs to several nodes"
}
