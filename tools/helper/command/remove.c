// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx remove: removes a display. The driver and the other displays stay. */

#include "command/command.h"
#include "config/misread.h"
#include "overlay/partition.h"
#include "setup/change.h"
#include "setup/options.h"

/* Whether the entry has that overlay and those parameters. A pin may have its default value. */
static bool describes(const struct spec *asked, const struct entry *entry)
{
	struct description fixed = entry_fixed_description(entry);
	struct spec all;

	entry_parse(entry, NULL, &all, NULL);
	for_each_pin(pin, &fixed)
		spec_set_number(&all, pin->name, pin->gpio);
	return !strcmp(asked->overlay, all.overlay) && spec_includes(&all, asked);
}

/* Counts the matching entries that are in the block, or those that are not. */
static int find_described(struct config_txt *config, const struct spec *asked, bool in_block,
			  struct entry **found)
{
	int count = 0;

	for_each_entry(entry, config) {
		if (entry->in_block != in_block || !entry_counts(entry) || !describes(asked, entry))
			continue;
		*found = entry;
		if (spec_equal(asked, &entry->spec) && asked->count)
			return 1;
		count++;
	}
	return count;
}

static struct entry *pick_by_line(struct config_txt *config, const struct request *request)
{
	struct entry *found;
	struct refusal why;
	struct spec asked;
	int count;

	/* A line can always be named exactly as it is written, even if it has mistakes. */
	for_each_entry(entry, config)
		if (entry->in_block && request->num_words == 1 &&
		    !strcmp(*request->words, spec_text(&entry->spec)))
			return entry;

	if (!strcmp(*request->words, "all"))
		errx(EXIT_USAGE, "To remove every display, run:\n  sudo tm16xx remove --all");
	if (!parse_line(span_of(*request->words), &asked, &why) ||
	    !parse_words(request->words + 1, &asked, &why))
		refuse_to_pick(config, why.text, advise_remove);

	count = find_described(config, &asked, true, &found) ?:
		find_described(config, &asked, false, &found);
	if (count == 1)
		return found;

	refuse(&why, "'%.200s' names %d of the displays in %s.", *request->words, count,
	       config->path);
	refuse_to_pick(config, why.text, advise_remove);
}

static void mark_for_removal(struct config_txt *config, const struct request *request)
{
	struct entry *chosen;

	if (setup_options.all) {
		for_each_entry(entry, config)
			entry->to_remove = entry->in_block;
		return;
	}

	chosen = request->num_words ? pick_by_line(config, request) :
				      pick_display(config, request->display, advise_remove);
	if (!chosen->in_block) {
		warnx("dtoverlay=%s is a line of your own, which is never edited.",
		      spec_text(&chosen->spec));
		advise_remove(stderr, "", config, chosen);
		exit(EXIT_FAILURE);
	}
	chosen->to_remove = true;
}

static int run_remove(const struct request *request)
{
	static struct change change;

	if (!!request->num_words + !!request->display + setup_options.all > 1)
		errx(EXIT_USAGE, "remove takes only one of a line, -d and --all");
	if (setup_options.all && !boot_folder()) {
		if (!setup_options.dry_run)
			stop_removed_displays(&change.files.files->config);
		return EXIT_SUCCESS;
	}

	change_start(&change);
	mark_for_removal(change.config, request);
	boot_files_edit(&change.files, NULL, 0);
	if (!setup_options.dry_run && !boot_files_save(&change.files, !setup_options.all))
		return EXIT_FAILURE;

	for_each_entry(entry, change.config) {
		if (!entry->to_remove)
			continue;
		if (!setup_options.dry_run)
			printf("Removed the display '%s' from %s:\n", entry->description.label,
			       change.config->path);
		spec_print_lines(stdout, &entry->spec, setup_options.dry_run ? "" : "  ", "\n");
	}
	if (setup_options.dry_run)
		return EXIT_SUCCESS;

	if (setup_options.all)
		boot_files_drop_backups(&change.files);
	boot_files_move_block();
	stop_removed_displays(change.config);
	return EXIT_SUCCESS;
}

static const struct option options[] = {
	DRY_RUN_OPTION,
	{ "all", no_argument, &setup_options.all, true },
	MAKE_OPTION,
	{ }
};

const struct command remove_command = {
	.name = "remove",
	.summary = "remove a display",
	.help = "Usage: tm16xx remove [OPTION]... [OVERLAY [NAME=VALUE]...]\n"
		"Removes a display from config.txt, and stops it. If there are several, choose\n"
		"one with -d, or by its overlay and enough parameters to identify it.\n"
		"\n"
		DISPLAY_HELP
		DRY_RUN_HELP
		"  --all               remove every display in the tm16xx-gpio block, and delete\n"
		"                      the backup of config.txt unless it has other lines.\n"
		"                      Overlay lines that you wrote outside the block stay\n"
		"\n"
		"Example: sudo tm16xx remove -d clock\n",
	.options = options,
	.short_options = "n",
	.take_option = take_setup_option,
	.max_words = ANY_NUMBER,
	.run = run_remove,
};
