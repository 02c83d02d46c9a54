// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx unset: takes parameters off a display's line. */

#include <err.h>

#include "config/misread.h"
#include "setup/change.h"
#include "setup/options.h"

/* A name that no overlay has may be on the line too, if that was edited by hand. */
static bool is_on_line(const struct entry *entry, const char *name)
{
	const struct word *word;

	for_each_word(word, entry)
		if (word_has_name(word->text, name))
			return true;
	return false;
}

static void read_unset(const struct change *change, struct typing *typing, struct spec *spec)
{
	const struct overlay_parameter *parameter;
	const struct overlay_file *overlay;
	struct spec names = { };
	char name[WORD_SIZE];
	struct span list, typed;
	struct refusal why;
	char **word;

	entry_meant(change->old, spec);
	overlay = catalog_find(spec->overlay);
	for (word = change->request->words; *word; word++) {
		/* No name holds a comma, so a list has only one reading. */
		for (list = span_of(*word); take_list_word(&list, &typed);) {
			plain_name(span_trim(typed, BLANKS), name);
			parameter = overlay && !is_on_line(change->old, name) ?
				    spell_name(typing, overlay, span_trim(typed, BLANKS)) : NULL;
			spec_set(&names, parameter ? parameter->name : name, NULL);
		}
	}

	if (!entry_meant_but(change->old, &names, spec, &why))
		typing_mistake(typing, "%s", why.text);
	while (names.count--)
		spec_unset(spec, names.settings[names.count].name);
}

static int run_unset(const struct request *request)
{
	static struct change change;

	if (!request->num_words)
		errx(EXIT_USAGE, "unset needs a NAME. For an example, run:\n  tm16xx unset --help");

	change_start(&change, request);
	change.old = pick_display(change.config, request->display, advise_again);
	change_read(&change, read_unset);
	change_plan(&change);
	return change_apply(&change);
}

static const struct option options[] = { DRY_RUN_OPTION, { } };

const struct command unset_command = {
	.name = "unset",
	.summary = "give some of a display's parameters their defaults",
	.help = "Usage: tm16xx unset [OPTION]... NAME...\n"
		"Takes those parameters off the display's line in config.txt.\n"
		"\n"
		DISPLAY_HELP
		DRY_RUN_HELP
		"\n"
		"Example: sudo tm16xx unset message\n",
	.options = options,
	.short_options = "n",
	.take_option = take_setup_option,
	.max_words = ANY_NUMBER,
	.run = run_unset,
};
