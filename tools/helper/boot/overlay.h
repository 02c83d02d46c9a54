/* SPDX-License-Identifier: GPL-2.0-only */
/* What the firmware makes of a dtoverlay line. */

#ifndef OVERLAY_H
#define OVERLAY_H

#include "boot/config.h"
#include "system/node.h"

void overlay_judge(struct overlay *overlay, const char *boot);
bool overlay_describes(const struct overlay *overlay, const struct node *node);
bool overlay_check(const struct overlay *overlay, const char *boot);
void overlay_print(const struct overlay *overlay);
void overlay_print_swapped(const struct overlay *overlay, const struct node *node);

#endif
