// SPDX-License-Identifier: GPL-2.0-only
/* Finds the owner of a pin, without touching the pin. */

#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/pinctrl/pinctrl-state.h>
#include <linux/string.h>

#include "owner.h"

/* Returns whether a program or a driver has requested the pin as a GPIO, and sets its owner. */
bool tm16xx_find_gpio_owner(struct tm16xx_pin *pin)
{
	const char *label;
	int i;

	*pin->owner = '\0';
	if (gpiochip_line_is_irq(pin->chip, pin->offset))
		strscpy(pin->owner, "an interrupt", sizeof(pin->owner));

	/* Unlike the calls behind it, this loop is the same in every kernel. */
	for_each_requested_gpio_in_range(pin->chip, i, pin->offset, 1, label)
		strscpy(pin->owner, label, sizeof(pin->owner));

	/* gpiolib's own label for a pin that several nodes name */
	if (!strcmp(pin->owner, "shared"))
		strscpy(pin->owner, "another device-tree node", sizeof(pin->owner));

	return *pin->owner;
}

/* A Raspberry Pi's pin groups list their pins by number or by name, some in child nodes. */
static bool tm16xx_group_has(struct device_node *group, unsigned int gpio)
{
	struct device_node *child;
	bool found = false;
	char name[16];
	u32 number, i;

	for_each_child_of_node(group, child)
		found |= tm16xx_group_has(child, gpio);

	/* A group that only sets a pull claims nothing. */
	if (!of_find_property(group, "brcm,function", NULL) &&
	    !of_find_property(group, "function", NULL))
		return found;

	for (i = 0; !of_property_read_u32_index(group, "brcm,pins", i, &number); i++)
		found |= number == gpio;
	scnprintf(name, sizeof(name), "gpio%u", gpio);

	return found || of_property_match_string(group, "pins", name) >= 0;
}

static bool tm16xx_is_below(struct device_node *node, struct device_node *ancestor)
{
	node = of_get_parent(node);
	while (node && node != ancestor)
		node = of_get_next_parent(node);
	of_node_put(node);

	return node;
}

static bool tm16xx_is_enabled(struct device_node *node)
{
	node = of_node_get(node);
	while (node && of_device_is_available(node))
		node = of_get_next_parent(node);
	of_node_put(node);

	return !node;
}

static bool tm16xx_default_state_has(struct device_node *node, const struct tm16xx_pin *pin)
{
	struct device_node *group;
	bool found = false;
	int state, i;
	char prop[24];

	state = of_property_match_string(node, "pinctrl-names", PINCTRL_STATE_DEFAULT);
	if (state < 0)
		return false;

	scnprintf(prop, sizeof(prop), "pinctrl-%d", state);
	for (i = 0; (group = of_parse_phandle(node, prop, i)); i++) {
		found |= tm16xx_is_below(group, dev_of_node(pin->chip->parent)) &&
			 tm16xx_group_has(group, pin->offset);
		of_node_put(group);
	}

	return found;
}

/*
 * Returns whether the pin is in a pin group of a UART, a bus or the like, and sets its owner.
 * The nodes of @ours are skipped: a running display has its pins as GPIOs, and any other
 * display has none.
 *
 * An enabled node owns the groups of its default state even if it has no driver. The driver may
 * be loaded later, and a strict controller would then take the pins from the display.
 *
 * The pinctrl core has no call for this. It can only refuse a claim, and by then it has already
 * changed the earlier pins of that claim.
 */
bool tm16xx_find_group_owner(struct tm16xx_pin *pin, const struct device_driver *ours)
{
	struct device_node *node;

	for_each_node_with_property(node, "pinctrl-names") {
		if (node == dev_of_node(pin->chip->parent) ||
		    of_match_node(ours->of_match_table, node))
			continue;

		if (tm16xx_is_enabled(node) && tm16xx_default_state_has(node, pin)) {
			scnprintf(pin->owner, sizeof(pin->owner), "%pOFP", node);
			of_node_put(node);
			return true;
		}
	}

	return false;
}

/*
 * Returns whether the pin is in its controller's own default state, which pinctrl calls a hog.
 * Mainline's trees for several Raspberry Pis do that with GPIO 4 to 11, but the pins are free.
 */
bool tm16xx_is_hogged(const struct tm16xx_pin *pin)
{
	return tm16xx_default_state_has(dev_of_node(pin->chip->parent), pin);
}
