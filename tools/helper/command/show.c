// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx show: hands the display each text in one write, and can wait until it has been read. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/reader.h"
#include "base/stop.h"
#include "command/command.h"
#include "panel/borrow.h"
#include "system/display.h"

#define MOST_SECONDS	86400

struct show_options {
	/* Go on only once the text has been read. */
	bool wait;
	/* Then keep it for the rest of this time, and put back what was there. 0 keeps it. */
	long long for_ms;
};

#define MOST_BYTES	4000
#define READING_MS	1000

/* sysfs does not wake poll() when a display is removed, so look again this often. */
#define RECHECK_MS	10000

struct showing {
	const struct display *display;
	struct show_options options;
	/* The last text that was waited for, as the display reads it back */
	char message[FILE_SIZE];
	int status;
};

/* A program that takes no lock, such as echo, can write at any time. */
static bool was_replaced(const struct showing *showing)
{
	char message[FILE_SIZE];

	read_file(showing->display->dir, "message", message, sizeof(message));
	return strcmp(message, showing->message) ||
	       strcmp(shown_file(showing->display), "message");
}

/* Reading the file from its start is also what arms poll() again. */
static bool end_has_been_seen(int passes_file)
{
	char passes[24] = "";

	if (pread(passes_file, passes, sizeof(passes) - 1, 0) < 0)
		err(EXIT_FAILURE, "the display has gone");
	return atoi(passes);
}

static void wait_for_the_end(const struct showing *showing)
{
	const char *dir = showing->display->dir;
	struct pollfd passes = { open_in(dir, "scroll_passes", O_RDONLY), POLLPRI };

	while (!end_has_been_seen(passes.fd) && read_number(dir, "scroll_step_ms") &&
	       !was_replaced(showing) && !stop_requested())
		wait_for(&passes, 1, RECHECK_MS);
	close(passes.fd);
}

static void wait_until_read(struct showing *showing)
{
	const struct display *display = showing->display;
	long long deadline = now_ms() + showing->options.for_ms;

	read_file(display->dir, "message", showing->message, sizeof(showing->message));

	/* A change of mode starts the text from its beginning, and once holds its end in view. */
	borrow_setting(display, "scroll_mode", "loop");
	borrow_setting(display, "scroll_mode", "once");
	wait_for_the_end(showing);
	pause_ms(READING_MS);

	if (now_ms() < deadline) {
		give_settings_back();
		pause_ms(deadline - now_ms());
	}
}

/* Lets others have the display again. What one of them wrote meanwhile is newer, and stays. */
static void release(struct showing *showing)
{
	if (*showing->message && was_replaced(showing))
		keep_picture();
	*showing->message = '\0';

	give_back();
	display_unlock();
}

/* Returns false if the text is refused. The display stays locked until release(). */
static bool show_text(struct showing *showing, const char *text, size_t length)
{
	const struct display *display = showing->display;
	/* A write of no bytes would not reach the driver. */
	char message[FILE_SIZE] = "\n";

	if (length >= sizeof(message) || memchr(text, '\0', length))
		return false;
	memcpy(message, text, length);

	if (stop_requested() || !display_lock(display))
		return true;
	if (showing->options.for_ms)
		borrow_picture(display);

	errno = display_write(display, "message", message);
	if (errno == EINVAL)
		return false;
	if (errno)
		err(EXIT_FAILURE, "%s/message", display->dir);

	if (showing->options.wait)
		wait_until_read(showing);
	return true;
}

/* A line that cannot be shown does not stop the rest. One with no number is an argument. */
static void show_line(struct showing *showing, const struct line *line)
{
	char where[32] = "";

	if (show_text(showing, line->text, line->length))
		return;

	if (line->number)
		snprintf(where, sizeof(where), "line %lu: ", line->number);
	if (memchr(line->text, '\0', line->length))
		warnx("%sthe text has a NUL byte; write UTF-8, not UTF-16", where);
	else if (line->length <= MOST_BYTES)
		warnx("%sthe text starts as UTF-16 does; write UTF-8", where);
	else
		warnx("%sa text of %s%zu bytes is too long; the most is %d", where,
		      line->cut ? "over " : "", line->length, MOST_BYTES);
	showing->status = EXIT_FAILURE;
}

static bool is_blank(const struct line *line)
{
	size_t i;

	for (i = 0; i < line->length; i++)
		if (!memchr(" \t\r\n", line->text[i], 4))
			return false;
	return !line->cut;
}

static void show_lines(struct showing *showing)
{
	struct line line = { };
	unsigned long blanks = 0;
	struct stat input;
	bool is_file = !fstat(STDIN_FILENO, &input) && S_ISREG(input.st_mode);

	while (read_line(&line)) {
		/* Editors leave blank lines at the end of a file, so those wait for more text. */
		if (is_file && is_blank(&line)) {
			blanks++;
			continue;
		}
		for (; blanks; blanks--)
			show_text(showing, "", 0);
		show_line(showing, &line);

		/* A clock may not slip in between two lines, but may run while there is none. */
		if (!showing->options.wait || !line_is_waiting())
			release(showing);
	}

	/* A file with nothing else clears the display, as it does through cat. */
	if (blanks && blanks == line.number)
		show_text(showing, "", 0);
}

/* Shows the text, or with none each line of standard input. */
static int show(const struct display *display, const char *text, struct show_options options)
{
	struct showing showing = { display, options };

	if (options.wait) {
		if (display_is_0_2(display))
			errx(EXIT_FAILURE, "--wait and --for need the new kernel module: reboot");
		catch_stop_signals();
	}

	if (text)
		show_line(&showing, &(struct line) { text, strlen(text) });
	else
		show_lines(&showing);
	release(&showing);

	return end_by_stop_signal(showing.status);
}

static const struct option long_options[] = {
	{ "wait", no_argument, NULL, 'w' },
	{ "for", required_argument, NULL, 'f' },
	{ }
};

static struct show_options given;

static long long parse_seconds_as_ms(const char *text)
{
	char *end;
	double seconds = strtod(text, &end);

	if (*end || !(seconds >= 0.001 && seconds <= MOST_SECONDS))
		errx(EXIT_USAGE, "--for takes seconds, such as 5 or 2.5, up to %d; not '%s'",
		     MOST_SECONDS, text);
	return seconds * 1000;
}

static void take_option(int option, const char *value)
{
	given.wait = true;
	if (option == 'f')
		given.for_ms = parse_seconds_as_ms(value);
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
	struct display display;
	char *text = NULL;
	int i;

	for (i = 0; i < request->num_words; i++)
		add_word(&text, request->words[i]);
	display_find(request->display, &display);
	return show(&display, text, given);
}

const struct command show_command = {
	.name = "show",
	.summary = "show a text, or each line of standard input",
	.help = "Usage: tm16xx show [-d NAME] [OPTION]... [TEXT]...\n"
		"Shows the text, or else each line of standard input.\n"
		"\n"
		"      --wait          wait until the end of the text has been seen\n"
		"      --for SECONDS   wait at least so long, then put back what was there\n"
		"\n"
		"Example: tm16xx show --for 5 door\n",
	.options = long_options,
	.take_option = take_option,
	.max_words = ANY_NUMBER,
	.run = run_show,
};
