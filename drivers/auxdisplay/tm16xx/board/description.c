// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads and validates a whole firmware node, without touching a pin. The helper program
 * compiles this too, so that it refuses the same descriptions as the probe.
 */

#include <linux/leds.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <uapi/linux/uleds.h>

#include "../picture/text.h"
#include "description.h"
#include "property.h"

/*
 * The name of an icon without a label starts with the display's label. If the result is too
 * long, the LED core cuts it or fails, depending on the kernel.
 */
static int tm16xx_check_icon_names(struct device *dev, const struct tm16xx_description *desc)
{
	const struct tm16xx_icon_spec *icon = desc->icons.icon;
	int length = strlen(desc->config.label), limit = LED_MAX_NAME_SIZE - 1;
	char suffix[LED_MAX_NAME_SIZE];

	for (; icon < desc->icons.icon + desc->icons.count; icon++) {
		struct led_init_data init = {
			.fwnode = icon->node,
			.default_label = icon->default_label,
			/* Further chips add their number to the label. */
			.devicename = desc->config.chips > 1 ? "-2" : "",
			.devname_mandatory = true,
		};

		if (icon->label)
			continue;

		if (led_compose_name(dev, &init, suffix) || strlen(suffix) == sizeof(suffix) - 1)
			return tm16xx_invalid(dev, "%pfwP function: too long for an LED's name\n",
					      icon->node);
		limit = min_t(int, limit, sizeof(suffix) - 1 - strlen(suffix));
	}

	if (length > limit)
		return tm16xx_invalid(dev,
				      "label: %d bytes; the limit is %d, because each icon's name starts with it\n",
				      length, limit);

	return 0;
}

static int tm16xx_check_boot_message(struct device *dev, const char *text)
{
	struct tm16xx_reason why;

	if (text && tm16xx_trim(TM16XX_PROP_MESSAGE, &text, strlen(text), TM16XX_MAX_TEXT,
				&why) < 0)
		return tm16xx_invalid(dev, "%s\n", why.text);

	return 0;
}

/* @desc must start as all zeros. Returns 0, -ENOMEM or a logged error. */
int tm16xx_read_description(struct device *dev, const struct tm16xx_type *type,
			    struct tm16xx_description *desc)
{
	struct tm16xx_config *config = &desc->config;

	return tm16xx_read_config(dev, type, config) ?:
	       tm16xx_read_board(dev, type, config->separate ? 1 : config->chips, &desc->wiring,
				 &desc->icons) ?:
	       tm16xx_read_keymap(dev, type, &desc->keymap) ?:
	       tm16xx_check_boot_message(dev, config->boot_message) ?:
	       tm16xx_check_icon_names(dev, desc);
}
