// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx set: changes some of a display's parameters, and keeps the others. */

#include <err.h>

#include "base/memory.h"
#include "base/program.h"
#include "config/misread.h"
#include "setup/change.h"
#include "setup/options.h"
#include "system/running.h"

/* Reads the words into @changes, whose overlay stays empty unless one of them names it. */
static const struct overlay_file *read_changes(const struct change *change, struct typing *typing,
					       struct spec *changes)
{
	const struct request *request = change->request;
	char **others = must_have(calloc(request->num_words, sizeof(*others)));
	const struct overlay_file *overlay;
	struct span word;
	int count = 0, i;
	struct spec old;

	*changes = (struct spec) { };
	for (i = 0; i < request->num_words; i++) {
		word = span_of(request->words[i]);
		if (!span_take(&word, "overlay=") && !span_take(&word, "dtoverlay=")) {
			others[count++] = request->words[i];
			continue;
		}
		if (*changes->overlay)
			typing_hopeless(typing, "overlay= is given twice.");
		typed_line(typing, word, changes);
		if (changes->count)
			typing_mistake(typing, "'%.200s' is more than one parameter.",
				       request->words[i]);
	}

	entry_meant(change->old, &old);
	overlay = catalog_find(*changes->overlay ? changes->overlay : old.overlay);
	if (overlay)
		typed_words(typing, overlay, others, count, changes);
	else
		typing_hopeless(typing, "There is no overlay '%s'. Name one with overlay=.",
				change->old->spec.overlay);
	free(others);
	return overlay;
}

/* Nothing is dropped unasked, so what a new overlay lacks must come off the line first. */
static void check_overlay_has(const struct change *change, const struct overlay_file *overlay,
			      const struct spec *spec)
{
	const struct setting *setting;
	struct spec lacking = { };
	const struct word *word;

	for_each_setting(setting, spec)
		if (!catalog_parameter(overlay, setting->name))
			spec_set(&lacking, setting->name, NULL);
	if (!lacking.count || !change->old->in_block)
		return;

	for_each_word(word, change->old)
		if (!word->in_block && !word_is_for(overlay, word->text) &&
		    word_is_for(change->old->overlay, word->text))
			refuse_users_word(word, NULL);

	warnx("The overlay %s has no parameter '%s', which the line has. First run:", overlay->name,
	      lacking.settings->name);
	advise_unset(stderr, "  ", change->config, change->old, &lacking);
	exit(EXIT_FAILURE);
}

static void read_set(const struct change *change, struct typing *typing, struct spec *spec)
{
	struct spec changes;
	const struct overlay_file *overlay = read_changes(change, typing, &changes);
	struct refusal why;

	if (!overlay)
		return;

	if (!entry_meant_but(change->old, &changes, spec, &why) && !setup_options.only)
		typing_mistake(typing, "%s", why.text);
	entry_meant_but(change->old, NULL, spec, NULL);
	if (setup_options.only)
		spec->count = 0;
	if (!typing->refused)
		check_overlay_has(change, overlay, spec);

	strcpy(spec->overlay, overlay->name);
	if (!spec_set_all(spec, &changes))
		typing_hopeless(typing, "A line has at most %d parameters.", MAX_SETTINGS);
}

static void explain_start_value(const struct change *change, const char *name, const char *file)
{
	const struct setting *setting = spec_find(&change->wanted, name);
	char label[WORD_SIZE], path[PATH_MAX];

	running_name(&change->old->description, label);
	if (running_has(&change->wanted))
		running_name(&change->description, label);
	snprintf(path, sizeof(path), "/sys/class/leds/%s/%s", label, file);

	printf("%s= is the value at start. To change it now, run:\n  %s ", name,
	       *setting->value == '-' ? "printf '%s\\n'" : "echo");
	print_quoted(stdout, setting->value);
	fputs(" > ", stdout);
	print_quoted(stdout, path);
	putchar('\n');
}

static int run_set(const struct request *request)
{
	static struct change change;
	struct typing typing = { };
	struct spec changes;
	int status;

	if (!request->num_words)
		errx(EXIT_USAGE, "set needs NAME=VALUE. For an example, run:\n  tm16xx set --help");

	change_start(&change, request);
	change.old = pick_display(change.config, request->display, advise_again);
	change_read(&change, read_set);
	change_plan(&change);
	status = change_apply(&change);
	if (status || setup_options.dry_run)
		return status;

	read_changes(&change, &typing, &changes);
	if (spec_find(&changes, "brightness"))
		explain_start_value(&change, "brightness", "brightness");
	if (spec_find(&changes, "message"))
		explain_start_value(&change, "message", spec_find(&change.wanted, "field1") ?
							"field1/message" : "message");
	return status;
}

static const struct option options[] = { DRY_RUN_OPTION, ANY_GPIO_OPTION, ONLY_OPTION, { } };

const struct command set_command = {
	.name = "set",
	.summary = "change a display's pins or settings",
	.help = "Usage: tm16xx set [OPTION]... NAME=VALUE...\n"
		"Changes those parameters in config.txt, and keeps the others. overlay=NAME\n"
		"changes the overlay. It says if a reboot is needed.\n"
		"\n"
		DISPLAY_HELP
		DRY_RUN_HELP
		ANY_GPIO_HELP
		"  --only              take every other parameter off the line\n"
		"\n"
		"Example: sudo tm16xx set clk=6 data=5\n",
	.options = options,
	.short_options = "n",
	.take_option = take_setup_option,
	.max_words = ANY_NUMBER,
	.run = run_set,
};
