# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A Raspberry Pi 5's pins: the kernel's own pinctrl-rp1.c, over the registers of tests/model/rp1.c.

# build_rp1: $BUILD/$KERNEL/rp1/pinctrl-rp1.ko, after build_model. It needs the newest kernel.
build_rp1()
{
	local dir=$BUILD/$KERNEL/rp1 source=$CACHE/source/drivers/pinctrl

	kernel_source
	mkdir -p "$dir"
	cp -p "$TOP"/tests/rp1/{Kbuild,adapter.h} "$source"/{pinconf,pinctrl-utils,pinmux}.h "$dir"
	# Two things are made as in Raspberry Pi's own kernels. The controller is strict, and GPIO 23
	# is among the pins that can be GPIOs, where mainline has 32 by mistake.
	sed -e '/\.set_mux = /a .strict = true, .function_is_gpio = adapter_function_is_gpio,' \
		-e 's/"gpio22", "gpio32"/"gpio22", "gpio23"/' "$source/pinctrl-rp1.c" >"$dir/pinctrl-rp1.c"
	kernel_make "$dir" KBUILD_EXTRA_SYMBOLS="$BUILD/$KERNEL/model/Module.symvers"
}

# rp1_tests NAME ARGUMENT...: guest_tests, with the RP1 as &gpio. Only socket 0 is on its pins.
rp1_tests()
{
	local name=$1 extra=$SCRATCH/$1

	shift
	install -D -t "$extra" "$BUILD/$KERNEL/rp1/pinctrl-rp1.ko"
	dtc -q -@ -o "$extra/rp1.dtbo" "$TOP/tests/rp1/rp1.dtso"
	EXTRA=$extra prepare_guest "$name" "insmod /pinctrl-rp1.ko; tap $*" "$extra/rp1.dtbo"
	run_guest "${COUNTED_TIME[@]}"
	record_guest
}
