# SPDX-License-Identifier: GPL-2.0-only
#
# Hands install.sh what was typed after 'make install', as it was typed. With no quotes
# around OVERLAY, make takes its later words for variables and targets of its own.
#
#   OVERLAY      the overlay line
#   STRAY_PAIRS  each other NAME=VALUE, after a comma
#   STRAY_WORDS  each word with no =

BUILD_VARIABLES := ANY_GPIO KDIR DTC CC CFLAGS CPPFLAGS LDFLAGS V PREFIX prefix \
	PATH TMPDIR LANG LC_% %_proxy %_PROXY
BUILD_TARGETS := modules overlays helper deb clean $(TESTS)

override GIVEN := $(foreach each.name,$(.VARIABLES),$(if $(filter command,$(origin $(each.name))),$(each.name)))
# make has lost their order. A message comes last, since a stray word is most likely its end.
override GIVEN := $(sort $(filter-out $(BUILD_VARIABLES) message,$(GIVEN))) $(filter message,$(GIVEN))
override LINE_NAME := $(firstword $(filter OVERLAY Overlay overlay dtoverlay,$(GIVEN)))

# make expands a variable to export it, which would drop a $5 and run a $(shell).
unexport $(GIVEN)

# On make's command line, $$ has always stood for one $. In the environment it does not.
override AS_TYPED = $(subst $$$$,$$,$(value $1))
override OVERLAY := $(if $(LINE_NAME),$(call AS_TYPED,$(LINE_NAME)),$(value OVERLAY))

override STRAY_PAIRS :=
$(foreach each.name,$(filter-out $(LINE_NAME),$(GIVEN)), \
	$(eval override STRAY_PAIRS := $$(STRAY_PAIRS),$$(each.name)=$$(call AS_TYPED,$$(each.name))))

# After a message, even a target's name may be more of its text.
override STRAY_WORDS := $(filter-out $(firstword $(filter $(INSTALLS),$(MAKECMDGOALS))) \
	$(if $(findstring message,$(OVERLAY)$(STRAY_PAIRS)),,$(INSTALLS) $(BUILD_TARGETS)), \
	$(MAKECMDGOALS))

export OVERLAY STRAY_PAIRS STRAY_WORDS
