// SPDX-License-Identifier: GPL-2.0-only
/*
 * The helper on shared lines. It reads the pins from sysfs, which has only the
 * nodes that the kernel booted with: those of rows.dtso.
 */

#include "lib/await.h"
#include "lib/boot.h"

#define SEGMENT_ANSWERS	"4\na\nb\nc\nd\ne\nf\ng\n.\n"
#define GRID_ANSWERS	"1. 3.\n2-3.\n4.\n-\n"

static struct display *row, *pair;

static void start_again(void)
{
	put_file(DRIVER_DIR "/unbind", "display@17");
	put_file(DRIVER_DIR "/unbind", "display@1d");
	row = plug_several("tm1638", 2);
	pair = plug_several("tm1640", 2);
	assert_int_equal(bind_again(row), 0);
	assert_int_equal(bind_again(pair), 0);
}

TEST(doctor_lists_each_display_with_its_own_pins)
{
	const char *output;

	start_again();
	output = run(NULL, "tm16xx doctor");
	expect_in(output, text("display: 2 x tm1638, width 8, %s, keys on %s %s\n",
			       "clk 23, data 24, stb 25, stb2 28", event_device(row),
			       event_device(row + 1)));
	expect_in(output, "display2: tm1640, width 4, clk 29, data 30\n");
	expect_in(output, "display2-2: tm1640, width 4, clk 29, data2 33\n");
}

TEST(doctor_tells_the_rise_of_each_module)
{
	const char *output;

	start_again();
	output = run(NULL, "tm16xx doctor");
	expect_in(output, "\n  Module 1: DATA rises in ");
	expect_in(output, "\n  Module 2: DATA rises in ");
}

TEST(doctor_lists_the_wires_of_the_silent_module_alone)
{
	const char *output;

	start_again();
	control(row + 1, "unplugged 1");
	output = fails(1, "tm16xx doctor");
	expect_in(output, "Module 1: The chip answers.\n");
	expect_in(output, "Module 2: The chip does not answer.\n");
	expect_in(output, "STB         GPIO 28 of gpiochip");
	assert_null(strstr(output, "GPIO 25"));
	assert_null(strstr(output, "dtoverlay"));
}

TEST(clock_fills_a_row_or_one_separate_module)
{
	start_again();
	run(NULL, "date -s 12:34:56");
	await_poll(spawn("tm16xx clock -d display"));
	await_poll(spawn("tm16xx clock -d display2-2"));
	settle(row);
	settle(pair + 1);
	assert_string_equal(lit(row), "06 db 4f e6");
	assert_string_equal(lit(row + 1), "6d 7d");
	assert_string_equal(lit(pair), "");
	assert_string_equal(lit(pair + 1), "06 db 4f 66");
}

/* The helper knows a Pi's GPIO controller by our overlays' groups. */
static const char *wiring_on_a_pi(const char *label)
{
	const char *mounts = "t=/sys/firmware/devicetree/base; cp -r $t /tmp;"
			     "mkdir -p /tmp/base/model-gpio/tm16xx-pins@17;"
			     "mount --bind /tmp/base $t";

	write_config("");
	return run(NULL, with_mounts(mounts, text("tm16xx wiring -d %s </tmp/typed", label)));
}

TEST(wiring_asks_about_one_module_and_keeps_the_others)
{
	const char *output;

	start_again();
	put_file("/tmp/typed", SEGMENT_ANSWERS "-\n-\n" GRID_ANSWERS "0\ny\n");
	output = wiring_on_a_pi("display");
	expect_in(output, "Only the first module lights up");
	expect_in(output, " tm1638 clk=23 data=24 stb=25 stb2=28 width=4\n");

	put_file("/tmp/typed", SEGMENT_ANSWERS GRID_ANSWERS "-\n0\ny\n");
	expect_in(wiring_on_a_pi("display2-2"),
		  " tm1640 clk=29 data=30 data2=33 separate label=display2 width=4\n");
	run(NULL, "rm -r /boot");
}
