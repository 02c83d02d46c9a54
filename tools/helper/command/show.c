// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx show: hands the display each text in one write, and can wait until it has been read. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/reader.h"
#include "base/stop.h"
#include "command/command.h"
#include "panel/restore.h"
#include "panel/number.h"
#include "panel/option.h"
#include "panel/watch.h"
#include "system/display.h"

#define MOST_BYTES	4000
#define BOM		"\xef\xbb\xbf"
#define READING_MS	1000

/* The module of 0.3.0 wakes nobody when its display goes, so look this often. */
#define RECHECK_MS	1000

static struct {
	/* Go on only once the text has been read. */
	bool wait;
	/* Then keep it for the rest of this time, and put back what was there. 0 keeps it. */
	long long for_ms;
	bool number;
	int field;
} given;

struct showing {
	struct display display;
	/* The line that is being shown, as the display reads it back */
	char text[FILE_SIZE];
	int status;
};

/* Sleeps until the display changes, or at most for that time. */
static void wait_for_news(struct showing *showing, long long ms)
{
	if (display_is_0_3(&showing->display) && (ms == FOREVER || ms > RECHECK_MS))
		ms = RECHECK_MS;
	watch_wait(NO_FILE, ms);
}

/* A program that takes no lock, such as echo, can write at any time. */
static bool is_still_shown(const struct showing *showing)
{
	return shows_text(&showing->display, showing->text);
}

static void wait_for_the_end(struct showing *showing)
{
	while (!watch_passes() && read_number(showing->display.dir, "scroll_step_ms") &&
	       is_still_shown(showing) && !stop_requested())
		wait_for_news(showing, FOREVER);
}

/* Lets others have the display again. */
static void release(struct showing *showing)
{
	give_back();
	display_unlock(&showing->display);
}

/* A newer text gets its settings back at once. Only --for then waits out its time. */
static void hold_until(struct showing *showing, long long end_ms, long long at_least_ms)
{
	long long left_ms;

	while (!stop_requested()) {
		exit_if_gone();
		if (!is_still_shown(showing)) {
			release(showing);
			end_ms = at_least_ms;
		}

		left_ms = end_ms - now_ms();
		if (left_ms <= 0)
			break;
		wait_for_news(showing, left_ms);
	}
}

static void wait_until_read(struct showing *showing)
{
	const struct display *display = &showing->display;
	long long deadline_ms = now_ms() + given.for_ms;
	char mode[16];

	/* A change of mode starts the text from its beginning, and once holds its end in view. */
	borrow_setting(display, SCROLL_MODE, "loop");
	borrow_setting(display, SCROLL_MODE, "once");
	wait_for_the_end(showing);
	hold_until(showing, now_ms() + READING_MS, deadline_ms);
	if (now_ms() >= deadline_ms || stop_requested())
		return;

	/* It scrolls on as the user likes. But in a ticker, the next text would start halfway. */
	snprintf(mode, sizeof(mode), "%s", original_setting(SCROLL_MODE));
	borrow_setting(display, SCROLL_MODE, strcmp(mode, "ticker") ? mode : "loop");
	hold_until(showing, deadline_ms, deadline_ms);
}

static void put_text(const struct display *display, const char *text)
{
	if (given.for_ms)
		borrow_text(display, text);
	else
		display_put(display, "message", *text ? text : "\n");
}

/* Only the user's own ticker is meant to carry a new text on from where the old one was. */
static bool would_start_halfway(const struct display *display, const char *text)
{
	return has_setting(display, SCROLL_MODE, "ticker") &&
	       (given.wait || picture_is_borrowed(display)) && !shows_text(display, text) &&
	       !display_fits(display, text);
}

/* The display stays locked until release(). */
static void show_text(struct showing *showing)
{
	const struct display *display = &showing->display;

	/* A pipe may outlive 'tm16xx set', which makes the display anew. */
	if (display_has_gone()) {
		forget_loans();
		watch_stop();
		watch_start(display);
	}

	if (given.for_ms)
		want_text(display, showing->text);
	if (!display_lock(display))
		return;
	exit_if_gone();

	if (given.for_ms)
		borrow_blink(display, "");
	if (would_start_halfway(display, showing->text))
		put_text(display, "");
	put_text(display, showing->text);
	if (given.wait)
		wait_until_read(showing);
}

/* Trims the line as the driver would. Says why, if the driver would refuse it. */
static bool trim_line(char text[FILE_SIZE], const struct line *line, const char *where)
{
	const char *start = line->text, *end = start + line->length;

	if (line->length >= strlen(BOM) && !memcmp(start, BOM, strlen(BOM)))
		start += strlen(BOM);
	while (end > start && (end[-1] == '\n' || end[-1] == '\r'))
		end--;
	snprintf(text, FILE_SIZE, "%.*s", (int)(end - start), start);

	if (memchr(start, '\0', end - start))
		warnx("%sthe text has a NUL byte; write UTF-8, not UTF-16", where);
	else if (!strncmp(text, "\xff\xfe", 2) || !strncmp(text, "\xfe\xff", 2))
		warnx("%sthe text starts as UTF-16 does; write UTF-8", where);
	else if (end - start > MOST_BYTES)
		warnx("%sa text of %s%zu bytes is too long; the most is %d", where,
		      line->cut ? "over " : "", line->length, MOST_BYTES);
	else
		return true;
	return false;
}

static bool take_number(struct showing *showing, const char *where)
{
	if (fit_number(&showing->display, showing->text))
		return true;

	warnx("%s'%.40s' is not a number such as -7.25 or 21.5°C", where, showing->text);
	return false;
}

/* A line that cannot be shown does not stop the rest. One with no number is an argument. */
static void show_line(struct showing *showing, const struct line *line)
{
	char where[32] = "";

	if (line->number)
		snprintf(where, sizeof(where), "line %lu: ", line->number);

	if (trim_line(showing->text, line, where) && (!given.number || take_number(showing, where)))
		show_text(showing);
	else
		showing->status = EXIT_FAILURE;
}

static void show_lines(struct showing *showing)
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
			show_line(showing, &blank);
		show_line(showing, &line);
		had_text = true;

		/* A clock may not slip in between two lines, but may run while there is none. */
		if (!given.wait || !line_is_waiting())
			release(showing);
	}

	/* A file with nothing else clears the display, as it does through cat. */
	if (blanks && !had_text)
		show_line(showing, &blank);
}

static const struct option options[] = {
	{ "wait", no_argument, NULL, 'w' },
	{ "for", required_argument, NULL, 'f' },
	{ "number", no_argument, NULL, 'n' },
	{ "field", required_argument, NULL, 'F' },
	{ }
};

static void take_option(int option, const char *value)
{
	if (option == 'f')
		given.for_ms = parse_seconds_as_ms("--for", value);
	if (option == 'f' || option == 'w')
		given.wait = true;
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
	static struct showing showing;
	struct display *display = &showing.display;
	char *text = NULL;
	int i;

	for (i = 0; i < request->num_words; i++)
		add_word(&text, request->words[i]);
	display_find(request->display, display);
	if (given.wait && display_is_0_2(display))
		errx(EXIT_FAILURE, "--wait and --for need the new kernel module: reboot");
	if (given.number && display_is_0_3(display))
		errx(EXIT_FAILURE, "--number needs the new kernel module: reboot");
	display_pick_field(display, given.field);

	watch_start(display);
	if (given.wait)
		catch_stop_signals();
	if (text) {
		struct line line = { text, drop_terminal_codes(text, strlen(text)) };

		show_line(&showing, &line);
	} else {
		show_lines(&showing);
	}
	give_back();
	free(text);

	return end_by_stop_signal(showing.status);
}

const struct command show_command = {
	.name = "show",
	.summary = "show a text, or each line of standard input",
	.help = "Usage: tm16xx show [-d NAME] [OPTION]... [TEXT]...\n"
		"Shows the text, or else each line of standard input.\n"
		"\n"
		"      --wait          wait until the end of the text has been seen\n"
		"      --for SECONDS   wait at least so long, then put back what was there\n"
		"      --number        round a number such as 21.5°C to fit, at the right\n"
		"      --field N       use only that field of the display\n"
		"\n"
		"Example: tm16xx show --for 5 door\n",
	.options = options,
	.take_option = take_option,
	.max_words = ANY_NUMBER,
	.run = run_show,
};
