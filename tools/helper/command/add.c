// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx add: sets a display up. */

#include <err.h>

#include "setup/change.h"
#include "setup/options.h"

static void read_added(const struct change *change, struct typing *typing, struct spec *spec)
{
	const struct request *request = change->request;
	const struct overlay_file *overlay = typed_line(typing, span_of(*request->words), spec);

	if (overlay)
		typed_words(typing, overlay, request->words + 1, request->num_words - 1, spec);
}

/* With --replace, someone who corrects the pins gets a second display, which takes the name. */
static const struct entry *find_namesake(const struct change *change)
{
	const struct entry *entry, *namesake = NULL;

	for_each_entry(entry, change->config) {
		if (entry->goes || entry == change->written)
			return NULL;
		if (entry_counts(entry) && !strcmp(entry->meant.label, change->description.label))
			namesake = entry;
	}
	return namesake;
}

static void explain_second_display(const struct change *change, const struct entry *first)
{
	/* The advice for the new display needs no more than this of the new file. */
	struct entry both[] = { *first, { .in_block = true, .meant = change->description } };
	struct config_txt config = { .entries = both, .count = 2 };

	printf("\nThis has added a second display, because it shares no pin with dtoverlay=%s.\n",
	       spec_text(&first->spec));
	printf("Both have the label '%s', so one of them is now %s_1. %s\n", first->meant.label,
	       first->meant.label, "If you meant to move the first, run:");
	advise_remove(stdout, "  ", &config, &both[1]);
	advise_change(stdout, "  ", change->config, first, &change->wanted);
}

static int run_add(const struct request *request)
{
	static struct change change;
	const struct entry *namesake;
	int status;

	if (!request->num_words)
		errx(EXIT_USAGE, "add needs an overlay. To list them, run:\n  tm16xx overlays");
	if (request->display)
		errx(EXIT_USAGE, "add takes no -d. Name a new display with label=NAME.");

	change_start(&change, request);
	change_read(&change, read_added);
	change_plan(&change);
	namesake = find_namesake(&change);

	status = change_apply(&change);
	if (namesake && !status && !setup_options.dry_run)
		explain_second_display(&change, namesake);
	return status;
}

static const struct option options[] = {
	DRY_RUN_OPTION, ANY_GPIO_OPTION, REPLACE_OPTION, MAKE_OPTION, { }
};

const struct command add_command = {
	.name = "add",
	.summary = "set a display up",
	.help = "Usage: tm16xx add [OPTION]... OVERLAY [NAME=VALUE]...\n"
		"Adds a display to config.txt, and starts it at once where that is safe.\n"
		"'tm16xx overlays' lists the overlays and their parameters.\n"
		"\n"
		DRY_RUN_HELP
		ANY_GPIO_HELP
		"  --replace           replace any display that has one of its pins, as\n"
		"                      'make install' does, and allow a label that is in use\n"
		"\n"
		"Example: sudo tm16xx add tm1637 clk=5 dio=6 'message=Hi there'\n",
	.options = options,
	.short_options = "n",
	.take_option = take_setup_option,
	.max_words = ANY_NUMBER,
	.run = run_add,
};
