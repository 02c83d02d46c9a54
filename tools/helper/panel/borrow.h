/* SPDX-License-Identifier: GPL-2.0-only */
/* Changes to a display that are undone afterwards, however the command ends. */

#ifndef BORROW_H
#define BORROW_H

#include "system/display.h"

bool has_trigger(const struct display *display);
const char *shown_file(const struct display *display);

void borrow_setting(const struct display *display, const char *name, const char *value);
void borrow_light(const struct display *display);
void borrow_picture(const struct display *display);

void keep_picture(void);
void give_settings_back(void);
void give_back(void);

#endif
