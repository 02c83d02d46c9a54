// SPDX-License-Identifier: GPL-2.0-only
/*
 * The model's GPIO controllers. Two lead to the sockets: a fast one, and one
 * that sleeps like an I2C expander. The lines of the third are the keys.
 */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/random.h>

#include "compat.h"
#include "socket.h"

#define SAMPLE	(-1)

/*
 * Working out an edge takes several times as long as a real controller's write,
 * and would stretch each pulse. So a write is only noted, with its time, until
 * someone needs to know what it did.
 */
void socket_write(struct model_socket *socket, enum pin pin, enum drive drive)
{
	struct model_socket *lead = socket->lead;

	/* A released line is about to be read, and the wait that follows must stay true. */
	if (lead->waiting == MAX_BACKLOG || drive == RELEASED)
		socket_catch_up(socket);
	lead->backlog[lead->waiting++] = (struct noted_write) {
		{ ktime_get_ns(), pin, drive }, socket
	};
	socket->driven[pin] = drive;
}

static int sample(struct model_socket *socket, enum pin pin)
{
	struct wire *wire = &socket->state.wire;
	bool level;
	s64 now;

	if (socket->driven[pin] != RELEASED && socket->state.blind)
		return 0;
	if (socket->driven[pin] != RELEASED && socket->state.follows_at_once)
		return socket->driven[pin] == DRIVE_HIGH;

	now = socket_catch_up(socket);
	level = socket_read(socket, now, pin);
	while (wire->posted && ktime_get_ns() < now + POSTED_READ_NS)
		cpu_relax();
	return level;
}

static void stall(struct socket_state *state, int offset)
{
	if (state->stall && state->stall == 2 * state->calls + offset)
		usleep_range(state->stall_us, state->stall_us);
}

/* Reads a line, or gives it an enum drive. The lines before the sockets go nowhere. */
static int use_line(struct gpio_chip *gc, unsigned int offset, int action)
{
	bool atomic = irqs_disabled();
	struct model_socket *socket;
	struct socket_state *state;
	unsigned long flags;
	enum pin pin;
	int ret = 0;

	if (offset < FIRST_LINE)
		return 0;
	socket = &model_sockets[(offset - FIRST_LINE) / PINS];
	pin = (offset - FIRST_LINE) % PINS;
	state = &socket->state;

	if (gc->can_sleep)
		usleep_range(30, 90);

	stall(state, 0);
	spin_lock_irqsave(&model_lock, flags);
	state->wire.chip.faults[INTERRUPTS_OFF] += atomic;
	if (state->calls >= state->fail_from && state->calls < state->fail_to)
		ret = -EIO;
	else if (action == SAMPLE)
		ret = sample(socket, pin);
	else
		socket_write(socket, pin, action);
	state->calls++;
	socket_unlock(socket, flags);
	stall(state, -1);

	return ret;
}

static int pin_get(struct gpio_chip *gc, unsigned int offset)
{
	return use_line(gc, offset, SAMPLE);
}

/* A call that sets a direction. On a Pi 5 it goes on to set the pin's function, which is slow. */
static int turn_line(struct gpio_chip *gc, unsigned int offset, enum drive drive)
{
	int ret = use_line(gc, offset, drive), reads = POSTED_TURN_READS;
	struct model_socket *socket;
	unsigned long flags;

	if (offset < FIRST_LINE)
		return ret;
	socket = &model_sockets[(offset - FIRST_LINE) / PINS];
	socket->state.turns++;

	while (socket->state.wire.posted && reads--) {
		spin_lock_irqsave(&model_lock, flags);
		sample(socket, CLK);
		socket_unlock(socket, flags);
	}
	return ret;
}

static int pin_output(struct gpio_chip *gc, unsigned int offset, int value)
{
	__set_bit(offset, gpiochip_get_data(gc));
	return turn_line(gc, offset, value ? DRIVE_HIGH : DRIVE_LOW);
}

static int pin_input(struct gpio_chip *gc, unsigned int offset)
{
	int ret = turn_line(gc, offset, RELEASED);

	if (!ret)
		__clear_bit(offset, gpiochip_get_data(gc));
	return ret;
}

static int pin_direction(struct gpio_chip *gc, unsigned int offset)
{
	return test_bit(offset, gpiochip_get_data(gc)) ? GPIO_LINE_DIRECTION_OUT :
							 GPIO_LINE_DIRECTION_IN;
}

/* As on real controllers, a value written to an input does not reach the pin. */
static int pin_set(struct gpio_chip *gc, unsigned int offset, int value)
{
	if (pin_direction(gc, offset) == GPIO_LINE_DIRECTION_IN)
		return 0;
	return use_line(gc, offset, value ? DRIVE_HIGH : DRIVE_LOW);
}

static void pin_set_void(struct gpio_chip *gc, unsigned int offset, int value)
{
	pin_set(gc, offset, value);
}

static void pin_free(struct gpio_chip *gc, unsigned int offset)
{
	pin_input(gc, offset);
}

static int key_set(struct gpio_chip *gc, unsigned int offset, int value)
{
	struct model_socket *socket = &model_sockets[offset / 40];
	u16 *row = &socket->state.wire.chip.keys[offset / 10 % 4];
	unsigned long flags;

	pairs_scan(&socket->state.wire.chip, socket_lock(socket, &flags));
	*row = value ? *row | BIT(offset % 10) : *row & ~BIT(offset % 10);
	socket_unlock(socket, flags);
	return 0;
}

static void key_set_void(struct gpio_chip *gc, unsigned int offset, int value)
{
	key_set(gc, offset, value);
}

static void key_free(struct gpio_chip *gc, unsigned int offset)
{
	key_set(gc, offset, 0);
}

static int key_direction(struct gpio_chip *gc, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

struct controller {
	struct gpio_chip gc;
	DECLARE_BITMAP(outputs, SOCKET_LINE(SOCKETS, 0));
};

static int pins_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct controller *controller;
	struct gpio_chip *gc;

	controller = devm_kzalloc(dev, sizeof(*controller), GFP_KERNEL);
	if (!controller)
		return -ENOMEM;

	gc = &controller->gc;
	gc->label = dev_name(dev);
	gc->parent = dev;
	gc->base = -1;

	if (device_property_present(dev, "keys")) {
		gc->ngpio = KEY_LINE(KEY_SOCKETS, 1, 1);
		gc->get_direction = key_direction;
		gc->direction_output = key_set;
		gc->set = SET_CALLBACK(gc, key_set, key_set_void);
		gc->free = key_free;
	} else {
		gc->ngpio = SOCKET_LINE(SOCKETS, 0);
		gc->can_sleep = device_property_present(dev, "sleeps");
		gc->get_direction = pin_direction;
		gc->direction_input = pin_input;
		gc->direction_output = pin_output;
		gc->get = pin_get;
		gc->set = SET_CALLBACK(gc, pin_set, pin_set_void);
		gc->free = pin_free;
	}

	return mux_register(dev, gc->ngpio) ?: devm_gpiochip_add_data(dev, gc, controller->outputs);
}

/* Displays suspend and shut down before their controller, so it sees what they left. */
static int pins_suspend(struct device *dev)
{
	unsigned long flags;
	int i;

	for (i = 0; i < SOCKETS && device_property_present(dev, "witness"); i++) {
		struct socket_state *state = &model_sockets[i].state;

		socket_lock(&model_sockets[i], &flags);
		state->lit_in_suspend = state->wire.chip.on;
		if (state->reset_in_suspend)
			chip_power_cycle(&state->wire.chip, get_random_u32());
		socket_unlock(&model_sockets[i], flags);
	}
	return 0;
}

static void pins_shutdown(struct platform_device *pdev)
{
	unsigned long flags;
	int i;

	for (i = 0; i < SOCKETS && device_property_present(&pdev->dev, "witness"); i++) {
		struct chip *chip = &model_sockets[i].state.wire.chip;

		socket_lock(&model_sockets[i], &flags);
		socket_unlock(&model_sockets[i], flags);
		if (chip->frames)
			pr_emerg("at power-off socket %d is %s with %u faults and RAM %4ph\n", i,
				 chip->on ? "lit" : "dark", chip_fault_count(chip), chip->ram);
	}
}

static DEFINE_SIMPLE_DEV_PM_OPS(pins_pm, pins_suspend, NULL);

static const struct of_device_id pins_match[] = {
	{ .compatible = "test,tm16xx-model" },
	{ }
};

struct platform_driver model_pins_driver = {
	.probe = pins_probe,
	.shutdown = pins_shutdown,
	.driver = {
		.name = "tm16xx-model",
		.of_match_table = pins_match,
		.pm = pm_sleep_ptr(&pins_pm),
	},
};
