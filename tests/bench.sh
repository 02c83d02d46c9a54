#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source-path=SCRIPTDIR
#
# make bench: the figures of Documentation/development/performance.md, in counted time.

. "$(dirname "$0")/rig/rig.sh"

use_kernel "${KERNEL:-6.12}"
build_all

say "Measuring (about a minute)"
guest_tests bench bench >"$SCRATCH/log"
grep -v "^ok" "$SCRATCH/log" || true
echo "Kernel $(kernel_release), one instruction a nanosecond"
cat "$GUEST/out/figures"
summary
