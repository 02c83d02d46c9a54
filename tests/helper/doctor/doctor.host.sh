# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the doctor finds in files alone, and what add and set find there about a pin's other users.
# The Pi is a folder. It has booted with one display, on GPIO 23 and 24.

CLOCK="dtoverlay=tm1637-clock"
DEVICE=sys/bus/platform/devices/display@17
BUS_ON='&bus { status = "okay"; };'

# boot_pi [SOURCE [LINE]]: SOURCE changes pi.dts, and LINE is the display's.
boot_pi()
{
	local led=sys/class/leds/display driver=sys/bus/platform/drivers/tm16xx-gpio

	rm -rf sys
	mkdir -p $DEVICE $led $driver sys/firmware/devicetree overlays
	cp "$BUILD"/overlays/tm16{16,37,37-clock,40}.dtbo "$SCRATCH/sensor.dtbo" overlays
	cat "$HERE/pi.dts" - <<<"${1:-}" | dtc -q -@ -o pi.dtb -
	merge_overlay pi.dtb overlays "${2:-tm1637-clock}"
	env -C sys/firmware/devicetree "$BUILD/host/bin/unpack" "$PWD/pi.dtb"

	printf '%s\n' "OF_FULLNAME=/display@17" "OF_COMPATIBLE_0=titanmec,tm1637" >$DEVICE/uevent
	echo ok >$DEVICE/status
	echo 4 | tee $led/brightness >$led/num_chars
	ln -s /$led $DEVICE/linedisp.0
	ln -s /$DEVICE $led/device
	ln -s /$DEVICE $driver
}

# says STATUS TEXT...: the doctor, or else COMMAND, ends so and prints each TEXT into SAID.
# A TEXT that starts with ! must be missing.
says()
{
	local status=0 text

	SAID=$(on_scratch_pi sh -c "tm16xx ${COMMAND:-doctor}" 2>&1) || status=$?
	for text in "${@:2}"; do
		if [[ ${text:?} = !* ]]; then
			same "$(grep -F "${text#!}" <<<"$SAID" || true)" ""
		else
			holds "$SAID" "${text@E}"
		fi
	done
	same "$status: $SAID" "$1: $SAID"
}

# with CONFIG STATUS TEXT...: the same, with that in config.txt.
with()
{
	printf '%b\n' "$1" >config.txt
	says "${@:2}"
}

test_a_first_display_is_added_by_the_doctors_advice()
{
	says 1 "Describe it in an overlay for this board" "!config.txt"
	with "#dtoverlay=tm1640" 1 "No overlay is active"
	holds "$(follow "$SAID" 1,2)" "tm1637-clock"
	same "$(overlay_lines)" "dtoverlay=tm1640"
}

test_each_setting_on_the_page_about_troubleshooting_is_accepted()
{
	local settings setting

	settings=$(grep -oP "\`sudo tm16xx set \K[^\`]*" "$TOP/Documentation/troubleshooting.md")
	[ "$(wc -l <<<"$settings")" -ge 7 ]
	for setting in $settings; do
		COMMAND="set -n $setting" with "$(block dtoverlay=tm1637)" 0 "$setting"
	done
}

test_a_config_txt_that_cannot_be_read_is_named()
{
	boot_pi
	printf "arm_64bit=1\r%s\r" $CLOCK >config.txt
	says 1 "CR"
	with "\377\376d\0t\0o\0" 1 "UTF-16"
	with "include config.txt\ninclude config.txt\n$CLOCK" 0
	with "$(yes $CLOCK | head -33)\ndtoverlay=tm1640,clk=5" 0 "line 34: dtoverlay=tm1640,clk=5"
	with "$CLOCK\n$(yes dtparam=retain | head -65)" 1 "at most 64 parameters"
}

test_a_correct_line_gets_no_remark()
{
	boot_pi
	with "$CLOCK,data=6,dio=24" 0 "!config.txt"
	with "$CLOCK\ndtparam=audio=on\n#dtparam=dat=6" 0 "!config.txt"
	with "$CLOCK\ndtoverlay=w1-gpio\ndtparam=gpiopin=4" 0 "!config.txt"
	with "$CLOCK\ndtoverlay=\ndtparam=dat=6" 0 "!config.txt"
	with "$CLOCK\n[cm4]\ndtparam=ant2" 0 "!config.txt"
	with "$CLOCK,clk=23,message=12:34,retain,refresh=off\n# dat=6" 0 "!The firmware"
	with "$CLOCK,label=$(printf %069d 0)  \r" 0 "!The firmware"
}

test_a_running_display_whose_line_is_misread_is_a_fault()
{
	boot_pi
	echo "dtparam=dat=7" >more.txt
	with "$CLOCK\ninclude more.txt" 1 "ignores dat=7"
	with "$CLOCK\r\n# more\r\n[all]\r\ndtparam=audio=on,rotat=180\r" 1 \
		"line 1: $CLOCK" "ignores rotat=180:" "!ignores audio"
	holds "$(follow "$SAID" 1)" "rotate"

	with "$(block "dtoverlay=tm1640, clk=5")" 0
	same "$(advice "$SAID")" $'sudo tm16xx set clk=5\nsudo reboot'
}

test_a_line_that_is_not_in_effect_is_named_but_is_no_fault()
{
	boot_pi
	with "$CLOCK,brightness=1" 0 "is not in effect yet"
	with "$CLOCK,retain" 0 "is not in effect yet"
	with "dtoverlay=tm1637" 0 "is not in effect yet"
	with "$CLOCK,data=6" 0 "line 1: $CLOCK,data=6\n  This line is not in effect"
	with "[pi5]\ndtoverlay=tm1640,dat=6" 0 "line 2: dtoverlay=tm1640,dat=6\n  This line is not" \
		"under [pi5], which this Pi skips.\n  The firmware ignores dat=6"
	with "[gpio4=1]\ndtoverlay=tm1640,clk=5" 0 "under [gpio4=1]: check that this fits this Pi."
	with "DTOVERLAY=tm1640" 0 "may ignore this line" "!It is under"
	with "dtoverlay=tm1616,clk=6,data=7,stb=8,width=9" 0 \
		"width=9\n  This line is not in effect, and the driver would refuse it."

	with "dtoverlay=tm1640,clk=5,data=6" 0 "sudo reboot" "!symbol"
	rm sys/firmware/devicetree/base/__symbols__/gpio
	says 0 "has no symbol 'gpio'" "!sudo reboot"
}

test_a_display_is_chosen_with_its_own_line()
{
	local choice

	boot_pi
	with "$CLOCK,retain\ndtoverlay=tm1640,clk=5,data=6,label=sign" 0 "line 1: " "line 2: "
	for choice in "display" "clk=23" "CLK=23" "/sys/class/leds/display/"; do
		COMMAND="doctor -d $choice" says 0 "/sys/class/leds/display: " "line 1: " "!line 2: "
		COMMAND="set -n -d $choice retain" says 1 "in the place of /boot/config.txt, line 1"
	done
	for choice in "sign" "clk=5" "CLK=5"; do
		COMMAND="doctor -d $choice" says 1 "line 2: " "!line 1: "
	done
	holds "$(follow "$SAID" 1)" "/sys/class/leds/display: "
}

test_the_overlay_is_read_from_where_the_firmware_finds_it()
{
	boot_pi '/ { chosen { os_prefix = "other/"; }; };'
	mkdir other
	mv overlays other
	touch other/overlays/README
	mv other/overlays/tm1637-{clock,mine}.dtbo
	with "dtoverlay=tm1637-mine,dat=6" 1 "ignores dat=6"
	mv other current
	touch current/state
	says 1 "ignores dat=6"
	truncate -s 500 current/overlays/tm1637-mine.dtbo
	says 0 "cannot be read as an overlay"
	with "dtoverlay=tm1637-clok" 0 "/boot/current/overlays/tm1637-clok.dtbo does not exist"
}

test_an_overlay_that_the_boot_partition_has_lost_is_put_back()
{
	boot_pi
	rm overlays/tm1637-clock.dtbo
	with $CLOCK 1 "sudo cp "
	follow "$SAID"
	says 0 "!config.txt"
}

test_a_line_in_the_wrong_file_is_added_to_the_right_one()
{
	boot_pi
	install -D /dev/null firmware/config.txt
	mv overlays firmware
	with "dtoverlay=tm1640,clk=5,data=6,label=sign" 0 "firmware reads /boot/firmware/config.txt"
	follow "$SAID"
	grep -x "dtoverlay=tm1640,clk=5,data=6,label=sign" firmware/config.txt
}

test_it_ends_with_what_a_bug_report_needs()
{
	local version

	version=$(source_version)
	boot_pi
	install -D /dev/stdin sys/module/tm16xx_gpio/version <<<"$version"
	with "$CLOCK,label=hall\ndtparam=audio=on,retain" 0
	same "$(tail -6 <<<"$SAID")" "$(printf '%s\n' "For a bug report:" "  helper   $version" \
		"  module   $version" "  kernel   $(uname -rm)" \
		"  board    Raspberry Pi 4 Model B Rev 1.4" "  overlay  $CLOCK,label=hall,retain")"

	# The kernel module of 0.2.0 has no status file.
	echo 0.2.0 >sys/module/tm16xx_gpio/version
	rm $DEVICE/status
	says 0 "too old to say whether the chip answers" "module   0.2.0, not the helper's: reboot"
}

test_a_silent_chip_gets_the_advice_that_the_manual_shows()
{
	boot_pi
	echo no-answer >$DEVICE/status
	with "$(block $CLOCK)" 1 "header pin 16" "header pin 18" "only for 5 V. Try 3.3 V first." \
		"$(sed -n '\,^/sys/class/leds,,/level shifter/p' "$TOP/Documentation/troubleshooting.md")"
	follow "$SAID"
	same "$(overlay_lines)" "$CLOCK,clk=24,data=23"
	# The same advice again would undo it.
	says 1 "This line is not in effect yet" "!tm16xx set"

	sed -i s/tm1637/tm1650/ $DEVICE/uevent
	says 1 "does not answer" "!5 V"
}

test_each_chip_of_the_binding_is_known()
{
	local names name

	boot_pi
	printf '%s\n' "OF_COMPATIBLE_0=princeton,pt6964" "OF_COMPATIBLE_1=titanmec,tm1628" >$DEVICE/uevent
	says 0 "display: pt6964 (driven as a tm1628), width"

	rm $DEVICE/linedisp.0
	names=$(grep -oP '\b[a-z]+,(tm|fd|pt|aip)\d+b?\b' "$TOP/Documentation/devicetree/bindings/auxdisplay/titanmec,tm1640.yaml" | sort -u)
	[ "$(wc -l <<<"$names")" -ge 26 ]
	for name in $names; do
		echo "OF_COMPATIBLE_0=$name" >$DEVICE/uevent
		says 1 "display@17: a ${name#*,} is described"
	done
	holds "$SAID" 'needs its fallback: compatible = "wxicore,aip650", "titanmec,tm1650";'
}

test_swapping_the_wires_of_a_silent_chip_keeps_all_other_settings()
{
	local message

	message="message=it's \$5 $(printf %060d 0)"
	boot_pi
	echo no-answer >$DEVICE/status
	with "$(block "$CLOCK,din=24,label=hall,clk=0x17" "dtparam=$message,retain" \
		"dtoverlay=tm1637,clk=5,data=6")" 1
	follow "$SAID" 1
	same "$(sed -n 's/^dt[a-z]*=//p' config.txt | tr , '\n' | sort | paste -sd'|')" \
		"clk=24|clk=5|data=23|data=6|label=hall|$message|retain|tm1637|tm1637-clock"

	# A line of the user's own is printed, in pieces that the firmware reads whole.
	with "$CLOCK,label=hall\ndtparam=audio=on,${message:0:68},retain" 1 "config.txt, line 1" \
		" $CLOCK,label=hall," " dtparam=${message:0:68}," "retain,clk=24,data=23\n" "!audio"

	with "" 1 "No line of /boot/config.txt describes it"
	follow "$SAID"
	same "$(overlay_lines)" "dtoverlay=tm1637,clk=24,data=23"

	# A display that was loaded by hand keeps its overlay and its parameters.
	printf '#!/bin/sh\necho "Overlays (in load order):\n0:  tm1637-clock  retain=true\n1:  i2c1  "' |
		install /dev/stdin dtoverlay
	: >config.txt
	holds "$(on_scratch_pi sh -c "PATH=/boot:\$PATH tm16xx doctor")" \
		"sudo tm16xx add tm1637-clock retain=true clk=24 data=23"

	rm config.txt
	says 1 "exchange clk-gpios and data-gpios" "!config.txt"
}

# owned_by NAME SOURCE: after that change to pi.dts, the display's DATA has that owner.
owned_by()
{
	boot_pi "$2"
	with $CLOCK 1 "GPIO 24 is held by $1, and cannot also be data."
}

# free SOURCE: it has none.
free()
{
	boot_pi "$1"
	with $CLOCK 0 "!held"
}

test_an_enabled_node_holds_its_default_groups_with_no_driver()
{
	local bus="i2c@7e804000" on='status = "okay";' names='pinctrl-names = "sleep", "default";'
	local state='pinctrl-names = "default"; pinctrl-0 = <&group>;'
	local by_name="$BUS_ON &group { /delete-property/ brcm,pins; sda { function = \"i2c1\";"

	owned_by $bus "&bus { /delete-property/ status; };"
	owned_by $bus "&bus { $on $names pinctrl-0; pinctrl-1 = <&group>; };"
	owned_by $bus "$by_name pins = \"gpio2\", \"gpio24\"; }; };"

	free ""
	free "$by_name pins = \"gpio2\", \"gpio240\"; }; };"
	free "&bus { $on $names };"
	free "$BUS_ON &soc { status = \"disabled\"; };"
	free "$BUS_ON &group { /delete-property/ brcm,function; brcm,pull = <2>; };"
	free "&bus { $on pinctrl-0 = <&far>; }; &expander { far: far { brcm,pins = <24>; function; }; };"
	# The controller's own state, and a display that is not bound
	free "&gpio { $state };"
	free "&bus { $on compatible = \"wxicore,aip1640\", \"titanmec,tm1640\"; };"
}

test_a_bus_or_the_console_is_turned_off_in_config_txt()
{
	local status='<&bus>, "status"'

	boot_pi "$BUS_ON"
	with $CLOCK 1 "does not list that, look in /boot/config.txt"

	boot_pi "$BUS_ON &overrides { i2c = $status; i2c_arm = $status;
		i2c_arm_baudrate = <&bus>, \"clock-frequency:0\"; another_bus = <&soc>, \"status\"; };"
	COMMAND="add tm1640 clk=2 data=6" with "" 1 "GPIO 2 belongs to i2c@7e804000" "i2c_arm=off"
	with "$CLOCK\n[cm4]" 1
	follow "$SAID" 1
	holds "$(<config.txt)" $'[cm4]\n\n[all]\ndtparam=i2c_arm=off'

	boot_pi "&group { brcm,pins = <14>; };
		&soc { serial@0 { pinctrl-names = \"default\"; pinctrl-0 = <&group>; }; };" \
		"tm1637-clock,data=14"
	with "$CLOCK,data=14" 1
	follow "$SAID" 1
	holds "$(<config.txt)" $'\n[all]\nenable_uart=0'
}

# The table's lines have one form on a strict pin controller, and one on the others.
test_a_pin_that_only_debugfs_shows_as_claimed_is_not_chosen()
{
	boot_pi
	install -D /dev/stdin sys/bus/platform/devices/fe200000.gpio/uevent <<<"OF_FULLNAME=/soc/gpio"
	printf '%s\n' "pin 3 (gpio3): device 1f00074000.i2c function i2c1 group gpio3" \
		"pin 14 (gpio14): 3f215040.serial (GPIO UNCLAIMED) function alt5 group gpio14" \
		"pin 23 (gpio23): display@17 pinctrl-bcm2835:535 function gpio_in group gpio23" \
		"pin 5 (gpio5): (MUX UNCLAIMED) (GPIO UNCLAIMED)" "pin 25 (gpio25): UNCLAIMED" |
		install -D /dev/stdin sys/kernel/debug/pinctrl/fe200000.gpio-pinctrl-bcm2835/pinmux-pins
	COMMAND="add -n tm1616 data=5" with "" 0
	COMMAND="add tm1640 data2=14" says 1 "GPIO 14 belongs to 3f215040.serial"
	COMMAND="add tm1640 clk=3" says 1 "GPIO 3 belongs to 1f00074000.i2c"
}

test_a_pin_that_another_node_names_is_reported_and_is_not_chosen()
{
	owned_by fan "/ { fan { gpios = <&gpio 22 0>, <&gpio 24 0>; }; };"
	holds "$SAID" "move that wire to GPIO 27"
	free "/ { fan { gpios = <&expander 24 0>, <&gpio 5 24>; }; };"
	free "&bus { reset-gpios = <&gpio 24 0>; };"

	owned_by fan "/ { fan { cs-gpios = <0>, <&gpio 24 0>, <&gpio 5 0>; }; };"
	COMMAND="add tm1640 clk=5 data=6 label=sign" says 1 "GPIO 5 belongs to fan"
	COMMAND="set -n clk=5" with "$(block $CLOCK)" 1 "GPIO 5 belongs to fan"
	# A pin that the display has already is not newly chosen, even while it does not run.
	rm sys/bus/platform/drivers/*/*
	COMMAND="set -n clk=6" says 0
}

test_a_pin_that_another_overlay_line_takes_is_not_chosen()
{
	local other="dtoverlay=sensor" COMMAND pin

	boot_pi
	for pin in 4 8 9; do
		COMMAND="add tm1640 clk=$pin data=6"
		with $other 1 "GPIO $pin" "config.txt, line 1: $other"
		same "$(overlay_lines)" $other
	done

	COMMAND="add -n tm1640 clk=5 data=13"
	with $other 0 "!sensor"
	with "$other,alert" 1 "GPIO 13"
	with "$other:pin=5" 1 "GPIO 5"
	with "$other\ndtparam=audio=on,pin=5" 1 "GPIO 5"
	with "$other,pin=5\n[pi5]\ndtparam=pin=6" 1 "GPIO 5"
	with "$other,pin=5\ndtparam=pin=6" 0 "!sensor"
	with "$other\ndtoverlay=\ndtparam=pin=5" 0 "!sensor"
	with "[pi5]\n$other,pin=5" 0 "!sensor"
	with "[gpio4=1]\n$other,pin=5" 0 "GPIO 5 may be taken"
	with "[gpio4=1]\n$other,pin=5\n[all]\n$other,pin=5" 1 "line 4"
	with "dtoverlay=lost" 0 "dtoverlay=lost cannot be read"
	with "$(yes $other | head -300)" 0 "only the first 256"
	COMMAND="set -n retain" with "$(block $CLOCK)\n$other,pin=24\ndtoverlay=lost" 0 "!lost"
}

test_the_doctor_reports_another_overlay_line_on_a_pin()
{
	boot_pi
	with "$CLOCK\ndtoverlay=sensor" 0 "!sensor"
	with "$CLOCK\ndtoverlay=sensor,pin=24" 1 "GPIO 24" "line 2: dtoverlay=sensor,pin=24"
	with "$CLOCK\n[tryboot]\ndtoverlay=sensor,pin=24" 0 "GPIO 24 may be taken"
	with "dtoverlay=sensor\ndtoverlay=tm1640,clk=4,data=6" 1 "GPIO 4" "!sudo reboot"
	with "dtoverlay=sensor\n[pi5]\ndtoverlay=tm1640,clk=4,data=6" 0 "!GPIO 4"
}

setup()
{
	build_scratch_pi
	link_with_helper "$BUILD/host/bin" unpack gcc "$HERE/unpack.host.c"
	dtc -q -@ -o "$SCRATCH/sensor.dtbo" "$HERE/sensor.dtso"
}
