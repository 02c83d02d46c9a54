# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The files of tests/guest, in guests of about equal length, the longest first.

# shellcheck disable=SC2034 # for the scripts that source this
DRIVER_JOBS=(
	'guest_tests keys keys timing traffic'
	'guest_tests mishaps mishaps tm1637 power'
	'guest_tests wiring wiring icons frame matrix small-font links overlays'
	'guest_tests input input probe interface doctor'
	'guest_tests text text scroll marks blink brightness'
	'guest_tests shared shared'
	'guest_tests speed speed'
	'guest_tests status status circuits'
	'guest_tests preemption preemption'
	'guest_tests drawing drawing passes fields triggers'
	tm1650_suite
	boot_suite
	rows_suite
)

# shellcheck disable=SC2034
HELPER_JOBS=(
	'guest_tests helper helper show clock selftest'
	'guest_tests finder finder'
	'guest_tests turns turns number gestures'
)

sigrok_reads_the_same_bytes_as_the_model()
{
	local decoded

	decoded=$(sigrok-cli -I vcd:compress=10000 -i "$GUEST/out/tm1642.vcd" -A spi=mosi-transfer \
		-P spi:clk=CLK:mosi=DIO:cs=STB:cpol=1:cpha=1:bitorder=lsb-first |
		sed 's/^spi-1: //' | tr A-F a-f | paste -sd, | sed 's/,/, /g')
	holds "$decoded" "c0 06 00 db 00 4f 00 66"
	holds "$decoded" "42 2c 24 24 24"
	same "$decoded" "$(cat "$GUEST/out/traffic")"
}

# To the decoder, a frame's command is an address with its direction bit.
sigrok_reads_the_same_bytes_from_a_tm1650()
{
	local decoded

	decoded=$(sigrok-cli -I vcd:compress=10000 -i "$GUEST/out/tm1650.vcd" \
		-P i2c:scl=CLK:sda=DIO:address_format=unshifted \
		-A i2c=address-read:address-write:data-read:data-write |
		sed -n 's/.*Address [a-z]*: /, /p; s/.*Data [a-z]*: / /p' | tr -d '\n' | tr A-F a-f)
	holds "$decoded" "68 06, 6a db, 6c 4f, 6e 66"
	holds "$decoded" ", 4f 66"
	same "${decoded#, }" "$(cat "$GUEST/out/traffic")"
}

tm1650_suite()
{
	suite "$KERNEL: tm1650"
	guest_tests tm1650 tm1650 clones siblings
	scenario sigrok_reads_the_same_bytes_from_a_tm1650
}

power_off_leaves_the_display_dark()
{
	grep "at power-off socket 0 is dark with 0 faults" "$GUEST/console"
}

text_written_just_before_power_off_is_retained()
{
	grep "at power-off socket 1 is lit with 0 faults and RAM 7c 6e 79 00" "$GUEST/console"
}

# A guest whose device tree has its displays from the start, as a Pi's has.
boot_suite()
{
	local retained=$SCRATCH/retained-$KERNEL.dtbo

	suite "$KERNEL: boot"
	dtc -q -o "$retained" "$TOP/tests/guest/retained.dtso"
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

	scenario sigrok_reads_the_same_bytes_as_the_model
	scenario power_off_leaves_the_display_dark
	scenario text_written_just_before_power_off_is_retained
}

rows_suite()
{
	local rows=$SCRATCH/rows-$KERNEL.dtbo

	dtc -q -o "$rows" "$TOP/tests/guest/rows.dtso"
	prepare_guest rows 'tap rows' "$rows"
	run_guest "${COUNTED_TIME[@]}"
	record_guest
}
