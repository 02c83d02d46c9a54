// SPDX-License-Identifier: GPL-2.0-only
/* Reads a display's settings. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "config.h"
#include "pins.h"
#include "property.h"

#define TM16XX_MIN_HZ		1000
#define TM16XX_MAX_REFRESH_MS	3600000

static int tm16xx_read_align(struct device *dev, enum tm16xx_align *align)
{
	const char *prop = "titanmec,align", *word = tm16xx_aligns[TM16XX_LEFT];
	struct tm16xx_reason why;
	int ret;

	ret = tm16xx_read_string(dev, dev_fwnode(dev), prop, &word);
	if (ret)
		return ret;

	ret = tm16xx_choice_parse(prop, tm16xx_aligns, word, strlen(word), &why);
	if (ret < 0)
		return tm16xx_invalid(dev, "%s\n", why.text);
	*align = ret;

	return 0;
}

/* Returns 0, or a logged error. */
int tm16xx_read_config(struct device *dev, const struct tm16xx_type *type,
		       struct tm16xx_config *config)
{
	struct fwnode_handle *node = dev_fwnode(dev);
	int ret;

	ret = tm16xx_count_chips(dev, type);
	if (ret < 0)
		return ret;

	config->chips = ret;
	config->separate = device_property_read_bool(dev, "titanmec,separate");
	config->label = "display";
	config->refresh_ms = 1000;
	config->kernel_font = device_property_read_bool(dev, "titanmec,kernel-font");
	config->max_brightness = type->commands->max_brightness;
	config->retain = device_property_read_bool(dev, "retain-state-shutdown");

	/* The LED core would take a maximum of 0 for 255. */
	ret = tm16xx_read_number(dev, "max-brightness", 1, config->max_brightness,
				 &config->max_brightness);
	if (ret)
		return ret;
	config->brightness = min(config->max_brightness, (type->commands->max_brightness + 1U) / 2);

	return tm16xx_read_number(dev, "default-brightness", 0, config->max_brightness,
				  &config->brightness) ?:
	       tm16xx_read_number(dev, "clock-frequency", TM16XX_MIN_HZ, type->rated_hz,
				  &config->hz) ?:
	       tm16xx_read_number(dev, "titanmec,refresh-interval-ms", 0, TM16XX_MAX_REFRESH_MS,
				  &config->refresh_ms) ?:
	       tm16xx_read_align(dev, &config->align) ?:
	       tm16xx_read_label(dev, node, &config->label) ?:
	       tm16xx_read_string(dev, node, "linux,default-trigger", &config->trigger) ?:
	       tm16xx_read_string(dev, node, "titanmec,boot-message", &config->boot_message);
}
