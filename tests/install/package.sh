# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The package, on a Pi whose config.txt is in /boot. Each step builds on the last.

TWIN=6.1.0-twin TOO_OLD=5.15.0-old NO_LEDS=6.1.0-bare
BOOT=/boot CLONE=/srv/repo

install_package()
{
	on_pi "apt-get -qq -y --no-install-recommends --allow-downgrades \
		install /srv/repo/build/*_$1_*.deb ${2:-}"
}

setup()
{
	new_pi package
	boot_partition $'# See /etc/default/raspi-firmware-custom\r\n[pi4]\r\narm_boost=1'
}

test_make_deb_leaves_a_lintian_clean_package()
{
	# shellcheck disable=SC2016 # for the shell on the Pi
	on_pi 'cd /srv/repo; for branch in 0.2.0 0.3.0 main; do git checkout -q "$branch"; make deb; done'
	lintian --allow-root --fail-on error,warning "$PI"/srv/repo/build/*_"$VERSION"_*.deb
}

test_the_package_installs_and_leaves_config_txt_alone()
{
	install_package 0.2.0 linux-headers-arm64:arm64
	dkms_has 0.2.0 "$(running_kernel)"
	cmp "$PI$BOOT/config.txt" "$PI/root/config.txt"
	on_pi 'getent group gpio'
}

test_a_newer_package_replaces_the_older()
{
	install_package "$VERSION"
	dkms_has "$VERSION" "$(running_kernel)"
	has_the_overlays
	fails_with "apt remove tm16xx-gpio-dkms" on_pi "make -C $CLONE install"
}

test_the_helper_and_the_rule_are_valid_and_the_clock_is_off()
{
	check_installed_files
}

test_the_doctors_advice_brings_a_missing_module_back()
{
	local output

	output=$(fails_with "sudo dkms" on_pi "dkms uninstall tm16xx-gpio/$VERSION; tm16xx doctor")
	on_pi "$(grep '^ *sudo dkms' <<<"$output")"
	dkms_has "$VERSION" "$(running_kernel)"
}

test_tab_completes_commands_overlays_parameters_and_labels()
{
	check_completion
}

# The twin is of another flavour, and neither the running kernel nor the newest.
test_an_upgrade_keeps_the_block_and_builds_for_each_kernel_that_has_headers()
{
	on_pi "tm16xx add tm1642 width=4; cp $BOOT/config.txt /tmp"
	install_package 0.3.0
	add_kernel $TWIN
	add_kernel $TOO_OLD ''
	add_kernel $NO_LEDS /CONFIG_LEDS_CLASS=/d

	holds "$(install_package "$VERSION")" "Kernel $TOO_OLD is left without the module"
	dkms_has "$VERSION" "$(running_kernel)" $TWIN
	same "$(in_block)" tm1642,width=4
	cmp "$PI$BOOT/config.txt" "$PI/tmp/config.txt"
}

# A new kernel's package runs this, and its install fails if this does.
test_each_dkms_skips_a_kernel_that_is_too_old_or_lacks_an_option()
{
	local dkms

	put_on_pi /opt/dkms <"$CACHE/older-dkms/usr/sbin/dkms"
	for dkms in /opt/dkms dkms; do
		on_pi "dkms remove tm16xx-gpio/$VERSION -k $TWIN
			for kernel in $TOO_OLD $NO_LEDS $TWIN; do $dkms autoinstall --kernelver \$kernel; done"
		dkms_has "$VERSION" "$(running_kernel)" $TWIN
	done
	on_pi "dkms remove tm16xx-gpio/$VERSION -k $TWIN; rm -r /lib/modules/{$TOO_OLD,$NO_LEDS,$TWIN}"
}

test_on_an_overlay_file_system_the_package_stops()
{
	fails_with "gone at the next boot" on_overlay_root "dpkg -i /srv/repo/build/*_${VERSION}_*.deb"
}

test_the_module_that_dkms_built_shows_text_in_qemu()
{
	shows_text_with "$(running_kernel)"
}

test_a_second_kernel_gets_the_module_and_shows_text()
{
	check_second_kernel
}

test_removing_takes_the_block_out_and_purging_all_the_rest()
{
	on_pi 'apt-get -qq -y remove tm16xx-gpio-dkms'
	cmp "$PI$BOOT/config.txt" "$PI/root/config.txt"
	on_pi 'apt-get -qq -y purge tm16xx-gpio-dkms'
	nothing_is_left
}

# Debian's own images say in config.txt where lasting lines belong.
test_make_install_finds_this_layout_and_every_kernel()
{
	local custom=/etc/default/raspi-firmware-custom

	on_pi "make -C $CLONE install OVERLAY=tm1642,width=4"
	dkms_has "$VERSION" "$(running_kernel)" "$(second_kernel)"
	has_the_overlays
	grep -x $'dtoverlay=tm1642,width=4\r' "$PI/boot/config.txt"
	grep -x dtoverlay=tm1642,width=4 "$PI$custom"

	on_pi "make -C $CLONE remove OVERLAY=tm1642"
	cmp "$PI$BOOT/config.txt" "$PI/root/config.txt"
	test ! -s "$PI$custom"

	on_pi "make -C $CLONE install OVERLAY=tm1640; make -C $CLONE uninstall"
	nothing_is_left
	test ! -s "$PI$custom"
	on_pi 'getent group gpio'
}

# The second kernel loses its headers, so that each release is built only once.
test_make_install_upgrades_release_0_1_0()
{
	on_pi "rm -f /lib/modules/$(second_kernel)/build"
	upgrade_from 0.1.0
}

test_make_install_upgrades_release_0_3_0()
{
	upgrade_from 0.3.0
}

test_make_install_upgrades_release_0_4_0()
{
	upgrade_from 0.4.0
}
