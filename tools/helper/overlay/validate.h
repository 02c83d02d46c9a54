/* SPDX-License-Identifier: GPL-2.0-only */
/* Validates an overlay line with the driver's own code. */

#ifndef VALIDATE_H
#define VALIDATE_H

#include "overlay/catalog.h"
#include "overlay/description.h"

bool validate_with(const struct overlay_file *overlay, const struct spec *spec,
		   struct refusal *why);
bool validate(const struct spec *spec, struct refusal *why);

#endif
