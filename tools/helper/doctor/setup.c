// SPDX-License-Identifier: GPL-2.0-only
/* The line of config.txt that a running display came from. Advice must start from that line. */

#include <string.h>

#include "config/misread.h"
#include "doctor/setup.h"
#include "overlay/catalog.h"
#include "setup/advice.h"
#include "system/loaded.h"

static bool description_describes(const struct description *description, const struct node *node)
{
	int i;

	if (strcmp(description->chip, node->chip) || description->num_pins != node->num_pins)
		return false;

	for (i = 0; i < node->num_pins; i++)
		if (description->pins[i].gpio != node->pins[i].gpio)
			return false;
	return true;
}

/**
 * entry_describes() - compare a line with a display of the running system
 * @entry: the line
 * @node: the display
 *
 * Return: whether this Pi may read the line, and it gives that chip on those pins.
 */
bool entry_describes(const struct entry *entry, const struct node *node)
{
	return entry->applies != NEVER && description_describes(&entry->description, node);
}

static bool entry_overlaps(const struct entry *entry, const struct node *node)
{
	int i;

	for (i = 0; entry->applies != NEVER && i < node->num_pins; i++)
		if (description_find_pin(&entry->description, node->pins[i].gpio))
			return true;
	return false;
}

/* A display with no line may have been loaded by hand, with dtoverlay. */
static bool spec_from_stack(struct spec *spec, const struct node *node)
{
	struct description description;
	int depth = 0;

	/* Past the bottom of the stack, no overlay's name is filled in. */
	do {
		*spec = (struct spec) { };
		if (!loaded_from_top(depth++, spec))
			continue;
		description_of_spec(&description, catalog_find(spec->overlay), spec);
		if (description_describes(&description, node))
			return true;
	} while (*spec->overlay);
	return false;
}

static void spec_from_node(struct spec *spec, const struct node *node)
{
	int i;

	snprintf(spec->overlay, sizeof(spec->overlay), "%s", node->chip);
	for (i = 0; i < node->num_pins; i++)
		spec_set_number(spec, node->pins[i].name, node->pins[i].gpio);
	if (node->separate)
		spec_set(spec, "separate", NULL);
	if (*node->label)
		spec_set(spec, "label", node->label);
}

/**
 * origin_find() - find a display's line
 * @origin: the result
 * @config: the Pi's config.txt. Its path is empty if there is none.
 * @node: the display
 */
void origin_find(struct origin *origin, const struct config_txt *config, const struct node *node)
{
	const struct entry *entry, *same = NULL, *near = NULL;

	*origin = (struct origin) { .config = config };
	if (!*config->path || !node->num_pins || !node->pins[0].on_pi)
		return;

	for_each_entry(entry, config) {
		if (entry_describes(entry, node))
			same = entry;
		else if (entry_overlaps(entry, node))
			near = entry;
	}
	origin->entry = same ?: near;
	origin->outdated = near && !same;

	if (origin->entry)
		entry_meant(origin->entry, &origin->spec);
	else if (!spec_from_stack(&origin->spec, node))
		spec_from_node(&origin->spec, node);

	/* An overlay of the user's own has its pins in its source. */
	origin->settable = !origin->entry || catalog_parameter(origin->entry->overlay, "clk");
}

/**
 * origin_advise() - print the command that changes a display
 * @origin: its line, which must be settable
 * @out: where to print
 * @indent: what each printed line starts with
 * @wanted: all that the line should say
 */
void origin_advise(const struct origin *origin, FILE *out, const char *indent,
		   const struct spec *wanted)
{
	if (origin->entry)
		advise_change(out, indent, origin->config, origin->entry, wanted);
	else
		advise_add(out, indent, wanted);
}
