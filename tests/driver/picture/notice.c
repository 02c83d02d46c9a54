// SPDX-License-Identifier: GPL-2.0-only
/* The notice file. passes.c tests poll() on it, and user/input.c what it refuses. */

#include "lib/expect.h"

/* Two digits, whose normal text is an 8 */
static struct display *showing_8(const char *properties)
{
	struct display *d = display("tm1640", text(WIDTH(2) "%s", properties));

	show(d, "8");
	return d;
}

static const char *shell(const struct display *d, const char *script)
{
	return run(NULL, text("set -e; cd %s; %s", path_of(d, ""), script));
}

/* Runs a script, and lists what is lit from each tenth of a second, for five seconds. */
static const char *timeline(const struct display *d, const char *script)
{
	const char *list = "", *last = "-";
	int tenth;

	shell(d, script);
	sleep_ms(20);
	for (tenth = 0; tenth < 50; tenth++, sleep_ms(100)) {
		if (strcmp(lit(d), last))
			list = text("%s%d: %s; ", list, tenth, lit(d));
		last = lit(d);
	}
	return list;
}

#define expect_timeline(d, script, list)	assert_string_equal(timeline(d, script), list)
#define expect_output(d, script, output)	assert_string_equal(shell(d, script), output)

TEST(a_text_that_fits_stays_for_its_time)
{
	struct display *d = showing_8("");

	expect_timeline(d, "echo 3000 17 >notice", "0: 06 07; 30: 7f; ");
	expect_timeline(d, "echo '500 ' >notice", "0: ; 5: 7f; ");
	expect_timeline(d, "echo 0 17 >notice", "0: 7f; ");
	expect_timeline(d, "echo 86400000 17 >notice", "0: 06 07; ");
	expect_timeline(d, "echo >notice; echo >notice", "0: 7f; ");
}

TEST(a_long_text_scrolls_to_its_end_holds_it_and_repeats_while_time_remains)
{
	struct display *d = showing_8("titanmec,scroll-mode = \"bounce\";");

	expect_timeline(d, "echo 0 1234 >notice", "0: 06 5b; 5: 5b 4f; 10: 4f 66; 20: 7f; ");
	expect_timeline(d, "echo 3200 123 >notice",
			"0: 06 5b; 5: 5b 4f; 15: 06 5b; 20: 5b 4f; 30: 06 5b; 32: 7f; ");
}

TEST(a_notice_follows_the_settings_and_changes_none)
{
	struct display *d = showing_8("");

	expect_timeline(d, "echo 1000 1 >notice; echo right >align", "0: 00 06; 10: 00 7f; ");
	put(d, "scroll_pause_ms", "300");
	expect_timeline(d, "echo 200 >scroll_step_ms; echo 0 1234 >notice",
			"0: 06 5b; 5: 5b 4f; 7: 4f 66; 17: 00 7f; ");
	expect_timeline(d, "echo 0 >scroll_step_ms; echo 700 1234 >notice", "0: 06 5b; 7: 00 7f; ");
	expect_output(d, "echo 9000 1234 >notice; cat scroll_mode scroll_passes",
		      "[loop] once bounce ticker\n1\n");
	expect_put_lit(d, "map_seg7", repeat("\x08", 128), "08 08");
}

TEST(a_notice_does_not_blink_and_icons_carry_on)
{
	struct display *d = showing_8(LISTED("02 00"));

	set_led(d, "display::icon-2-0", "brightness", "1");
	expect_in(timeline(d, "echo on display::icon-2-0 >blink; echo 1200 1 >notice"),
		  "0: 06 00 01; 5: 06; 10: 06 00 01; 12: 7f 00 01; 15: ; ");
}

TEST(a_second_notice_replaces_the_first_with_nothing_in_between)
{
	struct display *d = showing_8("");

	put(d, "notice", "9000 1");
	forget(d);
	expect_timeline(d, "echo 1000 7 >notice", "0: 07; 10: 7f; ");
	assert_string_equal(traffic(d), "c0 07, c0 7f");
}

TEST(writes_during_a_notice_read_back_and_show_when_it_ends)
{
	struct display *d = showing_8("");

	expect_timeline(d, "echo 1000 1 >notice; echo 7 >message", "0: 06; 10: 07; ");
	expect_timeline(d, "echo 1000 1 >notice; echo 40 >frame", "0: 06; 10: 40; ");
	expect_timeline(d, "echo 1000 1 >notice; echo 08 >segments", "0: 06; 10: 08; ");
	expect_output(d, "echo 900 1 >notice; cat notice message segments showing; head -c 5 frame",
		      "1\n\n08\nsegments\n06 00");
	expect_output(d, "sleep 1; cat notice", "\n");
}

TEST(a_notice_covers_a_frame_that_needs_another_display_mode)
{
	struct display *d = display("tm1642", WIDTH(5));

	expect_timeline(d, "echo 2000 >frame; echo '1000     1' >notice",
			"0: 00 00 00 00 06; 10: 2000; ");
}

TEST(the_displays_notice_covers_the_fields_and_a_fields_only_that_field)
{
	struct display *d = showing_8(FIELDS("1 1"));

	expect_timeline(d, "echo 1000 7 >field2/notice", "0: 7f; ");
	expect_timeline(d, "echo >message; echo 1 >field1/message; echo 1000 7 >field2/notice",
			"0: 06 07; 10: 06; ");
	put(d, "field1/notice", "500 7");
	expect_timeline(d, "echo 2000 7 >field2/notice; echo '1000 ' >notice",
			"0: ; 10: 06 07; 20: 06; ");
	expect_timeline(d, "echo 0 12 >field2/notice; echo 1000 8 >notice",
			"0: 7f; 10: 06 5b; 15: 06; ");
}

TEST(a_weak_notice_is_a_temporary_message)
{
	struct display *d = showing_8(FIELDS("1 1"));

	expect_timeline(d, "echo weak 9000 1 >notice; echo 7 >message", "0: 07; ");
	expect_timeline(d, "echo weak 9000 1 >notice; echo 08 >segments", "0: 08; ");
	expect_timeline(d, "echo weak 9000 1 >notice; echo 40 >frame", "0: 40; ");
	expect_timeline(d, "echo weak 930 1 >notice; echo 7 >field1/message", "0: 06; 10: 40; ");
	expect_output(d, "echo weak 500 1 >notice; cat message showing", "1\nmessage\n");
	expect_output(d, "sleep 1; cat message showing", "\nframe\n");
}

TEST(the_last_picture_of_a_weak_notice_stays_for_50_ms)
{
	struct display *d = showing_8("");

	put_file(path_of(d, "notice"), "weak 0 123");
	expect_lit_after(d, 1540, "5b 4f");
	expect_file(d, "notice", "\n");
	expect_file(d, "message", "8\n");
	expect_lit_after(d, 20, "7f");
}

TEST(the_longest_notice_reads_back_whole)
{
	struct display *d = showing_8("");

	put(d, "notice", text("weak 86400000 %s\n", repeat("1", 4000)));
	expect_file(d, "notice", text("%s\n", repeat("1", 4000)));
}

TEST(a_notice_outlasts_a_suspend_but_is_not_retained)
{
	struct display *d = showing_8("retain-state-shutdown;");

	put(d, "notice", "60000 1");
	suspend_system();
	expect_lit_soon(d, "06");

	/* Once more, while a program keeps writing */
	spawn(text("sh -c 'cd %s; while sleep 0.01; do echo 1 >frame; echo 8 >message; %s; done'",
		   path_of(d, ""), "echo 60000 7 >notice"));
	expect_lit_soon(d, "07");
	suspend_system();
	end_processes();
	show(d, "8");
	expect_lit_soon(d, "07");
	unbind(d);
	expect_lit(d, "7f");
}

TEST(a_notice_wakes_the_thread_once_and_then_costs_nothing)
{
	struct display *d = showing_8("");

	put(d, "notice", "3000 1");
	forget(d);
	expect_wakeups(d, 60000, 1);
	assert_string_equal(traffic(d), "c0 7f");
}
