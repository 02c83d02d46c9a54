// SPDX-License-Identifier: GPL-2.0-only
/*
 * tm16xx wiring: the questions. First each segment pin is lit in turn, on all grids. Then each
 * round lights the grids whose number has a certain bit set, so a few rounds give the grid of
 * every LED. No kind of wiring is assumed.
 */

#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <string.h>

#include "base/stop.h"
#include "command/command.h"
#include "panel/lock.h"
#include "panel/option.h"
#include "panel/restore.h"
#include "wiring/board.h"

static void take_over(const struct display *display)
{
	if (!*display->device)
		errx(EXIT_FAILURE, "wiring needs the device tree; run it on the host");

	display_lock(display);
	catch_stop_signals();
	take_over_picture(display);

	/* Restoring 0 would end a trigger. The kernel lowers the 4 if the chip has fewer levels. */
	if (display_reads(display, "brightness", "0") && !display_has_trigger(display))
		change_setting(display, "brightness", "4");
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

static int ask_number(const char *question, int least, int most)
{
	char *answer, *end;
	long number;

	for (;;) {
		answer = ask(question);
		number = strtol(answer, &end, 10);
		if (end > answer && number >= least && number <= most &&
		    !end[strspn(end, " \t\r\n")])
			return number;
		fprintf(stderr, "Type a number from %d to %d.\n", least, most);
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
 * Lights the segment pins on as many of the grids as the chip can, because the top
 * grids share pins with segments. Returns the grids that are lit.
 */
static unsigned int light_grids(const struct display *display, const struct board *board,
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
		light_grids(display, board, ~0U, BIT(segment));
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

/* The bits are those of a grid number from 1, so an LED that never lights stays UNKNOWN. */
static void find_grids(const struct display *display, struct board *board, unsigned int segments)
{
	unsigned int lit[MAX_POSITIONS], weight, grids;
	int grid, position, element;

	for (weight = 1; weight <= (unsigned int)board->grids; weight <<= 1) {
		grids = 0;
		for (grid = 0; grid < board->grids; grid++)
			if ((grid + 1) & weight)
				grids |= BIT(grid);
		if (!light_grids(display, board, grids, segments))
			continue;
		ask_lit(board, lit);

		for (position = 0; position < board->width; position++)
			for (element = 0; element < ELEMENTS; element++)
				if (lit[position] & BIT(element))
					board->led[position][element].grid += weight;
	}
}

static void validate_answers(struct board *board)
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

/* Lights each point that has a digit after it. Returns false if there is none, or a colon. */
static bool light_points(const struct display *display, const struct board *board)
{
	unsigned int words[MAX_PINS] = { };
	bool any = false;
	int position;

	for (position = 0; position < board->width - 1; position++) {
		const struct led *led = board->led[position];

		if (led[COLON].grid != UNKNOWN)
			return false;
		if (led[POINT].grid != UNKNOWN) {
			words[led[POINT].grid] |= BIT(led[POINT].segment);
			any = true;
		}
	}
	return any && show_grids(display, words, board->grids);
}

/* On a clock module the colon is wired as a point, so people answer "p" for it too. */
static void find_colon(const struct display *display, struct board *board)
{
	struct led *led;
	int after;

	if (board->matrix || !light_points(display, board))
		return;

	for (;;) {
		after = ask_number("After which digit is a colon lit? (0 for none) ", 0,
				   board->width - 1);
		if (!after)
			return;
		led = board->led[after - 1];
		if (led[POINT].grid != UNKNOWN)
			break;
		fprintf(stderr, "You said that nothing is lit after digit %d.\n", after);
	}
	led[COLON] = led[POINT];
	led[POINT] = (struct led) { UNKNOWN, UNKNOWN };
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

static void find_wiring(const struct display *display, struct board *board)
{
	memset(board->led, UNKNOWN, sizeof(board->led));
	board->grids = count_grids(display);
	if (display->modules > 1)
		fprintf(stderr, "Only the first module lights up. Answer for that one alone.\n");

	take_over(display);
	if (!board->height)
		board->height = ask_number("How many rows? ", 1, MAX_PINS);
	board->width = board->matrix ? ask_number("How many columns? ", 1, MAX_PINS) :
				       ask_number("How many digits? ", 1, MAX_POSITIONS);
	explain_answers(board);
	find_grids(display, board, find_segments(display, board));
	validate_answers(board);
	find_colon(display, board);
	confirm(display, board);
	restore_saved();

	describe_board(display, board);
}

static const struct option options[] = {
	{ "seg7", no_argument, NULL, '7' },
	{ "seg14", no_argument, NULL, 's' },
	{ "matrix", required_argument, NULL, 'm' },
	{ }
};

/* What the options say of the board. Its height is 0 if there was none. */
static struct board given;

static void take_wiring_option(int option, const char *value)
{
	if (given.height)
		errx(EXIT_USAGE, "use only one of --seg7, --seg14 and --matrix");

	given.matrix = option == 'm';
	if (given.matrix)
		given.height = parse_count("--matrix", value, MAX_PINS, " rows");
	else
		given.height = option == 's' ? 14 : 7;
}

static int run_wiring(const struct request *request)
{
	struct display display;

	display_find(request->display, &display);
	display_require(&display, "showing");
	if (!given.height && display_is_matrix(&display))
		given.matrix = true;
	else if (!given.height)
		given.height = display_has(&display, "map_seg14") ? 14 : 7;

	find_wiring(&display, &given);
	return EXIT_SUCCESS;
}

const struct command wiring_command = {
	.name = "wiring",
	.summary = "find out how an unknown board is wired",
	.help = "Usage: tm16xx wiring [-d NAME] [--seg7 | --seg14 | --matrix ROWS]\n"
		"Lights a few patterns, asks what you see, and prints the command that sets the\n"
		"board's wiring. With no option, the overlay line gives the kind of board.\n"
		"\n"
		"      --seg7          the digits have 7 segments\n"
		"      --seg14         the digits have 14 segments\n"
		"      --matrix ROWS   the board is a matrix with that many rows\n"
		"\n"
		"Example: tm16xx wiring --matrix 8\n",
	.options = options,
	.take_option = take_wiring_option,
	.run = run_wiring,
};
