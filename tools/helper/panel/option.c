// SPDX-License-Identifier: GPL-2.0-only
/* The values of options that several commands have. A wrong one ends the program. */

#include <err.h>
#include <stdlib.h>

#include "base/usage.h"
#include "panel/option.h"

#define MOST_SECONDS	86400
#define LAST_FIELD	'8'

long long parse_seconds_as_ms(const char *option, const char *text)
{
	char *end;
	double seconds = strtod(text, &end);

	if (*end || !(seconds >= 0.001 && seconds <= MOST_SECONDS))
		errx(EXIT_USAGE, "%s takes seconds, such as 5 or 2.5, up to %d; not '%s'", option,
		     MOST_SECONDS, text);
	return seconds * 1000;
}

int parse_field(const char *text)
{
	if (*text < '1' || *text > LAST_FIELD || text[1])
		errx(EXIT_USAGE, "--field takes 1 to %c, not '%s'", LAST_FIELD, text);
	return *text - '0';
}
