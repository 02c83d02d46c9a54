/* SPDX-License-Identifier: GPL-2.0-only */
/* An overlay's line as people type it. */

#ifndef TYPED_H
#define TYPED_H

#include "parse/spelling.h"

#define TYPED_LIMIT	2000

const struct overlay_file *typed_line(struct typing *typing, struct span line, struct spec *spec);
void typed_list(struct typing *typing, const struct overlay_file *overlay, struct span list,
		struct spec *spec);
void typed_words(struct typing *typing, const struct overlay_file *overlay, char * const *words,
		 int count, struct spec *spec);

#endif
