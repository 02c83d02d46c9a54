// SPDX-License-Identifier: GPL-2.0-only
/*
 * A Raspberry Pi's clock and GPIO calls, in simulated time, with modules on its
 * pins. Only the first and the last have a chip; those between load the lines.
 */

#include <stdarg.h>

#include "pi.h"

struct gpio_desc {
	int module;
	enum pin pin;
};

struct wire pi_wires[MAX_MODULES];
char pi_logged[128];

static const struct host *host;
static int modules;
static s64 now;

/* @slowness multiplies every capacitance, and so every delay. */
void pi_connect(const struct host *new_host, const char *chip, const struct parts *parts,
		int slowness)
{
	int i, pin;

	host = new_host;
	modules = parts->modules;
	now = NSEC_PER_SEC;
	*pi_logged = 0;

	for (i = 0; i < modules; i++) {
		struct wire *wire = &pi_wires[i];

		wire_init(wire, sheet_find(chip), i);
		wire_connect(wire, now, parts);
		wire->posted = host->posted;
		wire->unplugged = i && i < modules - 1;
		for (pin = 0; pin < PINS; pin++) {
			wire->line[pin].circuit.host_pf *= slowness;
			wire->line[pin].circuit.chip_pf *= slowness;
		}
	}
}

struct gpio_desc *pi_gpio(int module, enum pin pin)
{
	static struct gpio_desc gpios[MAX_MODULES][PINS];

	gpios[module][pin] = (struct gpio_desc) { module, pin };
	return &gpios[module][pin];
}

ktime_t ktime_get(void)
{
	now += host->clock;
	return now - now % host->tick;
}

u32 ktime_get_resolution_ns(void)
{
	return host->tick;
}

void pi_sleep_until(ktime_t deadline)
{
	int i;

	now = max(now, deadline);
	for (i = 0; i < modules; i++)
		wire_run(&pi_wires[i], now);
}

void pi_log(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (!*pi_logged)
		vsnprintf(pi_logged, sizeof(pi_logged), format, args);
	va_end(args);
}

static bool reaches(const struct gpio_desc *gpio, int module)
{
	if (gpio->pin == wire_own_pin(pi_wires))
		return module == gpio->module;
	return !pi_wires[module].unplugged;
}

/* STB is active low. */
static bool invert(const struct gpio_desc *gpio, bool level)
{
	return level ^ (gpio->pin == STB);
}

/* Any chip can pull a shared line low, and any read flushes the writes to all. */
static bool read_register(const struct gpio_desc *gpio)
{
	bool level = true;
	int i;

	for (i = 0; i < modules; i++) {
		/* A posted write lands at a random time, but at the same one for all. */
		pi_wires[i].random = now;
		if (reaches(gpio, i) || pi_wires[i].queued)
			level &= wire_read(&pi_wires[i], now, gpio->pin) || !reaches(gpio, i);
	}
	now += host->posted * POSTED_READ_NS;
	return level;
}

/* Only the first read has anything to flush. */
static void read_registers(const struct gpio_desc *gpio, int count)
{
	if (!count)
		return;
	read_register(gpio);
	now += (count - 1) * POSTED_READ_NS;
}

/* The register is written, or read, halfway through a call. */
static void write_pin(struct gpio_desc *gpio, enum drive drive, int cost, int reads_before)
{
	int i;

	read_registers(gpio, reads_before);
	now += cost / 2;
	for (i = 0; i < modules; i++)
		if (reaches(gpio, i))
			wire_write(&pi_wires[i], now, gpio->pin, drive);
	now += cost / 2;
}

static enum drive drive_for(const struct gpio_desc *gpio, int value)
{
	return invert(gpio, value) ? DRIVE_HIGH : DRIVE_LOW;
}

int gpiod_get_value(struct gpio_desc *gpio)
{
	bool level;

	now += host->get / 2;
	level = read_register(gpio);
	now += host->get / 2;
	return invert(gpio, level);
}

int gpiod_set_value(struct gpio_desc *gpio, int value)
{
	write_pin(gpio, drive_for(gpio, value), host->set, host->reads_before_write);
	return 0;
}

/* The level is written first, and then the direction. */
int gpiod_direction_output(struct gpio_desc *gpio, int value)
{
	write_pin(gpio, drive_for(gpio, value), host->direction, 2 * host->reads_before_write);
	read_registers(gpio, host->reads_after_turn);
	return 0;
}

int gpiod_direction_input(struct gpio_desc *gpio)
{
	write_pin(gpio, RELEASED, host->direction, host->reads_before_write);
	read_registers(gpio, host->reads_after_turn);
	return 0;
}
