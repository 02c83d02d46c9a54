// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx overlays: lists the overlays, or the parameters of one. */

#include "base/file.h"
#include "command/command.h"
#include "overlay/partition.h"
#include "setup/advice.h"

#define MAX_README_SIZE	(1024 * 1024)
/* In the format of Raspberry Pi's README, each line has a heading or blanks up to here. */
#define MARGIN		8

static bool only_names, only_displays;

/* Returns the README from an overlay's entry on. An empty line ends the entry. */
static struct span find_help(const char *name)
{
	static char *readme;
	char path[PATH_MAX + 8], heading[2 * WORD_SIZE];
	const char *start;
	size_t size;

	snprintf(path, sizeof(path), "%s/README", catalog_folder());
	readme = readme ?: read_whole(path, MAX_README_SIZE, &size);
	snprintf(heading, sizeof(heading), "Name:   %s\n", name);
	start = readme ? strstr(readme, heading) : NULL;
	return span_of(start ?: "");
}

/* Prints the lines under one heading. Returns whether there are any. */
static bool print_part(struct span help, const char *heading, const char *indent, int most)
{
	struct span line;
	int count = 0;

	while (count < most && (line = span_take_until(&help, "\n")).length > MARGIN) {
		span_take(&help, "\n");
		if (count && *line.text != ' ')
			break;
		if (count || !strncmp(line.text, heading, strlen(heading))) {
			printf("%s%.*s\n", indent, line.length - MARGIN, line.text + MARGIN);
			count++;
		}
	}
	return count;
}

static void list_overlays(void)
{
	const char * const *name = catalog_names();

	if (!*name)
		errx(EXIT_FAILURE, "There are no overlays in %s. Install the driver again.",
		     catalog_folder());
	for (; *name; name++) {
		printf("%-*s", only_names ? 0 : 18, *name);
		if (only_names || !print_part(find_help(*name), "Info:", " ", 1))
			putchar('\n');
	}
}

static void list_parameters(const char *name)
{
	struct refusal why;
	const struct overlay_file *overlay = parse_overlay(span_of(name), &why);

	if (!overlay)
		exit_with_refusal(why.text, "", "");

	/* A user's own overlay has no help. */
	if (!only_names) {
		print_part(find_help(overlay->name), "Info:", "", INT_MAX);
		if (print_part(find_help(overlay->name), "Params:", "  ", INT_MAX))
			return;
	}
	for_each_parameter(parameter, overlay)
		printf("%s%s\n", parameter->name, parameter->kind == FLAG ? "" : "=");
}

static void list_displays(void)
{
	static struct config_txt config;

	if (boot_config())
		config_txt_read(&config, boot_config(), NULL);
	for_each_entry(entry, &config)
		if (entry_counts(entry) && entry->description.num_pins)
			printf("%s\tclk=%u\t%s\n", entry->description.label,
			       entry->description.pins[0].gpio, spec_text(&entry->spec));
}

static int run_overlays(const struct request *request)
{
	if (only_displays)
		list_displays();
	else if (request->num_words)
		list_parameters(*request->words);
	else
		list_overlays();
	return EXIT_SUCCESS;
}

static void take_option(int option, const char *value)
{
	/* For boot-overlays, which copies the overlays there */
	if (option == 'P')
		exit(boot_folder() && puts(boot_overlay_prefix()) < 0);
	only_names |= option == 'N';
	only_displays |= option == 'D';
}

static const struct option options[] = {
	{ "names", no_argument, NULL, 'N' },
	{ "displays", no_argument, NULL, 'D' },
	{ "boot-prefix", no_argument, NULL, 'P' },
	{ }
};

const struct command overlays_command = {
	.name = "overlays",
	.summary = "list the chips and display modules, or the parameters of one",
	.help = "Usage: tm16xx overlays [OPTION]... [OVERLAY]\n"
		"Lists the overlays, each with its chip or module. With a name, lists that\n"
		"overlay's parameters, with their help and defaults.\n"
		"\n"
		"  --names             print only the names, one on each line\n"
		"  --displays          list the displays in config.txt: label, CLK pin and line\n"
		"\n"
		"Example: tm16xx overlays tm1637\n",
	.options = options,
	.take_option = take_option,
	.max_words = 1,
	.run = run_overlays,
};
