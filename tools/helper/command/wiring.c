// SPDX-License-Identifier: GPL-2.0-only
/*
 * tm16xx wiring: the questions. Each segment pin is lit in turn, on all grids.
 * Then each round lights the grids whose number has one bit set, so a few
 * rounds spell out every LED's grid. No kind of wiring is assumed.
 */

#include <err.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/stop.h"
#include "command/command.h"
#include "finder/answer.h"
#include "finder/describe.h"
#include "panel/borrow.h"
#include "panel/grids.h"
#include "system/display.h"

static void take_over(const struct display *display)
{
	if (!display->node.chip)
		errx(EXIT_FAILURE, "wiring needs the device tree; run it on the host");

	display_lock(display);
	catch_stop_signals();
	borrow_picture(display);
	display_put(display, "frame", "0");
	borrow_light(display);
}

static char *ask(const char *question)
{
	static char *line;
	static size_t size;

	fprintf(stderr, "%s> ", question);
	if (getline(&line, &size, stdin) < 0)
		errx(EXIT_FAILURE, "stopped with no answer");
	return line;
}

static int ask_width(const struct board *board)
{
	int most = board->matrix ? MAX_PINS : MAX_POSITIONS;
	char *answer, *end;
	long width;

	for (;;) {
		answer = ask(board->matrix ? "How many columns? " : "How many digits? ");
		width = strtol(answer, &end, 10);
		if (width >= 1 && width <= most && !end[strspn(end, " \t\r\n")])
			return width;
		fprintf(stderr, "Type a number from 1 to %d.\n", most);
	}
}

static void ask_lit(const struct board *board, unsigned int lit[MAX_POSITIONS])
{
	const char *bad;

	while ((bad = parse_answer(board, ask("What is lit? "), lit))) {
		fprintf(stderr, "'%s' is not on this board.\n", bad);
		explain_answers(board);
	}
}

/*
 * Lights the segment pins on as many of the grids as the chip can, for the top
 * grids share pins with segments. Returns the grids that are lit.
 */
static unsigned int light(const struct display *display, const struct board *board,
			  unsigned int grids, unsigned int segments)
{
	unsigned int words[MAX_PINS];
	int grid, top;

	for (top = board->grids; top; top--) {
		grids &= BIT(top) - 1;
		for (grid = 0; grid < board->grids; grid++)
			words[grid] = grids & BIT(grid) ? segments : 0;
		if (show_grids(display, words, board->grids))
			return grids;
	}
	return 0;
}

/* Returns the segment pins that are in use. */
static unsigned int find_segments(const struct display *display, struct board *board)
{
	unsigned int lit[MAX_POSITIONS], used = 0, word[MAX_PINS] = { };
	int segment, position, element;

	for (segment = 0; segment < MAX_PINS; segment++) {
		word[0] = BIT(segment);
		if (!show_grids(display, word, board->grids))
			continue;
		light(display, board, ~0U, BIT(segment));
		ask_lit(board, lit);

		for (position = 0; position < board->width; position++) {
			for (element = 0; element < ELEMENTS; element++) {
				struct led *led = &board->led[position][element];

				if (!(lit[position] & BIT(element)))
					continue;
				if (led->segment != UNKNOWN)
					errx(EXIT_FAILURE, "%s cannot be lit twice; start again",
					     element_name(board, position, element));
				led->segment = segment;
				used |= BIT(segment);
			}
		}
	}
	return used;
}

/* Grids are spelled from 1, so an LED that never lights stays UNKNOWN. */
static void find_grids(const struct display *display, struct board *board, unsigned int segments)
{
	unsigned int lit[MAX_POSITIONS], weight, grids;
	int grid, position, element;

	for (weight = 1; weight <= (unsigned int)board->grids; weight <<= 1) {
		grids = 0;
		for (grid = 0; grid < board->grids; grid++)
			if ((grid + 1) & weight)
				grids |= BIT(grid);
		if (!light(display, board, grids, segments))
			continue;
		ask_lit(board, lit);

		for (position = 0; position < board->width; position++)
			for (element = 0; element < ELEMENTS; element++)
				if (lit[position] & BIT(element))
					board->led[position][element].grid += weight;
	}
}

static void check_answers(struct board *board)
{
	unsigned int used[MAX_PINS] = { };
	int position, element;

	for (position = 0; position < board->width; position++) {
		for (element = 0; element < ELEMENTS; element++) {
			const char *name = element_name(board, position, element);
			struct led *led = &board->led[position][element];

			if (led->grid == UNKNOWN || led->segment == UNKNOWN) {
				if (element < board->height)
					errx(EXIT_FAILURE, "%s was missed; start again", name);
				*led = (struct led) { UNKNOWN, UNKNOWN };
			} else if (led->grid >= board->grids ||
				   used[led->grid] & BIT(led->segment)) {
				errx(EXIT_FAILURE, "the answers disagree on %s; start again", name);
			} else {
				used[led->grid] |= BIT(led->segment);
			}
		}
	}
}

static SEG14_DEFAULT_MAP(seg14);
static SEG7_DEFAULT_MAP(seg7);

static void confirm(const struct display *display, const struct board *board)
{
	static const char sample[MAX_POSITIONS + 1] = "123456789012345678";
	unsigned int words[MAX_PINS] = { }, glyph;
	char question[64] = "Is a diagonal lit, from the top left? (y/n) ";
	int position, element;

	for (position = 0; position < board->width; position++) {
		const struct led *led = board->led[position];

		if (board->matrix)
			glyph = BIT(position % board->height);
		else if (board->height == 7)
			glyph = map_to_seg7(&seg7, sample[position]);
		else
			glyph = map_to_seg14(&seg14, sample[position]);

		for (element = 0; element < board->height; element++)
			if (glyph & BIT(element))
				words[led[element].grid] |= BIT(led[element].segment);
	}

	if (!board->matrix)
		snprintf(question, sizeof(question), "Does it read %.*s? (y/n) ", board->width,
			 sample);
	if (!show_grids(display, words, board->grids) || (*ask(question) | 0x20) != 'y')
		errx(EXIT_FAILURE, "an answer was wrong; start again");
}

static int find_wiring(const struct display *display, bool seg14, int matrix_rows)
{
	struct board board = { .matrix = matrix_rows, .height = matrix_rows ?: seg14 ? 14 : 7 };
	int position, element;

	for (position = 0; position < MAX_POSITIONS; position++)
		for (element = 0; element < ELEMENTS; element++)
			board.led[position][element] = (struct led) { UNKNOWN, UNKNOWN };

	board.grids = count_grids(display);
	if (display->modules > 1)
		fprintf(stderr, "Only the first module lights up. Answer for that one alone.\n");

	take_over(display);
	board.width = ask_width(&board);
	explain_answers(&board);
	find_grids(display, &board, find_segments(display, &board));
	check_answers(&board);
	confirm(display, &board);
	give_back();

	return describe(display, &board);
}

static const struct option options[] = {
	{ "seg14", no_argument, NULL, 's' },
	{ "matrix", required_argument, NULL, 'm' },
	{ }
};

static bool seg14_option;
static int rows_option;

static int parse_rows(const char *text)
{
	char *end;
	long rows = strtol(text, &end, 10);

	if (*end || rows < 1 || rows > 16)
		errx(EXIT_USAGE, "--matrix takes 1 to 16 rows, not '%s'", text);
	return rows;
}

static void take_option(int option, const char *value)
{
	if (option == 's')
		seg14_option = true;
	else
		rows_option = parse_rows(value);
	if (seg14_option && rows_option)
		errx(EXIT_USAGE, "wiring takes only one of --seg14 and --matrix");
}

static int run_wiring(const struct request *request)
{
	struct display display;

	display_find(request->display, &display);
	return find_wiring(&display, seg14_option, rows_option);
}

const struct command wiring_command = {
	.name = "wiring",
	.summary = "find out how an unknown board is wired",
	.help = "Usage: tm16xx wiring [-d NAME] [--seg14 | --matrix ROWS]\n"
		"Lights a few patterns, asks what you see, and prints the board's wiring.\n"
		"\n"
		"      --seg14         the digits have 14 segments\n"
		"      --matrix ROWS   the board is a matrix with that many rows\n"
		"\n"
		"Example: tm16xx wiring --matrix 8\n",
	.options = options,
	.take_option = take_option,
	.run = run_wiring,
};
