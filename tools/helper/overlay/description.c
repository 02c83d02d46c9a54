// SPDX-License-Identifier: GPL-2.0-only
/* What tells one display from another: its node, its label and its pins. */

#include "overlay/family.h"
#include "overlay/description.h"
#include "tm16xx/chip/table.h"

/* Returns the chip that the driver takes the node for, or NULL. */
const struct tm16xx_type *display_node_type(const struct fwnode_handle *node)
{
	const struct property *list = fwnode_find_property(node, "compatible");
	const char *name;
	int at;

	for (at = 0; list && at < list->length; at += strlen(name) + 1) {
		name = (const char *)list->value + at;
		if (strchr(name, ',') && family_find(name))
			return family_find(name);
	}
	return NULL;
}

static bool is_dormant(const struct fwnode_handle *node)
{
	while (node && strcmp(node->name, "__dormant__"))
		node = node->parent;
	return node;
}

/* Returns the first display after @last, which may be NULL. An overlay may have several. */
struct fwnode_handle *next_display_node(const struct tree *tree, const struct fwnode_handle *last)
{
	struct fwnode_handle *node = last ? tree_next(last, tree->root) : tree->root;

	while (node && !(display_node_type(node) && fwnode_device_is_available(node) &&
			 !is_dormant(node)))
		node = tree_next(node, tree->root);
	return node;
}

/* A user's overlay may have its pins on an expander, whose numbers mean other pins. */
static bool is_header_controller(const struct tree *tree, u32 phandle)
{
	struct fwnode_handle *fixups = fwnode_get_named_child_node(tree->root, "__fixups__");

	return !fixups ||
	       (phandle == UNRESOLVED_PHANDLE && fwnode_property_present(fixups, "gpio"));
}

static void add_pins(struct description *description, const struct tree *tree,
		     const struct fwnode_handle *node, const char *line)
{
	struct fwnode_reference_args entry;
	struct description_pin *pin;
	char list[16];
	int i;

	snprintf(list, sizeof(list), "%s-gpios", line);
	for (i = 0; i < TM16XX_MAX_CHIPS && description->num_pins < MAX_DISPLAY_PINS; i++) {
		if (fwnode_property_get_reference_args(node, list, "#gpio-cells", 0, i, &entry) ||
		    !is_header_controller(tree, (unsigned long)entry.fwnode))
			continue;
		pin = &description->pins[description->num_pins++];
		snprintf(pin->name, sizeof(pin->name), i ? "%s%d" : "%s", line, i + 1);
		pin->gpio = entry.args[0];
	}
}

/* It has the names of the tree's first display, and the pins of all. */
void description_of_tree(struct description *description, const struct tree *tree)
{
	const struct fwnode_handle *node = next_display_node(tree, NULL);
	const char *label = "display";

	*description = (struct description) { };
	if (!node)
		return;

	fwnode_property_read_string(node, "label", &label);
	snprintf(description->node, sizeof(description->node), "%s", node->name);
	snprintf(description->label, sizeof(description->label), "%s", label);
	snprintf(description->chip, sizeof(description->chip), "%s", display_node_type(node)->name);
	for (; node; node = next_display_node(tree, node)) {
		add_pins(description, tree, node, "clk");
		add_pins(description, tree, node, "data");
		add_pins(description, tree, node, "stb");
	}
}

/* It is empty if the overlay is NULL. */
void description_of_spec(struct description *description, const struct overlay_file *overlay,
		     const struct spec *spec)
{
	struct tree tree = { };

	if (overlay)
		parameters_apply(&tree, overlay, spec);
	description_of_tree(description, &tree);
	tree_free(&tree);
}

const struct description_pin *description_find_pin(const struct description *description, unsigned int gpio)
{
	const struct description_pin *pin;

	for_each_pin(pin, description)
		if (pin->gpio == gpio)
			return pin;
	return NULL;
}

/* Returns a pin of @a that @b has too, or NULL. */
const struct description_pin *description_shared_pin(const struct description *a, const struct description *b)
{
	const struct description_pin *pin;

	for_each_pin(pin, a)
		if (description_find_pin(b, pin->gpio))
			return pin;
	return NULL;
}
