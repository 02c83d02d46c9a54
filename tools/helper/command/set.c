// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx set: changes some of a display's parameters, and keeps the others. */

#include "base/program.h"
#include "command/command.h"
#include "config/misread.h"
#include "setup/change.h"
#include "setup/options.h"
#include "system/running.h"

#define OVERLAY_EXAMPLE	"\nExample: sudo tm16xx set overlay=tm1637"

/* Parses the words into @changes. Its overlay is the one that they name, or else the old one. */
static bool parse_changes(const struct entry *old, char **words, struct spec *changes,
			  struct refusal *why)
{
	char **settings = words;
	struct span text;

	for (char **word = words; *word; word++) {
		text = span_of(*word);
		if (!span_take(&text, "overlay=") && !span_take(&text, "dtoverlay="))
			*settings++ = *word;
		else if (*changes->overlay)
			return refuse(why, "overlay= is given twice.");
		else if (!parse_line(text, changes, why))
			return false;
	}
	*settings = NULL;

	if (!*changes->overlay) {
		entry_parse(old, NULL, changes, why);
		changes->count = 0;
	}
	return *changes->overlay && parse_words(words, changes, why);
}

static void explain_start_value(const struct change *change, const struct setting *setting,
				const char *file)
{
	char label[WORD_SIZE], path[PATH_MAX];

	if (!setting)
		return;
	running_name(running_has(&change->wanted) ? &change->description :
						    &change->old->description, label);
	snprintf(path, sizeof(path), "/sys/class/leds/%s/%s", label, file);

	printf("%s= is the value at start. To change it now, run:\n  %s ", setting->name,
	       *setting->value == '-' ? "printf '%s\\n'" : "echo");
	print_quoted(stdout, setting->value);
	fputs(" > ", stdout);
	print_quoted(stdout, path);
	putchar('\n');
}

static int run_set(const struct request *request)
{
	static struct change change;
	struct spec changes = { }, *wanted = &change.wanted;
	struct refusal why;
	int status;

	if (!request->num_words)
		errx(EXIT_USAGE, "set needs NAME=VALUE.\nExample: sudo tm16xx set clk=5");

	change_start(&change);
	change.old = pick_display(change.config, request->display, advise_choice);
	if (!parse_changes(change.old, request->words, &changes, &why))
		exit_with_refusal(why.text, *changes.overlay ? "" : OVERLAY_EXAMPLE,
				  changes.overlay);
	if (!setup_options.only && !entry_parse(change.old, &changes, wanted, &why))
		exit_with_refusal(why.text, OLD_LINE_HELP, changes.overlay);
	strcpy(wanted->overlay, changes.overlay);
	if (!spec_set_all(wanted, &changes))
		errx(EXIT_FAILURE, TOO_MANY_SETTINGS);

	status = change_run(&change);
	if (status || setup_options.dry_run)
		return status;

	explain_start_value(&change, spec_find(&changes, "brightness"), "brightness");
	explain_start_value(&change, spec_find(&changes, "message"),
			    spec_find(wanted, "field1") ? "field1/message" : "message");
	return status;
}

static const struct option options[] = {
	DRY_RUN_OPTION,
	ANY_GPIO_OPTION,
	{ "only", no_argument, &setup_options.only, true },
	{ }
};

const struct command set_command = {
	.name = "set",
	.summary = "change a display's pins or settings",
	.help = "Usage: tm16xx set [OPTION]... NAME=VALUE...\n"
		"Changes these parameters in config.txt, and keeps the others. To change the\n"
		"chip, use overlay=NAME. The command tells you if a reboot is needed.\n"
		"\n"
		DISPLAY_HELP
		DRY_RUN_HELP
		ANY_GPIO_HELP
		"  --only              remove all other parameters\n"
		"\n"
		"Example: sudo tm16xx set clk=6 data=5\n",
	.options = options,
	.short_options = "n",
	.take_option = take_setup_option,
	.max_words = ANY_NUMBER,
	.run = run_set,
};
