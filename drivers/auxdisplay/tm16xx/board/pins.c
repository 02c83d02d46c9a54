// SPDX-License-Identifier: GPL-2.0-only
/* Checks a node's lists of pins, before any pin is touched. */

#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "config.h"
#include "property.h"

/* How a GPIO list names a pin: a controller, and the cells before the flags. */
struct tm16xx_specifier {
	const struct fwnode_handle *controller;
	u32 cell[2];
};

/* The pins of the lists that have been read so far. */
struct tm16xx_pin_list {
	const char *chip;
	unsigned int count;
	struct tm16xx_specifier pin[TM16XX_MAX_CHIPS + 2];
};

/* Returns false if the list already had that pin. */
static bool tm16xx_add_pin(struct tm16xx_pin_list *list, const struct fwnode_reference_args *ref)
{
	struct tm16xx_specifier *pin = &list->pin[list->count++], *other;

	*pin = (struct tm16xx_specifier) {
		.controller = ref->fwnode,
		.cell = { ref->args[0], ref->nargs > 2 ? ref->args[1] : 0 },
	};
	for (other = list->pin; other < pin; other++)
		if (!memcmp(other, pin, sizeof(*pin)))
			return false;

	return true;
}

/* Returns the number of pins for a signal, or a logged error. */
static int tm16xx_check_line(struct device *dev, const char *line, bool shared,
			     struct tm16xx_pin_list *list)
{
	int count = gpiod_count(dev, line), i;
	struct fwnode_reference_args ref;
	char prop[sizeof("data-gpios")];

	scnprintf(prop, sizeof(prop), "%s-gpios", line);
	if (count < 0 && device_property_present(dev, prop))
		return tm16xx_invalid(dev, "%s: not a list of GPIOs\n", prop);
	if (count < 0)
		return dev_err_probe(dev, -ENOENT, "%s: missing, and the %s needs it\n", prop,
				     list->chip);
	if (shared && count > 1)
		return tm16xx_invalid(dev, "%s: a list, but the modules must share this line\n",
				      prop);

	for (i = 0; i < count; i++) {
		if (i == TM16XX_MAX_CHIPS)
			return tm16xx_invalid(dev, "%s: more than %u modules\n", prop, i);

		if (fwnode_property_get_reference_args(dev_fwnode(dev), prop, "#gpio-cells", 0, i,
						       &ref)) {
			if (count == 1)
				break;
			return tm16xx_invalid(dev, "%s: module %d has no pin; %s%d is skipped\n",
					      prop, i + 1, line, i + 1);
		}

		fwnode_handle_put(ref.fwnode);
		if (!tm16xx_add_pin(list, &ref))
			return tm16xx_invalid(dev,
					      "%s: the pin is already in use: %u is listed twice\n",
					      prop, (u32)ref.args[ref.nargs > 2]);
	}

	return count;
}

/*
 * Returns the number of chips that a node describes, or a logged error. Each chip has its own
 * strobe line, or its own data line if it has no strobe. The other lines are shared.
 */
int tm16xx_count_chips(struct device *dev, const struct tm16xx_type *type)
{
	bool strobe = tm16xx_has_strobe(type);
	struct tm16xx_pin_list list = { type->name };
	int stb, data, clk;

	if (!strobe && device_property_present(dev, "stb-gpios"))
		return tm16xx_invalid(dev, "stb-gpios: this chip has no strobe pin\n");

	stb = strobe ? tm16xx_check_line(dev, "stb", false, &list) : 0;
	if (stb < 0)
		return stb;

	data = tm16xx_check_line(dev, "data", strobe, &list);
	if (data < 0)
		return data;

	clk = tm16xx_check_line(dev, "clk", true, &list);

	return clk < 0 ? clk : max(stb, data);
}
