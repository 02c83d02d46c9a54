/* SPDX-License-Identifier: GPL-2.0-only */
/* Rounds a number to fit a display. */

#ifndef NUMBER_H
#define NUMBER_H

#include "system/display.h"

bool fit_number(const struct display *display, char text[FILE_SIZE]);

#endif
