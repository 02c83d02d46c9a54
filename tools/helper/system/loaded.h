/* SPDX-License-Identifier: GPL-2.0-only */
/* The overlays that Raspberry Pi's dtoverlay has loaded since the boot. */

#ifndef LOADED_H
#define LOADED_H

#include "overlay/spec.h"

bool loaded_find(const char *node, struct spec *spec);
bool loaded_push(const struct spec *spec);
bool loaded_pop(void);

#endif
