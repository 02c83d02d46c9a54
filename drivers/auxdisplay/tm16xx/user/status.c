// SPDX-License-Identifier: GPL-2.0-only
/* The platform device's files: what the driver knows of the modules and their lines. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "../bus/thread.h"
#include "status.h"

static const char * const tm16xx_status_words[] = {
	[TM16XX_UNKNOWN] = "unknown",
	[TM16XX_OK] = "ok",
	[TM16XX_NO_ANSWER] = "no-answer",
	[TM16XX_CLK_STUCK] = "clk-stuck",
	[TM16XX_DATA_STUCK] = "data-stuck",
	[TM16XX_STB_STUCK] = "stb-stuck",
	[TM16XX_GPIO_ERROR] = "gpio-error",
};

/* @emit appends a module's word and a space. */
static ssize_t tm16xx_show_each(struct device *dev, char *buf,
				int (*emit)(const struct tm16xx_chip *chip, char *buf, int at))
{
	const struct tm16xx_bus *bus = dev_get_drvdata(dev);
	const struct tm16xx_chip *chip;
	int length = 0;

	for (chip = bus->chips; chip < bus->chips_end; chip++)
		length += emit(chip, buf, length);
	buf[length - 1] = '\n';

	return length;
}

static int tm16xx_emit_status(const struct tm16xx_chip *chip, char *buf, int at)
{
	return sysfs_emit_at(buf, at, "%s ", tm16xx_status_words[READ_ONCE(chip->status)]);
}

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return tm16xx_show_each(dev, buf, tm16xx_emit_status);
}
static DEVICE_ATTR_RO(status);

static int tm16xx_emit_errors(const struct tm16xx_chip *chip, char *buf, int at)
{
	return sysfs_emit_at(buf, at, "%u ", READ_ONCE(chip->errors));
}

static ssize_t errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return tm16xx_show_each(dev, buf, tm16xx_emit_errors);
}
static DEVICE_ATTR_RO(errors);

static int tm16xx_emit_rise(const struct tm16xx_chip *chip, char *buf, int at)
{
	u32 rise_ns = READ_ONCE(chip->data->rise_ns);

	if (rise_ns == TM16XX_NEVER)
		return sysfs_emit_at(buf, at, "never ");

	return sysfs_emit_at(buf, at, "%u ", rise_ns);
}

static ssize_t data_rise_ns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return tm16xx_show_each(dev, buf, tm16xx_emit_rise);
}
static DEVICE_ATTR_RO(data_rise_ns);

static ssize_t clock_hz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct tm16xx_bus *bus = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(bus->wire.clock_hz));
}
static DEVICE_ATTR_RO(clock_hz);

static umode_t tm16xx_status_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct tm16xx_bus *bus = dev_get_drvdata(kobj_to_dev(kobj));

	if (attr == &dev_attr_data_rise_ns.attr && !tm16xx_can_answer(bus->wire.type))
		return 0;

	return attr->mode;
}

static struct attribute *tm16xx_status_attrs[] = {
	&dev_attr_status.attr,
	&dev_attr_errors.attr,
	&dev_attr_clock_hz.attr,
	&dev_attr_data_rise_ns.attr,
	NULL
};

static const struct attribute_group tm16xx_status_group = {
	.attrs = tm16xx_status_attrs,
	.is_visible = tm16xx_status_is_visible,
};

const struct attribute_group *tm16xx_status_groups[] = { &tm16xx_status_group, NULL };
