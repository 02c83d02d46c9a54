/* SPDX-License-Identifier: GPL-2.0-only */
/* One name or one value as people type it. */

#ifndef SPELLING_H
#define SPELLING_H

#include "base/span.h"
#include "overlay/catalog.h"

#define MAX_CHOICES	2

/*
 * A reader goes on after a mistake, so that its result can be offered in the refusal. Where
 * the mistake has two readings, it takes the one that @choice picks.
 */
struct typing {
	int choice;
	/* There was a mistake. The first is in @why. */
	bool refused;
	/* One of them has no reading at all. */
	bool hopeless;
	struct refusal why;
};

#define typing_mistake(typing, ...)	typing_note(typing, false, __VA_ARGS__)
#define typing_hopeless(typing, ...)	typing_note(typing, true, __VA_ARGS__)

__attribute__((format(printf, 3, 4)))
void typing_note(struct typing *typing, bool hopeless, const char *format, ...);

void plain_name(struct span typed, char name[WORD_SIZE]);
int distance_to_parameter(const struct overlay_file *overlay, const char *name, bool flags_only);
const struct overlay_file *spell_overlay(struct typing *typing, struct span typed);
const struct overlay_parameter *spell_name(struct typing *typing,
					   const struct overlay_file *overlay, struct span typed);

int gpio_on_header_pin(unsigned int number);
bool is_free_text(const struct overlay_parameter *parameter);
bool is_hex_byte(struct span text);
void spell_value(struct typing *typing, const struct overlay_parameter *parameter,
		 struct span typed, struct setting *setting);

#endif
