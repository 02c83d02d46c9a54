/* SPDX-License-Identifier: GPL-2.0-only */
/* One parameter on a line of config.txt, and what the firmware does with it. */

#ifndef WORD_H
#define WORD_H

#include "parse/parse.h"

/* A line as it stands in its file, without its line end */
struct place {
	const char *file;
	int number;
	struct span line;
};

/* One parameter as it stands on its line, between the commas */
struct word {
	struct place place;
	struct span text;
	bool in_block;
};

struct span word_name(struct span word);
bool word_is_for(const struct overlay_file *overlay, struct span word);
bool word_is_for_pi(struct span word, bool on_dtparam_line);
struct span word_within_limit(const struct word *word);
bool word_setting(const struct overlay_file *overlay, const struct word *word,
		  struct setting *setting);

#endif
