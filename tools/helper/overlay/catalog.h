/* SPDX-License-Identifier: GPL-2.0-only */
/* The overlays on this machine, and the validation of a line for one of them. */

#ifndef CATALOG_H
#define CATALOG_H

#include "base/error.h"
#include "overlay/description.h"

/* catalog.c */
const char *catalog_folder(void);
const char * const *catalog_names(void);
const struct overlay_file *catalog_find(const char *name);
const struct overlay_file *catalog_find_on_boot(const char *name);
bool catalog_has_parameter(const char *name);
struct description catalog_describe(const struct spec *spec);

bool overlay_file_parse(struct overlay_file *overlay);
bool overlay_file_boots(const char *name, struct refusal *why);

/* validate.c */
bool validate_with(const struct overlay_file *overlay, const struct spec *spec,
		   struct refusal *why);
bool validate(const struct spec *spec, struct refusal *why);

#endif
