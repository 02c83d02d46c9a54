/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs from one chip of the family to the next. */

#ifndef _TM16XX_TABLE_H
#define _TM16XX_TABLE_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

/* The most chips on one bus */
#define TM16XX_MAX_CHIPS	8

#define TM16XX_MAX_GRIDS	16
#define TM16XX_GRID_BITS	16
#define TM16XX_MAX_RAM		16

#define TM16XX_KEY_ROWS		4
#define TM16XX_KEY_COLUMNS	16
#define TM16XX_MAX_KEY_BYTES	5

#define TM16XX_MAX_BRIGHTNESS	8

enum tm16xx_protocol {
	TM16XX_STROBE,
	TM16XX_TWO_WIRE,
	TM16XX_TWO_WIRE_ACK,
};

/**
 * struct tm16xx_commands - a command set
 * @address: starts a frame of data for RAM address 0
 * @address_step: from one address's command to the next
 * @write: must be sent between a key read and a frame of data, and turns on
 *	auto-increment; 0 if every address needs a frame of its own
 * @read: asks for the keys
 * @control: comes before a byte of @levels; 0 if those are commands themselves
 * @reload_after_off: the chip needs its RAM again once its display is back on
 * @loads_when_on: it may ignore data while its display is off
 * @max_brightness: the last index of @levels
 * @levels: off, then on from the dimmest to the brightest
 */
struct tm16xx_commands {
	u8 address;
	u8 address_step;
	u8 write;
	u8 read;
	u8 control;
	bool reload_after_off;
	bool loads_when_on;
	u8 max_brightness;
	u8 levels[1 + TM16XX_MAX_BRIGHTNESS];
};

enum tm16xx_key_format {
	/* A bit for each key, and two columns to a byte */
	TM16XX_KEY_BITS,
	/* One byte that counts down to the key that is pressed */
	TM16XX_KEY_COUNT,
	/* One byte with the row and column of the last key, and whether it is still pressed */
	TM16XX_KEY_PLACE,
};

/**
 * struct tm16xx_keypad - a chip's key matrix
 * @format: how the chip reports its keys
 * @rows: bit n is set if the chip has row n, which on most is the pin K(n + 1)
 * @columns: number of columns, which on most are the KS pins; 0 if it has no keys
 * @first_column: the chip has no pins for the columns below this one
 * @bit: each row's bit for the first, then the second column of a key byte
 * @reports_key_once: it may report a held key only once, until it gets another command
 * @scans_only_when_on: it scans no keys while its display is off
 */
struct tm16xx_keypad {
	enum tm16xx_key_format format;
	u8 rows;
	u8 columns;
	u8 first_column;
	u8 bit[TM16XX_KEY_ROWS][2];
	bool reports_key_once;
	bool scans_only_when_on;
};

/**
 * struct tm16xx_type - one row of the chip table
 * @name: for messages
 * @protocol: its bus
 * @msb_first: the highest bit of a byte goes first
 * @rated_hz: the fastest clock that clock-frequency may ask for
 * @driver_limit_hz: the fastest that the driver uses, if the chip acknowledges
 * @commands: its command set
 * @segments: bit n is set if it has the pin SEG(n + 1)
 * @grids: number of grids in its widest mode
 * @modes: number of display modes; 0 if it takes no mode command
 * @last_mode_command: the command for its widest mode, where that is not the mode's number
 * @grid_bytes: RAM addresses from one grid to the next
 * @ram_size: RAM addresses that may be written
 * @width: the default number of digits, if that is not @grids
 * @anode_bank: common-anode digits 8-15 are on the upper half of the grids
 * @keypad: its keys
 */
struct tm16xx_type {
	const char *name;
	enum tm16xx_protocol protocol;
	bool msb_first;
	u32 rated_hz;
	u32 driver_limit_hz;
	const struct tm16xx_commands *commands;
	u16 segments;
	u8 grids;
	u8 modes;
	u8 last_mode_command;
	u8 grid_bytes;
	u8 ram_size;
	u8 width;
	bool anode_bank;
	struct tm16xx_keypad keypad;
};

/**
 * struct tm16xx_image - a set of LEDs
 * @grid: bit s of word g is the LED between GRID(g + 1) and SEG(s + 1)
 */
struct tm16xx_image {
	u16 grid[TM16XX_MAX_GRIDS];
};

/* Everything that a chip shows. */
struct tm16xx_state {
	struct tm16xx_image image;
	u8 mode;
	u8 brightness;
};

extern const struct of_device_id tm16xx_types[];

static inline bool tm16xx_has_strobe(const struct tm16xx_type *type)
{
	return type->protocol == TM16XX_STROBE;
}

static inline bool tm16xx_acknowledges(const struct tm16xx_type *type)
{
	return type->protocol == TM16XX_TWO_WIRE_ACK;
}

/* Such a chip pulls DATA low, and needs a pull-up on it. */
static inline bool tm16xx_can_answer(const struct tm16xx_type *type)
{
	return tm16xx_acknowledges(type) || type->keypad.columns;
}

unsigned int tm16xx_mode_grids(const struct tm16xx_type *type, unsigned int mode);
u16 tm16xx_mode_segments(const struct tm16xx_type *type, unsigned int mode);
u8 tm16xx_mode_command(const struct tm16xx_type *type, unsigned int mode);
unsigned int tm16xx_mode_for_grid(const struct tm16xx_type *type, unsigned int grid);

#endif
