/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether the driver would take a line. */

#ifndef VALIDATE_H
#define VALIDATE_H

#include "overlay/catalog.h"
#include "overlay/description.h"

bool validate_with(const struct overlay_file *overlay, const struct spec *spec,
		   struct refusal *why);
bool validate(const struct spec *spec, struct refusal *why);
bool judge_mend(struct spec *spec);

#endif
