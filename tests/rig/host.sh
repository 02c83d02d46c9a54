# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The programs that run the chip model, or the driver's pure files, on the host.

prepare_host()
{
	need gcc libc6-dev libcmocka-dev cpp device-tree-compiler
	mkdir -p "$BUILD/host"
	quietly make -s -j"$(nproc)" -C "$TOP" overlays
}

# build_with_model NAME ARGUMENT...: $BUILD/host/NAME. Another suite may be running the old one.
build_with_model()
{
	local new=$SCRATCH/$1.$BASHPID

	gcc -O1 -Wall -Werror -o "$new" "$TOP"/tests/model/{chip,circuit,pairs,serial,sheets,wire}.c "${@:2}"
	mv "$new" "$BUILD/host/$1"
}

build_replay()
{
	build_with_model replay "$TOP"/tests/host/{replay,vcd,bcm2835}.c
}

# build_pure COMPILER NAME ARGUMENT...: $BUILD/host/NAME, with the driver's pure files.
build_pure()
{
	mkdir -p "$BUILD/host"
	"$1" -g -O1 -Wall -Werror -Wno-format -funsigned-char -D_GNU_SOURCE -I"$TOP/tools/shim" \
		-include "$TOP/tools/shim/device.h" -o "$BUILD/host/$2" "$TOP/tools/shim/format.c" \
		"$TOP"/drivers/auxdisplay/tm16xx/{board/{build,positions,reserve},chip/{plan,table}}.c \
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
