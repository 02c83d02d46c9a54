/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands that take a chip from one state to another. */

#ifndef _TM16XX_PLAN_H
#define _TM16XX_PLAN_H

#include <linux/types.h>

#include "table.h"

/**
 * struct tm16xx_shadow - what a chip was last told
 * @state: its LEDs, mode and brightness
 * @valid: @state has reached it, and nothing is known to have reset it
 * @writing: its last write command is assumed to be still in effect
 * @stale: what a refresh has yet to send: a bit for each RAM address, then one for the rest
 */
struct tm16xx_shadow {
	struct tm16xx_state state;
	bool valid;
	bool writing;
	u32 stale;
};

/*
 * The worst case is five grids with a frame each, both before and after the control frame.
 * Bursts are at least three addresses apart, so with mode, write and control they need nine.
 */
#define TM16XX_MAX_FRAMES	11

struct tm16xx_plan {
	unsigned int count;
	struct {
		u8 length;
		u8 bytes[1 + TM16XX_MAX_RAM];
	} frames[TM16XX_MAX_FRAMES];
};

void tm16xx_plan_refresh(const struct tm16xx_type *type, struct tm16xx_shadow *shadow);
void tm16xx_plan(const struct tm16xx_type *type, struct tm16xx_shadow *shadow,
		 const struct tm16xx_state *wanted, unsigned int byte_budget,
		 struct tm16xx_plan *plan);

#endif
