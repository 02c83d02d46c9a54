#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source-path=SCRIPTDIR
#
# make test-debug: the tests on a kernel that checks memory and locks, and the
# driver's line coverage. FEW=1 makes fewer rounds of the long tests, and ROUNDS
# may name another number than a thousand of unbind and bind.

. "$(dirname "$0")/rig/rig.sh"

COVERAGE_GOAL=95

# kmemleak reports an object once it is five seconds old and two scans have missed it.
# shellcheck disable=SC2016 # for the guest's shell
AFTERWARDS='
	rmmod tm16xx_gpio
	sleep 6
	for scan in 1 2; do echo scan >/sys/kernel/debug/kmemleak; done
	cat /sys/kernel/debug/kmemleak >/out/leaks
	grep debug_locks: /proc/lockdep_stats >/out/lockdep
	find /sys/kernel/debug/gcov -path "*/tm16xx/*.gcda" | while read -r file; do
		cat "$file" >"/out/${file##*/}"
	done'

nothing_leaked()
{
	head -n 60 "$GUEST/out/leaks"
	test ! -s "$GUEST/out/leaks"
}

# debug_tests racing|counted NAME ARGUMENT...: on two CPUs in real time, or on
# one in counted time.
debug_tests()
{
	local time=$1 name=$2 cpus=2 clock=()

	shift 2
	[ "$time" = racing ] || cpus=1 clock=("${COUNTED_TIME[@]}")
	CPUS=$cpus prepare_guest "$name" "${ROUNDS:+export ROUNDS=$ROUNDS}
		tap ${ONLY:+--only $ONLY} $*; $AFTERWARDS"
	LIMIT=2400 run_guest "${clock[@]}"
	record_guest
	check "debug/$name: kmemleak finds nothing" nothing_leaked
	check "debug/$name: lockdep is on to the end" grep ' 1$' "$GUEST/out/lockdep"
}

# Prints FILE:LINE and a count for each line of the driver, once for each guest.
line_counts()
{
	local out

	for out in "$BUILD"/debug/run/*/out/main.gcda; do
		out=${out%/*}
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

others=$(test_files '*.c' driver/debug | grep -vE 'binding|lifetime' | sed 's/\.c$//' | xargs)
say "Running the tests"
# One test of mishaps.c would take a third of that guest's time, and allocates nothing.
side_by_side 'run_script helper/setup/live.sh' \
	"BOOT_ARGS=fw_devlink=off debug_tests racing binding ${FEW:+--few} binding" \
	'debug_tests counted failures --except any_one --few input probe mishaps power shared status' \
	'debug_tests counted features --few text scroll drawing passes notice fields separators blink' \
	'debug_tests counted boards --few brightness wiring icons links frame matrix small-font keys tm1650' \
	"debug_tests counted others ${FEW:+--few} $others" \
	"debug_tests racing lifetime ${FEW:+--few} lifetime"
report_coverage
summary
