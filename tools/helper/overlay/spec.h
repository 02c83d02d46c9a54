/* SPDX-License-Identifier: GPL-2.0-only */
/* What follows "dtoverlay=": an overlay's name, and settings of its parameters. */

#ifndef SPEC_H
#define SPEC_H

#include <stdbool.h>
#include <stdio.h>

/* The firmware ignores the rest of a longer line. */
#define LINE_LIMIT	98
#define WORD_SIZE	(LINE_LIMIT + 1)
#define MAX_SETTINGS	64
#define TOO_MANY_SETTINGS	"An overlay line can have at most 64 parameters."

struct setting {
	char name[WORD_SIZE];
	char value[WORD_SIZE];
	/* A flag may stand alone. The firmware then takes it for "true". */
	bool has_value;
};

struct spec {
	char overlay[WORD_SIZE];
	int count;
	struct setting settings[MAX_SETTINGS];
};

#define for_each_setting(it, spec) \
	for (__auto_type it = (spec)->settings; \
	     it < (spec)->settings + (spec)->count; it++)

const char *setting_text(const struct setting *setting);
const char *setting_value(const struct setting *setting);
bool setting_equal(const struct setting *a, const struct setting *b);

const struct setting *spec_find(const struct spec *spec, const char *name);
bool spec_append(struct spec *spec, const char *name, const char *value);
bool spec_set(struct spec *spec, const char *name, const char *value);
bool spec_copy_setting(struct spec *spec, const struct setting *setting);
bool spec_set_number(struct spec *spec, const char *name, unsigned int value);
bool spec_set_all(struct spec *spec, const struct spec *changes);
void spec_unset(struct spec *spec, const char *name);
bool spec_agrees(const struct spec *a, const struct spec *b, const char *name);
bool spec_includes(const struct spec *spec, const struct spec *part);
bool spec_equal(const struct spec *a, const struct spec *b);
const char *spec_text(const struct spec *spec);
void spec_print_lines(FILE *out, const struct spec *spec, const char *indent, const char *line_end);

#endif
