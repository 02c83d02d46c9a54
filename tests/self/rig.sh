# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A guest that goes wrong must fail the run.

test_a_kernel_warning_and_a_guest_with_no_tests_fail_the_run()
{
	prepare_guest warning 'echo "WARNING: made up by the test" >/dev/kmsg; tap --only none text'
	run_guest
	fails_with "made up by the test" guest_is_sound
	fails_with "ran: 0" ran_all_tests "$GUEST/out/tap"
}

test_a_guest_that_hangs_fails_the_run()
{
	prepare_guest hang 'sleep 600'
	LIMIT=2 run_guest
	fails_with "hung or crashed" guest_is_sound
}
