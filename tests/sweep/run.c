// SPDX-License-Identifier: GPL-2.0-only
/* Does what the driver's thread would: shows two texts, and polls while keys come and go. */

#include "../../drivers/auxdisplay/tm16xx/bus/chip.h"
#include "run.h"

#define MS	1000000LL

static struct tm16xx_wire wire;
static struct tm16xx_chip modules[MAX_MODULES];
static struct tm16xx_listener listener;

static void ignore_report(struct tm16xx_listener *listener, u64 changed, u64 down)
{
}

static const struct tm16xx_type *type_of(const char *chip)
{
	const struct of_device_id *id = tm16xx_types;

	while (strcmp(strchr(id->compatible, ',') + 1, chip))
		id++;
	return id->data;
}

static void probe(const struct setup *setup)
{
	const struct tm16xx_type *type = type_of(setup->chip);
	int count = setup->parts.modules, i;
	struct tm16xx_gpios gpios = { pi_gpio(0, CLK) };

	gpiod_direction_output(gpios.clk, 1);
	for (i = 0; i < count; i++) {
		gpios.data[i] = pi_gpio(i, DATA);
		gpios.stb[i] = pi_gpio(i, STB);
		gpiod_direction_output(gpios.stb[i], 0);
		if (!tm16xx_acknowledges(type))
			gpiod_direction_output(gpios.data[i], 1);
	}

	listener = (struct tm16xx_listener) { setup->keys_open, .report = ignore_report };
	memset(listener.codes, 1, sizeof(listener.codes));
	memset(&wire, 0, sizeof(wire));
	memset(modules, 0, sizeof(modules));

	tm16xx_wire_init(&wire, &gpios, type, count, setup->hz);
	for (i = 0; i < count; i++) {
		tm16xx_chip_init(&modules[i], NULL, &wire, i);
		modules[i].listener = &listener;
	}
}

static void rest(int ms)
{
	pi_sleep_until(ktime_get() + ms * MS);
}

/* The four grids hold @bytes, the lowest first. */
static bool show(int index, u32 bytes)
{
	const struct chip *chip = &pi_wires[index].chip;
	struct tm16xx_state state = { .brightness = 2 };
	bool right = true;
	int grid;

	for (grid = 0; grid < 4; grid++)
		state.image.grid[grid] = bytes >> 8 * grid & modules[index].type->segments & 0xff;
	tm16xx_chip_send(&modules[index], &state, listener.open, KTIME_MAX);
	rest(4);

	for (grid = 0; grid < TM16XX_MAX_GRIDS; grid++)
		right &= chip_lit(chip, grid) == state.image.grid[grid];
	return right && chip->level + 1 == state.brightness;
}

/* Holds the key at a KS pin, from 1, or none. */
static bool read_key(int index, int ks)
{
	struct chip *chip = &pi_wires[index].chip;
	int row = sheet_has_key(&sheets[chip->sheet], 2, 2);

	pairs_scan(chip, ktime_get());
	chip->keys[row] = BIT(ks) >> 1;
	rest(sheets[chip->sheet].pairs ? 200 : 20);
	tm16xx_chip_poll(&modules[index], 0);

	return modules[index].keys.down == (u64)chip->keys[row] << row * TM16XX_KEY_COLUMNS;
}

static void exercise(int index, struct outcome *outcome)
{
	const struct chip *chip = &pi_wires[index].chip;
	int fault;

	outcome->text_right &= show(index, 0x664fdb06);
	if (listener.open) {
		outcome->keys_right &= read_key(index, sheet_first_ks(&sheets[chip->sheet]));
		outcome->keys_right &= read_key(index, sheets[chip->sheet].ks_pins);
		outcome->keys_right &= read_key(index, 0);
		rest(1);
		outcome->poll_ns = chip->frame.end - chip->frame.start;
	}
	tm16xx_chip_refresh(&modules[index]);
	outcome->text_right &= show(index, 0x80ff0155);

	/* A first try may miss its acknowledge: what counts is that the next change is clean. */
	if (modules[index].errors && !*pi_logged) {
		chip_forget(&pi_wires[0].chip);
		chip_forget(&pi_wires[wire.chips - 1].chip);
		tm16xx_chip_refresh(&modules[index]);
		outcome->text_right &= show(index, 0x664fdb06);
	}

	for (fault = FAULTS - 1; fault >= 0; fault--)
		if (chip->faults[fault])
			outcome->broken_rule = fault_names[fault];
}

struct outcome run(const struct setup *setup)
{
	struct outcome outcome = { .text_right = true, .keys_right = true };

	pi_connect(setup->host, setup->chip, &setup->parts, setup->slowness);
	probe(setup);
	exercise(0, &outcome);
	if (setup->parts.modules > 1)
		exercise(setup->parts.modules - 1, &outcome);

	outcome.logged = *pi_logged;
	return outcome;
}
