/* SPDX-License-Identifier: GPL-2.0-only */
/* The doctor's checks. Each prints what it finds, and a check_...() returns false for a fault. */

#ifndef DOCTOR_H
#define DOCTOR_H

#include "doctor/setup.h"
#include "setup/change.h"
#include "system/display.h"
#include "system/running.h"

/* device.c */
bool check_device(const struct display_setup *setup, const char *label);
bool was_removed(const struct display_setup *setup);

/* modules.c */
bool check_modules(const struct display *display, const struct display_setup *setup);

/* pins.c */
bool check_for_owners(const struct display_setup *setup);

/* entry.c */
bool check_entry(const struct config_txt *config, const struct entry *entry, bool has_display);
void explain_wrong_file(const struct config_txt *config);

/* system.c */
void explain_no_display(const struct config_txt *config);
void explain_driver(void);
void print_bug_report(const struct config_txt *config);

#endif
