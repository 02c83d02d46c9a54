/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_RESERVE_H
#define _TM16XX_RESERVE_H

#include "board.h"

/* The state while a wiring table is being built. */
struct tm16xx_builder {
	const struct tm16xx_type *type;
	const struct tm16xx_board *board;
	struct tm16xx_wiring *wiring;
	struct tm16xx_reason *why;
	struct tm16xx_image used;
	/* The property that decides the display mode. */
	const char *mode_cause;
};

/* reserve.c */
bool tm16xx_image_has(const struct tm16xx_image *image, struct tm16xx_led led);
int tm16xx_reserve_grid(struct tm16xx_builder *b, const char *prop, u32 grid);
int tm16xx_reserve_grid_of(struct tm16xx_builder *b, const char *prop, struct tm16xx_led led);
int tm16xx_reserve_led(struct tm16xx_builder *b, const char *prop, struct tm16xx_led led);
void tm16xx_add_link(struct tm16xx_wiring *wiring, u8 leader, u8 follower);

/* positions.c */
int tm16xx_build_positions(struct tm16xx_builder *b);

#endif
