/* SPDX-License-Identifier: GPL-2.0-only */
/* Sleeps until a file of a display changes, or the display goes. */

#ifndef WATCH_H
#define WATCH_H

#include "system/display.h"

#define NO_FILE	(-1)

void watch_start(const struct display *display, const char *name);
bool display_has_gone(void);
void exit_if_gone(void);
void watch_wait(int other_file, long long ms);

#endif
