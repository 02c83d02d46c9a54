# SPDX-License-Identifier: GPL-2.0-only
#
# Builds $(HELPER). The top Makefile includes this.

# The helper validates a line with the driver's own code, built against tools/shim.
HELPER_DRIVER_FILES := board/build.c board/reserve.c board/config.c board/description.c \
	board/keymap.c board/layout.c board/pins.c board/positions.c board/property.c chip/keys.c \
	chip/table.c picture/charset.c picture/hex.c picture/letters.c picture/style.c picture/text.c \
	picture/wiring.c
HELPER_SOURCES := $(sort $(wildcard tools/helper/*.c tools/helper/*/*.c tools/shim/*.c)) \
	$(addprefix drivers/auxdisplay/tm16xx/,$(HELPER_DRIVER_FILES))

HELPER_OBJ ?= $(HELPER).objects
HELPER_OBJECTS := $(HELPER_SOURCES:%.c=$(HELPER_OBJ)/%.o)
HELPER_FLAGS := -Wall -D_GNU_SOURCE -DVERSION='"$(VERSION)"' -funsigned-char \
	-Itools/helper -Idrivers/auxdisplay -Itools/shim -I$(HELPER_OBJ)

helper: $(HELPER)

# For the tests that call the helper's functions
.PHONY: helper-objects
helper-objects:
	@printf '%s\n' $(HELPER_OBJECTS)

$(HELPER): $(HELPER_OBJECTS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -Wl,--gc-sections -o $@ $^

# The linker leaves out the parts of the driver that the helper does not call.
$(HELPER_OBJ)/drivers/%.o: HELPER_FLAGS += -include tools/shim/device.h \
	-ffunction-sections -fdata-sections

$(HELPER_OBJ)/%.o: %.c dkms.conf | $(HELPER_OBJ)/key-codes.h
	@mkdir -p $(@D)
	$(CC) $(HELPER_FLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -MT $@ -c -o $@ $<

# KEY_CODE(KEY_UP) and so on, for each code that the kernel's header defines by a number.
$(HELPER_OBJ)/key-codes.h:
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -E -dD -include linux/input-event-codes.h -o $@.tmp -x c /dev/null
	sed -nE 's/^#define ((KEY|BTN)_[A-Z0-9_]+) [0-9].*/KEY_CODE(\1)/p' $@.tmp >$@
	@rm $@.tmp

-include $(HELPER_OBJECTS:.o=.d)
