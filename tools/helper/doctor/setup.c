// SPDX-License-Identifier: GPL-2.0-only
/* A display of the running system, with the overlay line that advice about it must start from. */

#include "config/misread.h"
#include "doctor/setup.h"
#include "system/running.h"

/* Whether this Pi may read the line, and it gives the display's chip on the display's pins. */
bool entry_describes(const struct entry *entry, const struct description *display)
{
	const struct description *line = &entry->description;
	int i;

	for (i = 0; i < line->num_pins; i++)
		if (line->pins[i].gpio != display->pins[i].gpio)
			return false;
	return entry->applies != NEVER && line->num_pins == display->num_pins &&
	       !strcmp(line->chip, display->chip);
}

/* A display with no line may have been loaded by hand, with dtoverlay. */
static void find_spec(struct spec *spec, const struct description *display)
{
	loaded_find(display->node, spec);
	if (*spec->overlay)
		return;

	strcpy(spec->overlay, display->chip);
	for_each_pin(pin, display)
		spec_set_number(spec, pin->name, pin->gpio);
	if (display->separate)
		spec_set(spec, "separate", NULL);
	if (strcmp(display->label, "display"))
		spec_set(spec, "label", display->label);
}

/* Returns whether the platform device is a chip of this family. */
bool display_setup_read(struct display_setup *setup, const struct config_txt *config,
			const char *device)
{
	const struct description *display = &setup->description;
	const struct entry *same = NULL, *near = NULL;

	*setup = (struct display_setup) { .device = device, .config = config };
	if (!description_of_device(&setup->description, device))
		return false;
	probe_wait(display->node);
	if (!*config->path || !display->pins[0].on_pi)
		return true;

	for_each_entry(entry, config) {
		if (entry_describes(entry, display))
			same = entry;
		else if (entry->applies != NEVER &&
			 description_shared_pin(&entry->description, display))
			near = entry;
	}
	setup->entry = same ?: near;
	setup->outdated = near && !same;

	if (setup->entry)
		entry_parse(setup->entry, NULL, &setup->spec, NULL);
	else
		find_spec(&setup->spec, display);

	/* An overlay of the user's own has its pins in its source. */
	setup->settable = !setup->entry || catalog_parameter(setup->entry->overlay, "clk");
	return true;
}

/* Prints the command that makes @wanted the whole line of a display, which must be settable. */
void display_setup_advise(const struct display_setup *setup, FILE *out, const char *indent,
			  const struct spec *wanted)
{
	if (setup->entry)
		advise_change(out, indent, setup->config, setup->entry, wanted);
	else
		advise_add(out, indent, wanted);
}
