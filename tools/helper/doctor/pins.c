// SPDX-License-Identifier: GPL-2.0-only
/* Other owners of a display's pins, and a free pin to move the wire to. */

#include "doctor/doctor.h"
#include "system/owner.h"

static bool is_free(const struct display_setup *setup, const struct pin *pin)
{
	struct owner owner;

	return is_new_pin(setup->config, pin) &&
	       !description_find_pin(&setup->description, pin->gpio) &&
	       !owner_find(pin, "", &owner) && check_other_overlays(NULL, "", setup->config, pin);
}

/* Puts a free pin into the line. Each call goes on where the last one stopped, at *next. */
static bool move_wire(const struct display_setup *setup, const struct pin *wire, size_t *next,
		      struct spec *wanted)
{
	/* No bus that a Pi's own parameters turn on has one of these. */
	static const unsigned char plain_gpios[] = { 22, 27, 17, 26, 16, 6, 5, 13, 12, 25, 24, 23 };
	struct pin pin;

	while (*next < sizeof(plain_gpios)) {
		if (pin_from_gpio(plain_gpios[(*next)++], &pin) && is_free(setup, &pin)) {
			printf("    Or move that wire to GPIO %u, header pin %d.\n", pin.gpio,
			       header_pin(&pin));
			return spec_set_number(wanted, wire->name, pin.gpio);
		}
	}
	return false;
}

/* Returns whether the display's pins have no other owner. */
bool check_for_owners(const struct display_setup *setup)
{
	struct spec wanted = setup->spec;
	bool ok = true, moved = false;
	struct owner owner;
	size_t next = 0;

	for_each_pin(pin, &setup->description) {
		if (!owner_find(pin, setup->description.node, &owner))
			continue;

		ok = false;
		printf("  GPIO %s is held by %s, and cannot also be %s.\n", pin->label, owner.name,
		       pin->name);
		owner_explain(stdout, "    ", &owner, setup->settable ? setup->config->path : NULL);
		if (setup->settable && !setup->outdated)
			moved |= move_wire(setup, pin, &next, &wanted);
	}

	if (moved) {
		puts("    Once you have moved it, run:");
		display_setup_advise(setup, stdout, "      ", &wanted);
	}
	return ok;
}
