// SPDX-License-Identifier: GPL-2.0-only
/*
 * Prints a device tree of displays for dt-validate. A node's name says what the binding must
 * make of it: "refused-N" or "passed-N".
 */

#include "../driver/board/refusals.h"

static const char * const good[] = {
	SEGMENTS("6 5 4 3 2 1 0") DIGITS("1 0") "label = \"a.b c\";",
	ANODE WIDTH(8) SEGMENTS("0 1 2 3 4 5 6 7 8 9 10 11 12 13 14"),
	MATRIX SEGMENTS("0 1 2 3 4") "rotation = <90>;" FIELDS("2 3"),
	WIDTH(4) COLON_AFTER(2) LISTED("04 00 04 01") LINKS("0 0 5 0  4 0 5 1"),
	FIELDS("16") "titanmec,align = \"centre\";",
	NODES(DIGIT(0, 0, SEVEN(0) ", <0 7>; colon = <0 7 1 7>")),
	"titanmec,scroll-mode = \"ticker\"; titanmec,scroll-gap = <1000>;",
	"titanmec,scroll-step-ms = <0>; titanmec,scroll-pause-ms = <0xffffffff>;",
};

static void print_display(const char *verdict, const char *chip, const char *properties)
{
	static int count;
	bool strobe = sheets[sheet_find(chip)].bus == BUS_STROBE;

	printf("/ { %s-%d { compatible = \"%s,%s\";", verdict, count,
	       *chip == 'f' ? "fdhisi" : "titanmec", chip);
	printf(" clk-gpios = <&gpio 23 0>; data-gpios = <&gpio 24 0>; %s }; };",
	       strobe ? "stb-gpios = <&gpio 25 1>;" : "");
	printf(" / { %s-%d { %s }; };\n", verdict, count++, properties);
}

/* An icon and a link at the chip's last grid and segment, or that far beyond them. */
static void print_corner(const struct sheet *chip, int more_grids, int more_segments)
{
	const char *verdict = more_grids || more_segments ? "refused" : "passed";
	int grid = sheet_grids(chip, sheet_last_mode(chip)) - 1 + more_grids;
	int segment = 31 - __builtin_clz(sheet_segments(chip, 0)) + more_segments;
	char properties[64];

	sprintf(properties, LISTED("%02x %02x"), grid, segment);
	print_display(verdict, chip->name, properties);
	sprintf(properties, LINKS("0 1 %d %d"), grid, segment);
	print_display(verdict, chip->name, properties);
}

int main(void)
{
	int i;

	puts("/dts-v1/; / { gpio: gpio { gpio-controller; #gpio-cells = <2>; }; };");

	for (i = 0; i < ARRAY_SIZE(against_the_binding); i++)
		print_display("refused", against_the_binding[i].chip,
			      against_the_binding[i].properties);
	for (i = 0; i < ARRAY_SIZE(good); i++)
		print_display("passed", "tm1640", good[i]);

	for (i = 0; i < SHEETS; i++) {
		print_corner(&sheets[i], 0, 0);
		print_corner(&sheets[i], 1, 0);
		print_corner(&sheets[i], 0, 1);
	}
	return 0;
}
