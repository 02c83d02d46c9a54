# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The ways to build the module by hand.

cross_make()
{
	make -s ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- CONFIG_DEBUG_INFO_BTF_MODULES= "$@"
}

test_plain_make_and_kbuild_both_build_the_module()
{
	cp -r "$TOP"/{Makefile,Kbuild,dkms.conf,drivers} .
	install -Dm644 -t tools/helper "$TOP/tools/helper/helper.mk"

	cross_make KDIR="$KERNEL_DIR/headers"
	grep -qaF "version=$(source_version)" tm16xx-gpio.ko
	rm tm16xx-gpio.ko
	cross_make -C "$KERNEL_DIR/headers" M="$PWD"
	test -s tm16xx-gpio.ko

	make -s clean
	same "$(find . -type f ! -name '*.[ch]' | sort | xargs)" \
		"./Kbuild ./Makefile ./dkms.conf ./tools/helper/helper.mk"
}

test_plain_make_takes_the_running_kernel_and_names_missing_headers()
{
	mkdir bin
	printf '#!/bin/sh\necho 0.1-test\n' >bin/uname
	chmod +x bin/uname
	PATH=$PWD/bin:$PATH fails_with "No kernel headers in /lib/modules/0.1-test/build" \
		make -s -C "$TOP"
}
