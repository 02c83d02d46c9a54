/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_OWNER_H
#define _TM16XX_OWNER_H

#include <linux/types.h>

struct device_driver;
struct gpio_chip;
struct gpio_device;

/* A pin, and the name of its owner. */
struct tm16xx_pin {
	/* Keeps @chip alive while it is in use */
	struct gpio_device *gdev;
	struct gpio_chip *chip;
	unsigned int offset;
	char owner[48];
};

bool tm16xx_find_gpio_owner(struct tm16xx_pin *pin);
bool tm16xx_find_group_owner(struct tm16xx_pin *pin, const struct device_driver *ours);
bool tm16xx_is_hogged(const struct tm16xx_pin *pin);

#endif
