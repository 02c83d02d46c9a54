// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which lines of config.txt this Pi reads. As Raspberry Pi's documentation has it, a filter
 * replaces one of its own type and combines with the others, until [all].
 */

#include <ctype.h>
#include <fnmatch.h>
#include <string.h>

#include "base/file.h"
#include "config/filter.h"

/* Returns this board's name, or an empty string. */
const char *pi_model(void)
{
	static char model[128];
	static bool known;

	if (!known)
		read_file(TREE_DIR, "model", model, sizeof(model));
	known = true;
	return model;
}

/* Returns the filters that this model reads, or NULL if it is not known. */
static const char *model_filters(void)
{
	static const char * const models[][2] = {
		{ "Compute Module 5*", "pi5 cm5" },
		{ "Compute Module 4S*", "pi4 cm4s" },
		{ "Compute Module 4*", "pi4 cm4" },
		{ "Compute Module 3 Plus*", "pi3 pi3+ cm3 cm3+" },
		{ "Compute Module 3*", "pi3 cm3" },
		{ "Compute Module Rev*", "pi1 cm1" },
		{ "500*", "pi5 pi500" },
		{ "400*", "pi4 pi400" },
		{ "5 Model *", "pi5" },
		{ "4 Model *", "pi4" },
		{ "3 Model ? Plus*", "pi3 pi3+" },
		{ "3 Model ?+*", "pi3 pi3+" },
		{ "3 Model *", "pi3" },
		{ "2 Model *", "pi2" },
		{ "Model *", "pi1" },
		{ "Zero 2*", "pi0 pi0w pi02" },
		{ "Zero W*", "pi0 pi0w" },
		{ "Zero*", "pi0" },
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
	return (span_take(&name, "pi") || span_take(&name, "cm")) && name.length &&
	       isdigit(*name.text);
}

static bool is_listed(struct span name, const char *list)
{
	struct span rest = span_of(list);
	char wanted[WORD_SIZE];

	span_copy(wanted, sizeof(wanted), name);
	do {
		if (span_is(span_take_until(&rest, " "), wanted))
			return true;
	} while (span_take(&rest, " "));
	return false;
}

/* @name stood in the brackets. */
void filters_take(struct filters *filters, struct span name)
{
	snprintf(filters->section, sizeof(filters->section), "[%.*s]", SPAN(name));
	if (span_is(name, "all"))
		*filters = (struct filters) { };
	else if (span_is(name, "none"))
		filters->none = true;
	else if (names_a_model(name) && model_filters())
		filters->other_model = !is_listed(name, model_filters());
	else
		filters->unsure = true;
}

enum applies filters_apply(const struct filters *filters)
{
	if (filters->none || filters->other_model)
		return NEVER;
	return filters->unsure ? MAYBE : SURELY;
}
