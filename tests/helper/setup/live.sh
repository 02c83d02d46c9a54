# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The guest of live.c, which has one CPU and takes overlays as a Pi does.
# GUEST_DTOVERLAY may name Raspberry Pi's own dtoverlay, built for arm64.

only_on_kernel debug

# Each line that live.c loads
LOADED_LINES=(tm1640 tm1642 'tm1642,brightness=2' 'tm1638,keyboard' tm1637 'tm1640,width=4'
	'tm1640,width=99' 'tm1640,data=19' 'tm1640,trigger=timer' 'tm1637,clk=5,data=6'
	'tm1637,clk=7,data=8' 'tm1640,clk=7,data=8' 'tm1640,clk=8,data=9'
	'tm1637,clk=5,data=6,label=clock' 'tm1637-clock,clk=9,data=10'
	'tm1640,message=T a=1,retain'
	'tm1640,message=T a=1,retain,data=19' 'tm1640,message=T a=1,retain,width=4')

setup()
{
	local extra=$SCRATCH/live modules line

	for line in "${LOADED_LINES[@]}"; do
		overlay_of_line "$BUILD/overlays" "$line" "$extra/blobs/$line.dtbo"
	done
	mkdir -p "$extra/overlays" "$extra/usr/share/tm16xx-gpio"
	dtc -q -o "$extra/blobs/bus.dtbo" "$HERE/bus.dtso"
	cp "$extra"/blobs/{tm1640,damaged}.dtbo
	fdtput "$extra/blobs/damaged.dtbo" /fragment@0/__overlay__/display@17 pinctrl-0 9998 9999
	cp "$extra"/blobs/{bus,damaged}.dtbo "$extra/overlays"
	cp -r "$BUILD/overlays" "$extra/usr/share/tm16xx-gpio"
	install -D "${GUEST_DTOVERLAY:-$HERE/dtoverlay}" "$extra/usr/bin/dtoverlay"
	modules=$extra/usr/lib/modules/$(kernel_release)
	install -D /dev/stdin "$modules/modules.dep" <<<tm16xx-gpio.ko:

	# The other guests check for leaks and the order of locks. Here that would take too long.
	BOOT_ARGS='kmemleak=off stack_depot_disable=on no_debug_objects lockdep.prove_locking=0' \
		LIMIT=2400 EXTRA=$extra guest_tests live live
}
