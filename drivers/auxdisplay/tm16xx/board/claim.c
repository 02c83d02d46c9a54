// SPDX-License-Identifier: GPL-2.0-only
/* Claims a node's pins, but only if all of them are free, so that a failed probe changes none. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/pinctrl/consumer.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/property.h>
#include <uapi/linux/gpio.h>

#include "claim.h"
#include "compat.h"
#include "owner.h"

/* The driver core would apply a state that is called "default" before any check. */
#define TM16XX_STATE	"claim"

static int tm16xx_in_use(struct device *dev, const char *prop, const struct tm16xx_pin *pin,
			 const char *advice)
{
	return dev_err_probe(dev, -EBUSY, "%s: the pin is already in use: %s has GPIO %u%s\n", prop,
			     pin->owner, pin->offset, advice);
}

static int tm16xx_check_pin(struct device *dev, const char *prop, struct tm16xx_pin *pin,
			    bool *hogged)
{
	if (!gpiochip_line_is_valid(pin->chip, pin->offset))
		return dev_err_probe(dev, -EINVAL, "%s: GPIO %u is reserved\n", prop,
				     pin->offset);

	if (tm16xx_find_gpio_owner(pin))
		return tm16xx_in_use(dev, prop, pin, "");

	if (tm16xx_find_group_owner(pin, dev->driver))
		return tm16xx_in_use(dev, prop, pin,
				     ". Use another pin, or disable that node: on a Raspberry Pi, take its dtparam or dtoverlay line out of config.txt");

	if (!tm16xx_is_hogged(pin))
		return 0;

	*hogged = true;
	if (tm16xx_can_be_gpio(pin->chip, pin->offset))
		return 0;

	strscpy(pin->owner, "the pin controller's own state", sizeof(pin->owner));

	return tm16xx_in_use(dev, prop, pin, "");
}

/* Sets @hogged if the controller's own state has one of the line's pins. */
static int tm16xx_check_free(struct device *dev, const char *line, bool *hogged)
{
	struct tm16xx_pin pin;
	char prop[sizeof("data-gpios")];
	int i, ret = 0;

	scnprintf(prop, sizeof(prop), "%s-gpios", line);
	if (!of_find_property(dev_of_node(dev), prop, NULL))
		return 0;

	for (i = 0; i < gpiod_count(dev, line) && !ret; i++) {
		ret = tm16xx_get_controller(&pin, dev_of_node(dev), prop, i);
		if (ret)
			return dev_err_probe(dev, ret, "%s: cannot get the pin\n", prop);

		ret = tm16xx_check_pin(dev, prop, &pin, hogged);
		tm16xx_put_controller(&pin);
	}

	return ret;
}

/*
 * The node's pin groups keep a UART or a bus off the pins, and set DATA's pull-up. But the
 * pinctrl core gives a hogged pin only to a GPIO request. In that case the groups are
 * skipped, and @needs_pull is set.
 */
static int tm16xx_claim_pins(struct device *dev, bool *needs_pull)
{
	bool hogged = false;
	int ret;

	ret = tm16xx_check_free(dev, "clk", &hogged) ?:
	      tm16xx_check_free(dev, "data", &hogged) ?:
	      tm16xx_check_free(dev, "stb", &hogged);
	if (ret || device_property_match_string(dev, "pinctrl-names", TM16XX_STATE) < 0)
		return ret;

	*needs_pull = hogged;
	if (hogged)
		return 0;

	ret = PTR_ERR_OR_ZERO(devm_pinctrl_get_select(dev, TM16XX_STATE));
	if (ret)
		return dev_err_probe(dev, ret, "pinctrl-0: cannot claim the pins\n");

	return 0;
}

/* As with a GPIO flag, it is not an error if the controller has no pull-ups. */
static int tm16xx_pull_up(struct device *dev, struct gpio_desc *data)
{
	int ret = gpiod_set_config(data, pinconf_to_config_packed(PIN_CONFIG_BIAS_PULL_UP, 1));

	if (ret && ret != -ENOTSUPP)
		return dev_err_probe(dev, ret, "data-gpios: cannot pull the pin up\n");

	return 0;
}

/* gpiolib would leak the name of a line if its controller is removed first. */
static void tm16xx_clear_line_name(void *gpio)
{
	gpiod_set_consumer_name(gpio, NULL);
}

static int tm16xx_get_line(struct device *dev, const char *label, const char *line,
			   unsigned int chip, enum gpiod_flags flags, struct gpio_desc **gpio)
{
	char consumer[GPIO_MAX_NAME_SIZE], number[4] = "";
	int ret;

	if (chip)
		scnprintf(number, sizeof(number), "%u", chip + 1);

	*gpio = devm_gpiod_get_index(dev, line, chip, flags);
	ret = PTR_ERR_OR_ZERO(*gpio);
	if (!ret && tm16xx_is_shared(*gpio))
		ret = -EBUSY;
	if (ret)
		return dev_err_probe(dev, ret, "%s-gpios: cannot get the pin\n", line);

	scnprintf(consumer, sizeof(consumer), "%.25s %s%s", label, line, number);

	return gpiod_set_consumer_name(*gpio, consumer) ?:
	       devm_add_action_or_reset(dev, tm16xx_clear_line_name, *gpio);
}

/*
 * Requests the device's lines until it is unbound, and leaves them idle: CLK and STB are high,
 * and DATA is released if the chips acknowledge and high if not. If one of the pins has another
 * owner, no pin is touched. Returns 0, or a logged error.
 */
int tm16xx_claim_gpios(struct tm16xx_gpios *gpios, struct device *dev, const char *label,
		       enum tm16xx_protocol protocol, unsigned int chips)
{
	enum gpiod_flags idle = protocol == TM16XX_TWO_WIRE_ACK ? GPIOD_IN : GPIOD_OUT_HIGH;
	bool strobe = protocol == TM16XX_STROBE;
	bool needs_pull = false;
	unsigned int i;
	int ret;

	ret = tm16xx_claim_pins(dev, &needs_pull);

	/* In this order, lines that start out low do not open a frame. */
	for (i = 0; strobe && i < chips && !ret; i++)
		ret = tm16xx_get_line(dev, label, "stb", i, GPIOD_OUT_LOW, &gpios->stb[i]);
	for (i = 0; i < (strobe ? 1 : chips) && !ret; i++) {
		ret = tm16xx_get_line(dev, label, "data", i, idle, &gpios->data[i]);
		if (!ret && needs_pull)
			ret = tm16xx_pull_up(dev, gpios->data[i]);
	}

	return ret ?: tm16xx_get_line(dev, label, "clk", 0, GPIOD_OUT_HIGH, &gpios->clk);
}
