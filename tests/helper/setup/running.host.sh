# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What add and remove read from a running Pi, which is a folder here. It takes no overlays.

PLAIN=arm_boost=1
SCRATCH_TREE=sys/firmware/devicetree/base

running_pi()
{
	mkdir -p $SCRATCH_TREE
	echo "$PLAIN" >config.txt
}

test_a_kernel_that_takes_no_overlays_gets_the_line_for_its_next_boot()
{
	running_pi
	holds "$(add tm1640)" "Reboot to start the display. Then run: tm16xx test"
	same "$(overlay_lines)" dtoverlay=tm1640
}

test_remove_needs_a_line_that_names_one_display()
{
	running_pi
	refusal "no display in /boot/config.txt" remove tm1640
	block dtoverlay=tm1637,clk=5,data=6 dtoverlay=tm1640,clk=7,data=8 dtoverlay=tm1640,width=4 >config.txt
	refusal "names 2 of the displays" remove tm1640
	refusal "no overlay ''" remove ''
	same "$(refusal "names 0" remove tm1642 | grep -o 'dtoverlay=[^:]*' | xargs)" "$(overlay_lines)"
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

# The helper asks for a reboot unless the tree has the node that it has worked out itself.
test_the_helper_applies_parameters_as_the_real_dtmerge_does()
{
	local line=(tm1638 clk=5 stb2=26 digits=03:02:01:00 'message=a b' retain keymap=02:00:00:1c) name

	skip_without dtmerge
	running_pi
	dtmerge "$(pi_tree)" merged.dtb "$BUILD/overlays/${line[0]}.dtbo" "${line[@]:1}"
	mkdir $SCRATCH_TREE/display@5
	install -D /dev/null sys/bus/platform/drivers/tm16xx-gpio/display@5/status
	for name in $(fdtget -p merged.dtb /display@5); do
		fdtget -t bx merged.dtb /display@5 "$name" | sed -E 's/(^| )([0-9a-f])/\\x\2/g' |
			xargs -d'\n' printf %b >"$SCRATCH_TREE/display@5/$name"
	done
	holds "$(add "${line[@]}")" "The display is set up"
	holds "$(tm16xx set 'message=a c')" "Reboot to replace"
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
