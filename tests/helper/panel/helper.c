// SPDX-License-Identifier: GPL-2.0-only
/* The command line of tm16xx, and how it finds a display. */

#include "lib/expect.h"

TEST(the_command_line_is_checked)
{
	static const char * const refusals[][2] = {
		{ "", "Usage:" },
		{ "dance", "no command 'dance'" },
		{ "doctor who", "unexpected 'who'" },
		{ "wiring --matrix 17", "1 to 16 rows" },
		{ "clock %H %M", "unexpected '%M'" },
		{ "test now", "unexpected 'now'" },
		{ "clock --for 1", "unrecognized option '--for'" },
		{ "show --for 5s hi", "--for takes seconds" },
		{ "show --for hi", "not 'hi'" },
		{ "show --for 0 hi", "not '0'" },
		{ "show --for nan hi", "not 'nan'" },
		{ "show --for 1e9 hi", "up to 86400" },
		{ "show --field 0 hi", "--field takes 1 to 8, not '0'" },
		{ "clock --field 12", "not '12'" },
		{ "keys --long 1.5", "1 to 60000 milliseconds" },
		{ "keys --timeout soon", "--timeout takes seconds" },
		{ "keys --held --once", "--held does not wait" },
		{ "show -x", "tm16xx show --help" },
		{ "keys --raw --long 5", "leave out --long" },
		{ "show --now 1", "--now needs --for" },
		{ "show --now --wait --for 1 1", "no --wait" },
		{ "show --else - 1", "--else needs --number" },
		{ "show --number --else $(printf %04001d 1)", "--else: a text of 4001 bytes" },
		{ "clock HH:MM", "use %H:%M for 24 hours" },
		{ "clock --12h", "%-I:%M for 12 hours" },
	};

	expect_in(run(NULL, "tm16xx --help"), "Usage: tm16xx COMMAND");
	assert_string_equal(run(NULL, "tm16xx --version"),
			    text("tm16xx %s", read_file("/sys/module/tm16xx_gpio/version", NULL)));
	for_each_index(refusals)
		expect_in(fails(2, text("tm16xx %s", refusals[i][0])), refusals[i][1]);
	expect_in(fails(1, "tm16xx clock"), "there is no display");

	display("tm1640", "");
	display("tm1640", "");
	expect_in(fails(1, "tm16xx clock"), "there are 2 displays");
	expect_in(fails(1, "tm16xx test"), "\n  --display display\n  --display display1\n");
	run(NULL, "tm16xx show $(tm16xx test 2>&1 | tail -n 1) 7");
	assert_string_equal(read_file("/sys/class/leds/display1/message", NULL), "7\n");
	expect_in(fails(1, "tm16xx clock -d radio"), "no display is labelled 'radio'");
}

TEST(a_display_may_be_given_by_its_folder)
{
	struct display *first = display("tm1640", ""), *second = display("tm1642", "");

	run(NULL, "tm16xx show --display /sys/class/leds/display1/ 2");
	expect_file(first, "message", "\n");
	expect_file(second, "message", "2\n");
	expect_in(fails(1, "echo | tm16xx wiring -d /sys/class/leds/display1"), "How many digits?");

	expect_in(fails(1, "tm16xx show -d /nowhere 1"), "/nowhere: No such file");
	expect_in(fails(1, "tm16xx show -d /tmp 1"), "/tmp is not a display's folder");
}

/* A command that finds the display's folder bound to /tmp/display, and nothing in /sys */
static const char *in_container(const char *mode, const char *command)
{
	static const char format[] =
		"mkdir -p /tmp/display; cd /tmp; mount -o bind /sys/class/leds/display/ display;"
		"mount -o remount,bind,%s display; mount -t tmpfs none /sys;"
		"%s; status=$?; umount /sys display; exit $status";

	return text(format, mode, command);
}

TEST(a_container_needs_only_that_folder)
{
	struct display *d = display("tm1642", "");

	run(NULL, in_container("rw", "tm16xx show -d /tmp/display --wait 12"));
	expect_lit(d, "06 5b");

	expect_in(run(NULL, in_container("rw", "tm16xx test -d ./display")),
		  "keys cannot be found from this folder");
	expect_in(fails(1, in_container("rw", "tm16xx wiring -d ./display")),
		  "needs the device tree");
	expect_in(fails(1, in_container("ro", "tm16xx show -d ./display 3")), "read-only");
	expect_file(d, "message", "12\n");
}

TEST(a_command_asks_for_a_reboot_if_the_loaded_driver_lacks_a_file)
{
	/* The files that each release lacks, and a command that it cannot run */
	static const char * const cases[][2] = {
		{ "notice", "show --for 1 3" }, { "notice", "show --wait 3" }, { "notice", "test" },
		{ "notice", "show --now --for 1 3" }, { "fits", "show --number 3" },
		{ "fits", "show --field 1 3" }, { "fits", "clock" }, { "fits", "keys" },
		{ "showing scroll_passes segments", "wiring" },
	};
	struct display *d = display("tm1640", "");

	run(NULL, "mkdir /tmp/old; ln -s /sys/class/leds/display/* /tmp/old; date -s 11:11:11");
	run(NULL, "rm /tmp/old/notice");
	await_poll(spawn("tm16xx clock -d /tmp/old"));
	expect_file(d, "message", "11:11:11\n");
	end_processes();

	for_each_index(cases) {
		run(NULL, text("cd /tmp/old; rm -f %s; tm16xx show -d ./ %d", cases[i][0], i));
		expect_in(fails(1, text("tm16xx %s -d /tmp/old", cases[i][1])),
			  "reboot to load the new driver");
		expect_file(d, "message", text("%d\n", i));
	}
}
