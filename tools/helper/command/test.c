// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx test: shows within a minute whether a new display module works. */

#include <linux/bits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/file.h"
#include "base/stop.h"
#include "command/command.h"
#include "panel/grids.h"
#include "panel/keypad.h"
#include "panel/lock.h"
#include "panel/restore.h"
#include "panel/watch.h"
#include "system/display.h"

#define ALL_LIT_MS	4000
#define TURN_MS		1500
#define NUMBERS_MS	4000
#define LEVEL_MS	600
#define QUIET_MS	10000
#define KEYS_MS		40000

/* A text is a notice, which does not blink. It lasts until the next one, or the end. */
#define TEXT_MS		60000

/* A scan code is 16 x (K - 1) + (KS - 1). */
#define KS_PINS		16

/* How long the driver may take to check a chip once its keys are open, and how often to ask */
#define ASK_MS		1000
#define LOOK_MS		20

/* A digit on a matrix, with the gap after it */
#define DIGIT_COLUMNS	4

/* With every LED lit, a higher level can take more current than a Pi's supply pin gives. */
#define SAFE_LEVEL	"2"
#define DIMMING_MS	100

/* Lights those segment pins on the first grids of each module, if the chip can. */
static bool light(const struct display *display, int lit_grids, unsigned int segments)
{
	unsigned int words[MAX_MODULES * MAX_PINS];
	int grids = count_grids(display), count = grids * display->modules, i;

	for (i = 0; i < count; i++)
		words[i] = i % grids < lit_grids ? segments : 0;
	return show_grids(display, words, count);
}

/* A word of the frame has as many hex digits as the chip's segment pins need. */
static unsigned int find_segment_pins(const struct display *display)
{
	unsigned int segments = 0;
	char word[8];
	size_t pin;

	read_word(display->dir, "frame", 0, word, sizeof(word));
	for (pin = 0; pin < 4 * strlen(word); pin++)
		if (light(display, 1, segments | BIT(pin)))
			segments |= BIT(pin);
	return segments;
}

static unsigned int without_top_pin(unsigned int segments)
{
	return segments & ~BIT(31 - __builtin_clz(segments));
}

/*
 * Uses frames, so that it works also where the overlay has the wiring wrong. On some
 * chips each further grid takes the pin of the top segment, so those LEDs take turns.
 */
static void light_every_led(const struct display *display)
{
	int grids = count_grids(display), lit_grids, turns = 0;
	unsigned int segments;

	if (display_has_trigger(display)) {
		puts("1. Not every LED is tested, because a trigger may make them too bright.");
		return;
	}
	if (!display_reads(display, "brightness", "1"))
		change_setting(display, "brightness", SAFE_LEVEL);
	/* Within one update, the driver would send the LEDs before the level. */
	pause_ms(DIMMING_MS);
	segments = find_segment_pins(display);

	puts("1. Every LED should be lit, dimly. If none is, check the power and the wires.");
	for (lit_grids = 1; lit_grids <= grids && segments; lit_grids++) {
		if (light(display, lit_grids, segments))
			continue;

		if (!turns++)
			puts("   This chip shares pins, so some LEDs take turns.");
		pause_ms(TURN_MS);
		do
			segments = without_top_pin(segments);
		while (segments && !light(display, lit_grids, segments));
	}
	pause_ms(ALL_LIT_MS);

	/* The next steps only cover the frame. It must not come back at a high level. */
	if (display_reads(display, "showing", "frame"))
		display_put(display, "frame", "0");
}

/* A battery gauge is described as one digit, and a number means nothing on it. */
static bool may_be_a_gauge(const struct display *display)
{
	return display_reads(display, "num_chars", "1");
}

static void number_the_digits(const struct display *display)
{
	int count = read_number(display->dir, "num_chars"), i;
	char numbers[FILE_SIZE] = "";

	if (may_be_a_gauge(display)) {
		puts("2. One digit or a gauge has no order. If there are more, set width=.");
		return;
	}

	if (display_is_matrix(display))
		count = (count + 1) / DIGIT_COLUMNS ?: 1;
	for (i = 0; i < count && i < (int)sizeof(numbers) - 1; i++)
		numbers[i] = '0' + (i + 1) % 10;

	printf("2. It should read %s, from the left.\n", numbers);
	puts("   If it stops short, set width=. If it is upside down, set rotate=180.");
	puts("   If it is scrambled or out of order, run 'tm16xx wiring'.");
	display_put_notice(display, true, TEXT_MS, numbers);
	pause_ms(NUMBERS_MS);
}

/* Shows only the number of each level: all LEDs at the brightest can overload a supply. */
static void step_through_the_levels(const struct display *display)
{
	int levels = read_number(display->dir, "max_brightness"), level;
	bool gauge = may_be_a_gauge(display);
	char number[16];

	if (display_has_trigger(display)) {
		puts("3. The brightness is not tested, because a trigger controls it.");
		return;
	}

	if (gauge)
		printf("3. One bar should be lit, and grow brighter in %d steps.\n", levels);
	else
		printf("3. It should count from 1 to %d, and grow brighter.\n", levels);
	for (level = 1; level <= levels && !stop_requested(); level++) {
		snprintf(number, sizeof(number), "%d", level);
		display_put_notice(display, true, TEXT_MS, gauge ? "-" : number);
		change_setting(display, "brightness", number);
		pause_ms(LEVEL_MS);
	}
}

/* Returns how many presses it printed. */
static int print_presses(const struct keypad *keypad, const struct key_report *report)
{
	const struct key_change *key;
	int presses = 0;

	for (key = report->changes; key < report->changes + report->count; key++) {
		int k = key->scan / KS_PINS, ks = key->scan % KS_PINS;

		if (!key->down)
			continue;

		fputs("   ", stdout);
		if (keypad->count > 1)
			printf("Module %d, ", report->module + 1);
		printf("K%d and KS%d: key code %d; its keymap= entry starts with %02x:%02x\n",
		       k + 1, ks + 1, key->code, k, ks);
		presses++;
	}
	return presses;
}

static void try_the_keys(const struct display *display)
{
	long long last_press_ms = now_ms(), end_ms = last_press_ms + KEYS_MS;
	struct key_report report;
	struct keypad keypad;
	const char *problem;

	/* The presses are for the test alone. They must not type, or turn the machine off. */
	puts("4. The keys.");
	problem = keypad_open(display, &keypad, true);
	if (problem) {
		printf("   %s.\n", problem);
		return;
	}

	printf("   Press each key: it should print one line. This ends after %d s with no press.\n",
	       QUIET_MS / 1000);
	while (keypad_read(&keypad, &report, MIN(last_press_ms + QUIET_MS, end_ms)))
		if (print_presses(&keypad, &report))
			last_press_ms = now_ms();
	keypad_close(&keypad);
}

/* Prints each fault that the driver knows of, unless it is in the mask. Returns those modules. */
static unsigned int report_faults(const struct display *display, unsigned int reported)
{
	struct keypad keypad;
	/* The driver can check a chip with a strobe only while its keys are open. */
	bool asking = !keypad_open(display, &keypad, false);
	long long end_ms = now_ms() + (asking ? ASK_MS : 0);
	char status[32];
	int i;

	for (i = 0; *display->device && i < display->modules; i++) {
		for (;;) {
			read_word(display->device, "status", display->first + i, status,
				  sizeof(status));
			if (strcmp(status, "unknown") || now_ms() >= end_ms || stop_requested())
				break;
			pause_ms(LOOK_MS);
		}
		if (!*status || !strcmp(status, "ok") || !strcmp(status, "unknown") ||
		    reported & BIT(i))
			continue;

		printf("The driver reports %s for module %d. Run 'tm16xx doctor'.\n", status,
		       display->first + i + 1);
		reported |= BIT(i);
	}
	keypad_close(&keypad);
	return reported;
}

static int run_test(const struct request *request)
{
	static void (* const steps[])(const struct display *display) = {
		light_every_led, number_the_digits, step_through_the_levels, try_the_keys, NULL
	};
	static struct display display;
	unsigned int faulty;
	int i;

	display_find(request->display, &display);
	display_require(&display, "notice");
	watch_start(&display, "notice");
	setvbuf(stdout, NULL, _IOLBF, 0);
	display_lock(&display);
	catch_stop_signals();
	faulty = report_faults(&display, 0);

	printf("Testing %s. Watch the display; Ctrl-C stops.\n", display.dir);
	if (display_has_trigger(&display))
		puts("A trigger is set, and may darken it. To end that, write none to trigger.");
	take_over_picture(&display);
	for (i = 0; steps[i] && !stop_requested(); i++) {
		steps[i](&display);
		exit_if_gone();
	}
	restore_saved();

	if (stop_requested() || report_faults(&display, faulty))
		return end_by_stop_signal(EXIT_FAILURE);
	puts("If you saw all that, the module works. If not, run 'tm16xx doctor'.");
	return EXIT_SUCCESS;
}

const struct command test_command = {
	.name = "test",
	.summary = "light a new display, and say what you should see",
	.help = "Usage: tm16xx test [-d NAME]\n"
		"Lights a new display, and says what you should see.\n"
		"\n"
		"Example: tm16xx test\n",
	.run = run_test,
};
