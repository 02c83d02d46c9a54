// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx test: shows within a minute whether a new module works. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/stop.h"
#include "command/command.h"
#include "finder/board.h"
#include "panel/borrow.h"
#include "panel/grids.h"
#include "panel/presses.h"
#include "system/display.h"

#define ALL_LIT_MS	4000
#define TURN_MS		1500
#define NUMBERS_MS	4000
#define LEVEL_MS	600

/* A digit on a matrix, with the gap after it */
#define DIGIT_COLUMNS	4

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
	unsigned int segments = find_segment_pins(display);
	int grids = count_grids(display), lit_grids, turns = 0;

	puts("1. Every LED should be lit. If none is, check the power and the wires.");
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
}

static void number_the_digits(const struct display *display)
{
	int count = read_number(display->dir, "num_chars"), i;
	char numbers[MAX_MODULES * MAX_POSITIONS + 1] = "";

	if (display_is_matrix(display))
		count = (count + 1) / DIGIT_COLUMNS ?: 1;
	for (i = 0; i < count && i < (int)sizeof(numbers) - 1; i++)
		numbers[i] = '0' + (i + 1) % 10;

	printf("2. It should read %s, from the left.\n", numbers);
	puts("   If it stops short, set width=. If it is upside down, set rotate=180.");
	puts("   If it is scrambled or out of order, run 'tm16xx wiring'.");
	display_put(display, "message", numbers);
	pause_ms(NUMBERS_MS);
}

/* Shows only the number of each level: all LEDs at the brightest can overload a supply. */
static void step_through_the_levels(const struct display *display)
{
	int levels = read_number(display->dir, "max_brightness"), level;
	char number[16];

	if (has_trigger(display)) {
		puts("3. The brightness is not tested, because a trigger is in charge of it.");
		return;
	}

	printf("3. It should count from 1 to %d, and grow brighter.\n", levels);
	for (level = 1; level <= levels && !stop_requested(); level++) {
		snprintf(number, sizeof(number), "%d", level);
		display_put(display, "message", number);
		borrow_setting(display, "brightness", number);
		pause_ms(LEVEL_MS);
	}
}

static void try_the_keys(const struct display *display)
{
	struct keys keys;

	puts("4. The keys.");
	open_keys(display, &keys);
	print_presses(&keys);
}

/* Returns whether the driver knows of no fault. A chip with a strobe is asked through its keys. */
static bool check_status(const struct display *display)
{
	bool sound = true;
	char status[32];
	int i;

	for (i = 0; *display->device && i < display->modules; i++) {
		read_word(display->device, "status", display->first + i, status, sizeof(status));
		if (!*status || !strcmp(status, "ok") || !strcmp(status, "unknown"))
			continue;

		printf("The driver reports %s for module %d. Run 'tm16xx doctor'.\n", status,
		       display->first + i + 1);
		sound = false;
	}
	return sound;
}

static int test_display(const struct display *display)
{
	static void (* const steps[])(const struct display *display) = {
		light_every_led, number_the_digits, step_through_the_levels, try_the_keys, NULL
	};
	int i;

	setvbuf(stdout, NULL, _IOLBF, 0);
	display_lock(display);
	catch_stop_signals();
	borrow_picture(display);
	borrow_setting(display, "blink", "\n");
	borrow_light(display);

	printf("Testing %s. Watch the display; Ctrl-C stops.\n", display->dir);
	if (has_trigger(display))
		puts("A trigger is set, and may darken it. To end that, write none to trigger.");
	for (i = 0; steps[i] && !stop_requested(); i++)
		steps[i](display);
	give_back();

	if (stop_requested() || !check_status(display))
		return end_by_stop_signal(EXIT_FAILURE);
	puts("If you saw all that, the module works. If not, run 'tm16xx doctor'.");
	return EXIT_SUCCESS;
}

static int run_test(const struct request *request)
{
	struct display display;

	display_find(request->display, &display);
	return test_display(&display);
}

const struct command test_command = {
	.name = "test",
	.summary = "light a new module, and say what you should see",
	.help = "Usage: tm16xx test [-d NAME]\n"
		"Lights a new module, and says what you should see.\n"
		"\n"
		"Example: tm16xx test\n",
	.run = run_test,
};
