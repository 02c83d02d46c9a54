#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source-path=SCRIPTDIR
#
# make test-kernels: build for each of Debian's kernels, and run the guest tests
# on it. KERNELS may name fewer, and FEW=1 takes one chip of each bus, and tests the
# helper's commands only on armhf, where they are built anew.

. "$(dirname "$0")/rig/rig.sh"
. "$TOP/tests/suites/doctor.sh"
. "$TOP/tests/suites/guest.sh"
. "$TOP/tests/suites/rp1.sh"

need sigrok-cli
jobs=()
for kernel in ${KERNELS:-6.1 6.12 newest armhf}; do
	use_kernel "$kernel"
	build_all
	record ok "$kernel: builds with no warning for $(kernel_release)"
	[[ -n ${FEW:-} && $kernel != armhf ]] || jobs+=("${HELPER_JOBS[@]/#/use_kernel $kernel; }")
	jobs+=("${DRIVER_JOBS[@]/#/use_kernel $kernel; }")
	[ "$kernel" != armhf ] || jobs+=("use_kernel armhf; armbian_suite")
	[ "$kernel" != newest ] || jobs+=("use_kernel newest; rp1_suite")
done

say "Running the tests (about three minutes a kernel on two cores with FEW=1, and longer without)"
side_by_side "${jobs[@]}"
summary
