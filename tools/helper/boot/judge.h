/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether the driver would take a line. */

#ifndef JUDGE_H
#define JUDGE_H

#include "boot/catalog.h"
#include "boot/outline.h"

bool judge_with(const struct overlay_file *overlay, const struct spec *spec, struct refusal *why);
bool judge(const struct spec *spec, struct refusal *why);
bool judge_mend(struct spec *spec);

#endif
