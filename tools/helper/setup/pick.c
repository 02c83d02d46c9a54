// SPDX-License-Identifier: GPL-2.0-only
/* Finds the display that -d names. */

#include "config/misread.h"
#include "setup/change.h"
#include "system/running.h"

/*
 * Returns how exactly -d names a line, or 0. The display of a misspelt line runs as the firmware
 * has read it, so that counts too, but less. A line whose overlay does not exist has no label.
 */
int entry_match(const struct entry *entry, const char *choice)
{
	struct description fixed = entry_fixed_description(entry);
	char line[32];

	/* Lines with mistakes may have neither a CLK nor a label of their own. */
	sprintf(line, "line=%d", entry->place.number);
	if (!choice || (entry->in_block && !strcmp(choice, line)) ||
	    (!*fixed.label && !strcmp(choice, entry->spec.overlay)))
		return 1;
	return max(2 * (int)display_match(&fixed, choice),
		   2 * (int)display_match(&entry->description, choice) - 1);
}

/* Lists the displays, each with a command for that one. */
void refuse_to_pick(const struct config_txt *config, const char *cause, adviser *advise)
{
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
		fprintf(stderr, "For '%s', which is dtoverlay=%s:\n", entry->description.label,
			spec_text(&entry->spec));
		advise(stderr, "  ", config, entry);
	}
	exit(EXIT_FAILURE);
}

/* Returns the one that @choice names, or with no choice the only one. */
struct entry *pick_display(struct config_txt *config, const char *choice, adviser *advise)
{
	struct entry *found = NULL;
	int count = 0, best = 1, match;
	struct refusal why;

	for_each_entry(entry, config) {
		match = entry_counts(entry) ? entry_match(entry, choice) : 0;
		if (match >= best) {
			count = match > best ? 1 : count + 1;
			best = match;
			found = entry;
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
