#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source-path=SCRIPTDIR
#
# make test: all of make check, and the guest tests on Debian's 6.12 kernel.
# Arguments name files to run instead, such as scroll or chip/keys. KERNEL may name
# another kernel, and ONLY a part of the tests' names.

. "$(dirname "$0")/rig/rig.sh"

named_jobs()
{
	local name files file

	for name; do
		files=$(test_files '*' "${SUBJECTS[@]}" | grep -E "(^|/)$name(\.c|\.sh|\.host\.sh)?$" |
			grep -E '\.(c|sh)$') || die "no file of tests is called '$name'"
		for file in $files; do job_for "$file"; done
	done | sort -u
}

use_kernel "${KERNEL:-6.12}"
if [ $# -gt 0 ]; then
	jobs=$(named_jobs "$@")
else
	jobs=$(guest_jobs "${SUBJECTS[@]}" && host_jobs "${SUBJECTS[@]}")
fi

prepare_host
! grep -qv '\.host\.sh$' <<<"$jobs" || build_all
run_jobs <<<"$jobs"
summary
