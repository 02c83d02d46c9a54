/* SPDX-License-Identifier: GPL-2.0-only */
/* Commands that the user can paste. */

#ifndef ADVICE_H
#define ADVICE_H

#include "config/config_txt.h"

#define LAST_HEADER_GPIO	27

typedef void adviser(FILE *out, const char *indent, const struct config_txt *config,
		     const struct entry *entry);

bool entry_counts(const struct entry *entry);
const struct pin *pin_off_header(const struct spec *spec, const struct entry *old);

void advise_add(FILE *out, const char *indent, const struct spec *spec);
void advise_change(FILE *out, const char *indent, const struct config_txt *config,
		   const struct entry *entry, const struct spec *wanted);
void advise_unset(FILE *out, const char *indent, const struct config_txt *config,
		  const struct entry *entry, const struct spec *names);
void advise_remove(FILE *out, const char *indent, const struct config_txt *config,
		   const struct entry *entry);
void advise_again(FILE *out, const char *indent, const struct config_txt *config,
		  const struct entry *entry);

#endif
