# SPDX-License-Identifier: GPL-2.0-only
#
# The commands for people. kbuild reads Kbuild instead of this file.

INSTALLS := install remove uninstall
TESTS := demo check test test-kernels test-install test-system test-debug test-all fuzz bench lint

# This comes before any $(shell), to which make hands its variables.
ifneq ($(filter $(INSTALLS),$(MAKECMDGOALS)),)
include tools/install/typed.mk
endif

KDIR ?= /lib/modules/$(shell uname -r)/build
DTC ?= dtc
CFLAGS ?= -O2 -g
HELPER ?= build/tm16xx

VERSION := $(shell . ./dkms.conf && echo $$PACKAGE_VERSION)
OVERLAYS := $(patsubst dt-bindings/overlays/%.dtso,build/overlays/%.dtbo, \
	$(sort $(wildcard dt-bindings/overlays/*.dtso)))

.PHONY: modules overlays helper deb clean $(INSTALLS) $(TESTS)
.DELETE_ON_ERROR:

modules:
	@test -d '$(KDIR)' || { \
		echo "No kernel headers in $(KDIR): run 'sudo make install', or set KDIR." >&2; \
		exit 1; }
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

overlays: $(OVERLAYS) build/overlays/README

# A unit address with no reg, and a parameter called label, are usual on a Pi.
build/overlays/%.dtbo: dt-bindings/overlays/%.dtso dt-bindings/overlays/display.dtsi \
		$(wildcard dt-bindings/auxdisplay/*.h)
	@mkdir -p $(@D)
	cpp -nostdinc -undef -I. -x assembler-with-cpp -o $@.tmp $<
	$(DTC) -Wno-unit_address_vs_reg -Wno-label_is_string -I dts -O dtb -o $@ $@.tmp
	@rm $@.tmp

build/overlays/README: $(OVERLAYS) dt-bindings/overlays/parameters.txt
	@sh dt-bindings/overlays/readme.sh $(OVERLAYS) >$@

include tools/helper/helper.mk

$(INSTALLS):
	@bash tools/install/install.sh $@

deb:
	@bash tools/install/deb.sh

$(TESTS):
	@bash tests/$@.sh

clean:
	rm -rf build .*.cmd .module-common.o *.o *.ko *.mod *.mod.c Module.symvers modules.order
	find drivers \( -name '*.o' -o -name '.*.cmd' -o -name '.*.d' \) -delete
