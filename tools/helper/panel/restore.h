/* SPDX-License-Identifier: GPL-2.0-only */
/* Saves what a command changes on a display, and restores it when the command ends. */

#ifndef RESTORE_H
#define RESTORE_H

#include "system/display.h"

void change_setting(const struct display *display, const char *name, const char *value);
void take_over_picture(const struct display *display);
void restore_saved(void);
void forget_saved(void);

void save_clock_state(const struct display *display);
void clear_time_of_stopped_clock(const struct display *display);

#endif
