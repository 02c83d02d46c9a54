// SPDX-License-Identifier: GPL-2.0-only
/* The values of options that several commands have. A wrong one ends the program. */

#include <stdlib.h>

#include "base/error.h"
#include "panel/option.h"

#define MOST_SECONDS	86400
#define MAX_FIELDS	8

long long parse_seconds_as_ms(const char *option, const char *text)
{
	char *end;
	double seconds = strtod(text, &end);

	if (*end || !(seconds >= 0.001 && seconds <= MOST_SECONDS))
		errx(EXIT_USAGE, "%s takes seconds, such as 5 or 2.5, up to %d; not '%s'", option,
		     MOST_SECONDS, text);
	return seconds * 1000;
}

/* A whole number from 1. The unit is for the message, and starts with a blank. */
int parse_count(const char *option, const char *text, int most, const char *unit)
{
	char *end;
	long count = strtol(text, &end, 10);

	if (*end || count < 1 || count > most)
		errx(EXIT_USAGE, "%s takes 1 to %d%s, not '%s'", option, most, unit, text);
	return count;
}

int parse_field(const char *text)
{
	return parse_count("--field", text, MAX_FIELDS, "");
}
