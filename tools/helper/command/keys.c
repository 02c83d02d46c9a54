// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx keys: prints a line for each thing that a person does with the keys. */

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
} given;

static const struct {
	int code;
	const char *name;
} key_names[] = {
#define KEY_CODE(name) { name, #name },
#include "key-codes.h"
};

/*
 * A gesture begins anew whenever a key goes down, with all keys that are down then. It ends
 * when the first of them comes up.
 */
struct gesture {
	/* By module and code. A key that was down at the start does not count as down. */
	bool down[MAX_MODULES][KEY_CNT];
	enum { IDLE, SHORT, LONG } state;
	/* Unless it is idle: when it becomes long, or repeats */
	long long due_ms;
};

/* Of two names for a code, the first is that of a group, such as BTN_MOUSE. */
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
static int list_keys(const struct gesture *gesture, const char *separator)
{
	int count = 0, code, module;

	for (code = 0; code < KEY_CNT; code++) {
		for (module = 0; module < MAX_MODULES; module++) {
			if (gesture->down[module][code] && separator) {
				fputs(count ? separator : "", stdout);
				print_name(module, code);
			}
			count += gesture->down[module][code];
		}
	}
	return count;
}

static void end_line(void)
{
	putchar('\n');
	if (fflush(stdout))
		err(EXIT_FAILURE, "standard output");
}

static void print_gesture(const struct gesture *gesture, const char *how)
{
	printf("%s ", how);
	list_keys(gesture, "+");
	end_line();
	if (given.once)
		exit(EXIT_SUCCESS);
}

/* If the program was held up, the repeats that it missed do not come in a burst. */
static void let_time_pass(struct gesture *gesture, long long time_ms)
{
	if (gesture->state == IDLE || time_ms < gesture->due_ms)
		return;

	print_gesture(gesture, gesture->state == SHORT ? "long" : "repeat");
	gesture->state = LONG;
	gesture->due_ms += ((now_ms() - gesture->due_ms) / REPEAT_MS + 1) * REPEAT_MS;
}

/* Takes the releases first: a key that follows another within one read makes no chord with it. */
static void take_report(struct gesture *gesture, const struct key_report *report)
{
	const struct key_change *key, *end = report->changes + report->count;
	bool *down = gesture->down[report->module];

	if (report->lost)
		*gesture = (struct gesture) { };
	let_time_pass(gesture, report->time_ms);

	for (key = report->changes; key < end; key++) {
		if (key->down || !down[key->code])
			continue;
		if (gesture->state == SHORT)
			print_gesture(gesture, "short");
		gesture->state = IDLE;
		down[key->code] = false;
	}

	for (key = report->changes; key < end; key++) {
		if (!key->down)
			continue;
		down[key->code] = true;
		gesture->state = SHORT;
		gesture->due_ms = report->time_ms + (given.long_ms ?: LONG_MS);
	}
}

/* Returns when the time of --timeout has passed with no key. */
static void print_gestures(struct keypad *keypad, struct gesture *gesture)
{
	long long until_ms, last_key_ms = now_ms();
	struct key_report report;

	for (;;) {
		if (gesture->state != IDLE)
			until_ms = gesture->due_ms;
		else if (given.timeout_ms && !list_keys(gesture, NULL))
			until_ms = last_key_ms + given.timeout_ms;
		else
			until_ms = FOREVER;

		if (keypad_read(keypad, &report, until_ms)) {
			take_report(gesture, &report);
			if (report.count)
				last_key_ms = report.time_ms;
		} else if (gesture->state != IDLE) {
			let_time_pass(gesture, now_ms());
		} else {
			return;
		}
	}
}

static int run_keys(const struct request *request)
{
	static struct gesture at_start, gesture;
	struct display display;
	struct keypad keypad;
	const char *problem;
	int i;

	if (given.held && (given.once || given.timeout_ms || given.long_ms))
		errx(EXIT_USAGE, "--held does not wait; leave out --once, --timeout and --long");

	display_find(request->display, &display);
	problem = keypad_open(&display, &keypad);
	if (problem)
		errx(EXIT_FAILURE, "%c%s", tolower(*problem), problem + 1);

	for (i = 0; i < keypad.count; i++)
		keypad_start(&keypad, i, at_start.down[i]);

	if (!given.held) {
		print_gestures(&keypad, &gesture);
		return EXIT_FAILURE;
	}
	if (!list_keys(&at_start, "\n"))
		return EXIT_FAILURE;
	end_line();
	return EXIT_SUCCESS;
}

static const struct option options[] = {
	{ "long", required_argument, NULL, 'l' },
	{ "once", no_argument, NULL, 'o' },
	{ "timeout", required_argument, NULL, 't' },
	{ "held", no_argument, NULL, 'H' },
	{ }
};

static long parse_long_ms(const char *text)
{
	char *end;
	long ms = strtol(text, &end, 10);

	if (*end || ms < 1 || ms > LONGEST_MS)
		errx(EXIT_USAGE, "--long takes milliseconds, from 1 to %d; not '%s'", LONGEST_MS,
		     text);
	return ms;
}

static void take_option(int option, const char *value)
{
	if (option == 'l')
		given.long_ms = parse_long_ms(value);
	if (option == 't')
		given.timeout_ms = parse_seconds_as_ms("--timeout", value);
	if (option == 'o')
		given.once = true;
	if (option == 'H')
		given.held = true;
}

const struct command keys_command = {
	.name = "keys",
	.summary = "print a line for each short, long or repeated press",
	.help = "Usage: tm16xx keys [-d NAME] [OPTION]...\n"
		"Prints 'short KEY', 'long KEY' or 'repeat KEY' for each press.\n"
		"Keys that are down together are joined by +.\n"
		"\n"
		"      --long MS           how long a long press is (default 1000)\n"
		"      --once              end after the first line\n"
		"      --timeout SECONDS   end with status 1 after that long with no key\n"
		"      --held              print the keys that are down now, and end\n"
		"\n"
		"Example: tm16xx keys --once --timeout 10\n",
	.options = options,
	.take_option = take_option,
	.run = run_keys,
};
