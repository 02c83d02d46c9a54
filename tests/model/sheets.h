/* SPDX-License-Identifier: GPL-2.0-only */
/* The datasheets' facts. Nothing here is shared with the driver. */

#ifndef MODEL_SHEETS_H
#define MODEL_SHEETS_H

#include "types.h"

enum bus { BUS_STROBE, BUS_TWO_WIRE, BUS_ACK };

/* The TM1650's family: a frame is a command and one byte, each with its highest bit first. */
struct pairs {
	/* The command of the first grid. Each later one is 2 higher. */
	u8 first_grid;
	/* The control byte's brightness field, and its values from the dimmest, one digit each */
	u8 level_mask;
	const char *levels;
	/* The control byte's other bits, where the chip has them */
	u8 standby;
	u8 no_points;
	/* The time between key scans, and the least for the acknowledge's clock pulse */
	int scan_ns;
	int ack_ns;
	/* The sheet can be read as: RAM takes nothing while the display is off */
	bool loads_only_when_on;
};

struct sheet {
	const char *name;
	enum bus bus;
	/* Addresses, and the most data bytes in one frame */
	int ram;
	/* The RAM table's header: one character a bit of a grid, 'x' for no pin */
	const char *segments;
	/* Grids in each display mode, one digit each; NULL with no mode command */
	const char *modes;
	/* The sheet can be read as: any mode command turns the display off */
	bool mode_always_blanks;
	/* B0 to B7 of a key byte: the number of a K pin, '0', or 'x' for undefined */
	const char *key_bits;
	int key_bytes;
	/* The number of the last KS pin */
	int ks_pins;
	const struct pairs *pairs;
	bool no_fixed_address;
	bool no_ks1;
	/* The command of each mode, one digit each, where they do not count up from 0 */
	const char *mode_commands;
};

#define SHEETS 19

extern const struct sheet sheets[SHEETS];

int sheet_find(const char *name);
int sheet_stride(const struct sheet *sheet);
int sheet_grids(const struct sheet *sheet, int mode);
int sheet_levels(const struct sheet *sheet);
int sheet_last_mode(const struct sheet *sheet);
int sheet_mode_command(const struct sheet *sheet, int mode);
int sheet_first_ks(const struct sheet *sheet);
u16 sheet_segments(const struct sheet *sheet, int mode);
bool sheet_has_key(const struct sheet *sheet, int k, int ks);

#endif
