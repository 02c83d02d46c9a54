/* SPDX-License-Identifier: GPL-2.0-only */
/* Changes to a display that are undone afterwards, however the command ends. */

#ifndef RESTORE_H
#define RESTORE_H

#include "panel/notes.h"
#include "panel/lock.h"
#include "system/display.h"

bool has_trigger(const struct display *display);
bool has_setting(const struct display *display, enum topic setting, const char *value);
bool shows_text(const struct display *display, const char *text);
bool picture_is_borrowed(const struct display *display);

/* These are for a command whose turn it is. A text has no newline at its end. */
void borrow_text(const struct display *display, const char *text);
void replace_text(const struct display *display, const char *text);
void borrow_picture(const struct display *display);
void borrow_setting(const struct display *display, enum topic setting, const char *value);
void borrow_blink(const struct display *display, const char *parts);
void borrow_light(const struct display *display);
const char *original_setting(enum topic setting);

/* These need no turn. */
void want_text(const struct display *display, const char *text);
void give_back(void);
void forget_loans(void);

#endif
