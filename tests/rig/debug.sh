# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A guest of the debug kernel, and what is checked after its tests.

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
