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

test_a_tree_with_no_gpio_symbol_is_named_as_the_cause()
{
	running_pi
	printf 'raspberrypi,5-model-b\0' >$SCRATCH_TREE/compatible
	fails_with "has no symbol 'gpio'" add tm1640
	same "$(cat config.txt)" "$PLAIN"
	install -D /dev/null $SCRATCH_TREE/__symbols__/gpio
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
