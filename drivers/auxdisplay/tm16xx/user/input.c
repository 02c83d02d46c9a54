// SPDX-License-Identifier: GPL-2.0-only
/* A module's keys as an input device. */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/input.h>
#include <linux/string.h>

#include "input.h"

/**
 * struct tm16xx_input - an input device
 * @listener: holds each key's code, which the input core rewrites on request
 * @bus: is woken when someone starts or stops listening
 * @input: the device
 * @reported: the code with which each key went down
 */
struct tm16xx_input {
	struct tm16xx_listener listener;
	struct tm16xx_bus *bus;
	struct input_dev *input;
	u16 reported[TM16XX_KEYS];
};

static void tm16xx_input_report(struct tm16xx_listener *listener, u64 changed, u64 down)
{
	struct tm16xx_input *keys = container_of(listener, struct tm16xx_input, listener);
	unsigned int key;

	for (key = 0; changed; key++, changed >>= 1, down >>= 1) {
		if (!(changed & 1))
			continue;

		/* A key that is remapped while held must release its old code. */
		if (down & 1)
			keys->reported[key] = READ_ONCE(listener->codes[key]);
		input_event(keys->input, EV_MSC, MSC_SCAN, key);
		input_report_key(keys->input, keys->reported[key], down & 1);
	}
	input_sync(keys->input);
}

/* Returns with the held keys reported, so that a program can ask for them at once. */
static int tm16xx_input_open(struct input_dev *input)
{
	struct tm16xx_input *keys = input_get_drvdata(input);

	tm16xx_bus_open_keys(keys->bus, &keys->listener);

	/* Older kernels end an inhibit only after this call, and would drop what it waited for. */
	if (!input->inhibited)
		tm16xx_bus_await_keys(keys->bus);

	return 0;
}

static void tm16xx_input_close(struct input_dev *input)
{
	struct tm16xx_input *keys = input_get_drvdata(input);

	tm16xx_bus_close_keys(keys->bus, &keys->listener);
}

/* Registers a chip's keys. Call it before the bus thread starts. */
int tm16xx_input_register(struct tm16xx_bus *bus, struct tm16xx_chip *chip,
			  const char *label)
{
	struct device *dev = chip->dev;
	struct tm16xx_input *keys;
	struct input_dev *input;
	unsigned int key;
	char *name, *phys;

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	name = devm_kasprintf(dev, GFP_KERNEL, "tm16xx %s keys", label);
	phys = devm_kasprintf(dev, GFP_KERNEL, "%s/input%u", dev_name(dev), chip->index);
	input = devm_input_allocate_device(dev);
	if (!keys || !name || !phys || !input)
		return -ENOMEM;

	memcpy(keys->listener.codes, bus->keymap->codes, sizeof(keys->listener.codes));
	keys->listener.report = tm16xx_input_report;
	keys->bus = bus;
	keys->input = input;
	chip->listener = &keys->listener;

	input->name = name;
	input->phys = phys;
	input->id.bustype = BUS_HOST;
	input->open = tm16xx_input_open;
	input->close = tm16xx_input_close;
	input->keycode = keys->listener.codes;
	input->keycodesize = sizeof(keys->listener.codes[0]);
	input->keycodemax = TM16XX_KEYS;
	input_set_drvdata(input, keys);

	input_set_capability(input, EV_MSC, MSC_SCAN);
	for (key = 0; key < TM16XX_KEYS; key++)
		input_set_capability(input, EV_KEY, keys->listener.codes[key]);
	if (bus->keymap->autorepeat)
		__set_bit(EV_REP, input->evbit);

	return input_register_device(input);
}
