#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source-path=SCRIPTDIR
#
# make bench: the figures of Documentation/development/performance.md, in counted time.

. "$(dirname "$0")/rig/rig.sh"

# measure HEADING COMMAND...: run a guest, and print its figures.
measure()
{
	local heading=$1

	shift
	"$@" >"$SCRATCH/log"
	grep -v "^ok" "$SCRATCH/log" || true
	echo "Kernel $(kernel_release), $heading"
	cat "$GUEST/out/figures"
}

use_kernel "${KERNEL:-6.12}"
build_all
say "Measuring (a few minutes)"
measure "one instruction a nanosecond" guest_tests bench bench

use_kernel newest
build_all
build_rp1
measure "with its own driver for the Pi 5's pins" rp1_tests bench-rp1 --only pi_5 bench
summary
