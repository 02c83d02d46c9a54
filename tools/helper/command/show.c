// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx show: writes each text in one piece, and can wait until it has been read. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/reader.h"
#include "base/span.h"
#include "base/stop.h"
#include "command/command.h"
#include "panel/lock.h"
#include "panel/number.h"
#include "panel/option.h"
#include "panel/restore.h"
#include "panel/watch.h"
#include "system/display.h"

#define MOST_BYTES	4000
#define READING_MS	1000

static struct {
	/* Go on only once the text has been read. --for implies it, unless there is --now. */
	bool wait;
	bool now;
	/* The time of a notice, or 0 for a text that stays */
	long long for_ms;
	bool number;
	/* The text for a line that is not a number, or NULL */
	char *fallback;
	int field;
} given;

static struct display display;
static int status;

/*
 * The driver keeps a weak notice lit for a moment after its time. So if another command is
 * waiting, that one's text follows with nothing in between. Otherwise the notice ends here.
 */
static void release(void)
{
	if (given.wait && is_alone_in_queue() && display_reads(&display, "notice", ""))
		display_end_notice(&display);
	display_unlock();
}

/* Returns when the notice is over, another text has replaced it, or a stop is requested. */
static void show_weak_notice(const char *text)
{
	long long ms = MAX(given.for_ms, READING_MS), end_ms = now_ms() + ms;

	watch_start(&display, "notice");
	display_put_notice(&display, true, ms, text);

	for (;;) {
		exit_if_gone();
		if (!display_reads(&display, "notice", text) ||
		    !display_reads(&display, "message", text))
			return;
		if (stop_requested())
			break;

		/* An empty notice reads the same after its end, so that one is timed here. */
		ms = end_ms - now_ms();
		if (!*text && ms <= 0)
			return;
		watch_wait(NO_FILE, *text ? FOREVER : ms);
	}
	display_end_notice(&display);
}

static void show_for_a_time(const char *text)
{
	long long end_ms = now_ms() + given.for_ms, left_ms;

	save_clock_state(&display);
	show_weak_notice(text);
	clear_time_of_stopped_clock(&display);

	/* If the notice was replaced, wait for the rest of its time, but without the lock. */
	while (!stop_requested() && (left_ms = end_ms - now_ms()) > 0) {
		display_unlock();
		watch_wait(NO_FILE, left_ms);
		exit_if_gone();
	}
}

/* In the mode ticker, a long text starts at the old one's position. Only a user wants that. */
static bool would_start_halfway(const char *text)
{
	return display_reads(&display, "scroll_mode", "ticker") &&
	       (given.wait || clock_has_written(&display, NULL)) &&
	       !display_shows(&display, text) && !display_fits(&display, text);
}

static void show_message(const char *text)
{
	if (would_start_halfway(text))
		display_put(&display, "message", "");
	display_put(&display, "message", text);
	if (given.wait)
		show_weak_notice(text);
}

/* Except with --now, the display stays locked until release(). */
static void show_text(const char *text)
{
	if (given.now)
		display_put_notice(&display, false, given.for_ms, text);
	else if (!display_lock(&display))
		return;
	else if (given.for_ms)
		show_for_a_time(text);
	else
		show_message(text);

	if (!display_has(&display, "message"))
		errx(EXIT_FAILURE, DISPLAY_HAS_GONE);
}

/* Trims the line as the driver would. If the driver would refuse it, says why and fails. */
static bool trim_line(char text[FILE_SIZE], const struct line *line, const char *where)
{
	struct span rest = { line->text, line->length };

	span_take(&rest, BYTE_ORDER_MARK);
	while (rest.length && memchr("\r\n", span_end(rest)[-1], 2))
		rest.length--;
	snprintf(text, FILE_SIZE, "%.*s", SPAN(rest));

	if (memchr(rest.text, '\0', rest.length))
		warnx("%sthe text has a NUL byte; write UTF-8, not UTF-16", where);
	else if (!strncmp(text, "\xff\xfe", 2) || !strncmp(text, "\xfe\xff", 2))
		warnx("%sthe text starts as UTF-16 does; write UTF-8", where);
	else if (rest.length > MOST_BYTES)
		warnx("%sa text of %s%zu bytes is too long; the limit is %d", where,
		      line->cut ? "over " : "", line->length, MOST_BYTES);
	else
		return true;
	status = EXIT_FAILURE;
	return false;
}

static bool format_number(char text[FILE_SIZE], const char *where)
{
	if (fit_number(&display, text))
		return true;

	if (!given.fallback) {
		warnx("%s'%.40s' is not a number such as -7.25 or 21.5°C", where, text);
		status = EXIT_FAILURE;
	}
	return false;
}

/* A line that cannot be shown does not stop the rest. An argument has no line number. */
static void show_line(const struct line *line)
{
	char text[FILE_SIZE], where[32] = "";

	if (line->number)
		snprintf(where, sizeof(where), "line %lu: ", line->number);

	if (trim_line(text, line, where) && (!given.number || format_number(text, where)))
		show_text(text);
	else if (given.fallback)
		show_text(given.fallback);
}

static void show_lines(void)
{
	struct line line, blank = { .text = "" };
	unsigned long blanks = 0;
	bool had_text = false;
	struct stat input;
	bool is_file = !fstat(STDIN_FILENO, &input) && S_ISREG(input.st_mode);

	while (read_line(&line)) {
		/* Editors leave blank lines at the end of a file, so those wait for more text. */
		if (is_file && line_is_blank(&line)) {
			if (!blanks++)
				blank.number = line.number;
			continue;
		}
		for (; blanks; blanks--, blank.number++)
			show_line(&blank);
		show_line(&line);
		had_text = true;

		/* A clock must not show between two lines, but may run while there is none. */
		if (!given.wait || !line_is_waiting())
			release();
	}

	/* A file of blank lines clears the display. For --else, no input is not a number either. */
	if (!had_text && (blanks || given.fallback))
		show_line(&blank);
}

static const struct option options[] = {
	{ "wait", no_argument, NULL, 'w' },
	{ "for", required_argument, NULL, 'f' },
	{ "now", no_argument, NULL, 'N' },
	{ "else", required_argument, NULL, 'e' },
	{ "number", no_argument, NULL, 'n' },
	{ "field", required_argument, NULL, 'F' },
	{ }
};

static char *parse_fallback(const char *value)
{
	static char text[FILE_SIZE];

	if (!trim_line(text, &(struct line) { value, strlen(value) }, "--else: "))
		exit(EXIT_USAGE);
	return text;
}

static void take_option(int option, const char *value)
{
	if (option == 'f')
		given.for_ms = parse_seconds_as_ms("--for", value);
	if (option == 'w')
		given.wait = true;
	if (option == 'N')
		given.now = true;
	if (option == 'e')
		given.fallback = parse_fallback(value);
	if (option == 'n')
		given.number = true;
	if (option == 'F')
		given.field = parse_field(value);
}

static void add_word(char **text, const char *word)
{
	char *before = *text;

	if (asprintf(text, "%s%s%s", before ?: "", before ? " " : "", word) < 0)
		errx(EXIT_FAILURE, "out of memory");
	free(before);
}

static int run_show(const struct request *request)
{
	char *text = NULL;
	int i;

	if (given.now && (!given.for_ms || given.wait))
		errx(EXIT_USAGE, "--now needs --for, and no --wait: tm16xx show --now --for 2 hi");
	if (given.fallback && !given.number)
		errx(EXIT_USAGE, "--else needs --number");
	if (given.for_ms)
		given.wait = !given.now;

	for (i = 0; i < request->num_words; i++)
		add_word(&text, request->words[i]);
	display_find(request->display, &display);
	if (given.wait || given.now)
		display_require(&display, "notice");
	if (given.number)
		display_require(&display, "fits");
	display_pick_field(&display, given.field);

	if (given.wait)
		catch_stop_signals();
	if (text)
		show_line(&(struct line) { text, drop_terminal_codes(text, strlen(text)) });
	else
		show_lines();
	release();
	free(text);

	return end_by_stop_signal(status);
}

const struct command show_command = {
	.name = "show",
	.summary = "show a text, or each line of standard input",
	.help = "Usage: tm16xx show [-d NAME] [OPTION]... [TEXT]...\n"
		"Shows the text, or else each line of standard input.\n"
		"\n"
		"      --wait          wait until the whole text has been shown\n"
		"      --for SECONDS   show it as a notice for at least that long, and wait\n"
		"      --now           with --for: replace any notice, and do not wait\n"
		"      --number        round a number such as 21.5°C to fit, aligned right\n"
		"      --else TEXT     with --number: show TEXT for a line that is not a number\n"
		"      --field N       use only that field of the display\n"
		"\n"
		"Example: tm16xx show --for 5 door\n",
	.options = options,
	.take_option = take_option,
	.max_words = ANY_NUMBER,
	.run = run_show,
};
