// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx keys: prints a line for each key press. */

#include <ctype.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/stop.h"
#include "command/command.h"
#include "panel/keypad.h"
#include "panel/option.h"
#include "system/display.h"

#define LONG_MS		1000
#define LONGEST_MS	60000
#define REPEAT_MS	200

static struct {
	long long long_ms;
	long long timeout_ms;
	bool once;
	bool held;
	bool raw;
	bool grab;
} given;

static const struct {
	int code;
	const char *name;
} key_names[] = {
#define KEY_CODE(name) { name, #name },
#include "key-codes.h"
};

/* By module and code */
struct key_set {
	bool has[MAX_MODULES][KEY_CNT];
};

/*
 * A new press starts whenever a key goes down, and includes all keys that are down then.
 * It ends when the first of them comes up.
 */
struct press {
	/* A key that was down at the start does not count as down. */
	struct key_set down;
	/* The keys of the last long press, until one comes up */
	struct key_set repeating;
	enum { IDLE, SHORT, LONG } state;
	/* Unless it is idle: when it becomes long, or repeats */
	long long due_ms;
};

/* If a code has two names, the first names a group, such as BTN_MOUSE. Use the last. */
static const char *name_in_header(int code)
{
	size_t i = sizeof(key_names) / sizeof(*key_names);

	while (i--)
		if (key_names[i].code == code)
			return key_names[i].name;
	return NULL;
}

/* The modules of a row have the same codes, so they are numbered as their icons are. */
static void print_name(int module, int code)
{
	const char *name = name_in_header(code);

	if (code >= BTN_TRIGGER_HAPPY1 && code <= BTN_TRIGGER_HAPPY40)
		printf("button%d", code - BTN_TRIGGER_HAPPY1 + 1);
	else if (!name)
		printf("code%d", code);
	else
		for (name += strncmp(name, "KEY_", 4) ? 0 : 4; *name; name++)
			putchar(tolower(*name));

	if (module)
		printf("-%d", module + 1);
}

/* Returns how many keys are down. With no separator it prints nothing. */
static int list_keys(const struct key_set *keys, const char *separator)
{
	int count = 0, code, module;

	for (code = 0; code < KEY_CNT; code++) {
		for (module = 0; module < MAX_MODULES; module++) {
			if (keys->has[module][code] && separator) {
				fputs(count ? separator : "", stdout);
				print_name(module, code);
			}
			count += keys->has[module][code];
		}
	}
	return count;
}

static void end_line(void)
{
	putchar('\n');
	if (fflush(stdout))
		err(EXIT_FAILURE, "standard output");
	if (given.once)
		exit(EXIT_SUCCESS);
}

static void print_press(const struct press *press, const char *kind)
{
	printf("%s ", kind);
	list_keys(&press->down, "+");
	end_line();
}

static void print_change(const char *direction, int module, int code)
{
	printf("%s ", direction);
	print_name(module, code);
	end_line();
}

/* If the program was delayed, the repeats that it missed are left out. */
static void print_if_due(struct press *press, long long time_ms)
{
	if (press->state == IDLE || time_ms < press->due_ms)
		return;

	print_press(press, press->state == SHORT ? "long" : "repeat");
	press->state = LONG;
	press->repeating = press->down;
	press->due_ms += ((now_ms() - press->due_ms) / REPEAT_MS + 1) * REPEAT_MS;
}

static void key_down(struct press *press, int module, int code, long long time_ms)
{
	press->down.has[module][code] = true;
	if (given.raw) {
		print_change("down", module, code);
	} else {
		press->state = SHORT;
		press->due_ms = time_ms + (given.long_ms ?: LONG_MS);
	}
}

static void key_up(struct press *press, int module, int code, long long time_ms)
{
	if (!press->down.has[module][code])
		return;
	if (given.raw)
		print_change("up", module, code);
	if (press->state == SHORT)
		print_press(press, "short");
	press->state = IDLE;
	press->down.has[module][code] = false;

	/* A held key goes on repeating after another key was touched. */
	if (press->repeating.has[module][code]) {
		press->repeating = (struct key_set) { };
	} else if (list_keys(&press->down, NULL) &&
		   !memcmp(&press->down, &press->repeating, sizeof(press->down))) {
		press->state = LONG;
		press->due_ms = time_ms + REPEAT_MS;
	}
}

/* Releases come first, so a key that follows another within one read is not joined to it. */
static void handle_report(struct press *press, const struct key_report *report)
{
	const struct key_change *key, *end = report->changes + report->count;
	int code;

	/* A release may be among the lost events, so count every key as up. */
	for (code = 0; report->lost && code < KEY_CNT; code++) {
		press->state = IDLE;
		key_up(press, report->module, code, report->time_ms);
	}
	print_if_due(press, report->time_ms);

	for (key = report->changes; key < end; key++)
		if (!key->down)
			key_up(press, report->module, key->code, report->time_ms);
	for (key = report->changes; key < end; key++)
		if (key->down)
			key_down(press, report->module, key->code, report->time_ms);
}

/* Returns when the time of --timeout has passed with no key. */
static void print_presses(struct keypad *keypad, struct press *press)
{
	long long until_ms, last_key_ms = now_ms();
	struct key_report report;

	for (;;) {
		if (press->state != IDLE)
			until_ms = press->due_ms;
		else if (given.timeout_ms && !list_keys(&press->down, NULL))
			until_ms = last_key_ms + given.timeout_ms;
		else
			until_ms = FOREVER;

		if (keypad_read(keypad, &report, until_ms)) {
			handle_report(press, &report);
			if (report.count)
				last_key_ms = report.time_ms;
		} else if (press->state != IDLE) {
			print_if_due(press, now_ms());
		} else {
			return;
		}
	}
}

static int run_keys(const struct request *request)
{
	static struct key_set held;
	static struct press press;
	struct display display;
	struct keypad keypad;
	const char *problem;
	int i;

	if (given.held && (given.once || given.timeout_ms || given.long_ms || given.raw))
		errx(EXIT_USAGE,
		     "--held does not wait; leave out --once, --timeout, --long and --raw");
	if (given.raw && given.long_ms)
		errx(EXIT_USAGE, "--raw prints no long presses; leave out --long");

	display_find(request->display, &display);
	/* A driver without this file does not read the keys before open() returns. */
	display_require(&display, "fits");
	problem = keypad_open(&display, &keypad, given.grab);
	if (problem)
		errx(EXIT_FAILURE, "%c%s", tolower(*problem), problem + 1);

	for (i = 0; i < keypad.count; i++)
		keypad_start(&keypad, i, held.has[i]);

	if (!given.held) {
		print_presses(&keypad, &press);
		return EXIT_FAILURE;
	}
	if (!list_keys(&held, "\n"))
		return EXIT_FAILURE;
	end_line();
	return EXIT_SUCCESS;
}

static const struct option options[] = {
	{ "long", required_argument, NULL, 'l' },
	{ "once", no_argument, NULL, 'o' },
	{ "timeout", required_argument, NULL, 't' },
	{ "held", no_argument, NULL, 'H' },
	{ "raw", no_argument, NULL, 'r' },
	{ "grab", no_argument, NULL, 'g' },
	{ }
};

static void take_option(int option, const char *value)
{
	if (option == 'l')
		given.long_ms = parse_count("--long", value, LONGEST_MS, " milliseconds");
	if (option == 't')
		given.timeout_ms = parse_seconds_as_ms("--timeout", value);
	if (option == 'o')
		given.once = true;
	if (option == 'H')
		given.held = true;
	if (option == 'r')
		given.raw = true;
	if (option == 'g')
		given.grab = true;
}

const struct command keys_command = {
	.name = "keys",
	.summary = "print a line for each short, long or repeated press",
	.help = "Usage: tm16xx keys [-d NAME] [OPTION]...\n"
		"Prints 'short KEY', 'long KEY' or 'repeat KEY' for each press.\n"
		"Keys that are down together are joined by +.\n"
		"\n"
		"      --long MS           the time after which a press is long (default 1000)\n"
		"      --raw               print 'down KEY' and 'up KEY' instead\n"
		"      --grab              keep the keys from the console and other programs\n"
		"      --once              exit after the first line\n"
		"      --timeout SECONDS   exit with status 1 after that long with no key\n"
		"      --held              print the keys that are down now, and exit\n"
		"\n"
		"Example: tm16xx keys --once --timeout 10\n",
	.options = options,
	.take_option = take_option,
	.run = run_keys,
};
