/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Descriptions that the driver refuses, each with a part of the line that it logs. probe.c
 * gives them to the driver, and tests/host/refusals.c to the binding.
 */

#include "lib/test.h"

#define NINE_MODULES	"data-gpios = <&gpio 1 0 &gpio 2 0 &gpio 3 0 &gpio 4 0 &gpio 5 0>," \
			"<&gpio 6 0 &gpio 7 0 &gpio 8 0 &gpio 9 0>;"
#define LONG_WORD	"a123456789b123456789c123456789d123456789e123456789f123456789g"

struct refusal {
	const char *chip, *properties, *cause;
};

static const struct refusal against_the_binding[] = {
	{ "tm1640", "/delete-property/ clk-gpios;", "clk-gpios: missing" },
	{ "tm1640", "/delete-property/ data-gpios;", "data-gpios: missing" },
	{ "tm1642", "/delete-property/ clk-gpios;", "clk-gpios: missing" },
	{ "tm1642", "/delete-property/ stb-gpios;", "stb-gpios: missing" },
	{ "tm1650", "compatible = \"fdhisi,fd650\", \"titanmec,tm1628\";",
	  "stb-gpios: missing, and the tm1628 needs it" },
	{ "tm1640", "stb-gpios = <&gpio 25 1>;", "stb-gpios: this chip has no strobe" },
	{ "tm1642", "data-gpios = <&gpio 24 0 &gpio 27 0>;", "data-gpios: a list, but" },
	{ "tm1640", "clk-gpios = <&gpio 23 0 &gpio 26 0>;", "clk-gpios: a list, but" },
	{ "tm1640", NINE_MODULES, "data-gpios: more than 8 modules" },
	{ "tm1640", "clock-frequency = <999>;", "frequency: 999; it must be 1000 to 1000000" },
	{ "tm1640", "clock-frequency = <1000001>;", "clock-frequency: 1000001;" },
	{ "tm1637", "clock-frequency = <500001>;", "500001; it must be 1000 to 500000" },
	{ "tm1640", "clock-frequency = <1000 2000>;", "clock-frequency: not one number" },
	{ "tm1640", "default-brightness = <9>;", "default-brightness: 9; it must be 0 to 8" },
	{ "tm1640", "max-brightness = <0>;", "max-brightness: 0; it must be 1 to 8" },
	{ "fd655", "max-brightness = <4>;", "max-brightness: 4; it must be 1 to 3" },
	{ "fd655", "default-brightness = <4>;", "default-brightness: 4; it must be 0 to 3" },
	{ "tm1640", "titanmec,refresh-interval-ms = <3600001>;", "interval-ms: 3600001;" },
	{ "tm1640", "label = \"\";", "label: \"\";" },
	{ "tm1640", "label = \"a/b\";", "label: \"a/b\";" },
	{ "tm1640", "label = \"..\";", "label: \"..\";" },
	{ "tm1640", "label = [41];", "label: not a string" },

	{ "tm1640", WIDTH(0), "display-width-chars: 0;" },
	{ "tm1640", SEGMENTS("0 1 2 3 4 5 200"), "segment-order: no segment 200;" },
	{ "tm1640", SEGMENTS("0 1 2 3 4 5"), "segment-order: 6 segments; a digit has 7, 8," },
	{ "tm1640", SEGMENTS("0 1 2 3 4 5 5"), "segment-order: 5 is listed twice" },
	{ "tm1640", "titanmec,segment-order = <0 1 2 3 4 5 6>;", "segment-order: 28 bytes;" },
	{ "tm1640", DIGITS("2 1 2"), "digit-order: 2 is listed twice" },
	{ "tm1640", ANODE DIGITS("16"), "digit-order: no digit 16;" },
	{ "tm1640", "rotation = <90>;", "rotation: 90;" },
	{ "tm1640", MATRIX "rotation = <45>;", "rotation: 45;" },

	{ "tm1640", NODES(DIGIT(0, 0, SEVEN(16))), "digits segments: no grid 16;" },
	{ "tm1640", NODES(DIGIT(0, 0, "<0 0>")), "digits segments: 1 segments;" },
	{ "tm1640", NODES(DIGIT(0, 0, SEVEN(0) ", <1>")), "digit@0 segments: 15 cells;" },
	{ "tm1640", NODES(DIGIT(0, 0, SEVEN(0) "; colon = <16 0>")), "colon: no grid 16;" },
	{ "tm1640", NODES("digit@0 { segments = " SEVEN(0) "; };"), "digit@0 reg: 0 cells;" },
	{ "tm1640", ANODE NODES(DIGIT(0, 0, SEVEN(0))), "common-anode: not allowed with" },
	{ "tm1640", DIGITS("0") NODES(DIGIT(0, 0, SEVEN(0))), "digit-order: not allowed with" },

	{ "tm1642", ICONS("led@0,8 { reg = <8>; };"), "led@0,8 reg: 1 cells;" },
	{ "tm1642", ICONS("led@0,8 { reg = <0 8>; label = \"\"; };"), "label: \"\";" },
	{ "tm1642", ICONS("led@0,8 { reg = <0 8>; default-state = \"up\"; };"), "state: \"up\";" },

	{ "tm1642", LISTED("07 00"),
	  "titanmec,icons: no grid 7; the tm1642 has grids 0-6, so it has no LED <7 0>" },
	{ "tm1640", WIDTH(4) LISTED("04 08"), "icons: no segment 8;" },
	{ "tm1642", LISTED("00 08 00 08"), "titanmec,icons: the LED <0 8> is used twice" },
	{ "tm1642", LISTED("00 08 01"), "titanmec,icons: 3 bytes; each icon needs a grid and" },
	{ "tm1642", "titanmec,icons = <0 8>;", "titanmec,icons: the LED <0 0> is used twice" },

	{ "tm1640", WIDTH(1) LINKS("0 0 16 0"),
	  "titanmec,linked-leds: no grid 16; the tm1640 has grids 0-15, so it has no LED <16 0>" },
	{ "tm1616", WIDTH(1) LINKS("0 0 4 0"), "linked-leds: no grid 4;" },
	{ "tm1640", WIDTH(1) LINKS("0 0 1 8"), "has segments 0-7, so it has no LED <1 8>" },
	{ "tm1640", WIDTH(1) LINKS("16 0 1 0"), "linked-leds: the LED <16 0> cannot lead" },
	{ "tm1640", WIDTH(1) LINKS("0 99 1 0"), "linked-leds: the LED <0 99> cannot lead" },
	{ "tm1640", WIDTH(1) LINKS("0 0 1 0  0 0 1 0"),
	  "linked-leds: the LED <1 0> is used twice" },
	{ "tm1640", WIDTH(1) LINKS("0 0 1"),
	  "titanmec,linked-leds: 3 cells; it takes 1 to 128 x 4" },

	{ "tm1640", COLON_AFTER(0), "titanmec,colon-after: 0; it must be 1 to 18" },
	{ "tm1640", COLON_AFTER(19), "titanmec,colon-after: 19; it must be 1 to 18" },
	{ "tm1640", COLON_AFTER(2 4), "titanmec,colon-after: not one number" },
	{ "tm1640", MATRIX COLON_AFTER(2), "titanmec,colon-after: not allowed on a matrix" },
	{ "tm1640", NODES(DIGIT(0, 0, SEVEN(0) ", <0 7>; colon = <0 7 0 7>")),
	  "digits colon: the LED <0 7> is used twice" },

	{ "tm1640", FIELDS("0 4"), "titanmec,fields: field1 has no width" },
	{ "tm1640", FIELDS("1 0xffffffff"), "fields: field2 is 4294967295 wide" },
	{ "tm1640", FIELDS("1 1 1 1 1 1 1 1 1"), "titanmec,fields: 9 cells; it takes 1 to 8" },
	{ "tm1640", FIELDS("4") "titanmec,separate;",
	  "fields: not allowed with titanmec,separate" },
	{ "tm1640", "titanmec,scroll-mode = \"fast\";", "titanmec,scroll-mode: \"fast\";" },
	{ "tm1640", "titanmec,scroll-gap = <1001>;", "titanmec,scroll-gap: 1001;" },
	{ "tm1640", "titanmec,scroll-step-ms = <1 2>;", "titanmec,scroll-step-ms: not one number" },

	{ "tm1640", "linux,keymap = <0x1c>;", "linux,keymap: the tm1640 has no keys" },
	{ "fd655", "linux,keymap = <0x1c>;", "linux,keymap: the fd655 has no keys" },
	{ "tm1642", "poll-interval = <0>;", "poll-interval: 0;" },
	{ "tm1642", "debounce-delay-ms = <1001>;", "debounce-delay-ms: 1001;" },
};

/*
 * A schema cannot compare two entries or work out a display mode, and dt-validate cannot read
 * a property that has lost its value.
 */
static const struct refusal beyond_the_binding[] = {
	{ "tm1642", "clk-gpios;", "clk-gpios: not a list of GPIOs" },
	{ "tm1642", "clk-gpios = <0>;", "clk-gpios: cannot get the pin" },
	{ "tm1642", "clk-gpios = <&expander 0 0>;", "clk-gpios: GPIO 0 is reserved" },
	{ "tm1640", "clk-gpios = <&gpio 24 0>;", "clk-gpios: the pin is already in use" },
	{ "tm1642", "stb-gpios = <&gpio 25 1 &gpio 28 1 &gpio 25 1>;", "25 is listed twice" },
	{ "tm1640", "data-gpios = <&gpio 24 0 &gpio 23 0>;", "23 is listed twice" },
	{ "tm1642", "stb-gpios = <&gpio 25 1 0 0 0 &gpio 28 1>;", "no pin; stb2 is skipped" },
	{ "tm1640", "default-brightness;", "default-brightness: not one number" },
	{ "tm1640", "default-brightness = <5>; max-brightness = <3>;", "5; it must be 0 to 3" },
	{ "tm1640", "titanmec,boot-message;", "titanmec,boot-message: not a string" },
	{ "tm1640", "titanmec,boot-message = [ff fe 41 00];", "boot-message: starts as UTF-16" },
	{ "tm1642", ICONS("led@0,8 { reg = <0 8>; function = \"" LONG_WORD "\"; };"),
	  "led@0,8 function: too long" },

	{ "tm1640", WIDTH(17), "display-width-chars: 17; wired this way the tm1640 has 1 to 16" },
	{ "tm1616", WIDTH(5), "display-width-chars: 5; wired this way the tm1616 has 1 to 4" },
	{ "tm1620b", WIDTH(7), "display-width-chars: with 7 grids a digit of the tm1620b has 6" },
	{ "tm1620b", WIDTH(7) SEGMENTS("0 1 2 3 4 5 11 12"),
	  "segment-order: no segment 11; with 7 grids the tm1620b has segments 0-5" },
	{ "tm1642", SEGMENTS("0 1 2 3 4 5 10"), "segment-order: no segment 10;" },
	{ "tm1630", SEGMENTS("0 1 2 3 4 5 6"),
	  "no segment 0; with 5 grids the tm1630 has segments 1-7" },
	{ "tm1616", DIGITS("0 4"), "digit-order: no grid 4; the tm1616 has grids 0-3" },
	{ "tm1650", DIGITS("4 3 2 1"), "digit-order: no grid 4; the tm1650 has grids 0-3" },
	{ "fd620", WIDTH(4) SEGMENTS("0 1 2 3 4 5 6 7"), "4 grids the fd620 has segments 0-6,13" },
	{ "tm1640", DIGITS("2 1") WIDTH(3), "digit-order: has 2 entries, but display-width" },
	{ "tm1640", "titanmec,digit-order;", "digit-order: 0 bytes;" },
	{ "tm1616", ANODE, "common-anode: with 4 grids a digit of the tm1616 has 4 segments" },
	{ "tm1642", ANODE DIGITS("11"), "digit-order: no segment 11; with 7 grids" },
	{ "tm1642", ANODE WIDTH(11), "width-chars: 11; wired this way the tm1642 has 1 to 10" },
	{ "tm1640", ANODE DIGITS("8") SEGMENTS("0 1 2 3 4 5 8"), "order: grid 8; with digits" },

	{ "tm1640", NODES(DIGIT(0, 0, SEVEN(0)) DIGIT(2, 2, SEVEN(1))),
	  "digits reg: 2; 2 digits take positions 0-1" },
	{ "tm1640", NODES(DIGIT(0, 0, SEVEN(0)) DIGIT(1, 0, SEVEN(1))), "reg: 0 is used twice" },
	{ "tm1640", NODES(DIGIT(0, 0, SEVEN(3)) DIGIT(1, 1, SEVEN(3))), "LED <3 0> is used twice" },
	{ "tm1640", NODES(DIGIT(0, 0, SEVEN(0)) DIGIT(1, 1, SEVEN(1) "," SEVEN(2))),
	  "on one digit and" },
	{ "tm1640", NODES(DIGIT(0, 0, SEVEN(0) "; colon = <0 6>")), "colon: the LED <0 6> is" },
	{ "tm1640", WIDTH(2) NODES(DIGIT(0, 0, SEVEN(0))), "digits: has 1 entries" },

	{ "tm1640", ICONS("led@0,7 { reg = <0 7>; };"), "leds reg: the LED <0 7> is used twice" },
	{ "tm1642", ICONS("led@7,0 { reg = <7 0>; };"), "leds reg: no grid 7;" },
	{ "tm1642", ICONS("led@0,d { reg = <0 13>; };"), "leds reg: no segment 13; with 7 grids" },

	{ "tm1642", LISTED("00 0d"), "has segments 0-9, so it has no LED <0 13>" },
	{ "tm1642", LISTED("04 00"), "titanmec,icons: the LED <4 0> is used twice" },
	{ "tm1642", LISTED("00 08") ICONS("led@0,8 { reg = <0 8>; };"),
	  "titanmec,icons: the LED <0 8> is used twice" },
	{ "tm1642", "titanmec,icons;", "titanmec,icons: 0 bytes;" },

	{ "tm1642", WIDTH(1) LINKS("0 0 6 13"), "linked-leds: no segment 13; with 7 grids" },
	{ "tm1640", WIDTH(1) LINKS("2 0 1 0"), "linked-leds: the LED <2 0> cannot lead" },
	{ "tm1640", WIDTH(1) LINKS("0 0 1 0  1 0 2 0"), "linked-leds: the LED <1 0> cannot lead" },
	{ "tm1640", WIDTH(1) LINKS("0 0 0 1"), "linked-leds: the LED <0 1> is used twice" },
	{ "tm1640", WIDTH(1) LINKS("0 0 1 0  0 1 1 0"),
	  "linked-leds: the LED <1 0> is used twice" },
	{ "tm1640", WIDTH(1) LINKS("0 0 1 0") LISTED("01 00"),
	  "leds: the LED <1 0> is used twice" },
	{ "tm1640", "titanmec,linked-leds;", "titanmec,linked-leds: 0 cells;" },

	{ "tm1650", COLON_AFTER(5), "titanmec,colon-after: 5; a module has digits 1 to 4" },
	{ "tm1616", COLON_AFTER(2), "titanmec,colon-after: 2; that digit has no point" },
	{ "tm1640", COLON_AFTER(1) NODES(DIGIT(0, 0, SEVEN(0) ", <0 7>; colon = <1 3>")),
	  "titanmec,colon-after: 1; that digit has a colon already, the LED <1 3>" },
	{ "tm1640", NODES(DIGIT(0, 0, SEVEN(0) ", <0 7>") DIGIT(1, 1, SEVEN(1) "; colon = <0 7>")),
	  "the LED <0 7> is used twice" },

	{ "tm1640", FIELDS("12 5"),
	  "fields: field2 is 5 wide, but the row has 4 of its 16 digits" },
	{ "tm1640", MATRIX "rotation = <90>;" FIELDS("8 8"),
	  "the row has 0 of its 8 columns left" },
	{ "tm1640", "titanmec,fields;", "titanmec,fields: 0 cells;" },
	{ "tm1640", "titanmec,scroll-pause-ms;", "titanmec,scroll-pause-ms: not one number" },

	{ "tm1650", "linux,keymap = <0x0007001c>;", "the tm1650 has rows 0-3 and columns 0-6" },
	{ "tm1630", "linux,keymap = <0x0100001c>;", "the tm1630 has rows 1 and columns 1-7" },
	{ "tm1651", "linux,keymap = <0x0100001c>;", "the tm1651 has rows 0 and columns 0-6" },
	{ "tm1620b", "linux,keymap = <0x1c>;",
	  "no key at row 0, column 0; the tm1620b has rows 1 and columns 0-5" },
	{ "tm1642", "linux,keymap = <0x0008001c>;", "no key at row 0, column 8;" },
	{ "tm1642", "linux,keymap = <0xff00001c>;", "no key at row 255, column 0;" },
	{ "tm1642", "linux,keymap = <0x300>;", "linux,keymap: code 768;" },
	{ "tm1642", "linux,keymap = <0x1c 0x1d>;", "row 0, column 0 is listed twice" },
	{ "tm1642", "linux,keymap;", "linux,keymap: 0 cells;" },
};
