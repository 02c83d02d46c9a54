# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The guest of rows.c, which boots with its displays.

setup()
{
	local rows=$SCRATCH/rows-$KERNEL.dtbo

	dtc -q -o "$rows" "$HERE/rows.dtso"
	prepare_guest rows 'tap rows' "$rows"
	run_guest "${COUNTED_TIME[@]}"
	record_guest
}
