// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which lines of config.txt this Pi reads. As Raspberry Pi's documentation has it, a filter
 * replaces one of its own type and combines with the others, until [all].
 */

#include <fnmatch.h>
#include <string.h>

#include "base/file.h"
#include "config/filter.h"

/* Returns this board's name, or an empty string. */
const char *pi_model(void)
{
	static char model[128];

	if (!*model)
		read_file(TREE_DIR, "model", model, sizeof(model));
	return model;
}

/* Returns the model filters that match this board, or NULL if the board is not known. */
static const char *model_filters(void)
{
	static const char * const models[][2] = {
		{ "Compute Module 5*", "[pi5] [cm5]" },
		{ "Compute Module 4S*", "[pi4] [cm4s]" },
		{ "Compute Module 4*", "[pi4] [cm4]" },
		{ "Compute Module 3 Plus*", "[pi3] [pi3+] [cm3] [cm3+]" },
		{ "Compute Module 3*", "[pi3] [cm3]" },
		{ "Compute Module Rev*", "[pi1] [cm1]" },
		{ "500*", "[pi5] [pi500]" },
		{ "400*", "[pi4] [pi400]" },
		{ "5 Model *", "[pi5]" },
		{ "4 Model *", "[pi4]" },
		{ "3 Model ? Plus*", "[pi3] [pi3+]" },
		{ "3 Model ?+*", "[pi3] [pi3+]" },
		{ "3 Model *", "[pi3]" },
		{ "2 Model *", "[pi2]" },
		{ "Model *", "[pi1]" },
		{ "Zero 2*", "[pi0] [pi0w] [pi02]" },
		{ "Zero W*", "[pi0] [pi0w]" },
		{ "Zero*", "[pi0]" },
	};
	struct span model = span_of(pi_model());
	size_t i;

	span_take(&model, "Raspberry Pi ");
	for (i = 0; i < sizeof(models) / sizeof(*models); i++)
		if (!fnmatch(models[i][0], model.text, 0))
			return models[i][1];
	return NULL;
}

static bool names_a_model(struct span name)
{
	return (span_take(&name, "pi") || span_take(&name, "cm")) &&
	       span_take_while(&name, DIGITS).length;
}

/* @name is the text between the brackets. */
void filters_take(struct filters *filters, struct span name)
{
	const char *matching = names_a_model(name) ? model_filters() : NULL;

	snprintf(filters->section, sizeof(filters->section), "[%.*s]", SPAN(name));
	if (span_is(name, "all")) {
		*filters = (struct filters) { };
	} else if (span_is(name, "none")) {
		filters->none = true;
	} else if (names_a_model(name) || span_take(&name, "board-type=")) {
		filters->other_model = matching && !strcasestr(matching, filters->section);
		filters->unknown_model = !matching;
	} else {
		filters->conditional = true;
	}
}

enum applies filters_apply(const struct filters *filters)
{
	if (filters->none || filters->other_model)
		return NEVER;
	return filters->conditional || filters->unknown_model ? MAYBE : SURELY;
}
