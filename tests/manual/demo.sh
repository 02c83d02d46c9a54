# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# make demo, with no terminal.

only_on_kernel 6.12

test_the_demo_draws_digits_and_reports_a_key()
{
	local output

	output=$(make -s -C "$TOP" demo </dev/null | sed 's/ *$//')
	holds "$output" "
        ▄▄▄    ▄▄▄
    █      █      █  █   █
        ■■■    ■■■    ■■■
    █  █          █      █
        ▀▀▀ ●  ▀▀▀
tm1642: brightness 8, 0 faults"
	holds "$output" "(BTN_TRIGGER_HAPPY9), value 1"
	holds "$output" "(BTN_TRIGGER_HAPPY9), value 0"
	[[ $output != *Terminated* ]]
}

test_the_demo_draws_a_matrix()
{
	holds "$(make -s -C "$TOP" demo CHIP=tm1640-16x8 </dev/null)" "● ● ● ●"
}

test_the_demo_runs_text_across_two_modules()
{
	local output

	output=$(make -s -C "$TOP" demo CHIP=tm1638-lkm MODULES=2 </dev/null | sed 's/ *$//')
	holds "$output" "
█  █    █ █       █    █    █ █  █    █ █  █    █
 ▀▀        ▀▀   ▀▀        ▀▀   ▀▀      ● ▀▀   ▀▀
tm1638-lkm: brightness 8, 0 faults"
	fails_with "MODULES is 1 to 8" make -s -C "$TOP" demo MODULES=9
}

test_the_demo_names_the_chips_that_it_has()
{
	fails_with "try .*tm1616 .*tm1668" make -s -C "$TOP" demo CHIP=tm9999
}
