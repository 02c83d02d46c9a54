// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx unset: takes parameters off a display's line. */

#include "command/command.h"
#include "config/misread.h"
#include "setup/change.h"
#include "setup/options.h"

/* A line that was edited by hand may have a name that no overlay has. */
static bool is_on_line(const struct entry *entry, const char *name)
{
	char other[WORD_SIZE];

	for_each_word(word, entry) {
		plain_name(word_name(word->text), other);
		if (!strcmp(other, name))
			return true;
	}
	return false;
}

/* Removes a parameter from the wanted line, and adds its name to @removed. */
static void unset_name(struct change *change, struct span typed, struct spec *removed)
{
	const struct overlay_parameter *parameter;
	char name[WORD_SIZE];
	struct refusal why;

	plain_name(typed, name);
	parameter = parse_name(catalog_find(change->wanted.overlay), typed, &why);
	if (!parameter && !is_on_line(change->old, name))
		errx(EXIT_FAILURE, "%.*s\nExample: sudo tm16xx unset message",
		     (int)strcspn(why.text, "\n"), why.text);
	spec_unset(&change->wanted, parameter ? parameter->name : name);
	spec_set(removed, name, NULL);
}

static int run_unset(const struct request *request)
{
	struct spec removed = { }, rest;
	static struct change change;
	struct span list, name;
	struct refusal why;

	if (!request->num_words)
		errx(EXIT_USAGE, "unset needs a NAME.\nExample: sudo tm16xx unset message");

	change_start(&change);
	change.old = pick_display(change.config, request->display, advise_choice);
	entry_parse(change.old, NULL, &change.wanted, NULL);
	for (char **word = request->words; *word && *change.wanted.overlay; word++)
		for (list = span_of(*word); take_list_word(&list, &name);)
			unset_name(&change, span_trim(name, BLANKS), &removed);

	if (!entry_parse(change.old, &removed, &rest, &why))
		exit_with_refusal(why.text, OLD_LINE_HELP, rest.overlay);
	return change_run(&change);
}

static const struct option options[] = { DRY_RUN_OPTION, { } };

const struct command unset_command = {
	.name = "unset",
	.summary = "reset some of a display's settings to their defaults",
	.help = "Usage: tm16xx unset [OPTION]... NAME...\n"
		"Removes these parameters from config.txt, so that their defaults apply.\n"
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
