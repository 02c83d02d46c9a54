# SPDX-License-Identifier: GPL-2.0-only
#
# The guest's programs. The rig sets OUT, TRIPLET and SYSROOT.

LIBDIR := $(SYSROOT)/usr/lib/$(TRIPLET)
CC := $(TRIPLET)-gcc
# Only the guest's headers and libraries, whichever the cross compiler has.
CFLAGS := -O2 -Wall -Werror -D_GNU_SOURCE -D_TIME_BITS=64 -D_FILE_OFFSET_BITS=64 \
	--sysroot=$(SYSROOT) -nostdinc -isystem $(shell $(CC) -print-file-name=include) \
	-isystem $(SYSROOT)/usr/include/$(TRIPLET) -isystem $(SYSROOT)/usr/include
LDFLAGS := -B$(LIBDIR) -L$(LIBDIR) -Wl,-rpath-link,$(LIBDIR)

objects = $(patsubst %.c,$(OUT)/%.o,$(subst ../,,$(1)))
TESTS := $(filter-out %.host.c,$(wildcard ../driver/*/*.c ../helper/*/*.c ../manual/*.c))
MODEL := $(call objects,../model/chip.c ../model/pairs.c ../model/sheets.c)
DEMO := $(call objects,lib/commands.c lib/lines.c lib/model.c lib/util.c) $(MODEL)

all: $(addprefix $(OUT)/bin/,guest-tests baseline viewer press) helper

$(OUT)/bin/guest-tests: $(call objects,$(TESTS) $(wildcard lib/*.c) ../bench/bench.c) $(MODEL)
$(OUT)/bin/baseline: $(call objects,../bench/baseline.c)
$(OUT)/bin/viewer: $(call objects,../demo/viewer.c) $(DEMO)
$(OUT)/bin/press: $(call objects,../demo/press.c) $(DEMO)

$(OUT)/bin/%:
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lcmocka -lgpiod -lfdt

vpath %.c ..
$(OUT)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -I. -MMD -MP -MT $@ -c -o $@ $<

helper:
	$(MAKE) -C ../.. helper HELPER=$(OUT)/bin/tm16xx HELPER_OBJ=$(OUT)/tm16xx CC=$(CC) \
		CFLAGS='$(CFLAGS)' LDFLAGS='$(LDFLAGS)'

.PHONY: all helper
-include $(wildcard $(OUT)/*/*.d $(OUT)/driver/*/*.d $(OUT)/helper/*/*.d)
