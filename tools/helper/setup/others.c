// SPDX-License-Identifier: GPL-2.0-only
/* The pins that other drivers' overlay lines in config.txt will take at the next boot. */

#include "setup/change.h"
#include "system/owner.h"

#define TAKEN	"%sGPIO %u %s be taken at the next boot by %s, line %d: %.*s\n"

/**
 * check_other_overlays() - look for other drivers' lines that take a pin
 * @out: where to name them, or NULL
 * @indent: what each printed line starts with
 * @config: the Pi's config.txt
 * @pin: the pin
 *
 * Return: false if one surely takes it. One under a filter such as [tryboot] is only named.
 */
bool check_other_overlays(FILE *out, const char *indent, const struct config_txt *config,
			  const struct pin *pin)
{
	struct tree tree;
	bool ok = true;

	for_each_other_line(line, config) {
		if (!line->overlay)
			continue;
		parameters_apply(&tree, line->overlay, &line->spec);
		if (overlay_takes_pin(&tree, pin)) {
			ok &= line->applies != SURELY;
			if (out)
				fprintf(out, TAKEN, indent, pin->gpio,
					line->applies == SURELY ? "will" : "may", line->place.file,
					line->place.number, SPAN(line->place.line));
		}
		tree_free(&tree);
	}
	return ok;
}

void warn_of_unchecked_overlays(const struct config_txt *config)
{
	for_each_other_line(line, config)
		if (!line->overlay)
			warnx("Warning: %.*s cannot be read, so its pins were not checked.",
			      SPAN(line->place.line));
	if (config->num_others == MAX_OTHER_LINES)
		warnx("Warning: only the first %d other overlay lines were checked.",
		      MAX_OTHER_LINES);
}
