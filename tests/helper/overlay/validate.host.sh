# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The helper refuses what the driver's probe would refuse.

test_a_message_that_starts_like_utf_16_is_refused()
{
	: >config.txt
	fails_with "message: starts" tm16xx add -n tm1640 $'message=\xff\xfeA'
}

# The longest names of their icons end in ::icon-0-8, -2::indicator-1 and :green:indicator-1.
test_a_label_must_leave_room_for_the_names_of_the_icons()
{
	local line label

	: >config.txt
	for line in 53:tm1642,icons=0008 48:tm1638-ledkey,stb2=26 45:tm1638-lkm; do
		printf -v label "%0${line%:*}d" 0
		tm16xx add -n "${line#*:},label=$label"
		fails_with "the limit is ${#label}," tm16xx add -n "${line#*:},label=x$label"
	done
}

setup()
{
	build_scratch_pi
}
