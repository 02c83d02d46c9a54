// SPDX-License-Identifier: GPL-2.0-only
/* Reads a display's settings. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "board.h"
#include "config.h"
#include "property.h"

#define TM16XX_MIN_HZ		1000
#define TM16XX_MAX_REFRESH_MS	3600000
#define TM16XX_STEP_MS		500
#define TM16XX_MATRIX_STEP_MS	80

static int tm16xx_read_setting(struct device *dev, const struct tm16xx_setting *setting,
			       unsigned int *value)
{
	struct tm16xx_reason why;
	const char *word = NULL;
	int ret;

	if (!setting->choices)
		return tm16xx_read_number(dev, setting->property, 0, setting->max, value);

	ret = tm16xx_read_string(dev, dev_fwnode(dev), setting->property, &word);
	if (ret || !word)
		return ret;

	if (tm16xx_setting_parse(setting, setting->property, word, strlen(word), value, &why))
		return tm16xx_invalid(dev, "%s\n", why.text);

	return 0;
}

/* @config must start as all zeros. Returns 0, or a logged error. */
int tm16xx_read_config(struct device *dev, const struct tm16xx_type *type,
		       struct tm16xx_config *config)
{
	struct fwnode_handle *node = dev_fwnode(dev);
	unsigned int i;
	int ret;

	ret = tm16xx_count_chips(dev, type);
	if (ret < 0)
		return ret;

	config->chips = ret;
	config->separate = device_property_read_bool(dev, TM16XX_PROP_SEPARATE);
	config->label = "display";
	config->refresh_ms = 1000;
	config->kernel_font = device_property_read_bool(dev, "titanmec,kernel-font");
	config->max_brightness = type->commands->max_brightness;
	config->retain = device_property_read_bool(dev, "retain-state-shutdown");
	config->style.step_ms = device_property_read_bool(dev, TM16XX_PROP_MATRIX) ?
				TM16XX_MATRIX_STEP_MS : TM16XX_STEP_MS;

	/* The LED core would treat a maximum of 0 as 255. */
	ret = tm16xx_read_number(dev, "max-brightness", 1, config->max_brightness,
				 &config->max_brightness);
	for (i = 0; i < TM16XX_SETTINGS && !ret; i++)
		ret = tm16xx_read_setting(dev, &tm16xx_settings[i],
					  tm16xx_value_of(&config->style, &tm16xx_settings[i]));
	if (ret)
		return ret;
	config->brightness = min(config->max_brightness, (type->commands->max_brightness + 1U) / 2);

	return tm16xx_read_number(dev, "default-brightness", 0, config->max_brightness,
				  &config->brightness) ?:
	       tm16xx_read_number(dev, "clock-frequency", TM16XX_MIN_HZ, type->rated_hz,
				  &config->hz) ?:
	       tm16xx_read_number(dev, "titanmec,refresh-interval-ms", 0, TM16XX_MAX_REFRESH_MS,
				  &config->refresh_ms) ?:
	       tm16xx_read_label(dev, node, &config->label) ?:
	       tm16xx_read_string(dev, node, "linux,default-trigger", &config->trigger) ?:
	       tm16xx_read_string(dev, node, TM16XX_PROP_MESSAGE, &config->boot_message);
}
