// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LED-class devices: the display as a whole, and each icon. Triggers call
 * in from atomic context, so the callbacks only store a value and wake the bus
 * thread. That takes no lock but the scheduler's own, which does not sleep even
 * on PREEMPT_RT.
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/string.h>
#include <uapi/linux/uleds.h>

#include "leds.h"

struct tm16xx_icon {
	struct led_classdev led;
	struct tm16xx_display *display;
	unsigned int number;
};

static void tm16xx_display_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct tm16xx_display *display = container_of(led, struct tm16xx_display, led);
	unsigned int level = min_t(u32, brightness, led->max_brightness);
	/* The LED core blinks for some triggers. Others, such as pattern, have their own data. */
	bool blinking = test_bit(LED_BLINK_SW, &led->work_flags) || led_get_trigger_data(led);

	tm16xx_content_set_brightness(&display->content, level, blinking);
	tm16xx_bus_redraw(display->bus);
}

static void tm16xx_icon_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct tm16xx_icon *icon = container_of(led, struct tm16xx_icon, led);

	tm16xx_content_set_icon(&icon->display->content, icon->number, brightness);
	tm16xx_bus_redraw(icon->display->bus);
}

/*
 * The LED core removes an LED's trigger before its files, so a write in between
 * could start a timer that outlives the LED. This blocks new triggers first.
 */
static void tm16xx_led_block_triggers(void *data)
{
	struct led_classdev *led = data;

	mutex_lock(&led->led_access);
	led_sysfs_disable(led);
	WRITE_ONCE(led->default_trigger, "");
	mutex_unlock(&led->led_access);
}

/* Adds the number of a further chip to a name, as in display-2. @dev owns the result. */
const char *tm16xx_numbered(struct device *dev, const char *label, unsigned int chip)
{
	return devm_kasprintf(dev, GFP_KERNEL, "%.*s-%u", LED_MAX_NAME_SIZE - 3, label, chip + 1);
}

static int tm16xx_led_register(struct device *dev, struct led_classdev *led,
			       struct led_init_data *init)
{
	int ret = devm_led_classdev_register_ext(dev, led, init);

	/* The LED core reports such a label as -ENOMEM, which dev_err_probe() would not log. */
	if (ret)
		dev_err(dev,
			"error %pe: cannot register an LED; perhaps its label is in use, and too long to add _1\n",
			ERR_PTR(ret));

	return ret ?: devm_add_action_or_reset(dev, tm16xx_led_block_triggers, led);
}

/* Lets the display's blink file name an icon. */
static void tm16xx_name_icon(struct tm16xx_display *display, const struct tm16xx_icon *icon)
{
	struct tm16xx_icon_name *entry = &display->icons[display->num_icons];

	strscpy(entry->name, dev_name(icon->led.dev), sizeof(entry->name));
	entry->led = icon->number;
	/* Pairs with tm16xx_icons_for(), which must not count an entry before it is filled in. */
	smp_store_release(&display->num_icons, display->num_icons + 1);
}

/*
 * Registers one icon of a registered display. @label is the name of the icon's chip, and @chip
 * is that chip's place on the bus. Any error but -ENOMEM is logged.
 */
int tm16xx_icon_register(struct tm16xx_display *display, const struct tm16xx_icon_spec *spec,
			 const char *label, unsigned int chip)
{
	struct led_init_data init = { .fwnode = spec->node };
	struct device *dev = display->dev;
	struct tm16xx_icon *icon;
	int ret;

	icon = devm_kzalloc(dev, sizeof(*icon), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	icon->display = display;
	icon->number = chip % display->content.wiring->chips * TM16XX_CHIP_LEDS + spec->led;
	icon->led.default_trigger = spec->trigger;
	icon->led.max_brightness = 1;
	icon->led.brightness = spec->on;
	icon->led.brightness_set = tm16xx_icon_set;
	tm16xx_icon_set(&icon->led, icon->led.brightness);
	if (spec->retain)
		tm16xx_content_retain_icon(&display->content, icon->number);

	/* A label is the whole name. Any other starts with the chip's. */
	if (!spec->label) {
		init.default_label = spec->default_label;
		init.devicename = label;
		init.devname_mandatory = true;
	} else if (chip) {
		icon->led.name = tm16xx_numbered(dev, spec->label, chip);
		if (!icon->led.name)
			return -ENOMEM;
	}

	ret = tm16xx_led_register(dev, &icon->led, icon->led.name ? NULL : &init);
	if (ret)
		return ret;

	tm16xx_name_icon(display, icon);

	return 0;
}

/*
 * Registers the display, once its content and files are ready. Each of its chips will have
 * @num_icons icons. Any error but -ENOMEM is logged.
 */
int tm16xx_leds_register(struct tm16xx_display *display, const char *label,
			 const struct tm16xx_config *config, unsigned int num_icons)
{
	display->icons = devm_kcalloc(display->dev, display->content.wiring->chips * num_icons,
				      sizeof(*display->icons), GFP_KERNEL);
	if (!display->icons)
		return -ENOMEM;

	display->led.name = label;
	display->led.default_trigger = config->trigger;
	display->led.brightness = config->brightness;
	display->led.max_brightness = config->max_brightness;
	display->led.brightness_set = tm16xx_display_set;
	tm16xx_display_set(&display->led, config->brightness);

	return tm16xx_led_register(display->dev, &display->led, NULL);
}
