# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The guest of firmware.c, which boots with a display as a Pi does.

only_on_kernel 6.12

setup()
{
	prepare_guest firmware "tap $OWN_TESTS" "$BUILD/overlays/tm1637-clock.dtbo"
	run_guest "${COUNTED_TIME[@]}"
	record_guest
}
