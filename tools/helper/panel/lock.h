/* SPDX-License-Identifier: GPL-2.0-only */
/* Commands take turns at a display. */

#ifndef LOCK_H
#define LOCK_H

#include "system/display.h"

#define NOT_IN_LINE	LLONG_MAX

bool display_lock(const struct display *display);
bool display_lock_if_unwanted(const struct display *display, long long wait_ms);
void display_unlock(const struct display *display);
long long in_line_since_ns(int writer);

#endif
