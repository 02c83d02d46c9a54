/* SPDX-License-Identifier: GPL-2.0-only */
/* Commands that the user can paste. */

#ifndef ADVICE_H
#define ADVICE_H

#include "config/config_txt.h"

#define LAST_HEADER_GPIO	27

typedef void adviser(FILE *out, const char *indent, const struct config_txt *config,
		     const struct entry *entry);

bool entry_counts(const struct entry *entry);
int gpio_on_header_pin(unsigned int number);
const struct pin *pin_off_header(const struct spec *spec, const struct entry *old);

__attribute__((noreturn))
void exit_with_refusal(const char *cause, const char *more, const char *overlay);
void advise_add(FILE *out, const char *indent, const struct spec *spec);
void advise_change(FILE *out, const char *indent, const struct config_txt *config,
		   const struct entry *entry, const struct spec *wanted);
adviser advise_choice, advise_remove;

#endif
