#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source-path=SCRIPTDIR
#
# make test-kernels: build for each of Debian's kernels, and run the guest tests
# on it. KERNELS may name fewer, and FEW=1 takes one chip of each bus, and tests the
# helper only on armhf, where it is built anew. The doctor is tested on each.

. "$(dirname "$0")/rig/rig.sh"

jobs=
for kernel in ${KERNELS:-6.1 6.12 newest armhf}; do
	use_kernel "$kernel"
	build_all
	record ok "$kernel: builds with no warning for $(kernel_release)"
	folders=(driver helper)
	[[ -z ${FEW:-} || $kernel = armhf ]] || folders=(driver helper/doctor)
	jobs+=$(guest_jobs "${folders[@]}" | sed "s/^/use_kernel $kernel; /")$'\n'
done

prepare_host
say "Running the tests (about three minutes a kernel on two cores with FEW=1, and longer without)"
printf %s "$jobs" | run_jobs
summary
