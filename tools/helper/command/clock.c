// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx clock: shows the time, and sleeps until the text changes. */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timerfd.h>
#include <time.h>

#include "base/file.h"
#include "base/stop.h"
#include "command/command.h"
#include "panel/borrow.h"
#include "system/display.h"

#define TEXT_SIZE	256
#define DAY		(24 * 60 * 60)

/* How long after the start of a second the colon may still start to blink */
#define IN_STEP_NS	20000000

/* On a matrix of release 0.2.0: the columns of a digit and of a colon, each with its gap */
#define DIGIT_COLUMNS	4
#define COLON_COLUMNS	2

static int count_digits(const char *text)
{
	int digits = 0;

	for (; *text; text++)
		digits += *text != ':';
	return digits;
}

/* Keeps the colon of 9:59 where that of 10:00 will be, if that fills the display. */
static void show_time(const struct display *display, const char *text)
{
	char padded[TEXT_SIZE + 1];
	bool pad;

	pad = isdigit((unsigned char)text[0]) && text[1] == ':' && !display_is_matrix(display) &&
	      count_digits(text) + 1 == read_number(display->dir, "num_chars");

	snprintf(padded, sizeof(padded), "%s%s", pad ? " " : "", text);
	display_put(display, "message", padded);
}

static void format_time(char text[TEXT_SIZE], const char *format, time_t when)
{
	struct tm local;

	if (!strftime(text, TEXT_SIZE, format, localtime_r(&when, &local)))
		errx(EXIT_USAGE, "the format gives no text, or more than %d bytes", TEXT_SIZE - 1);
}

/* With no scroll_passes to ask: a text fits on digits if its last one changes what is lit. */
static bool fits_on_0_2(const struct display *display, char *text)
{
	int digits = count_digits(text), colons = strlen(text) - digits;
	char with_last[FILE_SIZE], without_last[FILE_SIZE];

	if (display_is_matrix(display))
		return digits * DIGIT_COLUMNS + colons * COLON_COLUMNS - 1 <=
		       read_number(display->dir, "num_chars");

	read_file(display->dir, "frame", with_last, sizeof(with_last));
	text[strlen(text) - 1] = ' ';
	display_put(display, "message", text);
	read_file(display->dir, "frame", without_last, sizeof(without_last));
	return strcmp(with_last, without_last);
}

/* Only the driver knows where a colon has an LED. Trying the time itself shows nothing odd. */
static bool fits(const struct display *display, const char *format)
{
	char text[TEXT_SIZE];

	format_time(text, format, time(NULL));
	if (count_digits(text) > read_number(display->dir, "num_chars"))
		return false;

	display_put(display, "message", text);
	if (display_is_0_2(display))
		return fits_on_0_2(display, text);
	return read_number(display->dir, "scroll_passes");
}

/* As much of the time as stands still on this display. */
static const char *best_format(const struct display *display)
{
	if (fits(display, "%H:%M:%S"))
		return "%H:%M:%S";
	return fits(display, "%H:%M") ? "%H:%M" : "%H%M";
}

static time_t next_change(const char *shown, const char *format, time_t now)
{
	char text[TEXT_SIZE];
	time_t when = now;

	do {
		format_time(text, format, ++when);
	} while (when < now + DAY && !strcmp(text, shown));

	return when;
}

/* The driver starts a blink lit, at the write that changes the file. */
static void restart_blink(const struct display *display)
{
	char blinking[FILE_SIZE];

	read_file(display->dir, "blink", blinking, sizeof(blinking));
	display_put(display, "blink", "\n");
	display_put(display, "blink", blinking);
}

/* Shows the time if its text has changed. Returns when to look again. */
static time_t update(const struct display *display, const char *format, bool blink)
{
	static char shown[TEXT_SIZE];
	char text[TEXT_SIZE];
	struct timespec now;

	tzset();
	clock_gettime(CLOCK_REALTIME, &now);
	format_time(text, format, now.tv_sec);
	if (strcmp(text, shown))
		show_time(display, text);
	memcpy(shown, text, sizeof(shown));

	if (blink) {
		if (now.tv_nsec > IN_STEP_NS)
			return now.tv_sec + 1;
		restart_blink(display);
	}
	return next_change(shown, format, now.tv_sec);
}

/* A Pi has no clock of its own, so the time jumps once the network is up. That ends the sleep. */
static void sleep_until(int timer, time_t when)
{
	struct itimerspec alarm = { .it_value.tv_sec = when };
	struct pollfd expiry = { timer, POLLIN };

	if (!timerfd_settime(timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &alarm, NULL))
		wait_for(&expiry, 1, FOREVER);
	else if (errno != ECANCELED)
		err(EXIT_FAILURE, "cannot set the timer");
}

/* Sets the display up for a clock. Returns the format to use. */
static const char *prepare(const struct display *display, const char *format, bool blink)
{
	char text[TEXT_SIZE];

	format = format ?: best_format(display);
	format_time(text, format, time(NULL));

	/* In any other mode, a time that does not fit would start again each second. */
	if (!display_is_0_2(display))
		borrow_setting(display, "scroll_mode", "ticker");

	if (blink) {
		if (!strchr(text, ':'))
			warnx("'%s' has no colon to blink", text);
		borrow_setting(display, "blink", "colon");
	}
	return format;
}

static int keep_time(const struct display *display, const char *format, bool blink)
{
	int timer = timerfd_create(CLOCK_REALTIME, 0);
	time_t next;

	if (timer < 0)
		err(EXIT_FAILURE, "cannot make a timer");

	catch_stop_signals();
	if (!display_lock(display))
		return EXIT_SUCCESS;
	format = prepare(display, format, blink);

	do {
		next = update(display, format, blink);
		display_unlock();
		sleep_until(timer, next);
	} while (!stop_requested() && display_lock(display));

	/* Leave no stale time. Let a notice end first, because it puts the old time back. */
	display_lock(display);
	display_put(display, "message", "\n");
	give_back();
	return EXIT_SUCCESS;
}

static const struct option options[] = {
	{ "blink", no_argument, NULL, 'b' },
	{ }
};

static bool blink_option;

static void take_option(int option, const char *value)
{
	blink_option = true;
}

static int run_clock(const struct request *request)
{
	struct display display;

	display_find(request->display, &display);
	return keep_time(&display, request->words[0], blink_option);
}

const struct command clock_command = {
	.name = "clock",
	.summary = "show the time",
	.help = "Usage: tm16xx clock [-d NAME] [--blink] [FORMAT]\n"
		"Shows the time, in a format of strftime(3).\n"
		"\n"
		"      --blink   blink the colon\n"
		"\n"
		"Example: tm16xx clock --blink %H:%M\n",
	.options = options,
	.take_option = take_option,
	.max_words = 1,
	.run = run_clock,
};
