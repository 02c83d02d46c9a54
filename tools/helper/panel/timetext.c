// SPDX-License-Identifier: GPL-2.0-only
/* The time, as a text that suits a display. */

#include <ctype.h>
#include <err.h>
#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "panel/timetext.h"

/* On a matrix of an old module: the columns of a digit and of a colon, each with its gap */
#define DIGIT_COLUMNS	4
#define COLON_COLUMNS	2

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

/* Whether the text lights other LEDs with that character than with a blank in its place. */
static bool is_seen(const struct display *display, const char *text, size_t place)
{
	char other[TIME_SIZE], with[FILE_SIZE], without[FILE_SIZE];

	snprintf(other, sizeof(other), "%.*s%s%s", (int)place, text, text[place] == ':' ? "" : " ",
		 text + place + 1);
	display_put(display, "message", "\n");
	display_put(display, "message", other);
	read_file(display->dir, "frame", without, sizeof(without));
	display_put(display, "message", text);
	read_file(display->dir, "frame", with, sizeof(with));
	return strcmp(with, without);
}

/* An old module cannot be asked. Trying the time itself shows nothing odd. */
static bool fits_on_0_3(const struct display *display, const char *text, int width)
{
	int digits = count_digits(text), colons = strlen(text) - digits;

	/* 0.3.0 sets a colon into the gap between two digits. */
	if (display_is_matrix(display))
		return digits * DIGIT_COLUMNS - 1 +
		       (display_is_0_2(display) ? colons * COLON_COLUMNS : 0) <= width;

	return digits <= width && is_seen(display, text, strlen(text) - 1) &&
	       (!colons || is_seen(display, text, strcspn(text, ":")));
}

static bool fits(const struct display *display, const char *format)
{
	int width = read_number(display->dir, "num_chars");
	char text[TIME_SIZE];

	time_text(display, text, format, time(NULL));
	if (display_is_0_3(display))
		return fits_on_0_3(display, text, width);

	/* Only where the board has no mark at all may a colon take a digit. */
	return display_fits(display, ":") ? display_fits(display, text) :
					    (int)strlen(text) <= width;
}

/* As much of the time as stands still. One that must scroll has a gap before it starts again. */
const char *best_time_format(const struct display *display)
{
	static const char * const formats[] = { "%H:%M:%S", "%H:%M", "%H%M", NULL };
	int i;

	for (i = 0; formats[i]; i++)
		if (fits(display, formats[i]))
			return formats[i];
	return "%H:%M  ";
}
