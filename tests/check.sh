#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source-path=SCRIPTDIR
#
# make check: every test that needs no QEMU and no root.

. "$(dirname "$0")/rig/rig.sh"

# For its headers, and its device tree of a Pi 3.
use_kernel 6.12
prepare_host
host_jobs "${SUBJECTS[@]}" | run_jobs
summary
