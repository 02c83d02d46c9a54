#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source-path=SCRIPTDIR
#
# make test-debug: the tests on a kernel that checks memory and locks, and the
# driver's line coverage. FEW=1 makes fewer rounds of the long tests, and ROUNDS
# may name another number than a thousand of unbind and bind.

. "$(dirname "$0")/rig/rig.sh"

COVERAGE_GOAL=95

# Prints FILE:LINE and a count for each line of the driver, once for each guest.
line_counts()
{
	local out

	for out in "$BUILD"/debug/run/*/out; do
		find "$BUILD/debug/driver/drivers" -name '*.gcno' -exec cp -t "$out" {} +
		(cd "$BUILD/debug/driver" && aarch64-linux-gnu-gcov -t "$out"/*.gcda 2>/dev/null)
	done | awk -F: '
		$3 == "Source" { file = $4; ours = sub(/.*auxdisplay\/tm16xx\//, "", file) }
		ours && $1 ~ /^ *[0-9#]/ && $2 > 0 { print file ":" $2 + 0, $1 + 0 }'
}

report_coverage()
{
	local missed=$BUILD/debug/uncovered percent

	percent=$(line_counts | awk -v missed="sort -V >$missed" '
		{ count[$1] += $2 }
		END {
			for (line in count)
				if (++all && count[line])
					run++
				else
					print line | missed
			printf "%.1f%% (%d of %d)\n", 100 * run / all, run, all
		}')
	check "debug: line coverage is $percent, with the rest in ${missed#"$TOP"/}" \
		test "${percent%%.*}" -ge $COVERAGE_GOAL
}

use_kernel debug
build_all GCOV_PROFILE=y
rm -rf "$BUILD/debug/run"

say "Running the tests"
# One test of mishaps.c would take a third of that guest's time, and allocates nothing.
side_by_side "BOOT_ARGS=fw_devlink=off debug_tests racing binding ${FEW:+--few} binding" \
	'debug_tests counted failures --except any_one --few input probe mishaps power shared status' \
	'debug_tests counted features --few conformance groups text scroll drawing passes notice fields separators blink' \
	'debug_tests counted boards --few brightness wiring icons links frame matrix small-font keys tm1650' \
	'run_script helper/setup/live.sh' \
	"debug_tests counted allocation ${FEW:+--few} allocation" \
	"debug_tests racing lifetime ${FEW:+--few} lifetime"
report_coverage
summary
