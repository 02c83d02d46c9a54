// SPDX-License-Identifier: GPL-2.0-only
/* The chip table, and the display modes that follow from a row of it. */

#include <linux/bits.h>
#include <linux/module.h>

#include "table.h"

/* GRID5, GRID6 and GRID7 share their pins with SEG14, SEG13 and SEG12. */
#define TM16XX_MODE0_GRIDS	4
#define TM16XX_GRID5_SEGMENT	13

/* For a chip without display modes, @mode is 0 in all of these functions. */
unsigned int tm16xx_mode_grids(const struct tm16xx_type *type, unsigned int mode)
{
	return type->modes ? TM16XX_MODE0_GRIDS + mode : type->grids;
}

/* Returns a mask of the segments that are available in a display mode. */
u16 tm16xx_mode_segments(const struct tm16xx_type *type, unsigned int mode)
{
	return type->segments & GENMASK(TM16XX_GRID5_SEGMENT - mode, 0);
}

u8 tm16xx_mode_command(const struct tm16xx_type *type, unsigned int mode)
{
	return type->last_mode_command && mode + 1 == type->modes ? type->last_mode_command : mode;
}

/* Returns the smallest display mode that scans a grid. */
unsigned int tm16xx_mode_for_grid(const struct tm16xx_type *type, unsigned int grid)
{
	unsigned int fewest = tm16xx_mode_grids(type, 0);

	return grid < fewest ? 0 : grid + 1 - fewest;
}

static const struct tm16xx_commands tm1640_commands = {
	.address = 0xc0, .address_step = 1, .write = 0x40, .read = 0x42, .max_brightness = 8,
	.levels = { 0x80, 0x88, 0x89, 0x8a, 0x8b, 0x8c, 0x8d, 0x8e, 0x8f },
};

static const struct tm16xx_commands tm1650_commands = {
	.address = 0x68, .address_step = 2, .read = 0x4f, .control = 0x48, .max_brightness = 8,
	.levels = { 0x00, 0x11, 0x21, 0x31, 0x41, 0x51, 0x61, 0x71, 0x01 },
	.reload_after_off = true,
};

static const struct tm16xx_commands fd6551_commands = {
	.address = 0x66, .address_step = 2, .control = 0x48, .max_brightness = 8,
	.levels = { 0x00, 0x0f, 0x0d, 0x0b, 0x09, 0x07, 0x05, 0x03, 0x01 },
};

/* Its fourth level, 0x61, has no current limit. */
static const struct tm16xx_commands fd655_commands = {
	.address = 0x66, .address_step = 2, .control = 0x48, .max_brightness = 3,
	.levels = { 0x00, 0x21, 0x41, 0x01 }, .reload_after_off = true, .loads_when_on = true,
};

#define TM16XX_BUS_STROBE \
	.protocol = TM16XX_STROBE, .commands = &tm1640_commands, .grid_bytes = 2, \
	.rated_hz = 1000000
#define TM16XX_BUS_TWO_WIRE \
	.protocol = TM16XX_TWO_WIRE, .commands = &tm1640_commands, .grid_bytes = 1, \
	.rated_hz = 1000000
/* A TM1637's keys can be read only below 250 kHz. */
#define TM16XX_BUS_ACK \
	.protocol = TM16XX_TWO_WIRE_ACK, .commands = &tm1640_commands, .grid_bytes = 1, \
	.rated_hz = 500000, .driver_limit_hz = 200000
#define TM16XX_BUS_MSB_FIRST(set) \
	.protocol = TM16XX_TWO_WIRE_ACK, .msb_first = true, .commands = &(set), .grid_bytes = 1, \
	.rated_hz = 500000, .driver_limit_hz = 100000

#define TM16XX_SEVEN_GRIDS	.grids = 7, .modes = 4, .ram_size = 14

#define TM16XX_KEYS_K1		.rows = BIT(0), .bit = { { 0, 3 } }
#define TM16XX_KEYS_K2		.rows = BIT(1), .bit = { [1] = { 1, 4 } }
#define TM16XX_KEYS_K1_K2	.rows = GENMASK(1, 0), .bit = { { 0, 3 }, { 1, 4 } }
#define TM16XX_KEYS_K1_K3	.rows = GENMASK(2, 0), .bit = { { 0, 3 }, { 1, 4 }, { 2, 5 } }
#define TM16XX_KEYS_K3_K1	.rows = GENMASK(2, 0), .bit = { { 2, 6 }, { 1, 5 }, { 0, 4 } }
#define TM16XX_KEYS_COUNTED	.format = TM16XX_KEY_COUNT, .reports_key_once = true

#define TM16XX_ROW(vendor, id, ...) {					\
	.compatible = #vendor "," #id,					\
	.data = &(const struct tm16xx_type) { .name = #id, __VA_ARGS__ },	\
}

#define TM16XX_CHIP(...)	TM16XX_ROW(titanmec, __VA_ARGS__)

const struct of_device_id tm16xx_types[] = {
	TM16XX_ROW(fdhisi, fd620, TM16XX_BUS_STROBE, .segments = 0x207f, .grids = 5, .modes = 2,
		   .ram_size = 10, .keypad = { TM16XX_KEYS_K1, .columns = 7 }),
	TM16XX_ROW(fdhisi, fd655, TM16XX_BUS_MSB_FIRST(fd655_commands), .segments = 0x007f,
		   .grids = 5, .ram_size = 5),
	TM16XX_ROW(fdhisi, fd6551, TM16XX_BUS_MSB_FIRST(fd6551_commands), .segments = 0x007f,
		   .grids = 5, .ram_size = 5),
	TM16XX_CHIP(tm1616, TM16XX_BUS_STROBE, .segments = 0x007f, .grids = 4, .modes = 1,
		    .ram_size = 7),
	TM16XX_CHIP(tm1618, TM16XX_BUS_STROBE, .segments = 0x381f, TM16XX_SEVEN_GRIDS, .width = 5,
		    .keypad = { TM16XX_KEYS_K2, .columns = 5 }),
	TM16XX_CHIP(tm1620, TM16XX_BUS_STROBE, .segments = 0x30ff, .grids = 6, .modes = 3,
		    .ram_size = 12),
	TM16XX_CHIP(tm1620b, TM16XX_BUS_STROBE, .segments = 0x383f, TM16XX_SEVEN_GRIDS, .width = 6,
		    .keypad = { TM16XX_KEYS_K2, .columns = 6 }),
	/* No datasheet confirms these two rows. */
	TM16XX_CHIP(tm1623, TM16XX_BUS_STROBE, .segments = 0x3fff, TM16XX_SEVEN_GRIDS,
		    .keypad = { TM16XX_KEYS_K1_K3, .columns = 10 }),
	TM16XX_CHIP(tm1624, TM16XX_BUS_STROBE, .segments = 0x3fff, TM16XX_SEVEN_GRIDS),
	TM16XX_CHIP(tm1628, TM16XX_BUS_STROBE, .segments = 0x3bff, TM16XX_SEVEN_GRIDS,
		    .keypad = { TM16XX_KEYS_K1_K2, .columns = 10 }),
	TM16XX_CHIP(tm1630, TM16XX_BUS_STROBE, .segments = 0x20fe, .grids = 5, .modes = 2,
		    .last_mode_command = 0x03, .ram_size = 10,
		    .keypad = { TM16XX_KEYS_K2, .columns = 8, .first_column = 1 }),
	TM16XX_CHIP(tm1637, TM16XX_BUS_ACK, .segments = 0x00ff, .grids = 6, .ram_size = 6,
		    .keypad = { TM16XX_KEYS_COUNTED, .rows = 0x3, .columns = 8 }),
	TM16XX_CHIP(tm1638, TM16XX_BUS_STROBE, .segments = 0x03ff, .grids = 8, .ram_size = 16,
		    .keypad = { TM16XX_KEYS_K3_K1, .columns = 8 }),
	TM16XX_CHIP(tm1640, TM16XX_BUS_TWO_WIRE, .segments = 0x00ff, .grids = 16, .ram_size = 16,
		    .anode_bank = true),
	TM16XX_CHIP(tm1640b, TM16XX_BUS_TWO_WIRE, .segments = 0x00ff, .grids = 16, .ram_size = 16,
		    .anode_bank = true),
	TM16XX_CHIP(tm1642, TM16XX_BUS_STROBE, .segments = 0x3bff, TM16XX_SEVEN_GRIDS,
		    .keypad = { TM16XX_KEYS_K1_K2, .columns = 8 }),
	TM16XX_CHIP(tm1650, TM16XX_BUS_MSB_FIRST(tm1650_commands), .segments = 0x00ff, .grids = 4,
		    .ram_size = 4,
		    .keypad = { .format = TM16XX_KEY_PLACE, .scans_only_when_on = true,
				.rows = 0xf, .columns = 7 }),
	TM16XX_CHIP(tm1651, TM16XX_BUS_ACK, .segments = 0x007f, .grids = 4, .ram_size = 4,
		    .keypad = { TM16XX_KEYS_COUNTED, .rows = 0x1, .columns = 7 }),
	TM16XX_CHIP(tm1668, TM16XX_BUS_STROBE, .segments = 0x3bff, TM16XX_SEVEN_GRIDS,
		    .keypad = { TM16XX_KEYS_K1_K2, .columns = 10 }),
	{ }
};
MODULE_DEVICE_TABLE(of, tm16xx_types);
