# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The rig itself must be able to fail.

test_only_the_kernels_own_words_are_a_warning()
{
	mkdir out
	echo booted >out/dmesg
	printf 'BEGIN OUTPUT\r\nH4Oops+/\r\nEND OUTPUT\r\n' >console
	GUEST=$PWD guest_is_sound
	sed -i '2a [ 1.0] Internal error: Oops' console
	GUEST=$PWD fails_with "Internal error" guest_is_sound
}

test_a_guest_that_stops_halfway_fails_the_run()
{
	printf '1..2\nok 1 - first\n' >tap
	fails_with "planned: 2, ran: 1" ran_all_tests tap
}

test_one_failed_step_fails_the_summary()
{
	export RESULTS=$PWD/results
	check first true
	check second eval 'false; true'
	fails_with "^1 passed, 1 failed$" summary
}

test_a_dump_plays_back_to_the_model()
{
	local replay=("$BUILD/host/replay" vcd tm1640) header

	build_replay
	# shellcheck disable=SC2016 # the words of the format
	header='$timescale 1 us $end $var wire 1 c CLK $end $var wire 1 d DIO $end'
	"${replay[@]}" <<<"$header #1 0d #2 1d"
	fails_with "frame ended inside a byte" "${replay[@]}" \
		<<<"$header #1 0d #2 0c #3 1c #4 0c #5 1c #6 1d"
}

setup()
{
	build_with_model faults "$HERE/model.host.c" -lcmocka
	cmocka_tests model "$BUILD/host/faults"
}
