// SPDX-License-Identifier: GPL-2.0-only
/*
 * Prints a board's wiring: as a command if a line of config.txt can describe it, as properties
 * if the display has no such line, or else as an overlay. Only that goes to standard output.
 */

#include <string.h>

#include "base/file.h"
#include "doctor/setup.h"
#include "overlay/partition.h"
#include "wiring/board.h"

/* The answers replace these, even rotate: they describe the board as the user sees it. */
static const struct wiring_parameter {
	const char *name;
	const char *property;
	enum value_kind kind;
} wiring_parameters[] = {
	{ "anode", "titanmec,common-anode", FLAG },
	{ "matrix", "titanmec,matrix", FLAG },
	{ "width", "display-width-chars", NUMBER },
	{ "digits", "titanmec,digit-order", BYTES },
	{ "segments", "titanmec,segment-order", BYTES },
	{ "colon_after", "titanmec,colon-after", NUMBER },
	{ "rotate", "rotation", NUMBER },
	{ }
};

/* A display module's overlay has a wiring of its own, so use the chip's plain overlay. */
static void clear_wiring(struct spec *spec, const char *chip)
{
	const struct wiring_parameter *parameter;

	copy_string(spec->overlay, chip);
	for (parameter = wiring_parameters; parameter->name; parameter++)
		spec_unset(spec, parameter->name);
}

static bool counts_up(const int *pins, int count)
{
	while (count--)
		if (pins[count] != count)
			return false;
	return true;
}

static void set_pin_list(struct spec *spec, const char *name, const int *pins, int count)
{
	char list[3 * MAX_POSITIONS];
	int length = 0, i;

	for (i = 0; i < count; i++)
		length += sprintf(list + length, i ? ":%02x" : "%02x", pins[i]);
	spec_set(spec, name, list);
}

static void set_wiring(struct spec *spec, const struct board *board, const struct orders *orders)
{
	if (orders->anode)
		spec_set(spec, "anode", NULL);
	if (board->matrix)
		spec_set(spec, "matrix", NULL);

	if (counts_up(orders->digits, board->width))
		spec_set_number(spec, "width", board->width);
	else
		set_pin_list(spec, "digits", orders->digits, board->width);
	if (orders->num_segments != 8 || !counts_up(orders->segments, 8))
		set_pin_list(spec, "segments", orders->segments, orders->num_segments);
	if (orders->colon_after)
		spec_set_number(spec, "colon_after", orders->colon_after);
}

static void print_properties(const struct spec *spec)
{
	const struct wiring_parameter *parameter;
	const struct setting *setting;
	const char *at;

	for (parameter = wiring_parameters; parameter->name; parameter++) {
		setting = spec_find(spec, parameter->name);
		if (!setting)
			continue;

		fputs(parameter->property, stdout);
		if (parameter->kind == NUMBER)
			printf(" = <%s>", setting->value);
		if (parameter->kind == BYTES) {
			fputs(" = [", stdout);
			for (at = setting->value; *at; at++)
				putchar(*at == ':' ? ' ' : *at);
			putchar(']');
		}
		puts(";");
	}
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

	printf("/dts-v1/;\n/plugin/;\n\n/ {\n\tfragment@0 {\n\t\ttarget-path = \"/%s\";\n\n", node);
	puts("\t\t__overlay__ { digits {\n\t\t\t#address-cells = <1>;\n\t\t\t#size-cells = <0>;");
	for (position = 0; position < board->width; position++)
		print_digit(board, position);
	puts("\t\t}; };\n\t};\n};");
}

/* The overlay adds to the display's node, so its line must come after the display's. */
static void explain_overlay(const struct display_setup *setup, const struct spec *plain)
{
	fputs("\nNo overlay line can describe this wiring. Save the output as board.dts", stderr);
	if (!setup->settable) {
		fputs(", and apply it\nto a node that has no other wiring and no rotation.\n\n",
		      stderr);
		return;
	}

	fputs(", then run\nthese commands and reboot:\n\n", stderr);
	if (!setup->entry || !spec_equal(plain, &setup->spec))
		display_setup_advise(setup, stderr, "  ", plain);
	fprintf(stderr, "  sudo dtc -o %s/overlays/board.dtbo board.dts\n", boot_folder());
	fprintf(stderr, "  printf '\\n[all]\\ndtoverlay=board\\n' | sudo tee -a %s\n\n",
		setup->config->path);
}

/* Prints how to give the display this wiring, and keep its other settings. */
void describe_board(const struct display *display, const struct board *board)
{
	struct config_txt config = { };
	struct display_setup setup;
	struct orders orders;
	struct refusal why;
	struct spec wanted;

	if (boot_config() && !config_txt_read(&config, boot_config(), &why))
		warnx("%s", why.text);
	display_setup_read(&setup, &config, display->device);
	wanted = setup.spec;
	clear_wiring(&wanted, setup.description.chip);

	if (!orders_find(board, &orders)) {
		if (board->matrix)
			errx(EXIT_FAILURE,
			     "the rows and columns share no pins; use the file frame to draw");
		explain_overlay(&setup, &wanted);
		print_overlay(display, board);
	} else if (setup.settable) {
		set_wiring(&wanted, board, &orders);
		fputs("\nThis sets that wiring, and keeps the other settings:\n\n", stderr);
		display_setup_advise(&setup, stdout, "", &wanted);
	} else {
		set_wiring(&wanted, board, &orders);
		fputs("\nReplace the node's wiring and rotation with this:\n\n", stderr);
		print_properties(&wanted);
	}

	config_txt_free(&config);
	if (fflush(stdout))
		err(EXIT_FAILURE, "standard output");
}
