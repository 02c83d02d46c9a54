# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The cases of overlays, add, set and unset that need more files than the tables in lines.host.c.

test_a_compute_module_has_gpios_above_27()
{
	: >config.txt
	as_model 'Compute Module 3 Plus'
	tm16xx add tm1640 clk=38 data=40
}

test_each_overlay_lists_its_real_parameters_and_is_accepted()
{
	local name

	: >config.txt
	same "$(tm16xx overlays --names)" "$(basename -s .dtso "$TOP"/dt-bindings/overlays/*.dtso | sort)"
	for name in $(tm16xx overlays --names); do
		same "$(tm16xx add -n "$name")" "dtoverlay=$name"
	done

	same "$(tm16xx overlays --names tm1642 | tr -d =)" "$(fdtget -p "$BUILD/overlays/tm1642.dtbo" /__overrides__)"
	for name in $(tm16xx overlays --names tm1642 | grep '=' |
		grep -vE '^(label|trigger|message|align|scroll_mode|digits|segments|icons|keymap|scroll_step_ms|scroll_pause_ms)='); do
		refusal "out of range|driver would refuse" add "tm1642,${name}999999999"
	done
}

test_a_dry_run_needs_no_root_and_prints_only_the_line()
{
	local user=(on_scratch_pi unshare --user)

	block dtoverlay=tm1640,width=4 | tee before >config.txt
	mkdir -p sys/kernel/config
	on_scratch_pi true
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

test_the_manuals_add_commands_are_accepted()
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
