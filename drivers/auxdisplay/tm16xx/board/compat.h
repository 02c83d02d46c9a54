/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The differences between kernels in how a pin is examined.
 *
 * tm16xx_get_controller() finds the controller and the offset of one entry of a GPIO list.
 * They stay valid until tm16xx_put_controller(). It fails where a request would fail, but
 * does not make one, because freeing a request turns the pin into an input.
 *
 * gpiolib has no consumer call for this, so it uses members of struct gpio_chip.
 */

#ifndef _TM16XX_BOARD_COMPAT_H
#define _TM16XX_BOARD_COMPAT_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/pinctrl/consumer.h>

#include "owner.h"

/* Kernels that lack this macro all have of_gpio.h, and the others gpio_device_find(). */
#ifndef for_each_hwgpio_in_range

#include <linux/of_gpio.h>

static inline int tm16xx_get_controller(struct tm16xx_pin *pin, struct device_node *node,
					const char *prop, int index)
{
	int gpio = of_get_named_gpio(node, prop, index);

	if (gpio < 0)
		return gpio;

	pin->chip = gpiod_to_chip(gpio_to_desc(gpio));
	if (!pin->chip)
		return -EPROBE_DEFER;
	pin->offset = gpio - pin->chip->base;

	return 0;
}

/* Looking a pin up by its number takes no reference. */
static inline void tm16xx_put_controller(struct tm16xx_pin *pin)
{
}

#else

static inline int tm16xx_offset_on(struct gpio_chip *chip, const struct of_phandle_args *spec)
{
#ifdef CONFIG_OF_GPIO
	if (device_match_of_node(gpio_device_to_device(chip->gpiodev), spec->np) && chip->of_xlate)
		return chip->of_xlate(chip, spec, NULL);
#endif
	return -ENODEV;
}

static inline int tm16xx_gpiochip_has(struct gpio_chip *chip, const void *spec)
{
	return tm16xx_offset_on(chip, spec) >= 0;
}

static inline void tm16xx_put_controller(struct tm16xx_pin *pin)
{
	gpio_device_put(pin->gdev);
}

static inline int tm16xx_get_controller(struct tm16xx_pin *pin, struct device_node *node,
					const char *prop, int index)
{
	struct of_phandle_args spec;
	int ret;

	ret = of_parse_phandle_with_args_map(node, prop, "gpio", index, &spec);
	if (ret)
		return ret;

	pin->gdev = gpio_device_find(&spec, tm16xx_gpiochip_has);
	pin->chip = pin->gdev ? gpio_device_get_chip(pin->gdev) : NULL;
	if (pin->chip)
		pin->offset = tm16xx_offset_on(pin->chip, &spec);
	else if (pin->gdev)
		tm16xx_put_controller(pin);
	of_node_put(spec.np);

	return pin->chip ? 0 : -EPROBE_DEFER;
}

#endif

static inline bool tm16xx_never_strict(struct gpio_chip *chip, unsigned int offset)
{
	return true;
}

/*
 * A strict controller refuses a GPIO request for a pin with another function. Before 6.7
 * this call took a global number, but then no Raspberry Pi's controller was strict.
 */
static inline bool tm16xx_can_be_gpio(struct gpio_chip *chip, unsigned int offset)
{
	return __builtin_choose_expr(__same_type(pinctrl_gpio_can_use_line, tm16xx_never_strict),
				     pinctrl_gpio_can_use_line, tm16xx_never_strict)(chip, offset);
}

/*
 * From 6.19, each node that names a pin may get a proxy for it, and no -EBUSY. The first
 * such kernels give the pin no label, so that only a request shows it.
 */
static inline bool tm16xx_is_shared(const struct gpio_desc *gpio)
{
#ifdef CONFIG_GPIO_SHARED
	return gpiod_is_shared(gpio);
#else
	return false;
#endif
}

#endif
