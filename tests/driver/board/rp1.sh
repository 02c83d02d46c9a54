# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The shipped overlays on a Raspberry Pi 5's own pin driver.

only_on_kernel newest

# The lines of rp1.c that have parameters.
RP1_LINES='tm1640,clk=3,data=2 tm1642,stb=4 tm1642,stb=15 tm1642,stb=26 tm1637,clk=5,data=6'

setup()
{
	local overlays=$SCRATCH/rp1/overlays line

	build_rp1
	for line in $RP1_LINES; do
		overlay_of_line "$BUILD/overlays" "$line" "$overlays/$line.dtbo"
	done
	rp1_tests rp1 ${ONLY:+--only "$ONLY"} rp1
}
