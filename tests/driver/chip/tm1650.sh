# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The tests of tm1650.c, and another decoder's reading of their traffic.

setup()
{
	need sigrok-cli
	guest_tests tm1650 tm1650
}

# To the decoder, a frame's command is an address with its direction bit.
test_sigrok_reads_the_same_bytes_from_a_tm1650()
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
