// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx add: sets a display up. */

#include "command/command.h"
#include "setup/change.h"
#include "setup/options.h"

/* With --replace, a user who corrects all the pins gets a second display with the same label. */
static void explain_second_display(const struct change *change)
{
	const struct entry *first = NULL;

	for_each_entry(entry, change->config) {
		if (entry->to_remove || entry == change->written)
			return;
		if (entry_counts(entry) &&
		    !strcmp(entry->description.label, change->description.label))
			first = entry;
	}
	if (!first)
		return;

	printf("\nThis has added a second display, because it shares no pin with dtoverlay=%s.\n"
	       "Both have the same label, so one of them is now %s_1.\n"
	       "If you meant to move the first, run:\n  sudo tm16xx remove -d clk=%u\n",
	       spec_text(&first->spec), first->description.label, change->description.pins->gpio);
	advise_change(stdout, "  ", change->config, first, &change->wanted);
}

static int run_add(const struct request *request)
{
	static struct change change;
	struct refusal why;
	int status;

	if (!request->num_words)
		errx(EXIT_USAGE, "add needs an overlay. To list them, run:\n  tm16xx overlays");
	if (request->display)
		errx(EXIT_USAGE, "add takes no -d. To name a new display, use label=NAME.");

	change_start(&change);
	if (!parse_line(span_of(*request->words), &change.wanted, &why) ||
	    !parse_words(request->words + 1, &change.wanted, &why))
		exit_with_refusal(why.text, "", change.wanted.overlay);

	status = change_run(&change);
	if (!status && !setup_options.dry_run)
		explain_second_display(&change);
	return status;
}

static const struct option options[] = {
	DRY_RUN_OPTION,
	ANY_GPIO_OPTION,
	{ "replace", no_argument, &setup_options.replace, true },
	MAKE_OPTION,
	{ }
};

const struct command add_command = {
	.name = "add",
	.summary = "set up a new display",
	.help = "Usage: tm16xx add [OPTION]... OVERLAY [NAME=VALUE]...\n"
		"Adds a display to config.txt, and starts it at once if that is safe.\n"
		"'tm16xx overlays' lists the overlays and their parameters.\n"
		"\n"
		DRY_RUN_HELP
		ANY_GPIO_HELP
		"  --replace           replace any display that uses one of the same pins, as\n"
		"                      'make install' does, and allow a label that is in use\n"
		"\n"
		"Example: sudo tm16xx add tm1637 clk=5 dio=6 'message=Hi there'\n",
	.options = options,
	.short_options = "n",
	.take_option = take_setup_option,
	.max_words = ANY_NUMBER,
	.run = run_add,
};
