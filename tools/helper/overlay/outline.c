// SPDX-License-Identifier: GPL-2.0-only
/* What tells one display from another: its node, its label and its pins. */

#include "overlay/family.h"
#include "overlay/outline.h"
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

static void add_pins(struct outline *outline, const struct tree *tree,
		     const struct fwnode_handle *node, const char *line)
{
	struct fwnode_reference_args entry;
	struct outline_pin *pin;
	char list[16];
	int i;

	snprintf(list, sizeof(list), "%s-gpios", line);
	for (i = 0; i < TM16XX_MAX_CHIPS && outline->num_pins < MAX_OUTLINE_PINS; i++) {
		if (fwnode_property_get_reference_args(node, list, "#gpio-cells", 0, i, &entry) ||
		    !is_header_controller(tree, (unsigned long)entry.fwnode))
			continue;
		pin = &outline->pins[outline->num_pins++];
		snprintf(pin->name, sizeof(pin->name), i ? "%s%d" : "%s", line, i + 1);
		pin->gpio = entry.args[0];
	}
}

/* It has the names of the tree's first display, and the pins of all. */
void outline_of_tree(struct outline *outline, const struct tree *tree)
{
	const struct fwnode_handle *node = next_display_node(tree, NULL);
	const char *label = "display";

	*outline = (struct outline) { };
	if (!node)
		return;

	fwnode_property_read_string(node, "label", &label);
	snprintf(outline->node, sizeof(outline->node), "%s", node->name);
	snprintf(outline->label, sizeof(outline->label), "%s", label);
	snprintf(outline->chip, sizeof(outline->chip), "%s", display_node_type(node)->name);
	for (; node; node = next_display_node(tree, node)) {
		add_pins(outline, tree, node, "clk");
		add_pins(outline, tree, node, "data");
		add_pins(outline, tree, node, "stb");
	}
}

/* It is empty if the overlay is NULL. */
void outline_of_spec(struct outline *outline, const struct overlay_file *overlay,
		     const struct spec *spec)
{
	struct tree tree = { };

	if (overlay)
		parameters_apply(&tree, overlay, spec);
	outline_of_tree(outline, &tree);
	tree_free(&tree);
}

const struct outline_pin *outline_find_pin(const struct outline *outline, unsigned int gpio)
{
	const struct outline_pin *pin;

	for_each_outline_pin(pin, outline)
		if (pin->gpio == gpio)
			return pin;
	return NULL;
}

/* Returns a pin of @a that @b has too, or NULL. */
const struct outline_pin *outline_shared_pin(const struct outline *a, const struct outline *b)
{
	const struct outline_pin *pin;

	for_each_outline_pin(pin, a)
		if (outline_find_pin(b, pin->gpio))
			return pin;
	return NULL;
}
