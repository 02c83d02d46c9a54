/* SPDX-License-Identifier: GPL-2.0-only */
/* The time, as a text for a display. */

#ifndef TIMETEXT_H
#define TIMETEXT_H

#include <time.h>

#include "system/display.h"

#define TIME_SIZE	257

void time_text(const struct display *display, char text[TIME_SIZE], const char *format,
	       time_t when);
const char *best_time_format(const struct display *display);

#endif
