# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The model's circuits against ngspice, and the driver's timing code in all of them.

build_sweep()
{
	local driver=$TOP/drivers/auxdisplay/tm16xx include=$BUILD/sweep/include header
	local cc=(gcc -O2 -Wall -Werror -Wno-format -D_GNU_SOURCE)

	# kernel.h stands in for these.
	mkdir -p "$include/linux/gpio"
	for header in bitmap bitops bits compiler device gpio/consumer hrtimer ktime math math64 minmax \
		mod_devicetable module processor ratelimit ratelimit_types sched string time64; do
		touch "$include/linux/$header.h"
	done
	"${cc[@]}" -I"$include" -include "$TOP/tests/sweep/kernel.h" -o "$BUILD/sweep/sweep" \
		"$TOP"/tests/sweep/{pi,run,sweep,working}.c "$TOP"/tests/model/{chip,circuit,pairs,serial,sheets,wire}.c \
		"$driver"/{bus/chip,chip/*,wire/{lines,measure,protocol,timing}}.c -lcmocka
	"${cc[@]}" -o "$BUILD/sweep/delays" "$TOP"/tests/{sweep/delays,model/circuit}.c
}

# OHMS PF SHIFTER MODULES. Each of eight delays agrees within a tenth, or 20 ns.
the_model_agrees_with_ngspice_on()
{
	{ echo "* one line" && echo ".param ohms=$1 pf=$2 shifter=$3 modules=$4" &&
		cat "$TOP/tests/sweep/line.cir"; } >line.cir
	ngspice -b line.cir 2>&1 | awk '/^[a-z]+_(chip|host) +=/ { print $1, $3 * 1e9 }' | sort >spice
	"$BUILD/sweep/delays" "$@" | sort | join - spice | tee both
	same "$(wc -l <both)" 8
	awk '{ off = $2 > $3 ? $2 - $3 : $3 - $2 } off > 20 && off > $3 / 10 { exit 1 }' both
}

setup()
{
	local parts speeds

	need ngspice
	build_sweep
	for parts in '10000 100 0 1' '0 1000 0 1' '1000 10000 0 2' '10000 100 1 1' '10000 100 1 8' \
		'0 1000 1 1' '10000 10000 2 1' '1000 1000 2 1' '10000 10000 3 1'; do
		# shellcheck disable=SC2086 # four arguments
		scenario the_model_agrees_with_ngspice_on $parts
	done

	mapfile -t speeds < <(sed -n 's/^| \(one module\|several modules\) | .speed=\([0-9]*\). |$/\2/p' \
		"$TOP/Documentation/wiring-reference.md")
	cmocka_tests sweep "$BUILD/sweep/sweep" "${speeds[@]}"
}
