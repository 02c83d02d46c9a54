// SPDX-License-Identifier: GPL-2.0-only
/* Prints a board's wiring as a config.txt line, or else as an overlay. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "finder/describe.h"

/* The Pi's firmware ignores what a line has beyond this. */
#define MAX_LINE	98
#define BANK		8

/* A regular board: a pin for each digit, and one for each of its elements. */
struct orders {
	bool anode;
	int digits[MAX_POSITIONS];
	int segments[ELEMENTS];
	int num_segments;
};

/* Sets a pin that is still unknown. Returns whether it has that value now. */
static bool agree(int *pin, int value)
{
	if (*pin == UNKNOWN)
		*pin = value;
	return *pin == value;
}

static bool distinct(const int *pins, int count)
{
	unsigned int seen = 0;

	while (count--) {
		if (seen & BIT(pins[count]))
			return false;
		seen |= BIT(pins[count]);
	}
	return true;
}

static bool fit(const struct board *board, bool anode, bool banked, struct orders *orders)
{
	int position, element;

	memset(orders, UNKNOWN, sizeof(*orders));
	orders->anode = anode;
	orders->num_segments = board->height;

	for (position = 0; position < board->width; position++) {
		for (element = 0; element < ELEMENTS; element++) {
			struct led led = board->led[position][element];
			int index = element < board->height ? element : board->height;
			int bank = banked ? led.grid & BANK : 0;
			int digit = anode ? led.segment + bank : led.grid;
			int segment = anode ? led.grid - bank : led.segment;

			if (led.grid == UNKNOWN)
				continue;
			if ((element == COLON && !board->matrix) ||
			    !agree(&orders->digits[position], digit) ||
			    !agree(&orders->segments[index], segment))
				return false;
			if (index == board->height)
				orders->num_segments = index + 1;
		}
	}
	return distinct(orders->digits, board->width) &&
	       distinct(orders->segments, orders->num_segments);
}

static bool counts_up(const int *pins, int count)
{
	while (count--)
		if (pins[count] != count)
			return false;
	return true;
}

/* Parameters that do not fit go on dtparam lines, which belong to the same overlay. */
static void add_parameter(int *column, const char *text)
{
	if (*column + 1 + strlen(text) > MAX_LINE)
		*column = printf("\ndtparam=%s", text) - 1;
	else
		*column += printf(",%s", text);
}

static void add_list(int *column, const char *name, const int *pins, int count)
{
	char text[MAX_LINE];
	int length = sprintf(text, "%s", name), i;

	for (i = 0; i < count; i++)
		length += sprintf(text + length, "%c%02x", i ? ':' : '=', pins[i]);
	add_parameter(column, text);
}

static bool is_default(const struct pin *pin, int index)
{
	return pin->module <= 0 && (int)pin->gpio == DEFAULT_GPIO + index;
}

/* What the new line must keep of the old one. */
static void add_node(int *column, const struct display *display)
{
	const struct node *node = &display->node;
	char text[NAME_MAX + 16];
	struct display first;
	int i;

	for (i = 0; i < node->num_pins; i++) {
		sprintf(text, "%s=%u", node->pins[i].name, node->pins[i].gpio);
		if (!is_default(&node->pins[i], i))
			add_parameter(column, text);
	}
	if (node->separate)
		add_parameter(column, "separate");

	if (display_at(display->device, 0, &first) && strcmp(first.label, "display")) {
		sprintf(text, "label=%s", first.label);
		add_parameter(column, text);
	}
}

static void print_line(const struct display *display, const struct board *board,
		       const struct orders *orders)
{
	char text[32];
	int column;

	fprintf(stderr, "\nPut this in config.txt, in place of the display's dtoverlay line:\n\n");
	column = printf("dtoverlay=%s", display->node.chip);
	add_node(&column, display);

	if (orders->anode)
		add_parameter(&column, "anode");
	if (board->matrix)
		add_parameter(&column, "matrix");

	sprintf(text, "width=%d", board->width);
	if (counts_up(orders->digits, board->width))
		add_parameter(&column, text);
	else
		add_list(&column, "digits", orders->digits, board->width);
	if (orders->num_segments != 8 || !counts_up(orders->segments, 8))
		add_list(&column, "segments", orders->segments, orders->num_segments);
	putchar('\n');
}

static void print_digit(const struct board *board, int position)
{
	const struct led *led = board->led[position];
	int element;

	printf("\n\t\t\tdigit@%x {\n\t\t\t\treg = <%d>;\n\t\t\t\tsegments =", position, position);
	for (element = 0; element <= POINT; element++)
		if (led[element].grid != UNKNOWN)
			printf("%s <%d %d>", element ? "," : "", led[element].grid,
			       led[element].segment);
	puts(";");
	if (led[COLON].grid != UNKNOWN)
		printf("\t\t\t\tcolon = <%d %d>;\n", led[COLON].grid, led[COLON].segment);
	puts("\t\t\t};");
}

static void print_overlay(const struct display *display, const struct board *board)
{
	const char *node = base_name(display->device);
	int position;

	fprintf(stderr,
		"\nNo overlay line can say this wiring. Save what follows as board.dts, run\n"
		"  sudo dtc -o /boot/firmware/overlays/board.dtbo board.dts\n"
		"and add dtoverlay=board at the end of config.txt. dtoverlay=%s must then have no\n"
		"width, digits, segments, anode or matrix.\n\n", display->node.chip);

	printf("/dts-v1/;\n/plugin/;\n\n/ {\n\tfragment@0 {\n\t\ttarget-path = \"/%s\";\n\n", node);
	puts("\t\t__overlay__ { digits {\n\t\t\t#address-cells = <1>;\n\t\t\t#size-cells = <0>;");
	for (position = 0; position < board->width; position++)
		print_digit(board, position);
	puts("\t\t}; };\n\t};\n};");
}

int describe(const struct display *display, const struct board *board)
{
	struct orders orders;

	if (fit(board, false, false, &orders) || fit(board, true, false, &orders) ||
	    fit(board, true, true, &orders))
		print_line(display, board, &orders);
	else if (!board->matrix)
		print_overlay(display, board);
	else
		errx(EXIT_FAILURE, "the rows and columns share no pins; only frame can draw on it");

	if (fflush(stdout))
		err(EXIT_FAILURE, "standard output");
	return EXIT_SUCCESS;
}
