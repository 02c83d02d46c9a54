# SPDX-License-Identifier: GPL-2.0-only
#
# Passes what was typed after 'make install' to request.sh, unchanged. With no quotes around
# OVERLAY, make takes the later words of the overlay line for variables and targets.
#
#   OVERLAY          the overlay line
#   EXTRA_VARIABLES  the name of each other NAME=VALUE. The value is in the environment
#   EXTRA_TARGETS    each word with no =

# These get no warning, and the lower-case ones are not taken for parameters.
BUILD_VARIABLES := ANY_GPIO prefix %_proxy
BUILD_TARGETS := modules overlays helper deb clean $(TESTS)

override TYPED := $(sort $(filter-out $(BUILD_VARIABLES), \
	$(foreach each.name,$(.VARIABLES),$(if $(filter command,$(origin $(each.name))),$(each.name)))))
override LINE_NAME := $(firstword $(filter OVERLAY Overlay overlay dtoverlay,$(TYPED)))

# make expands a variable to export it, which would drop a $5 and run a $(shell).
# On its command line, $$ has always meant one $. In the environment it does not.
$(foreach each.name,$(TYPED), \
	$(eval override export $$(each.name) := $$(subst $$$$$$$$,$$$$,$$(value $$(each.name)))))
override export OVERLAY := $(value $(or $(LINE_NAME),OVERLAY))
override export EXTRA_VARIABLES := $(filter-out $(LINE_NAME),$(TYPED))

# After a message, even the name of a target may be part of the text.
override export EXTRA_TARGETS := $(filter-out $(firstword $(filter $(INSTALLS),$(MAKECMDGOALS))) \
	$(if $(findstring message,$(OVERLAY)$(TYPED)),,$(INSTALLS) $(BUILD_TARGETS)), \
	$(MAKECMDGOALS))
