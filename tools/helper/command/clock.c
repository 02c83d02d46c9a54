// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx clock: shows the time, and sleeps until the text changes. */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/stop.h"
#include "command/command.h"
#include "panel/lock.h"
#include "panel/option.h"
#include "panel/restore.h"
#include "panel/timetext.h"
#include "panel/watch.h"
#include "system/display.h"

/* How long after the start of a second the colon may still start to blink */
#define IN_STEP_NS	20000000

/* How long a display that has gone may take to come back, and how often to look */
#define RETURN_MS	10000
#define LOOK_MS		100

static struct {
	bool blink;
	int field;
} given;

struct clock {
	struct display display;
	const char *format;
	char shown[TIME_SIZE];
	int timer;
};

/* Each minute counts as a change, because the time zone may have changed by then. */
static time_t next_change(const struct clock *clock, time_t when)
{
	char text[TIME_SIZE];

	do {
		time_text(&clock->display, text, clock->format, ++when);
	} while (when % 60 && !strcmp(text, clock->shown));

	return when;
}

/* Returns the time, and its text. */
static struct timespec read_time(const struct clock *clock, char text[TIME_SIZE])
{
	struct timespec now;

	tzset();
	clock_gettime(CLOCK_REALTIME, &now);
	time_text(&clock->display, text, clock->format, now.tv_sec);
	return now;
}

/* The driver starts the lit half of a blink at the write that changes the file. */
static void restart_blink(const struct display *display)
{
	char blinking[FILE_SIZE];

	display_read(display, "blink", blinking);
	display_put(display, "blink", "");
	display_put(display, "blink", blinking);
}

/* Shows the time if its text has changed. Returns when to look again. */
static time_t update(struct clock *clock)
{
	char text[TIME_SIZE];
	struct timespec now = read_time(clock, text);

	if (strcmp(text, clock->shown))
		display_put(&clock->display, "message", text);
	memcpy(clock->shown, text, TIME_SIZE);

	if (given.blink) {
		if (now.tv_nsec > IN_STEP_NS)
			return now.tv_sec + 1;
		restart_blink(&clock->display);
	}
	return next_change(clock, now.tv_sec);
}

/* A Pi has no clock of its own, so the time jumps once the network is up. That ends the sleep. */
static void sleep_until(const struct clock *clock, time_t when)
{
	struct itimerspec alarm = { .it_value.tv_sec = when };

	if (!timerfd_settime(clock->timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &alarm,
			     NULL))
		watch_wait(clock->timer, FOREVER);
	else if (errno != ECANCELED)
		err(EXIT_FAILURE, "cannot set the timer");
}

/* Of the text, only the colon is to blink. Icons that blink go on. */
static void blink_colon(const struct display *display)
{
	char old[FILE_SIZE], parts[FILE_SIZE + sizeof("colon")], *word;
	char *end = stpcpy(parts, "colon");

	display_read(display, "blink", old);
	for (word = strtok(old, " "); word; word = strtok(NULL, " "))
		if (word[strspn(word, "0123456789,-")] && strcmp(word, "colon"))
			end += sprintf(end, " %s", word);
	change_setting(display, "blink", parts);
}

static void prepare(struct clock *clock, const char *format)
{
	const struct display *display = &clock->display;
	char text[TIME_SIZE];

	clock->format = format ?: best_time_format(display);
	*clock->shown = '\0';
	read_time(clock, text);

	/* In any other mode, a time that does not fit would start again each second. */
	change_setting(display, "scroll_mode", "ticker");

	if (given.blink) {
		if (!strchr(text, ':'))
			warnx("'%s' has no colon to blink", text);
		blink_colon(display);
	}
}

/* Returns when a stop is requested, or the display has gone. */
static void keep_time(struct clock *clock, const char *format)
{
	const struct display *display = &clock->display;
	int announcement = NO_FILE;
	time_t next;

	if (!display_lock(display))
		return;
	prepare(clock, format);

	do {
		next = update(clock);
		close(announcement);
		announcement = announce_clock(display, clock->shown);
		display_unlock();
		/* This also keeps the clock's own write from waking it. */
		if (display_has_gone())
			break;
		sleep_until(clock, next);
	} while (!display_has_gone() && display_lock_at(display, LAST_IN_QUEUE) &&
		 !display_has_gone());

	display_unlock();
	close(announcement);
}

/* udev lets the group gpio write to the files one by one, a moment after they appear. */
static bool is_back(const char *name)
{
	static const char * const files[] = { "message", "fits", "scroll_mode", "blink", NULL };
	struct display display;
	char path[PATH_MAX + 32];
	int i;

	if (!display_find_folder(name, &display))
		return false;
	display_pick_field(&display, given.field);

	for (i = 0; files[i]; i++) {
		snprintf(path, sizeof(path), "%s/%s", display.dir, files[i]);
		if (access(path, W_OK) && errno != ENOENT)
			return false;
	}
	return true;
}

/* 'tm16xx set' removes a display, and creates it again. */
static void wait_for_return(const char *name)
{
	long long end_ms = now_ms() + RETURN_MS;

	do {
		pause_ms(LOOK_MS);
	} while (!stop_requested() && !is_back(name) && now_ms() < end_ms);
}

static const struct option options[] = {
	{ "blink", no_argument, NULL, 'b' },
	{ "field", required_argument, NULL, 'F' },
	{ }
};

static void take_option(int option, const char *value)
{
	if (option == 'b')
		given.blink = true;
	else
		given.field = parse_field(value);
}

/* Returns NULL for the default. A leading + is dropped, as by date(1). */
static const char *parse_format(const char *word)
{
	if (word && !strchr(word, '%'))
		errx(EXIT_USAGE, "'%s' has no %%, so it would not show the time; %s", word,
		     "use %H:%M for 24 hours, or %-I:%M for 12 hours");
	return word && *word == '+' ? word + 1 : word;
}

static int run_clock(const struct request *request)
{
	const char *format = parse_format(request->words[0]);
	static struct clock clock;

	clock.timer = timerfd_create(CLOCK_REALTIME, 0);
	if (clock.timer < 0)
		err(EXIT_FAILURE, "cannot make a timer");
	catch_stop_signals();

	while (!stop_requested()) {
		display_find(request->display, &clock.display);
		display_pick_field(&clock.display, given.field);
		display_require(&clock.display, "fits");
		watch_start(&clock.display, "scroll_passes");

		keep_time(&clock, format);
		if (display_has_gone()) {
			forget_saved();
			wait_for_return(request->display);
		} else if (*clock.shown && display_shows(&clock.display, clock.shown)) {
			display_put(&clock.display, "message", "");
		}
	}
	restore_saved();
	return EXIT_SUCCESS;
}

const struct command clock_command = {
	.name = "clock",
	.summary = "show the time",
	.help = "Usage: tm16xx clock [-d NAME] [OPTION]... [FORMAT]\n"
		"Shows the time. FORMAT is as for date(1), such as %-I:%M for 12 hours.\n"
		"\n"
		"      --blink     blink the colon\n"
		"      --field N   use only that field of the display\n"
		"\n"
		"Example: tm16xx clock --blink %H:%M\n",
	.options = options,
	.take_option = take_option,
	.max_words = 1,
	.run = run_clock,
};
