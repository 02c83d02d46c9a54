/* SPDX-License-Identifier: GPL-2.0-only */
/* The doctor's checks. Each prints what it finds, and a check_...() returns false for a fault. */

#ifndef DOCTOR_H
#define DOCTOR_H

#include "doctor/setup.h"
#include "system/display.h"

/* A platform device of this family, whether or not the driver has taken it */
struct patient {
	const char *device;
	struct node node;
	struct origin origin;
};

/* device.c */
bool check_device(const struct patient *patient, const char *label);
bool was_removed(const struct patient *patient);

/* modules.c */
bool check_modules(const struct display *display, const struct origin *origin);

/* pins.c */
bool check_for_owners(const struct patient *patient);

/* entry.c */
bool check_entry(const struct config_txt *config, const struct entry *entry, bool has_display);
void explain_wrong_file(const struct config_txt *config);

/* system.c */
void explain_no_display(const struct config_txt *config);
void explain_driver(void);
void print_bug_report(const struct config_txt *config);

#endif
