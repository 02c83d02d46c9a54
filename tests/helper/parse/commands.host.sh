# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What overlays, add, set and unset do. The tables of spellings and refusals are in lines.host.c.

# as_typed WORD...: the line that add makes of them.
as_typed()
{
	[ -e config.txt ] || : >config.txt
	tm16xx add -n -- "$@"
}

# shellcheck disable=SC2016 # the $ is text
test_each_later_word_is_one_parameter()
{
	same "$(as_typed TM1640,CLK=5 dio=GPIO6 anode 'message=$5 a=b clk=7')" \
		'dtoverlay=tm1640,clk=5,data=6,anode,message=$5 a=b clk=7'

	# What looks like a pin in a text is not one.
	tm16xx add tm1640,message=a:clk=5
	tm16xx add tm1637 clk=5 data=6 label=clock
}

test_new_pins_are_printed_with_their_header_pins()
{
	: >config.txt
	holds "$(tm16xx add tm1638 clk=16 stb2=4)" \
		$'CLK: GPIO 16, header pin 36\nDATA: GPIO 24, header pin 18\nSTB: GPIO 25, header pin 22\nSTB2: GPIO 4, header pin 7\n'
	holds "$(tm16xx set -n dio=5 2>&1 >/dev/null)" "DATA: GPIO 5, header pin 29"
	same "$(tm16xx set width=4 | grep -c GPIO)" 0
}

test_a_gpio_that_is_not_on_the_header_is_allowed_once_or_on_a_compute_module()
{
	as_typed tm1640,clk=27
	holds "$(tm16xx add --any-gpio tm1640,clk=38,data=40)" $'CLK: GPIO 38\n'
	tm16xx set width=4
	refusal "data=44 is not on the header" set data=44
	tm16xx set --any-gpio data=44

	as_model 'Compute Module 3 Plus'
	tm16xx set data=45
}

test_quotes_stay_in_a_message_and_the_doctor_accepts_them()
{
	mkdir -p sys/bus/platform/drivers/tm16xx-gpio
	block dtoverlay=tm1640 >config.txt
	tm16xx set 'message="Hi"' 'label="hall"'
	same "$(overlay_lines)" 'dtoverlay=tm1640,message="Hi",label=hall'
	same "$(advice "$(refusal 'not in effect yet' doctor)")" "sudo reboot"
}

test_each_overlay_lists_its_real_parameters_and_is_taken()
{
	local name number

	same "$(tm16xx overlays --names)" "$(basename -s .dtso "$TOP"/dt-bindings/overlays/*.dtso | sort)"
	tm16xx overlays | grep -E '^tm1637-clock +TM1637 clock module'
	tm16xx overlays TM1637 | grep -E '^  clk +GPIO for CLK \(default 23\)'
	same "$(tm16xx overlays tm1638 | grep -oP '^  \K(stb|field)\S*' | xargs)" "stb stb2..stb8 field1..field8"

	for name in $(tm16xx overlays --names); do
		same "$(as_typed "$name")" "dtoverlay=$name"
	done

	same "$(tm16xx overlays --names tm1642 | tr -d =)" "$(fdtget -p "$BUILD/overlays/tm1642.dtbo" /__overrides__)"
	for number in $(tm16xx overlays --names tm1642 | grep '=' |
		grep -vE '^(label|trigger|message|align|scroll_mode|digits|segments|icons|keymap|scroll_step_ms|scroll_pause_ms)='); do
		fails_with "out of range|driver would refuse" as_typed "tm1642,${number}999999999"
	done
}

test_add_refuses_a_pin_or_a_label_of_another_display()
{
	local said

	: >config.txt
	tm16xx add tm1637 clk=5 data=6 width=4
	cp config.txt before
	holds "$(tm16xx add tm1637 width=4 dio=6 clk=5)" "has this already"
	cmp before config.txt

	follow "$(refusal "on one of these pins" add tm1640 clk=6 data=5)"
	same "$(overlay_lines)" dtoverlay=tm1640,clk=6,data=5,width=4
	follow "$(refusal "with all its settings" add tm1637-clock clk=6 data=5)"
	same "$(overlay_lines)" dtoverlay=tm1637-clock,clk=6,data=5

	cp before config.txt
	said=$(refusal "with the label 'display'" add tm1637 clk=7 data=8 width=4)
	follow "$said" 1
	same "$(overlay_lines)" dtoverlay=tm1637,clk=7,data=8,width=4
	cp before config.txt
	follow "$said" 2
	same "$(tm16xx overlays --displays)" \
		$'display\tclk=5\ttm1637,clk=5,data=6,width=4\ndisplay2\tclk=7\ttm1637,clk=7,data=8,width=4,label=display2'

	follow "$(refusal "with the label 'display'" set -d display2 label=display retain)"
	holds "$(overlay_lines)" label=display3,retain
	follow "$(refusal "on one of these pins" set -d display3 data=5)"
	same "$(overlay_lines)" dtoverlay=tm1637,clk=7,data=8,width=4,label=display3,retain
}

test_set_and_unset_keep_the_other_parameters()
{
	block 'dtoverlay=tm1637,clk=5,dio=6,message=Hi there,digits=01:00' >config.txt
	holds "$(tm16xx set clk=6 data=5)" "dtoverlay=tm1637,clk=6,data=5,message=Hi there,digits=01:00"
	tm16xx unset digits message retain
	tm16xx set overlay=TM1637_clock
	same "$(overlay_lines)" dtoverlay=tm1637-clock,clk=6,data=5
	same "$(tm16xx unset -n clk,dio)" dtoverlay=tm1637-clock
	same "$(tm16xx -n set overlay=tm1642,clk=9)" dtoverlay=tm1642,clk=9,data=5
	tm16xx set --only clk=7 overlay=tm1640
	same "$(overlay_lines)" dtoverlay=tm1640,clk=7
	holds "$(tm16xx remove)" "Removed the display 'display'"
	is config.txt ''
	follow "$(refusal "There is no display" set width=4)"
}

# shellcheck disable=SC2016 # the $ is text
test_several_displays_need_a_choice()
{
	block dtoverlay=tm1640,label=sign 'dtoverlay=tm1637,clk=5,data=6,message=$5 it' >config.txt
	holds "$(refusal "There are 2 displays" set width=4)" $'label=sign:\n  sudo tm16xx COMMAND -d clk=23 '
	refusal "names 0 of the displays" set -d hall width=4
	holds "$(refusal "2 displays" remove --make)" "sudo make remove 'OVERLAY=tm1637,clk=5,data=6,message=\$\$5 it'"
	tm16xx -d sign set width=4
	follow "$(refusal "There are 2 displays" remove)" 2
	same "$(overlay_lines)" dtoverlay=tm1640,label=sign,width=4
}

test_a_dry_run_needs_no_root_and_prints_only_the_line()
{
	local user=(on_scratch_pi unshare --user)

	block dtoverlay=tm1640,width=4 | tee before >config.txt
	mkdir -p sys/kernel/config
	as_typed tm1637,clk=5,data=6,label=a >/dev/null
	chmod a-w .
	same "$("${user[@]}" tm16xx add -n tm1637 clk=5 data=6 label=a)" dtoverlay=tm1637,clk=5,data=6,label=a
	same "$("${user[@]}" tm16xx set --dry-run retain 2>&1)" dtoverlay=tm1640,width=4,retain
	same "$("${user[@]}" tm16xx unset -n width 2>&1)" dtoverlay=tm1640
	same "$("${user[@]}" tm16xx remove -n 2>&1)" dtoverlay=tm1640,width=4
	fails_with "again with sudo" "${user[@]}" tm16xx set 'message=a b'
	chmod u+w .
	cmp before config.txt
	silent ls run
}

test_a_line_of_the_users_own_is_never_edited()
{
	printf 'arm_boost=1\ninclude more.txt\n' >config.txt
	printf '\ndtoverlay=tm1640,clk=5\n' | tee before >more.txt
	holds "$(refusal "place of /boot/more.txt, line 2" set width=4)" $'\ndtoverlay=tm1640,clk=5,width=4'
	holds "$(refusal "place of /boot/more.txt, line 2" unset clk)" $'\ndtoverlay=tm1640'
	fails_with "Delete line 2 of /boot/more.txt" tm16xx remove
	remove_all
	cmp before more.txt

	echo dtparam=audio=on,width=6 >>more.txt
	fails_with "Also take width=6 out of /boot/more.txt, line 3" tm16xx set width=4
	fails_with "Also take width=6 out of /boot/more.txt, line 3" tm16xx remove

	install -D /dev/null sys/firmware/devicetree/base/__overrides__/i2c_arm
	echo dtoverlay=tm1640,i2c_arm=on >more.txt
	fails_with "Also add the line dtparam=i2c_arm=on" tm16xx set width=4
	is config.txt $'arm_boost=1\ninclude more.txt\n'
}

test_a_wrong_word_can_be_replaced_or_removed()
{
	block dtoverlay=tm1640,CLK=5,DIO=7,dat=6 dtoverlay=tm1637,label=b >config.txt
	same "$(tm16xx unset -n -d clk=5 dat)" dtoverlay=tm1640,clk=5,data=7
	block dtoverlay=tm1641,retain=maybe,digits=01,00,clk=5 >config.txt
	same "$(tm16xx set -n overlay=tm1642 retain=off digits=1:0)" dtoverlay=tm1642,digits=01:00,clk=5,retain=off
}

test_an_overlay_of_the_users_own_is_validated_too()
{
	mkdir overlays
	cp "$BUILD/overlays/tm1640.dtbo" overlays
	dtc -q -@ -o overlays/my_Scale.dtbo - <<-'EOF'
	/dts-v1/; /plugin/;
	/ { fragment@0 { target-path = "/"; __overlay__ {
		scale: scale {
			compatible = "fdhisi,fd650", "titanmec,tm1650";
			label = "scale";
			clk-gpios = <&gpio 5 0>;
			data-gpios = <&gpio 6 0>;
		}; }; };
	    __overrides__ { sda = <&scale>, "data-gpios:4"; places = <&scale>, "display-width-chars:0"; };
	};
	EOF
	echo dtoverlay=my_Scale >config.txt
	fails_with "already has dtoverlay=my_Scale on one of these pins" tm16xx add tm1640 clk=6

	: >config.txt
	refusal "places: 5; .* has 1 to 4" add my_Scale sda=7 places=5
	tm16xx add my_Scale sda=7 places=4
	same "$(tm16xx unset -n sda)" dtoverlay=my_Scale,places=4
	tm16xx remove -d scale
	is config.txt ''
}

test_an_installed_helper_checks_the_overlay_on_the_boot_partition()
{
	local share=usr/share/tm16xx-gpio said

	mkdir overlays
	: >config.txt
	install -Dt usr/bin "$BUILD/host/bin/tm16xx"
	install -Dt $share "$TOP/tools/install/boot-overlays"
	cp -r "$BUILD/overlays" $share
	said=$(fails_with "overlays/tm1637.dtbo does not exist" on_scratch_pi usr/bin/tm16xx add tm1637)
	on_scratch_pi usr/bin/tm16xx add --make -n tm1637
	follow "$said"
	on_scratch_pi usr/bin/tm16xx add -n tm1637

	dtc -q -o overlays/tm1637.dtbo - <<<'/dts-v1/; / { };'
	fails_with "tm1637.dtbo belongs to another driver" tm16xx add tm1637

	printf 'my-\0' | install -D /dev/stdin sys/firmware/devicetree/base/chosen/overlay_prefix
	cp "$BUILD/overlays/tm1637.dtbo" my-tm1637.dtbo
	tm16xx add tm1637
}

test_the_manuals_add_commands_are_taken()
{
	local command count=0

	: >config.txt
	while read -r command; do
		[[ $command != *[A-Z][A-Z][A-Z][A-Z]* ]] || continue
		echo "$command"
		on_scratch_pi bash -c "${command/ add / add -n }"
		count=$((count + 1))
	done < <(cat "$TOP"/README.md "$TOP"/Documentation/*.md | sed ':a; /\\$/ { N; s/\\\n//; ba }' |
		grep '^sudo tm16xx add ')
	[ $count -ge 5 ]
}

setup()
{
	local name

	build_scratch_pi
	for name in typed lines; do
		link_with_helper "$BUILD/host/bin" $name gcc -O1 "$HERE/$name.host.c" -lcmocka
	done
	cmocka_tests "random lines" "$BUILD/host/bin/typed"
	cmocka_tests "tables of lines" in_new_folder on_scratch_pi sh -c \
		'mkdir -p sys/bus/platform/drivers/tm16xx-gpio && lines'
}
