// SPDX-License-Identifier: GPL-2.0-only
/* A display as a device tree describes it, whether that is an overlay or the running tree. */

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

/* Returns the first display after @last, which may be NULL. An overlay may have several. */
struct fwnode_handle *next_display_node(const struct tree *tree, const struct fwnode_handle *last)
{
	struct fwnode_handle *node = last ? tree_next(last, tree->root) : tree->root;

	while (node && !(display_node_type(node) && node_is_enabled(node)))
		node = tree_next(node, tree->root);
	return node;
}

/* A list of several pins has one for each display module. */
static void add_pins(struct description *description, const struct tree *tree,
		     const struct fwnode_handle *node, const char *signal)
{
	struct pin pin;
	char list[16];
	int at = 0, i;

	snprintf(list, sizeof(list), "%s-gpios", signal);
	for (i = 0; description->num_pins < MAX_DISPLAY_PINS &&
	     pin_read(&pin, tree, fwnode_find_property(node, list), &at); i++) {
		/* A line with stb3 but no stb2 leaves three empty cells. */
		if (tree->is_overlay)
			i = at / 3 - 1;
		snprintf(pin.name, sizeof(pin.name), i ? "%s%d" : "%s", signal, i + 1);
		pin.module = i || at < fwnode_property_count_u32(node, list) ? i : -1;
		description->pins[description->num_pins++] = pin;
	}
}

/* Only the first node that is added gives the names. In a container, a device's node is NULL. */
void description_add(struct description *description, const struct tree *tree,
		     const struct fwnode_handle *node, const char *name, const char *chip)
{
	const char *label = "display";

	if (!*description->chip) {
		fwnode_property_read_string(node, "label", &label);
		copy_string(description->node, name);
		copy_string(description->label, label);
		copy_string(description->chip, chip);
		description->separate = fwnode_property_present(node, "titanmec,separate");
	}
	add_pins(description, tree, node, "clk");
	add_pins(description, tree, node, "data");
	add_pins(description, tree, node, "stb");
}

/* It has the names of the tree's first display, and the pins of all. */
struct description description_of_tree(const struct tree *tree)
{
	const struct fwnode_handle *node = NULL;
	struct description description = { };

	while ((node = next_display_node(tree, node)))
		description_add(&description, tree, node, node->name,
				display_node_type(node)->name);
	return description;
}

/* It is empty if the overlay is NULL. */
struct description description_of_spec(const struct overlay_file *overlay, const struct spec *spec)
{
	struct description description;
	struct tree tree = { };

	if (overlay)
		parameters_apply(&tree, overlay, spec);
	description = description_of_tree(&tree);
	tree_free(&tree);
	return description;
}

const struct pin *description_find_pin(const struct description *description, unsigned int gpio)
{
	for_each_pin(pin, description)
		if (pin->gpio == gpio)
			return pin;
	return NULL;
}

/* Returns a pin of @a that @b has too, or NULL. */
const struct pin *description_shared_pin(const struct description *a, const struct description *b)
{
	for_each_pin(pin, a)
		if (description_find_pin(b, pin->gpio))
			return pin;
	return NULL;
}
