# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A guest whose device tree has its displays from the start, as a Pi's has.

test_sigrok_reads_the_same_bytes_as_the_model()
{
	local decoded

	decoded=$(sigrok-cli -I vcd:compress=10000 -i "$GUEST/out/tm1642.vcd" -A spi=mosi-transfer \
		-P spi:clk=CLK:mosi=DIO:cs=STB:cpol=1:cpha=1:bitorder=lsb-first |
		sed 's/^spi-1: //' | tr A-F a-f | paste -sd, | sed 's/,/, /g')
	holds "$decoded" "c0 06 00 db 00 4f 00 66"
	holds "$decoded" "42 2c 24 24 24"
	same "$decoded" "$(cat "$GUEST/out/traffic")"
}

test_power_off_leaves_the_display_dark()
{
	grep "at power-off socket 0 is dark with 0 faults" "$GUEST/console"
}

test_text_written_just_before_power_off_is_retained()
{
	grep "at power-off socket 1 is lit with 0 faults and RAM 7c 6e 79 00" "$GUEST/console"
}

setup()
{
	local retained=$SCRATCH/retained-$KERNEL.dtbo

	need sigrok-cli
	dtc -q -o "$retained" "$HERE/retained.dtso"
	prepare_guest boot '
		tap boot
		echo tm1642 >/sys/kernel/debug/tm16xx-model/0/control
		echo display@17 >/sys/bus/platform/drivers/tm16xx-gpio/bind
		last_words()
		{
			echo 8888 >/sys/class/leds/retained/message
			echo bYE >/sys/class/leds/retained/message
		}' "$BUILD/overlays/tm1642.dtbo" "$retained"
	run_guest "${COUNTED_TIME[@]}"
	record_guest
}

test_one_overlay_loads_twice_and_both_displays_work()
{
	local overlay=$BUILD/overlays/tm1640.dtbo

	skip_without dtmerge
	prepare_guest dtmerge 'echo 21 >/sys/class/leds/second/message'
	dtmerge "$GUEST/guest.dtb" once.dtb "$overlay" message=12.34 retain
	dtmerge once.dtb "$GUEST/guest.dtb" "$overlay" clk=26 data=27 label=second digits=01:00 retain
	run_guest "${COUNTED_TIME[@]}"
	guest_is_sound
	same "$(claimed "$GUEST/guest.dtb" /display@17), $(claimed "$GUEST/guest.dtb" /display@1a)" \
		"23 24, 26 27"
	grep "socket 0 is lit with 0 faults and RAM 06 db 4f 66" "$GUEST/console"
	grep "socket 1 is lit with 0 faults and RAM 06 5b 00 00" "$GUEST/console"
}
