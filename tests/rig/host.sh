# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The programs that run the chip model, or the driver's pure files, on the host.

# build_host: $BUILD/host/replay and $BUILD/host/faults.
build_host()
{
	local cc=(gcc -O1 -Wall -Werror "$TOP"/tests/model/{chip,circuit,pairs,serial,sheets,wire}.c)

	need gcc libc6-dev libcmocka-dev
	mkdir -p "$BUILD/host"
	"${cc[@]}" -o "$BUILD/host/replay" "$TOP"/tests/host/{replay,vcd,bcm2835}.c
	"${cc[@]}" -o "$BUILD/host/faults" "$TOP/tests/host/faults.c" -lcmocka
}

# build_pure COMPILER NAME ARGUMENT...: $BUILD/host/NAME, with the driver's pure files.
build_pure()
{
	mkdir -p "$BUILD/host"
	"$1" -g -O1 -Wall -Werror -Wno-format -funsigned-char -D_GNU_SOURCE -I"$TOP/tools/shim" \
		-include "$TOP/tools/shim/device.h" -o "$BUILD/host/$2" "$TOP/tools/shim/format.c" \
		"$TOP"/drivers/auxdisplay/tm16xx/{board/{build,builder,positions},chip/{plan,table}}.c \
		"$TOP"/drivers/auxdisplay/tm16xx/picture/{charset,draw,font,frame,hex,letters}.c \
		"$TOP"/drivers/auxdisplay/tm16xx/picture/{pixels,place,scroll,style,text,wiring}.c "${@:3}"
}

# cmocka_tests NAME PROGRAM...: count its tests.
cmocka_tests()
{
	local name=$1 tap=$SCRATCH/$1.tap

	shift
	CMOCKA_MESSAGE_OUTPUT=TAP "$@" >"$tap" 2>&1 || true
	record_tap "$name" <"$tap"
	check "$name: all of its tests run" ran_all_tests "$tap"
}
