// SPDX-License-Identifier: GPL-2.0-only
/* The time, as a text for a display. */

#include <ctype.h>
#include <err.h>
#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "panel/timetext.h"

static int count_digits(const char *text)
{
	int digits = 0;

	for (; *text; text++)
		digits += *text != ':';
	return digits;
}

void time_text(const struct display *display, char text[TIME_SIZE], const char *format, time_t when)
{
	char plain[TIME_SIZE - 1];
	struct tm local;
	size_t length;
	bool pad;

	length = strftime(plain, sizeof(plain), format, localtime_r(&when, &local));
	if (!length)
		errx(EXIT_USAGE, "the format gives no text, or more than %zu bytes",
		     sizeof(plain) - 1);

	/* The driver would drop these, and the text would not read back as it is. */
	while (length && (plain[length - 1] == '\n' || plain[length - 1] == '\r'))
		plain[--length] = '\0';

	/* Keep the colon of 9:59 where that of 10:00 will be, if that fills the display. */
	pad = isdigit((unsigned char)plain[0]) && plain[1] == ':' && !display_is_matrix(display) &&
	      count_digits(plain) + 1 == read_number(display->dir, "num_chars");
	snprintf(text, TIME_SIZE, "%s%s", pad ? " " : "", plain);
}

static bool fits(const struct display *display, const char *format)
{
	int width = read_number(display->dir, "num_chars");
	char text[TIME_SIZE];

	time_text(display, text, format, time(NULL));

	/* A colon may take a digit of its own only if the board has no point and no colon. */
	return display_fits(display, ":") ? display_fits(display, text) :
					    (int)strlen(text) <= width;
}

/* The longest format that does not scroll. If all do, blanks separate the end from the start. */
const char *best_time_format(const struct display *display)
{
	static const char * const formats[] = { "%H:%M:%S", "%H:%M", "%H%M", NULL };
	int i;

	for (i = 0; formats[i]; i++)
		if (fits(display, formats[i]))
			return formats[i];
	return "%H:%M  ";
}
