// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO that a device tree names: its controller, its number and its place on the board. */

#include "overlay/pin.h"

#define ALLWINNER_BANK_SIZE	32
/* A Raspberry Pi names a pin by its number and its flags. */
#define PI_CELLS		2
#define MAX_CELLS		4

static bool compatible_has(const struct fwnode_handle *node, const char *text)
{
	const struct property *list = fwnode_find_property(node, "compatible");

	return list && memmem(list->value, list->length, text, strlen(text));
}

/* Our overlays are made for the header's controller, and leave their pin groups in it. */
static bool is_pi_controller(const struct fwnode_handle *controller)
{
	const struct fwnode_handle *group;

	for (group = controller->child; group; group = group->sibling)
		if (strstr(group->name, "tm16xx-pins@"))
			return true;
	return compatible_has(controller, "brcm,bcm2835-gpio") ||
	       compatible_has(controller, "brcm,bcm2711-gpio") ||
	       compatible_has(controller, "raspberrypi,rp1-gpio");
}

/*
 * An overlay's __fixups__ node has a property for each symbol that it uses, which lists the
 * places as "path:property:offset". Any controller but &gpio is an expander or the like.
 */
static bool has_other_symbol(const struct tree *tree, const struct property *list, int at)
{
	const struct fwnode_handle *fixups = fwnode_get_named_child_node(tree->root, "__fixups__");
	const struct property *symbol;
	char place[NAME_MAX + 16];

	snprintf(place, sizeof(place), ":%s:%d", list->name, at * 4);
	for (symbol = fixups ? fixups->properties : NULL; symbol; symbol = symbol->next)
		if (strcmp(symbol->name, "gpio") &&
		    memmem(symbol->value, symbol->length, place, strlen(place) + 1))
			return true;
	return false;
}

/* The last of the @count cells holds the flags. Those before it name the pin. */
static void read_entry(struct pin *pin, const struct property *list, int first, int count)
{
	u32 number = property_cell(list, first), second = property_cell(list, first + 1);
	int length = sprintf(pin->label, "%u", number), i;

	pin->gpio = count <= PI_CELLS ? number : ~0U;
	for (i = 1; i < count - 1; i++)
		length += sprintf(pin->label + length, ":%u", property_cell(list, first + i));

	if (count == 3 && compatible_has(pin->controller, "allwinner,")) {
		/* The always-on controller's banks start at PL. */
		char first_bank = compatible_has(pin->controller, "-r-pinctrl") ? 'L' : 'A';

		pin->gpio = number * ALLWINNER_BANK_SIZE + second;
		sprintf(pin->label, "P%c%u", first_bank + number, second);
	}
}

/**
 * pin_read() - read the next pin of a list such as clk-gpios
 * @pin: gets it, with no name and no module
 * @tree: the list's tree
 * @list: the property, or NULL
 * @at: the cell to start at. It is moved past the pin.
 *
 * Empty entries are skipped, and so are an overlay's pins that are not on the Pi's controller.
 *
 * Return: whether there was a pin.
 */
bool pin_read(struct pin *pin, const struct tree *tree, const struct property *list, int *at)
{
	u32 phandle, count;
	int start;

	while (list && *at < list->length / 4) {
		start = (*at)++;
		phandle = property_cell(list, start);
		if (!phandle)
			continue;

		*pin = (struct pin) { .controller = tree_find_phandle(tree, phandle) };
		count = pin->controller ? node_cell(pin->controller, "#gpio-cells") : PI_CELLS;
		if (!count || count > MAX_CELLS || *at + (int)count > list->length / 4)
			return false;
		read_entry(pin, list, *at, count);
		*at += count;

		pin->on_pi = !pin->controller || is_pi_controller(pin->controller);
		if (!tree->is_overlay ||
		    (phandle == UNRESOLVED_PHANDLE && !has_other_symbol(tree, list, start)))
			return true;
	}
	return false;
}

bool pin_equal(const struct pin *a, const struct pin *b)
{
	return (a->controller == b->controller || (a->on_pi && b->on_pi)) &&
	       !strcmp(a->label, b->label);
}

/* Returns the pin's place on a Raspberry Pi's header, or 0. */
int header_pin(const struct pin *pin)
{
	static const unsigned char by_gpio[] = {
		27, 28,  3,  5,  7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
		 8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
	};

	return pin->on_pi && pin->gpio < sizeof(by_gpio) ? by_gpio[pin->gpio] : 0;
}
