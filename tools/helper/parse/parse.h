/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Turns what a user typed into an overlay's name and its settings, in the firmware's spelling.
 * A function that takes @why stops at the first mistake, and returns false or NULL.
 */

#ifndef PARSE_H
#define PARSE_H

#include "overlay/catalog.h"

#define TYPED_LIMIT	2000
#define QUOTES		"\"'"

/* typed.c */
bool parse_line(struct span line, struct spec *spec, struct refusal *why);
bool parse_words(char **words, struct spec *spec, struct refusal *why);

/* names.c */
void plain_name(struct span typed, char name[WORD_SIZE]);
const char *suggest_name(const char *word, const char * const *names);
const char *nearest_parameter(const struct overlay_file *overlay, const char *word);
bool resembles_flag(const struct overlay_file *overlay, const char *word);
const char *modules_example(const struct overlay_file *overlay);
const struct overlay_parameter *parse_name(const struct overlay_file *overlay, struct span typed,
					   struct refusal *why);
const struct overlay_file *parse_overlay(struct span typed, struct refusal *why);

/* values.c */
bool is_free_text(const struct overlay_parameter *parameter);
bool is_hex_byte(struct span text);
bool has_stray_quotes(const struct overlay_parameter *parameter, struct span value);
const char *parameter_example(const struct overlay_parameter *parameter);
bool parse_value(const struct overlay_parameter *parameter, struct span typed, char *value,
		 struct refusal *why);

#endif
