# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Adding, changing and removing displays on a running Pi, which is a folder with stand-ins.

PLAIN=arm_boost=1
SCRATCH_TREE=sys/firmware/devicetree/base
SCRATCH_DRIVER=sys/bus/platform/drivers/tm16xx-gpio

# The driver finds GPIO 19 taken, by something that user space cannot see.
running_pi()
{
	mkdir -p run sys/kernel/config $SCRATCH_TREE $SCRATCH_DRIVER
	: >$SCRATCH_DRIVER/unbind
	echo 19 >held-pins
	echo "$PLAIN" >config.txt
}

run_dtoverlay()
{
	ROOT=$PWD "$TOP/tests/rig/dtoverlay" -d "$BUILD/overlays" "$@"
}

take_out()
{
	tm16xx remove "$1"
}

loaded()
{
	run_dtoverlay -l | sed -n 's/^[0-9]*:  //p' | paste -sd'|' | sed 's/^$/nothing/'
}

# Prints the overlays that have come and gone since the last call.
comings_and_goings()
{
	xargs echo 'log:' <run/overlay-log
	: >run/overlay-log
}

# The overlays in config.txt are in the tree, and dtoverlay knows nothing of them.
reboot_pi()
{
	local words

	rm -rf run/* sys/kernel/config/* {$SCRATCH_TREE,$SCRATCH_DRIVER}/display@*
	sed -n 's/^dtoverlay=//p' config.txt | while IFS=, read -ra words; do
		run_dtoverlay "${words[@]}"
	done
	rm -rf run/* sys/kernel/config/*
	: >run/overlay-log
}

test_an_overlay_with_parameters_is_replaced_at_once()
{
	running_pi
	holds "$(add tm1637)" "run: tm16xx test"
	add tm1640,clk=5,data=6,data2=7,retain
	add tm1640,clk=7,data=8
	same "$(loaded)" "tm1637|tm1640  clk=7 data=8"
	same "$(overlay_lines)" "dtoverlay=tm1637 dtoverlay=tm1640,clk=7,data=8"

	comings_and_goings
	add tm1640,clk=7,data=8
	same "$(comings_and_goings)" log:
	tm16xx set -d clk=7 clk=9 data=10 overlay=tm1637-clock
	same "$(loaded)" "tm1637|tm1637-clock  clk=9 data=10"
	remove_all
	same "$(loaded)" nothing
}

test_a_change_never_restarts_a_later_overlay()
{
	running_pi
	add tm1640
	add tm1637,clk=5,data=6,label=clock
	comings_and_goings

	holds "$(tm16xx set -d display clk=7 data=8)" "Reboot to replace"
	holds "$(add tm1640,clk=7,data=8,width=4)" "Reboot to replace"
	tm16xx remove -d display
	same "$(cat $SCRATCH_DRIVER/unbind)" display@17
	same "$(comings_and_goings)" log:
	same "$(overlay_lines)" dtoverlay=tm1637,clk=5,data=6,label=clock

	# Nor a bus that raspi-config has turned on since.
	echo 'dtparam  spi=on' >run/overlays/2_dtparam.line
	holds "$(tm16xx set width=4)" "Reboot to replace"
	remove_all
	same "$(comings_and_goings)" log:
}

test_two_changes_before_a_reboot_start_no_second_display()
{
	running_pi
	add tm1637,clk=5,data=6
	reboot_pi
	holds "$(tm16xx set clk=10 data=11 label=new)" "Reboot to replace"
	holds "$(tm16xx set brightness=2)" "Reboot to replace"
	holds "$(tm16xx remove)" "display@5 still runs, and has no line. Reboot"
	same "$(comings_and_goings)" log:
}

test_a_list_that_was_cleared_from_tmp_is_not_trusted()
{
	running_pi
	add tm1640
	rm -r run/overlays/*
	holds "$(add tm1640,clk=5,data=6)" "Reboot to start"
}

test_a_line_that_fails_is_not_written_and_the_old_display_returns()
{
	running_pi
	fails_with "config.txt is unchanged" add tm1640,data=19
	same "$(cat config.txt)" "$PLAIN"
	same "$(loaded)" nothing

	add 'tm1640,message=T a=1,retain'
	cp config.txt before
	fails_with "config.txt is unchanged" add tm1640,data=19
	fails_with "config.txt is unchanged" tm16xx set data=19
	cmp before config.txt
	same "$(loaded)" "tm1640  message=T a=1 retain=true"

	ln -s /dev/full config.txt.tm16xx-new
	fails_with "No file has changed" tm16xx set width=4
	same "$(loaded)" "tm1640  message=T a=1 retain=true"
}

test_a_line_that_failed_at_boot_gives_way_to_the_one_before()
{
	running_pi
	add tm1640
	add tm1637,clk=5,data=6
	reboot_pi
	holds "$(add tm1640,data=19)" "Reboot to replace"
	reboot_pi
	fails_with "config.txt is unchanged" tm16xx set -d clk=23 data=19
	fails_with "The line before it is back" add tm1640,data=19
	same "$(overlay_lines)" "dtoverlay=tm1640 dtoverlay=tm1637,clk=5,data=6"
}

test_a_line_that_has_not_been_tried_stays()
{
	running_pi
	block dtoverlay=tm1640,width=17 >config.txt
	reboot_pi
	rmdir $SCRATCH_DRIVER/display@17
	add tm1640
	holds "$(add tm1640)" "Reboot to replace"
	same "$(overlay_lines)" dtoverlay=tm1640
}

test_a_line_is_not_blamed_for_the_module()
{
	running_pi
	block dtoverlay=tm1640,data=19 >config.txt
	reboot_pi
	touch no-module
	fails_with "The module does not load" add tm1640,data=19
	install -D /dev/stdin sys/module/tm16xx_gpio/version <<<0.1.0
	holds "$(add tm1640,data=19)" "with the new module"
	same "$(overlay_lines)" dtoverlay=tm1640,data=19
}

test_a_kernel_that_takes_no_overlays_gets_the_line_for_its_next_boot()
{
	running_pi
	rmdir sys/kernel/config
	holds "$(add tm1640)" "Reboot to start the display. Then run: tm16xx test"
	same "$(overlay_lines)" dtoverlay=tm1640
}

test_one_display_is_taken_out_and_the_others_stay()
{
	running_pi
	fails_with "no display in /boot/config.txt" take_out tm1640
	add tm1637,clk=5,data=6
	reboot_pi
	add tm1640,clk=7,data=8
	add tm1640,width=4

	fails_with "names 2 of the displays" take_out tm1640
	same "$(refusal "names 0" remove tm1642 | grep -o 'dtoverlay=[^:]*' | xargs)" \
		"dtoverlay=tm1637,clk=5,data=6 dtoverlay=tm1640,clk=7,data=8 dtoverlay=tm1640,width=4"
	fails_with "no overlay ''" take_out ''
	take_out 'TM1640 sclk=GPIO23'
	same "$(loaded)" "tm1640  clk=7 data=8"
	take_out tm1637
	same "$(cat $SCRATCH_DRIVER/unbind)" display@5
	same "$(overlay_lines)" dtoverlay=tm1640,clk=7,data=8
	take_out tm1640
	same "$(cat config.txt)" "$PLAIN"

	# Nor does --all stop a display whose line it leaves.
	echo dtoverlay=tm1642 >>config.txt
	reboot_pi
	: >$SCRATCH_DRIVER/unbind
	remove_all
	silent cat $SCRATCH_DRIVER/unbind
}

test_a_display_that_was_removed_starts_again_with_no_reboot()
{
	running_pi
	add tm1640
	reboot_pi
	tm16xx remove
	rmdir $SCRATCH_DRIVER/display@17
	: >$SCRATCH_DRIVER/bind
	holds "$(add tm1640)" "The display is set up"
	same "$(cat $SCRATCH_DRIVER/bind)" display@17
}

# named NAME NODE: the LED core has given that name to the display.
named()
{
	mkdir -p "sys/class/leds/$1" "sys/bus/platform/devices/$2"
	ln -s "/sys/class/leds/$1" "sys/bus/platform/devices/$2/linedisp.0"
	: >"sys/class/leds/$1/message"
	ln -s "/$SCRATCH_DRIVER/$2" "sys/class/leds/$1/device"
}

test_a_running_display_is_picked_by_its_folder()
{
	local said

	running_pi
	add tm1640
	add tm1637,clk=5,data=6
	named display display@5
	named display_1 display@17
	same "$(tm16xx set -n -d display width=4)" dtoverlay=tm1637,clk=5,data=6,width=4

	said=$(tm16xx set -d display_1 brightness=2 "message=it's \$5")
	holds "$said" "brightness= is the value at start"
	follow "$(sed -n '/value at start/,$p' <<<"$said")"
	same "$(cat sys/class/leds/display_1/{brightness,message})" $'2\nit\'s $5'
}

test_a_corrected_pin_is_noticed_and_two_commands_mend_it()
{
	local said

	running_pi
	add tm1637,clk=5,data=6
	said=$(add tm1637,clk=7,data=8)
	holds "$said" "This has added a second display"
	holds "$said" "now display_1"
	follow "$(sed -n '/a second display/,$p' <<<"$said")"
	same "$(overlay_lines)" dtoverlay=tm1637,clk=7,data=8
	same "$(loaded)" "tm1637  clk=7 data=8"
}

# with_gpio_symbol: the tree has the header's controller.
with_gpio_symbol()
{
	mkdir -p $SCRATCH_TREE/{__symbols__,soc/gpio} sys/bus/platform/devices/3f200000.gpio
	printf '/soc/gpio\0' >$SCRATCH_TREE/__symbols__/gpio
	echo OF_FULLNAME=/soc/gpio >sys/bus/platform/devices/3f200000.gpio/uevent
}

# The table's lines have one form on a strict pin controller, and one on the others.
test_a_pin_that_a_device_has_claimed_is_refused()
{
	running_pi
	add tm1640
	with_gpio_symbol
	install -D /dev/stdin sys/kernel/debug/pinctrl/3f200000.gpio-pinctrl-bcm2835/pinmux-pins <<-EOF
	pin 2 (gpio2): device 1f00074000.i2c function i2c1 group gpio2
	pin 14 (gpio14): 3f215040.serial (GPIO UNCLAIMED) function alt5 group gpio14
	pin 23 (gpio23): display@17 pinctrl-bcm2835:535 function gpio_in group gpio23
	pin 24 (gpio24): (MUX UNCLAIMED) (GPIO UNCLAIMED)
	pin 25 (gpio25): UNCLAIMED
	EOF
	add tm1638
	fails_with "GPIO 14 belongs to 3f215040.serial" add tm1638,stb2=14
	fails_with "GPIO 2 belongs to 1f00074000.i2c" add tm1640,clk=2
}

test_the_refusal_of_a_bus_pin_says_how_to_turn_the_bus_off()
{
	running_pi
	with_gpio_symbol
	mkdir -p $SCRATCH_TREE/{__overrides__,soc/i2c@7e804000,soc/gpio/i2c1}
	(
		cd $SCRATCH_TREE || exit
		printf '\0\0\0\2\0\0\0\3' >soc/gpio/i2c1/brcm,pins
		printf '\0\0\0\4' >soc/gpio/i2c1/brcm,function
		printf '\0\0\0\7' | tee soc/gpio/i2c1/phandle >soc/i2c@7e804000/pinctrl-0
		printf 'default\0' >soc/i2c@7e804000/pinctrl-names
		printf '\0\0\0\10' >soc/i2c@7e804000/phandle
		printf '\0\0\0\10status\0' >__overrides__/i2c_arm
	)
	follow "$(refusal "GPIO 3 belongs to i2c@7e804000" add tm1640 clk=3 data=2)"
	same "$(overlay_lines)" dtparam=i2c_arm=off
}

test_a_tree_with_no_gpio_symbol_is_named_as_the_cause()
{
	running_pi
	printf 'raspberrypi,5-model-b\0' >$SCRATCH_TREE/compatible
	fails_with "has no symbol 'gpio'" add tm1640
	same "$(cat config.txt)" "$PLAIN"
	with_gpio_symbol
	add tm1640
}

test_the_stand_in_reloads_every_later_overlay()
{
	running_pi
	run_dtoverlay tm1640
	run_dtoverlay tm1637 clk=5
	run_dtoverlay tm1642 clk=7
	comings_and_goings
	run_dtoverlay -r 0
	same "$(comings_and_goings)" "log: -tm1642 -tm1637 -tm1640 +tm1637 +tm1642"
	same "$(loaded)" "tm1637  clk=5|tm1642  clk=7"
}

# The helper asks for a reboot unless the tree has the node that it has worked out itself.
test_the_helper_applies_parameters_as_the_real_dtmerge_does()
{
	local line=(tm1638 clk=5 stb2=26 digits=03:02:01:00 'message=a b' retain keymap=02:00:00:1c) name

	skip_without dtmerge
	running_pi
	dtmerge "$(pi_tree)" merged.dtb "$BUILD/overlays/${line[0]}.dtbo" "${line[@]:1}"
	mkdir {$SCRATCH_TREE,$SCRATCH_DRIVER}/display@5
	for name in $(fdtget -p merged.dtb /display@5); do
		fdtget -t bx merged.dtb /display@5 "$name" | sed -E 's/(^| )([0-9a-f])/\\x\2/g' |
			xargs -d'\n' printf %b >"$SCRATCH_TREE/display@5/$name"
	done
	holds "$(add "${line[@]}")" "The display is set up"
	same "$(loaded)" nothing
	holds "$(tm16xx set 'message=a c')" "Reboot to replace"
}

# The real one keeps its list in files that a dry run can make.
test_the_stand_in_lists_as_the_real_dtoverlay_does()
{
	skip_without dtoverlay
	running_pi
	# shellcheck disable=SC2016 # the inner shell expands these
	unshare --map-root-user --mount bash -ec '
		cp "$(command -v dtoverlay)" "$1"/tm16{37,40}.dtbo .
		mount -t tmpfs none /sys && mount -t tmpfs none /tmp
		mkdir -p /sys/kernel/config/device-tree/overlays /tmp/.dtoverlays
		./dtoverlay -d . -l
		./dtoverlay -d . -D tm1640 clk=5 "message=a b" retain
		mv dry_run.dtbo /tmp/.dtoverlays/0_tm1640.dtbo
		./dtoverlay -d . -D tm1637
		mv dry_run.dtbo /tmp/.dtoverlays/1_tm1637.dtbo
		./dtoverlay -d . -l' bash "$BUILD/overlays" >real

	diff real <(run_dtoverlay -l && run_dtoverlay tm1640 clk=5 "message=a b" retain &&
		run_dtoverlay tm1637 && run_dtoverlay -l)
}

# It does not merge as the firmware does, but hands the kernel an overlay with fixups.
test_the_real_dtoverlay_lists_and_claims_the_pins_of_each_module()
{
	skip_without dtoverlay
	dtoverlay -d "$BUILD/overlays" -D tm1638 clk=5 stb3=27 stb2=26
	fdtoverlay -i "$(pi_tree)" -o merged.dtb dry_run.dtbo
	same "$(listed merged.dtb /display@5), $(claimed merged.dtb /display@5)" \
		"5 24 25 26 27, 5 24 25 26 27"
	same "$(fdtget merged.dtb /display@5 stb-gpios | xargs -n3 | cut -d' ' -f1,3 | uniq)" \
		"$(fdtget merged.dtb /display@5 clk-gpios | cut -d' ' -f1) 1"
}

setup()
{
	build_scratch_pi
}
