// SPDX-License-Identifier: GPL-2.0-only
/* Finds the display that -d names. */

#include <err.h>

#include "setup/advice.h"
#include "setup/change.h"
#include "system/running.h"

typedef bool matcher(const struct entry *entry, const char *choice);

static bool has_clk(const struct description *description, const char *choice)
{
	char text[32];

	snprintf(text, sizeof(text), "clk=%u", description->pins[0].gpio);
	return description->num_pins && !strcasecmp(choice, text);
}

static bool by_pin(const struct entry *entry, const char *choice)
{
	return has_clk(&entry->meant, choice);
}

/* The display of a misspelt line runs on the pins that the firmware has made of it. */
static bool by_misread_pin(const struct entry *entry, const char *choice)
{
	return has_clk(&entry->description, choice);
}

static bool by_running_name(const struct entry *entry, const char *choice)
{
	return *entry->description.node && running_is_named(&entry->description, choice);
}

/* A line whose overlay does not exist has no label. */
static bool by_label(const struct entry *entry, const char *choice)
{
	return !strcmp(*entry->meant.label ? entry->meant.label : entry->spec.overlay, choice);
}

/* Lists the displays, each with a command for that one. */
void refuse_to_pick(const struct config_txt *config, const char *cause, adviser *advise)
{
	const struct entry *entry;
	int count = 0;

	for_each_entry(entry, config)
		count += entry_counts(entry);
	if (!count)
		errx(EXIT_FAILURE, "There is no display in %s. To see what can be added, run:\n%s",
		     config->path, "  tm16xx overlays");

	warnx("%s", cause);
	for_each_entry(entry, config) {
		if (!entry_counts(entry))
			continue;
		fprintf(stderr, "For '%s', which is dtoverlay=%s:\n", entry->meant.label,
			spec_text(&entry->spec));
		advise(stderr, "  ", config, entry);
	}
	exit(EXIT_FAILURE);
}

/* Returns the one that @choice names, or with no choice the only one. */
struct entry *pick_display(struct config_txt *config, const char *choice, adviser *advise)
{
	static matcher * const matchers[] = { by_pin, by_misread_pin, by_running_name, by_label };
	struct entry *entry, *found = NULL;
	struct refusal why;
	int count = 0;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(matchers) && !count; i++) {
		for_each_entry(entry, config) {
			if (entry_counts(entry) && (!choice || matchers[i](entry, choice))) {
				found = entry;
				count++;
			}
		}
	}
	if (count == 1)
		return found;

	if (choice)
		refuse(&why, "-d %s names %d of the displays in %s.", choice, count, config->path);
	else
		refuse(&why, "There are %d displays. Pick one with -d.", count);
	refuse_to_pick(config, why.text, advise);
}
