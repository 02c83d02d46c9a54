/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_PROTOCOL_H
#define _TM16XX_PROTOCOL_H

#include "lines.h"

/**
 * struct tm16xx_wire - the lines of a bus, for one caller at a time
 * @type: the chips on them
 * @chips: how many there are
 * @nominal_hz: their clock, unless a slow line stretches it
 * @clk: the clock line
 * @data_lines: the chips' data lines; chips with a strobe share the first
 * @stb_lines: the chips' strobes, if they have one
 * @slow_until: when the slower clock that follows a missed acknowledge ends
 * @timing: the times that follow from those
 * @clock_hz: the clock that they make; read from any context
 * @data: the data line of the selected chip
 * @stb: its strobe
 * @error: the first GPIO error since it was selected
 * @frame_left_open: a bit for each chip whose last frame met a GPIO error
 * @clk_fell: when CLK last fell
 * @clk_rose: when it last rose; at the start of a frame, what its high time counts from
 * @call_ns: the shortest time that raising CLK has taken, or 0 before the first clock
 * @free_at: when the next frame may begin
 */
struct tm16xx_wire {
	const struct tm16xx_type *type;
	unsigned int chips;
	u32 nominal_hz;
	struct tm16xx_line clk;
	struct tm16xx_line data_lines[TM16XX_MAX_CHIPS];
	struct tm16xx_line stb_lines[TM16XX_MAX_CHIPS];

	ktime_t slow_until;
	struct tm16xx_timing timing;
	u32 clock_hz;

	struct tm16xx_line *data;
	struct tm16xx_line *stb;
	int error;
	unsigned long frame_left_open;
	ktime_t clk_fell;
	ktime_t clk_rose;
	u32 call_ns;
	ktime_t free_at;
};

static inline struct tm16xx_line *tm16xx_data_line(struct tm16xx_wire *wire, unsigned int chip)
{
	return &wire->data_lines[tm16xx_has_strobe(wire->type) ? 0 : chip];
}

void tm16xx_wire_select(struct tm16xx_wire *wire, unsigned int chip);
int tm16xx_wire_write(struct tm16xx_wire *wire, unsigned int chip, const u8 *bytes,
		      size_t length);
int tm16xx_wire_read_keys(struct tm16xx_wire *wire, unsigned int chip, u8 *bytes, size_t length);

#endif
