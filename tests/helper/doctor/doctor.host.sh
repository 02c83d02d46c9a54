# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# tm16xx doctor on a Pi that is a folder, with no running display.

# doctor_on LINE: what the doctor says of that line in our block, on a Pi with no display yet.
doctor_on()
{
	mkdir -p sys/bus/platform/drivers/tm16xx-gpio
	block "dtoverlay=$1" >config.txt
	fails_with "^/boot/config.txt, line 3: dtoverlay=$1$" tm16xx doctor
}

test_a_repair_comes_before_the_reboot()
{
	same "$(advice "$(doctor_on 'tm1640, clk=5')")" $'sudo tm16xx set clk=5\nsudo reboot'
}

test_a_line_in_doubt_is_not_said_to_stand_under_a_filter()
{
	local said

	echo DTOVERLAY=tm1640 >config.txt
	said=$(fails_with "may ignore this line" tm16xx doctor)
	same "$(grep -c 'stands under' <<<"$said")" 0
}

setup()
{
	build_scratch_pi
}
