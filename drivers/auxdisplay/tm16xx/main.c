// SPDX-License-Identifier: GPL-2.0-only
/* Titan Micro TM16xx LED controllers on GPIO lines: the platform driver. */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/utsname.h>

#include "board/description.h"
#include "picture/font.h"
#include "user/input.h"
#include "user/leds.h"
#include "user/status.h"
#include "user/sysfs.h"

/* The state of one platform device. */
struct tm16xx {
	struct tm16xx_description desc;
	struct tm16xx_bus bus;
	struct tm16xx_display *displays;
};

static int tm16xx_suspend(struct device *dev)
{
	tm16xx_bus_park(dev_get_drvdata(dev), false);

	return 0;
}

static int tm16xx_resume(struct device *dev)
{
	tm16xx_bus_unpark(dev_get_drvdata(dev));

	return 0;
}

static void tm16xx_shutdown(struct platform_device *pdev)
{
	tm16xx_bus_park(platform_get_drvdata(pdev), true);
}

static void tm16xx_free_content(void *content)
{
	tm16xx_content_destroy(content);
}

static int tm16xx_init_display(struct tm16xx *tm, struct device *dev,
			       struct tm16xx_display *display)
{
	const char *text = tm->desc.config.boot_message;
	char banner[__NEW_UTS_LEN + 16];
	struct tm16xx_reason why;
	int ret;

	scnprintf(banner, sizeof(banner), "Linux %s       ", init_utsname()->release);
	display->dev = dev;
	display->bus = &tm->bus;
	ret = tm16xx_content_init(&display->content, &tm->desc.wiring, &tm->desc.config.style);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, tm16xx_free_content, &display->content) ?:
	       tm16xx_content_set_boot_message(&display->content, text ?: banner, &why);
}

static int tm16xx_add_display(struct tm16xx *tm, unsigned int index, const char *label)
{
	struct tm16xx_display *display = &tm->displays[index];

	tm->bus.contents[index] = &display->content;

	return tm16xx_sysfs_prepare(display) ?:
	       tm16xx_leds_register(display, label, &tm->desc.config, tm->desc.icons.count) ?:
	       tm16xx_sysfs_finish(display);
}

/* Each chip is either a display of its own, or a part of the first display. */
static int tm16xx_add_chip(struct tm16xx *tm, struct device *dev, unsigned int chip)
{
	const struct tm16xx_description *desc = &tm->desc;
	unsigned int index = chip / desc->wiring.chips, place = chip % desc->wiring.chips, i;
	const char *label = desc->config.label;
	int ret = 0;

	if (chip) {
		label = tm16xx_numbered(dev, dev_name(tm->displays[0].led.dev), chip);
		if (!label)
			return -ENOMEM;
	}

	if (!place) {
		ret = tm16xx_add_display(tm, index, label);
		if (ret)
			return ret;
		/* The LED core changes a name that is already in use. */
		label = dev_name(tm->displays[index].led.dev);
	}

	for (i = 0; i < desc->icons.count && !ret; i++)
		ret = tm16xx_icon_register(&tm->displays[index], &desc->icons.icon[i], label, chip);
	if (ret || !desc->keymap.has_keys)
		return ret;

	return tm16xx_input_register(&tm->bus, &tm->bus.chips[chip], label);
}

static int tm16xx_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct tm16xx_type *type = device_get_match_data(dev);
	struct tm16xx_gpios gpios = { };
	unsigned int displays, chip, i;
	struct tm16xx_config *config;
	struct tm16xx *tm;
	int ret;

	if (!type)
		return dev_err_probe(dev, -ENODEV, "compatible: names no chip of this driver\n");

	tm = devm_kzalloc(dev, sizeof(*tm), GFP_KERNEL);
	if (!tm)
		return -ENOMEM;
	platform_set_drvdata(pdev, &tm->bus);

	ret = tm16xx_read_description(dev, type, &tm->desc);
	if (ret)
		return ret;

	config = &tm->desc.config;
	displays = config->chips / tm->desc.wiring.chips;
	tm->displays = devm_kcalloc(dev, displays, sizeof(*tm->displays), GFP_KERNEL);
	if (!tm->displays)
		return -ENOMEM;

	tm16xx_font_map(&config->style.map, tm->desc.wiring.kind == TM16XX_SEG14,
			config->kernel_font);
	for (i = 0; i < displays && !ret; i++)
		ret = tm16xx_init_display(tm, dev, &tm->displays[i]);
	if (ret)
		return ret;

	/* The description is valid by now, so a refused node changes no pin. */
	ret = tm16xx_claim_gpios(&gpios, dev, config->label, type->protocol, config->chips);
	if (ret)
		return ret;
	if (tm->desc.wiring.height < TM16XX_SMALL_FONT_ROWS)
		dev_info(dev, "text cannot be read on fewer than %u rows; draw through columns\n",
			 TM16XX_SMALL_FONT_ROWS);
	tm16xx_bus_init(&tm->bus, dev, type, &gpios, config, &tm->desc.keymap);

	for (chip = 0; chip < config->chips; chip++) {
		ret = tm16xx_add_chip(tm, dev, chip);
		if (ret)
			return ret;
	}

	return tm16xx_bus_start(&tm->bus, dev, dev_name(tm->displays[0].led.dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(tm16xx_pm_ops, tm16xx_suspend, tm16xx_resume);

static struct platform_driver tm16xx_driver = {
	.probe = tm16xx_probe,
	.shutdown = tm16xx_shutdown,
	.driver = {
		.name = "tm16xx-gpio",
		.of_match_table = tm16xx_types,
		.dev_groups = tm16xx_status_groups,
		.pm = pm_sleep_ptr(&tm16xx_pm_ops),
	},
};
module_platform_driver(tm16xx_driver);

MODULE_DESCRIPTION("Titan Micro TM16xx LED controllers on GPIO lines");
MODULE_LICENSE("GPL");
MODULE_VERSION(TM16XX_VERSION);
