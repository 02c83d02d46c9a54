// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands that the doctor and tm16xx wiring print, each pasted into a shell. The guest has
 * booted as a Pi does with dtoverlay=tm1637-clock.
 */

#include "lib/boot.h"

#define SET	"sudo tm16xx set "

/* The display's line and its dtparam lines, as sorted words. */
static const char *words_of_the_line(void)
{
	return run(NULL, "sed -n 's/^dt[a-z]*=//p' " CONFIG " | tr , '\\n' | sort | tr '\\n' '|'");
}

TEST(a_display_that_was_removed_is_not_reported)
{
	const char *output;

	unbind(boot_with("dtoverlay=tm1637-clock\n"));
	paste(fails(1, "tm16xx doctor"), "echo display@17");
	run(NULL, "tm16xx doctor");

	put_file(DRIVER_DIR "/unbind", "display@17");
	put_file(CONFIG, "");
	output = fails(1, "tm16xx doctor");
	expect_in(output, "No overlay is active");
	assert_null(strstr(output, "display@17"));
}

/* From 6.19, gpiolib keeps a pin that several nodes name, under this label. */
TEST(a_shared_pin_is_not_held_by_shared)
{
	struct display *d = boot_with("dtoverlay=tm1637-clock\n");

	unbind(d);
	hold_line(23, "shared");
	expect_in(fails(1, "tm16xx doctor"), "GPIO 23 is held by several nodes of the device tree");
}

/* As after a boot at which a program was first to get DATA's pin. */
static const char *doctor_on_a_refused_display(const struct display *d)
{
	unbind(d);
	hold_line(24, "relay");
	assert_int_equal(bind_again(d), EBUSY);
	return fails(1, "tm16xx doctor");
}

TEST(the_line_before_a_refused_one_is_put_back)
{
	struct display *d = boot_with(in_block("dtoverlay=tm1637,data=6,width=4,label=hall"));
	const char *output;

	run(NULL, "tm16xx set overlay=tm1637 data=24 width=6 retain");
	output = strstr(doctor_on_a_refused_display(d), "To put back the line before");
	assert_non_null(output);
	paste(output, SET);
	assert_string_equal(words_of_the_line(), "data=6|label=hall|tm1637|width=4|");
}

TEST(a_refused_line_with_none_before_it_is_taken_out)
{
	paste(doctor_on_a_refused_display(boot_with(in_block("dtoverlay=tm1637-clock"))),
	      "sudo tm16xx remove");
	assert_string_equal(words_of_the_line(), "");
}

TEST(a_held_pin_is_exchanged_for_one_that_nobody_has)
{
	struct display *d = boot_with(in_block("dtoverlay=tm1637-clock\n"
					       "dtoverlay=tm1640,clk=27,data=5,label=sign"));
	const char *output;

	hold_line(22, "fan");
	output = doctor_on_a_refused_display(d);
	expect_in(output, "GPIO 24 is held by relay, and cannot also be data.\n");
	expect_in(output, "move that wire to GPIO 17, header pin 11.");
	paste(output, SET);
	expect_in(read_file(CONFIG, NULL), "\ndtoverlay=tm1637-clock,data=17\n");
}

/* Four digits from the right, with a and b exchanged. The last answers name the colon. */
#define REVERSED_DIGITS	"4\nb\na\nc\nd\ne\nf\ng\np\n4. 2.\n3. 2.\n1.\n"

static const char *wiring_with(const char *line, const char *answers)
{
	boot_with(in_block(line));
	put_file("/tmp/typed", answers);
	return run(NULL, "tm16xx wiring </tmp/typed");
}

TEST(wiring_keeps_each_parameter_that_is_not_about_the_wiring)
{
	paste(wiring_with("dtoverlay=tm1637-clock,speed=5000,brightness=2,align=right,retain\n"
			  "dtparam=message=Hi there,label=hall,rotate=180",
			  REVERSED_DIGITS "2\ny\n"), SET);
	assert_string_equal(words_of_the_line(),
			    text("%s|%s|%s", "align=right|brightness=2|colon_after=2",
				 "digits=03:02:01:00|label=hall|message=Hi there|retain",
				 "segments=01:00:02:03:04:05:06:07|speed=5000|tm1637|"));
}

TEST(wiring_takes_the_old_wiring_off_the_line)
{
	paste(wiring_with("dtoverlay=tm1637,anode,matrix,width=6,colon_after=1,poll=30",
			  REVERSED_DIGITS "0\ny\n"), SET);
	assert_string_equal(words_of_the_line(),
			    "digits=03:02:01:00|poll=30|segments=01:00:02:03:04:05:06:07|tm1637|");
}

TEST(the_steps_for_a_wiring_that_no_line_can_say_work)
{
	const char *output = wiring_with("dtoverlay=tm1637-clock,retain",
					 "2\n1a 2b\n1b 2a\nc\nd\ne\nf\ng\n-\n1\n2\n-\ny\n");

	assert_int_equal(chdir("/tmp"), 0);
	put_file("board.dts", strstr(output, "/dts-v1/"));
	paste(output, SET);
	paste(output, "sudo dtc ");
	paste(output, "printf ");
	assert_int_equal(chdir("/"), 0);

	assert_string_equal(run(NULL, "grep ^dt " CONFIG),
			    "dtoverlay=tm1637,retain\ndtoverlay=board\n");
	run(NULL, "fdtoverlay -i /sys/firmware/fdt -o /tmp/pi.dtb /boot/*/overlays/board.dtbo");
	assert_string_equal(run(NULL, "fdtget /tmp/pi.dtb /display@17/digits/digit@1 segments"),
			    "1 1 1 0 1 2 1 3 1 4 1 5 1 6\n");
}
