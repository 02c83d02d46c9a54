# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What overlays, add, set, unset and remove take, what they refuse, and the advice that they give.

# as_typed WORD...: the line that add makes of them.
as_typed()
{
	[ -e config.txt ] || : >config.txt
	tm16xx add -n -- "$@"
}

# offered TEXT: each command in it is run on a new config.txt, and this prints the lines they write.
offered()
{
	local number lines=()

	for ((number = 1; number <= $(advice "$1" | wc -l); number++)); do
		: >config.txt
		follow "$1" $number >output
		[ ! -s config.txt ] || lines+=("$(overlay_lines | sed 's/^dtoverlay=//')")
	done
	[ "$number" -gt 1 ] || die "no command in: $1"
	: >config.txt
	(IFS='|' && echo "${lines[*]:--}")
}

# A - means that it only says where to look.
test_a_bad_request_names_its_cause_and_offers_only_what_works()
{
	local request cause lines

	: >config.txt
	while IFS='>' read -r request cause lines; do
		same "$request: $(offered "$(refusal "$cause" add -- "$request")")" "$request: $lines"
	done <<-'EOF'
	tm1641>Use one of: .*tm1616 .* tm1668>tm1640|tm1642
	tm1673>Did you mean tm1623 or tm1637\?>tm1623|tm1637
	tm1637clock>Did you mean tm1637-clock\?>tm1637-clock
	tm1640,dat=6>Did you mean data\?>tm1640,data=6
	tm1640,clk_pin=5,dio_pin=6>Did you mean clk\?>tm1640,clk=5,data=6
	tm1637 mesage=Hi there>Did you mean message\?>tm1637,message=Hi there
	tm1637 label=clock dat=6>Did you mean data\?>tm1637,label=clock,data=6
	tm1640,brigthness=6>Did you mean brightness\?>tm1640,brightness=6
	tm1640,rotation=180>Did you mean .*rotate>tm1640,rotate=180
	tm1640,volume=6>'volume'\.$>-
	tm1640,=4>no parameter ''>-
	tm1640,clk=010>would read it as 8>tm1640,clk=10|tm1640,clk=8
	tm1640,clk=033>would read it as 27>tm1640,clk=27
	tm1640,clk=pin29>the number of the GPIO>tm1640,clk=5
	tm1640,clk=pin7>the number of the GPIO>tm1640,clk=4|tm1640,clk=7
	tm1640,no-anode>'no_anode'\.$>-
	tm1640,scroll=bounce>Did you mean scroll_mode>tm1640,scroll_mode=bounce
	tm1640,clk=5k>a decimal number>-
	tm1640,speed=1.2345k>a decimal number>-
	tm1640,speed=100,000>speed would be 100 alone>tm1640,speed=100000
	tm1640,speed=2M>it is 1000 to 1000000>tm1640,speed=1000000
	tm1637,speed=1M>it is 1000 to 500000>tm1637,speed=500000
	tm1640,speed=fast>a decimal number\.$>-
	tm1640,digits=3,2,1,0>digits would be 3 alone>tm1640,digits=03:02:01:00
	tm1640,digits=11:10:9>may be decimal>tm1640,digits=0b:0a:09
	tm1640,digits=11:10:09>may be decimal>tm1640,digits=0b:0a:09
	tm1642,keymap=1:0:0:28>may be decimal>tm1642,keymap=01:00:00:1c|tm1642,keymap=01:00:00:28
	tm1640,digits=123>hex bytes>tm1640,digits=01:02:03
	tm1640,digits=3210>hex bytes>tm1640,digits=03:02:01:00
	tm1640,digits=4>the number of digits>tm1640,width=4|tm1640,digits=04
	tm1616,digits=4>the number of digits>tm1616,width=4
	tm1642,keymap=01:00:1c>four bytes>-
	tm1637,clk=5,#dio=6,width=4>would drop all of '#dio=6,width=4'>tm1637,clk=5
	tm1640,5,6>as in tm1640,clk=5,data=6>-
	tm1640,message=1,5>A comma ends a parameter>-
	tm1640,data=5,dio=6>data=5 and dio=6 name the same line>tm1640,data=5|tm1640,data=6
	tm1640,dio=23>GPIO 23 is named for two lines>-
	../overlays/tm1640>no overlay>-
	tm1640,stb=4>tm1640 has no parameter 'stb'\.$>-
	tm1640,clk>a decimal number>-
	tm1640 clk=1 2>a decimal number>-
	tm1640,anode=maybe>on, off or nothing>-
	tm1640,brightness=9>it is 0 to 8>tm1640,brightness=8
	fd655,brightness=4>it is 0 to 3>fd655,brightness=3
	tm1640,rotate=45>it is 0 or 180>tm1640,rotate=0
	tm1640,width=17>width: 17; .* has 1 to 16>tm1640,width=16
	tm1616,digits=04>digits: no grid 4>-
	tm1642,segments=00:01:02:03:04:05:0a>has segments 0-9>-
	tm1642,keymap=03:00:00:1c>has rows 0-1>-
	tm1640,label=a/b>label: "a/b">-
	tm1640,clk=99>Give it 0 to 27>-
	tm1640,message=a\q>no tab, backslash>-
	tm1640,message=No#1>backslash or #>-
	tm1640 message=Hi retain>may be a parameter>tm1640,message=Hi,retain|tm1640,message=Hi retain
	tm1640:message=a:clk=5>may be a parameter>tm1640,message=a,clk=5|tm1640,message=a:clk=5
	tm1640,align=top>left, right or center>-
	tm1640,clk=24>GPIO 24 is named for two lines>-
	tm1638,stb2=26,stb3=26>GPIO 26 is named for two lines, stb2 and stb3>-
	tm1640,data2=23>GPIO 23 is named for two lines, clk and data2>-
	tm1638,stb3=26>stb2 is skipped>-
	tm1640,data2=5,data4=6>data3 is skipped>-
	tm1638,data2=26>share CLK and DIO>-
	tm1640,stb2=26>with data2 to data8>-
	tm1640,clk2=26>share CLK\.>-
	tm1638,stb9=26>up to eight>-
	EOF
	fails_with "1 to 32 hex" as_typed "tm1642,keymap=$(printf %072d 0)"
	fails_with "control character" as_typed $'tm1640,message=a\nkernel=x'
	fails_with "control character" as_typed tm1640 $'message=a\nkernel=x'
	fails_with "no tab" as_typed $'tm1640,message=a\tb'
	fails_with "at most 2000" as_typed "tm1640,$(printf %0100000d 0)"
	fails_with "Give it 0 to 53" tm16xx add --any-gpio tm1640,clk=99
}

# shellcheck disable=SC2016 # the $ is text
test_each_later_word_is_one_parameter()
{
	same "$(as_typed TM1640,CLK=5 dio=GPIO6 anode 'message=$5 a=b clk=7')" \
		'dtoverlay=tm1640,clk=5,data=6,anode,message=$5 a=b clk=7'
	same "$(offered "$(refusal "has a comma" add tm1640 clk=5,data=6)")" tm1640,clk=5,data=6
	fails_with "no value in config.txt can hold" as_typed tm1640 'message=Hi, you'
	same "$(offered "$(refusal "the number of digits" add tm1640 digits=4 "message=it's \`a\` \$(b) *")")" \
		"tm1640,width=4,message=it's \`a\` \$(b) *|tm1640,digits=04,message=it's \`a\` \$(b) *"

	same "$(offered "$(refusal "needs quotes" add tm1640 message=Hi there 2 clk=5)")" \
		"tm1640,message=Hi there 2,clk=5"
	same "$(offered "$(refusal "name the same line" add tm1637,dio=5 data=7)")" "tm1637,data=5|tm1637,data=7"
	fails_with "clk=5 and clk=7 name the same line" as_typed tm1637 clk=5 data=6 clk=7

	# What looks like a pin in a text is not one.
	tm16xx add tm1640,message=a:clk=5
	tm16xx add tm1637 clk=5 data=6 label=clock
}

# shellcheck disable=SC2016 # the $ is text
test_the_installer_gets_its_advice_as_make_commands()
{
	: >config.txt
	same "$(advice "$(refusal . add --make --replace -n 'tm1640,clk=38,message=$5 it')")" \
		"sudo make install 'OVERLAY=tm1640,clk=20,message=\$\$5 it'
sudo make install ANY_GPIO=1 'OVERLAY=tm1640,clk=38,message=\$\$5 it'"
	ln -s "$TOP/dt-bindings" .
	holds "$(follow "$(refusal . add --make -n tm1640,volume=1)")" "GPIO for CLK"
	holds "$(follow "$(refusal . add --make -n lcd)")" tm1640.dtso
}

test_a_gpio_that_is_not_on_the_header_is_refused()
{
	as_model '3 Model B'
	as_typed tm1640,clk=27
	same "$(offered "$(refusal "Pin 38 of the header is GPIO 20" add tm1640,clk=38,data=40)")" \
		"tm1640,clk=20,data=21|tm1640,clk=38,data=40"
	fails_with "Pin 28 of the header is GPIO 1" as_typed tm1638,stb2=28
	same "$(advice "$(refusal "Pin 39 of the header is ground" add tm1640,data=39)")" \
		"sudo tm16xx add --any-gpio tm1640 data=39"
	fails_with "Only a Compute Module" as_typed tm1640,data=44

	# A pin that was allowed once need not be allowed again.
	tm16xx add --any-gpio tm1640,clk=38,data=40
	tm16xx set width=4
	follow "$(refusal "data=44 is not on the header" set data=44)"
	same "$(overlay_lines)" dtoverlay=tm1640,clk=38,data=44,width=4

	: >config.txt
	as_model 'Compute Module 3 Plus'
	as_typed tm1640,clk=38,data=40
}

test_each_overlay_lists_its_real_parameters_and_is_taken()
{
	local name number

	same "$(tm16xx overlays --names)" "$(basename -s .dtso "$TOP"/dt-bindings/overlays/*.dtso | sort)"
	tm16xx overlays | grep -E '^tm1637-clock +TM1637 clock module'
	tm16xx overlays TM1637 | grep -E '^  clk +GPIO for CLK \(default 23\)'
	holds "$(follow "$(refusal "Did you mean" overlays tm1637clock)")" "TM1637 clock module"

	for name in $(tm16xx overlays --names); do
		same "$(tm16xx overlays "$name" | grep -oP '^  \K\w+' | sort)" \
			"$(fdtget -p "$BUILD/overlays/$name.dtbo" /__overrides__ | sort)"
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

	follow "$(refusal "but width is 4" set width=4)"
	same "$(overlay_lines)" "dtoverlay=tm1637,clk=6,data=5,message=Hi there,width=4"

	follow "$(refusal "tm1637-clock has no parameter 'width'" set overlay=tm1637-clock)"
	tm16xx set overlay=TM1637_clock
	same "$(advice "$(refusal "Did you mean message" unset mesage)")" "sudo tm16xx unset message"
	follow "$(refusal "Did you mean message" unset mesage)"
	same "$(overlay_lines)" dtoverlay=tm1637-clock,clk=6,data=5

	tm16xx unset retain
	same "$(tm16xx unset -n clk,dio)" dtoverlay=tm1637-clock
	same "$(advice "$(refusal "is GPIO 6" set clk=31)")" "sudo tm16xx set --any-gpio clk=31"
	fails_with "given twice" tm16xx set overlay=tm1640 overlay=tm1638
	follow "$(refusal "more than one parameter" set overlay=tm1642,clk=9)"
	same "$(overlay_lines)" dtoverlay=tm1642,clk=9,data=5
	tm16xx set --only clk=7 overlay=tm1640
	same "$(overlay_lines)" dtoverlay=tm1640,clk=7
	fails_with "needs NAME=VALUE" tm16xx set
	holds "$(tm16xx remove)" "Removed the display 'display'"
	is config.txt ''
	follow "$(refusal "There is no display" set width=4)"
}

test_several_displays_need_a_choice()
{
	local said

	block dtoverlay=tm1640,label=sign dtoverlay=tm1637,clk=5,data=6,label=clock | tee before >config.txt
	said=$(refusal "There are 2 displays" set 'message=a b')
	holds "$said" "'sign'"
	follow "$said" 2
	follow "$(refusal "names 0 of the displays" set -d hall width=4)" 1
	same "$(overlay_lines)" \
		"dtoverlay=tm1640,label=sign,width=4 dtoverlay=tm1637,clk=5,data=6,label=clock,message=a b"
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
	same "$("${user[@]}" tm16xx add -n tm1637 clk=5 data=6 label=a 2>&1)" dtoverlay=tm1637,clk=5,data=6,label=a
	same "$("${user[@]}" tm16xx set --dry-run retain 2>&1)" dtoverlay=tm1640,width=4,retain
	same "$("${user[@]}" tm16xx unset -n width 2>&1)" dtoverlay=tm1640
	same "$("${user[@]}" tm16xx remove -n 2>&1)" dtoverlay=tm1640,width=4
	fails_with "^  sudo tm16xx set 'message=a b'$" "${user[@]}" tm16xx set 'message=a b'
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

test_a_line_that_was_edited_by_hand_is_mended_but_never_guessed()
{
	local digits

	block 'dtoverlay=TM1640, clk=5,digits=3:2:1:0,anode=True,data=010' >config.txt
	tm16xx set retain
	same "$(overlay_lines)" dtoverlay=tm1640,clk=5,digits=03:02:01:00,anode=true,data=010,retain

	block dtoverlay=tm1640,dat=6 | tee before >config.txt
	follow "$(refusal "line 3: .*Did you mean data" set retain)"
	same "$(overlay_lines)" dtoverlay=tm1640,data=6,retain
	cp before config.txt
	tm16xx unset dat
	same "$(overlay_lines)" dtoverlay=tm1640

	block 'dtoverlay=tm1640,message=Room #5,clk=5,data=6' >config.txt
	follow "$(refusal "its # may start a comment" set retain)"
	same "$(overlay_lines)" dtoverlay=tm1640,message=Room,clk=5,data=6,retain

	for digits in 03,02,01,00 3210; do
		block dtoverlay=tm1640,digits=$digits >config.txt
		follow "$(refusal "line 3" set retain)"
		same "$(overlay_lines)" dtoverlay=tm1640,digits=03:02:01:00,retain
	done

	block dtoverlay=tm1640,retain=maybe >config.txt
	fails_with "on, off or nothing" tm16xx set width=4
	tm16xx set retain=off
	block dtoverlay=tm1641,clk=5 >config.txt
	tm16xx set overlay=tm1642
	same "$(overlay_lines)" dtoverlay=tm1642,clk=5
}

test_an_overlay_of_the_users_own_is_judged_too()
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
	follow "$(refusal "places: 5; .* has 1 to 4" add my_Scale sda=7 places=5)"
	same "$(overlay_lines)" dtoverlay=my_Scale,sda=7,places=4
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
	build_scratch_pi
	link_with_helper "$BUILD/host/bin" typed gcc -O1 "$HERE/typed.host.c" -lcmocka
	cmocka_tests "typed lines" "$BUILD/host/bin/typed"
}
