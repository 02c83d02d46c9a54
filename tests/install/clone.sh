# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# make install from a clone, on a Pi with /boot/firmware. Each step builds on the last.

LINE=tm1640,clk=5,data=6

in_clone()
{
	on_pi "cd $CLONE; $1"
}

# refused PATTERN 'COMMAND' ['SET UP' 'UNDO']: it says so, and changes nothing.
refused()
{
	local before status=0

	on_pi "${3:-}"
	before=$(fingerprint)
	fails_with "$1" in_clone "$2" || status=$?
	diff <(echo "$before") <(fingerprint) || status=$?
	on_pi "${4:-}"
	return $status
}

as_kernel()
{
	echo "echo $1 >/etc/running-kernel"
}

# paste_advice 'COMMAND': it fails, and the last line that it prints, but for make's, ends
# with a command. Run that.
paste_advice()
{
	local output

	output=$(fails_with "sudo make" in_clone "$1")
	in_clone "$(grep -o 'sudo make .*' <<<"$output" | tail -n1)"
}

# It needs a compiler, to build the helper that reads the line.
a_bad_line_stops_it_before_dkms_and_the_boot_partition()
{
	fails_with "no overlay 'tm1641'" in_clone "make install OVERLAY=tm1641"
	on_pi 'dpkg -s gcc >/dev/null'
	fails_with "not installed" on_pi 'dpkg -s dkms'
	silent on_pi 'find /boot /etc /usr -name "*tm16*"'
	cmp "$PI$BOOT/config.txt" "$PI/root/config.txt"
}

a_bad_request_stops_it_before_any_change()
{
	refused "no overlay 'tm1641'" "make install OVERLAY=tm1641"
	refused "no parameter 'dat'. Did you mean data" "make install OVERLAY=tm1640 dat=6"
	refused "Did you mean data" "make install OVERLAY=tm1637 DAT=6"
	refused "Did you mean clk" "make install OVERLAY=tm1637 clk_pin=5"
	refused "Did you mean message" "make install overlay=tm1637 mesage=Hi"
	refused "no parameter 'name'" "make install OVERLAY=tm1637 name=clock"
	refused "There is CHIP=tm1637 but no OVERLAY" "make install CHIP=tm1637"
	refused "takes 'clean' for a target" "make install OVERLAY=tm1637,message=all clean"
	refused "takes 'remove' for a target" "make install dtoverlay=tm1637,message=please remove"
	refused "Pin 38 of the header is GPIO 20" "make install OVERLAY=tm1640,clk=38,data=40"
	refused "extra.txt, line 1, already has dtoverlay=tm1637" "make install OVERLAY=tm1640" \
		"echo dtoverlay=tm1637 >$BOOT/extra.txt" "rm $BOOT/extra.txt"
	refused "Run: sudo make install" "setpriv --reuid=1000 make install"
	refused "Move the source elsewhere" "make -C /usr/src/tm16xx-gpio-1 install" \
		"cp -a $CLONE /usr/src/tm16xx-gpio-1" "rm -r /usr/src/tm16xx-gpio-1"
	refused "Mount the boot partition" "make install OVERLAY=$LINE" \
		"mv $BOOT /boot/away" "mv /boot/away $BOOT"
	refused "tm1640.dtbo belongs to another driver" "make install OVERLAY=$LINE" \
		"echo foreign >$BOOT/overlays/tm1640.dtbo" "rm $BOOT/overlays/tm1640.dtbo"
}

a_kernel_with_no_headers_stops_it_before_any_change()
{
	local back

	back=$(as_kernel "$(running_kernel)")
	refused "Run sudo apt full-upgrade" "make install" "$(as_kernel 6.6.1+rpt-rpi-v8)" "$back"
	refused "older than 6.1" "make install" "$(as_kernel 5.15.84-v8+)" "$back"
	refused "comes from rpi-update" "make install" \
		"$(as_kernel 6.18.2-v8+); touch $BOOT/.firmware_revision" \
		"$back; rm $BOOT/.firmware_revision"

	# shellcheck disable=SC2016 # for the stand-in
	printf '#!/bin/sh\n[ "$1" = LONG_BIT ] && echo 32 || /usr/bin/getconf "$@"\n' |
		put_on_pi /usr/local/bin/getconf
	printf 'raspberrypi,4-model-b\0brcm,bcm2711\0' | put_on_pi /sys/firmware/devicetree/base/compatible
	refused "Use the 64-bit system" "make install" "touch $BOOT/kernel7.img"
	refused "Add arm_64bit=0" "make install" "touch $BOOT/kernel7l.img" "rm /usr/local/bin/getconf"
}

on_an_overlay_file_system_it_stops()
{
	fails_with "gone at the next boot" on_overlay_root "make -C $CLONE install"
}

the_first_install_fetches_all_that_it_needs()
{
	holds "$(in_clone "make install")" "sudo tm16xx add"
	dkms_has "$VERSION" "$(running_kernel)"
	has_the_overlays
	on_pi 'dpkg -s linux-headers-arm64 >/dev/null; getent group gpio'
	cmp "$PI$BOOT/config.txt" "$PI/root/config.txt"
}

# shellcheck disable=SC2016 # none of these may be expanded
text_stays_text_through_sudo_make_and_the_shell()
{
	local text='$5.00 $(shell touch a) `touch a` ${x} "%s" it'\''s *;'

	in_clone "sudo make install overlay=tm1640,message=${text@Q}'\$\$'"
	same "$(in_block)" "tm1640,message=$text\$"
	in_clone "sudo make install OVERLAY=tm1640, DIO=6, clk=23 message=${text@Q}' data=7' prefix=/usr"
	same "$(in_block)" "tm1640,data=6,clk=23,message=$text data=7"
	in_clone 'OVERLAY="tm1640,message=\$\$ \$(shell touch a)" make install'
	same "$(in_block)" 'tm1640,message=$$ $(shell touch a)'
	silent in_clone 'git status --short --ignored'
}

# shellcheck disable=SC2016 # none of these may be expanded
the_advice_of_make_install_can_be_pasted()
{
	paste_advice "make install OVERLAY=tm1640 'message=\$5' each width=4"
	same "$(in_block)" 'tm1640,width=4,message=$5 each'
	paste_advice "make install OVERLAY='tm1640,mesage=\$6'"
	same "$(in_block)" 'tm1640,message=$6'
	in_clone "make install OVERLAY=tm1640 data=30 ANY_GPIO=1"
	same "$(in_block)" tm1640,data=30
}

overlay_prefix_need_not_be_a_folder()
{
	local tool=/usr/local/share/tm16xx-gpio/boot-overlays chosen=/sys/firmware/devicetree/base/chosen

	on_pi "mkdir -p $chosen $BOOT/next; printf 'my-\0' >$chosen/overlay_prefix; $tool add
		cmp $BOOT/{my-,overlays/}tm1640.dtbo; $tool remove
		printf 'next/\0' >$chosen/os_prefix; touch $BOOT/next/my-README; $tool add
		cmp $BOOT/{next/my-,overlays/}tm1640.dtbo; $tool remove"
	same "$(on_pi "find $BOOT -name 'my-*'")" "$BOOT/next/my-README"
	on_pi "rm -r $chosen $BOOT/next"
}

make_remove_with_no_overlay_takes_the_only_display_out()
{
	test -n "$(in_block)"
	in_clone "make remove"
	cmp "$PI$BOOT/config.txt" "$PI/root/config.txt"
}

make_uninstall_takes_a_first_install_back()
{
	in_clone "make uninstall"
	nothing_is_left
}

release_0.2.0_installs()
{
	install_release 0.2.0 $LINE
	on_pi 'modprobe tm16xx-gpio; getent group gpio
		echo ARGS=%H.%M >/etc/default/tm16xx-clock; systemctl enable tm16xx-clock'
}

an_upgrade_that_does_not_build_leaves_the_old_module()
{
	refused "the installed one stays" "make install" \
		"echo broken >$CLONE/drivers/auxdisplay/tm16xx/main.c" "git -C $CLONE checkout -q ."
}

# It also has an overlay that the new version lacks.
an_upgrade_replaces_the_release_and_keeps_its_settings()
{
	local share=/usr/local/share/tm16xx-gpio

	on_pi "cp $share/overlays/{tm1640,retired}.dtbo; $share/boot-overlays add
		echo $share/overlays/retired.dtbo | sort -o $share/manifest - $share/manifest"
	holds "$(in_clone "make install")" "The older module runs until you reboot"
	dkms_has "$VERSION" "$(running_kernel)"
	has_the_overlays
	cmp "$PI$BOOT/overlays/tm1640.dtbo" "$PI$share/overlays/tm1640.dtbo"
	silent on_pi "find /usr/local -name '*retired*'; xargs ls <$share/manifest >/dev/null"
	cmp "$PI$BOOT/config.txt" "$PI/root/released/config.txt"
	same "$(on_pi 'cat /etc/default/tm16xx-clock; systemctl is-enabled tm16xx-clock' | xargs)" \
		"ARGS=%H.%M enabled"
	silent in_clone 'git status --short --ignored'
	same "$(wc -l <"$PI/boot/config.txt")" 3
	on_pi 'systemctl disable tm16xx-clock; rm /etc/default/tm16xx-clock; rmmod tm16xx_gpio'
}

a_second_run_in_another_spelling_changes_nothing()
{
	local before

	before=$(fingerprint)
	in_clone "make install OVERLAY=TM1640, SCLK=GPIO5 din=6"
	diff <(echo "$before") <(fingerprint)
}

dtoverlay_tries_a_line_at_once()
{
	put_on_pi /usr/local/sbin/dtoverlay <"$TOP/tests/rig/dtoverlay"
	on_pi 'mkdir -p /sys/kernel/config'

	holds "$(in_clone "make install OVERLAY=$LINE,width=4")" "run: tm16xx test"
	refused "width" "make install OVERLAY=$LINE,width=17"
	on_pi 'echo 7 >/held-pins'
	fails_with "config.txt is unchanged" in_clone "make install OVERLAY=tm1640,clk=5,data=7"
	holds "$(on_pi 'dtoverlay -l')" "0:  tm1640  clk=5 data=6 width=4"
	same "$(grep dtoverlay "$PI$BOOT/config.txt")" "dtoverlay=$LINE,width=4"
}

an_install_fails_if_a_display_has_not_started()
{
	local bound=/sys/bus/platform/drivers/tm16xx-gpio/display@5 output

	holds "$(in_clone "make install")" "run: tm16xx test"
	output=$(fails_with "A display has not started" in_clone "rmdir $bound; make install")
	same "$(on_pi "$(grep -o 'sudo tm16xx remove.*' <<<"$output") --dry-run; mkdir $bound")" \
		"dtoverlay=$LINE,width=4"
}

# flash-kernel makes new/ afresh, and takes in its own folder's overlays. The Pi then
# boots from new/, which is renamed current/.
on_ubuntu_the_overlays_outlast_flash_kernel()
{
	local tool=/usr/local/share/tm16xx-gpio/boot-overlays TREE=/sys/firmware/devicetree/base

	on_pi "mkdir -p /etc/flash-kernel/dtbs $BOOT/{current,new}/overlays $TREE/chosen
		echo good >$BOOT/current/state; echo unknown >$BOOT/new/state
		printf 'new/\0' >$TREE/chosen/os_prefix"
	on_pi "$tool add"
	has_the_overlays "$PI$BOOT/current/overlays"
	has_the_overlays "$PI$BOOT/new/overlays"

	on_pi "rm -r $BOOT/new; mkdir $BOOT/new; cp -r /etc/flash-kernel/dtbs/overlays $BOOT/new
		echo good >$BOOT/new/state; mv $BOOT/current $BOOT/old; mv $BOOT/new $BOOT/current"
	has_the_overlays "$PI$BOOT/current/overlays"

	on_pi "$tool remove"
	silent on_pi "find $BOOT/{current,old} /etc/flash-kernel -name '*.dtbo' -o -path '*/dtbs/*'"
	on_pi "rm -r $BOOT/{current,old} /etc/flash-kernel $TREE/chosen"
}

# armbian_package KIND VERSION FILE: into a repository at /srv/armbian.
armbian_package()
{
	printf 'Package: linux-%s-current-bcm2711\nVersion: %s\nArchitecture: arm64\n%s\n%s\n' "$1" "$2" \
		'Maintainer: none' 'Description: none' | put_on_pi "/tmp/$1-$2/DEBIAN/control"
	put_on_pi "/tmp/$1-$2/usr/lib/modules/$2-current-bcm2711/$3" </dev/null
	on_pi "mkdir -p /srv/armbian; dpkg-deb -b /tmp/$1-$2 /srv/armbian"
}

on_armbian_it_gets_the_headers_of_the_running_kernel()
{
	local back get_headers

	# shellcheck disable=SC2016 # for the shell on the Pi
	get_headers='. tools/install/common.sh; . tools/install/kernel.sh; LISTS_ARE_NEW=yes
		check_kernel; install_packages "${HEADERS[@]}"; has_headers $RELEASE'
	back=$(as_kernel "$(running_kernel)")
	armbian_package image 6.12.1 modules.order
	armbian_package headers 6.12.1 build/Makefile
	armbian_package headers 6.12.2 build/Makefile
	on_pi 'cd /srv/armbian; dpkg-scanpackages -m . >Packages; dpkg -i linux-image*
		echo "deb [trusted=yes] file:/srv/armbian ./" >/etc/apt/sources.list.d/armbian.list
		apt-get -qq update -o Dir::Etc::sourcelist=/dev/null -o APT::Get::List-Cleanup=0'

	refused "full-upgrade" "$get_headers" "$(as_kernel 6.12.0-current-bcm2711)"
	in_clone "$(as_kernel 6.12.1-current-bcm2711); $get_headers"
	on_pi "$back; dpkg -P linux-{image,headers}-current-bcm2711; rm /etc/apt/sources.list.d/armbian.list"
}

uninstall_takes_all_of_it_back()
{
	on_pi 'systemctl enable tm16xx-clock; test -d /sys/module/tm16xx_gpio'
	in_clone "make uninstall"
	nothing_is_left
	same "$(on_pi 'dtoverlay -l; ls /sys/module')" "No overlays loaded"
	fails_with '^$' on_pi 'getent group gpio'
	in_clone "make uninstall"
}

dkms_works_by_hand_for_another_kernel()
{
	in_clone "dkms add . && dkms install tm16xx-gpio/$VERSION -k $(second_kernel)"
	dkms_has "$VERSION" "$(second_kernel)"
}

clone_suite()
{
	local BOOT=/boot/firmware CLONE=/home/clone

	suite "from a clone"
	new_pi clone
	boot_partition $'dtparam=audio=on\ninclude extra.txt\n\n[cm4]\notg_mode=1\n'
	printf 'DO NOT EDIT THIS FILE\n\nThe file you are looking for has moved to %s\n' \
		$BOOT/config.txt | put_on_pi /boot/config.txt
	printf '/soc/gpio\0' | put_on_pi /sys/firmware/devicetree/base/__symbols__/gpio
	on_pi "git clone -q file:///srv/repo $CLONE"

	scenario a_kernel_with_no_headers_stops_it_before_any_change
	scenario on_an_overlay_file_system_it_stops
	scenario a_bad_line_stops_it_before_dkms_and_the_boot_partition
	scenario a_bad_request_stops_it_before_any_change
	scenario the_first_install_fetches_all_that_it_needs
	scenario tab_completes_commands_overlays_parameters_and_labels
	scenario text_stays_text_through_sudo_make_and_the_shell
	scenario the_advice_of_make_install_can_be_pasted
	scenario make_remove_with_no_overlay_takes_the_only_display_out
	scenario overlay_prefix_need_not_be_a_folder
	scenario make_uninstall_takes_a_first_install_back
	scenario release_0.2.0_installs
	scenario an_upgrade_that_does_not_build_leaves_the_old_module
	scenario an_upgrade_replaces_the_release_and_keeps_its_settings
	scenario set_and_remove_work_on_the_releases_block
	scenario a_second_run_in_another_spelling_changes_nothing
	scenario the_helper_and_the_rule_are_valid_and_the_clock_is_off
	scenario the_releases_overlay_works_with_the_new_module
	scenario dtoverlay_tries_a_line_at_once
	scenario an_install_fails_if_a_display_has_not_started
	scenario on_ubuntu_the_overlays_outlast_flash_kernel
	scenario a_second_kernel_gets_the_module_and_shows_text
	scenario the_newest_kernel_refuses_two_nodes_on_one_pin
	scenario uninstall_takes_all_of_it_back
	scenario dkms_works_by_hand_for_another_kernel
	scenario on_armbian_it_gets_the_headers_of_the_running_kernel
	[ -n "${KEEP:-}" ] || remove_pi
}
