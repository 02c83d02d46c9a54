// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx doctor. */

#include "lib/boot.h"

#define HELPER_AS_A_USER	"mkdir -p /etc; echo pi:x:1000:1000::/:/bin/sh >/etc/passwd;" \
				"start-stop-daemon -S -c pi -x /usr/bin/tm16xx -- "
#define DOCTOR_AS_A_USER	HELPER_AS_A_USER "doctor"

/* With the mounts that Docker makes for -v /sys/class/leds/display:/display. */
static const char *in_a_container(const char *command)
{
	return with_mounts("mkdir -p /display; mount --bind /sys/class/leds/display /display;"
			   "mount -o remount,bind,ro /sys; mount -t tmpfs none /sys/firmware;"
			   "mount -t tmpfs none /dev; mknod -m 666 /dev/null c 1 3", command);
}

TEST(doctor_lists_the_displays)
{
	struct display *d = display("tm1640", "default-brightness = <0>;");
	const char *output;

	display("tm1642", "");
	output = run(NULL, "tm16xx doctor");
	expect_in(output, "/sys/class/leds/display: tm1640, width 16\n  It is dark");
	expect_in(output, "/sys/class/leds/display1: tm1642, width 7, keys on /dev/input/event");

	paste(output, "echo ");
	assert_string_equal(get(d, "brightness"), "4\n");
}

TEST(doctor_looks_at_the_chosen_display_alone)
{
	const char *output;

	display("tm1640", "");
	control(display("tm1642", ""), "unplugged 1");
	assert_null(strstr(run(NULL, "tm16xx doctor -d display"), "tm1642"));

	output = fails(1, "tm16xx doctor -d display1");
	expect_in(output, "The chip does not answer.");
	assert_null(strstr(output, "tm1640"));
	expect_in(fails(1, "tm16xx doctor -d clock"), "has no display 'clock'");
	reset_boards(false);
}

TEST(doctor_tells_the_rise_and_the_clock)
{
	struct display *d = plug("tm1642");
	const char *lead = "\n  DATA rises in ", *output;

	control(d, "rise 20000");
	start(d, "clock-frequency = <12500>;");
	output = run(NULL, "tm16xx doctor");
	expect_in(output, "\n  The clock is 12.5 kHz.\n");
	expect_in(output, lead);
	assert_in_range(atoi(strstr(output, lead) + strlen(lead)), 20, 25);

	reset_boards(true);
	display("tm1640", "");
	output = run(NULL, "tm16xx doctor");
	expect_in(output, "\n  The clock is 250 kHz.\n");
	assert_null(strstr(output, lead));
}

TEST(doctor_says_that_data_is_held_low_or_has_no_pull_up)
{
	static const char * const faults[] = { "stuck 0", "rise 1000000000" };
	int i;

	for (i = 0; i < ARRAY_SIZE(faults); i++) {
		struct display *d = plug("tm1642");

		control(d, faults[i]);
		start(d, "");
		expect_in(fails(1, "tm16xx doctor"), "it has no pull-up, or is held low");
		reset_boards(false);
	}
}

TEST(doctor_fails_while_a_chip_is_not_connected)
{
	static const char * const chips[] = { "tm1637", "tm1642", "tm1650" };
	const char *output;
	int i;

	for (i = 0; i < ARRAY_SIZE(chips); i++) {
		struct display *d = display(chips[i], "");

		output = run(NULL, "tm16xx doctor");
		expect_in(output, "\n  The chip answers.\n");
		assert_null(strstr(output, "Failed transfers"));

		control(d, "unplugged 1");
		expect_in(fails(1, "tm16xx doctor"),
			  "The chip does not answer.\n    Check VCC, GND");

		control(d, "unplugged 0");
		expect_in(run(NULL, "tm16xx doctor"), "The chip answers.\n    Failed transfers: ");
		reset_boards(false);
	}
}

TEST(doctor_names_each_fault)
{
	static const char * const cases[][3] = {
		/* The doctor must wait for the first key read on the slowest bus. */
		{ "unplugged 1", "The chip does not answer.",
		  "clock-frequency = <1000>; poll-interval = <10000>;" },
		{ "clk-stuck 0", "CLK is stuck" },
		{ "stuck 0", "DATA is stuck" },
		{ "stb-stuck 1", "STB is stuck" },
		{ "fail 0 100000000", "The GPIO controller returns errors" },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct display *d = display("tm1642", cases[i][2] ?: "");

		control(d, cases[i][0]);
		show(d, "1");
		expect_in(fails(1, "tm16xx doctor"), cases[i][1]);
		reset_boards(false);
	}
}

TEST(doctor_points_to_the_test_where_a_chip_cannot_be_asked)
{
	const char *advice = "\n    Run this, and watch the display:\n      tm16xx test --display";
	const char *output;

	display("tm1640", "");
	display("tm1642", "titanmec,no-keys;");
	display("tm1642", "");
	output = run(NULL, DOCTOR_AS_A_USER);
	expect_in(output, text("cannot answer, so only you can see whether it works.%s display\n",
			       advice));
	expect_in(output, text("its keys, which are turned off.%s display1\n", advice));
	expect_in(output, "Permission denied.\n    To ask it, run:\n");
	expect_in(paste(output, "sudo tm16xx doctor"), "The chip answers.");
	paste(output, "tm16xx test");
}

TEST(doctor_finds_the_silent_module_of_a_row_from_a_container)
{
	struct display *d = start(plug_several("tm1637", 2), "");
	const char *output;

	control(d + 1, "unplugged 1");
	show(d, "123456789012");
	output = fails(1, in_a_container("tm16xx doctor"));
	expect_in(output, "Module 1: The chip answers.");
	expect_in(output, "Module 2: The chip does not answer.");
	reset_boards(false);
}

TEST(doctor_says_why_a_user_may_not_write)
{
	struct display *d = display("tm1640", "");

	expect_in(run(NULL, DOCTOR_AS_A_USER), "the udev rule of 'make install' has not run");
	run(NULL, text("chmod g+w %s", path_of(d, "message")));
	expect_in(run(NULL, DOCTOR_AS_A_USER), "join the group gpio");
	expect_in(fails(1, HELPER_AS_A_USER "show 1"), "join the group gpio");
}

TEST(doctor_says_that_sys_is_read_only_and_its_advice_works)
{
	static const char * const doctors[] = { "tm16xx doctor", DOCTOR_AS_A_USER };
	struct display *d = display("tm1640", "");
	const char *output;
	int i;

	run(NULL, text("chmod g+w %s", path_of(d, "message")));
	for (i = 0; i < ARRAY_SIZE(doctors); i++) {
		output = run(NULL, in_a_container(doctors[i]));
		expect_in(output, "/sys is read-only, as in a container");
		expect_in(output, " -v /sys/class/leds/display:/display\n");
		assert_null(strstr(output, "group"));
	}

	expect_in(fails(1, in_a_container(HELPER_AS_A_USER "show 1")), "is mounted read-only");
	expect_in(fails(1, in_a_container("echo 8 >/sys/class/leds/display/message")), "Read-only");
	run(NULL, in_a_container("echo 12.34 >/display/message"));
	settle(d);
	assert_string_equal(lit(d), "06 db 4f 66");
}

TEST(doctor_says_that_the_module_is_missing)
{
	display("tm1640", "");
	unload_driver();
	expect_in(fails(1, "tm16xx doctor"), "It is not installed for kernel");

	run(NULL, "install -Dt /lib/modules/`uname -r`/extra /tm16xx-gpio.ko; depmod");
	paste(fails(1, "tm16xx doctor"), "sudo modprobe tm16xx-gpio");
	run(NULL, "tm16xx doctor");
}

TEST(doctor_repeats_a_probe_error)
{
	assert_false(describe(plug("tm1616"), WIDTH(9)));
	expect_in(fails(1, "tm16xx doctor"), "The probe failed: -EINVAL: display-width-chars: 9;");
}
