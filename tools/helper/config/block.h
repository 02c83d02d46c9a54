/* SPDX-License-Identifier: GPL-2.0-only */
/* Our marked block in a config.txt. */

#ifndef BLOCK_H
#define BLOCK_H

#include "config/config_txt.h"

bool block_prepare(struct config_txt *config, struct refusal *why);
char *block_edit(const struct config_txt *config, const struct spec *specs, int count);
char *block_remove(struct config_txt *config);
char *block_copy(const struct config_txt *to, const struct config_txt *from);
int block_lines_before(const struct config_txt *config, const struct entry *entry,
		       struct spec *before, int most);

#endif
