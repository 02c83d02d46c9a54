// SPDX-License-Identifier: GPL-2.0-only
/* Text that is longer than the display. */

#include "lib/expect.h"

TEST(long_text_scrolls_and_wraps_with_no_gap)
{
	static const char * const steps[] = {
		"06 db 4f 66", "db 4f 66 6d", "4f 66 6d 06", "66 6d 06 db", "6d 06 db 4f",
		"06 db 4f 66",
	};
	struct display *d = display("tm1640", WIDTH(4));

	expect_file(d, "scroll_step_ms", "500\n");
	show(d, "12.345");
	for_each_index(steps) {
		expect_lit(d, steps[i]);
		sleep_ms(500);
	}
}

TEST_EACH(any_chip, text_scrolls)
{
	struct display *d = display(chip->name, WIDTH(2));

	expect_text_lit(d, "171", "06 07");
	expect_lit_after(d, 500, "07 06");
}

TEST(a_step_of_zero_stops_where_the_text_stands)
{
	struct display *d = display("tm1640", WIDTH(2));

	show(d, "1234");
	sleep_ms(600);
	put(d, "scroll_step_ms", "0\n");
	expect_lit_after(d, 5250, "5b 4f");

	expect_put_lit(d, "scroll_step_ms", "200\n", "5b 4f");
	expect_lit_after(d, 200, "4f 66");
	expect_file(d, "scroll_step_ms", "200\n");
}

TEST(new_text_starts_from_its_beginning)
{
	struct display *d = display("tm1640", WIDTH(2));

	show(d, "12345");
	sleep_ms(1100);
	put(d, "scroll_step_ms", "400");
	sleep_ms(300);
	show(d, "789");
	expect_lit_after(d, 300, "07 7f");
}

TEST(the_longest_step_does_not_overflow)
{
	struct display *d = display("tm1640", WIDTH(2));

	put(d, "scroll_step_ms", "4294967295");
	show(d, "123");
	forget(d);
	sleep_ms(10000);
	assert_string_equal(traffic(d), "");
	expect_file(d, "scroll_step_ms", "4294967295\n");
}

/* The leftmost grid at each of the next steps. */
static const char *course(const struct display *d, int step_ms, int steps)
{
	u8 seen[64];
	int i;

	for (i = 0; i < steps; i++, sleep_ms(step_ms))
		seen[i] = chip_of(d).ram[0];
	return hex(seen, steps);
}

static struct display *scrolling(const char *properties, const char *mode, const char *message)
{
	struct display *d = display("tm1640", properties);

	put(d, "scroll_mode", mode);
	show(d, message);
	return d;
}

TEST(the_same_text_again_scrolls_on)
{
	static const char * const steps[] = { "06 bf", "bf bf", "06 5b", "4f 06" };
	struct display *d = display("tm1640", WIDTH(2));

	for_each_index(steps) {
		expect_put_lit(d, "message", i % 2 ? "10.0.0.123\n" : "10.0.0.123", steps[i]);
		sleep_ms(1000);
	}
}

TEST(the_same_text_starts_again_after_a_frame_or_a_stop)
{
	struct display *d = scrolling(WIDTH(2), "loop", "1234");

	sleep_ms(500);
	put(d, "frame", "1");
	expect_text_lit(d, "1234", "06 5b");

	sleep_ms(500);
	put(d, "scroll_step_ms", "0");
	expect_text_lit(d, "1234", "06 5b");
}

TEST(once_stops_with_the_end_at_the_right_edge)
{
	struct display *d = scrolling(WIDTH(2), "once\n", "1234");

	expect_file(d, "scroll_mode", "loop [once] bounce ticker\n");
	assert_string_equal(course(d, 500, 4), "06 5b 4f 4f");
	show(d, "1234");
	put(d, "scroll_mode", "once");
	expect_wakeups(d, 5000, 0);
	expect_lit(d, "4f 66");
}

TEST(bounce_rests_at_each_end_and_sleeps_meanwhile)
{
	struct display *d = scrolling(WIDTH(2), "bounce", "1234");
	pid_t thread = thread_of(d);
	struct usage before = usage_of(thread);

	assert_string_equal(course(d, 500, 12), "06 06 06 5b 4f 4f 4f 5b 06 06 06 5b");
	assert_int_equal(usage_since(thread, before).wakeups, 6);
}

TEST(a_new_pace_keeps_the_direction_of_a_bounce)
{
	struct display *d = scrolling(WIDTH(2), "bounce", "12345");

	sleep_ms(4100);
	put(d, "scroll_step_ms", "200");
	assert_string_equal(course(d, 200, 3), "4f 5b 06");
}

TEST(a_new_mode_starts_from_the_beginning)
{
	struct display *d = scrolling(WIDTH(2), "loop", "1234");

	sleep_ms(1600);
	put(d, "scroll_mode", "once");
	assert_string_equal(course(d, 500, 4), "06 5b 4f 4f");
}

TEST(a_matrix_ends_on_its_last_column)
{
	struct display *d = scrolling(MATRIX WIDTH(4), "once", "Hi");

	expect_lit_after(d, 2000, "08 7f 00 7d");
	put(d, "scroll_mode", "bounce");
	assert_string_equal(course(d, 80, 30), text("7f%s 08 08%s 08 7f 7f", repeat(" 7f", 12),
						    repeat(" 08", 12)));
}

TEST(a_turned_display_ends_at_the_viewers_right)
{
	struct display *d = scrolling(WIDTH(2) "rotation = <180>;", "once", "881");

	expect_lit_after(d, 2000, "30 7f");
}

TEST(a_ticker_loops_and_takes_a_new_text_in_its_stride)
{
	struct display *d = scrolling(WIDTH(2), "ticker", "1234");

	assert_string_equal(course(d, 500, 6), "06 5b 4f 66 06 5b");
	sleep_ms(300);
	expect_text_lit(d, "5678", "07 7f");
	expect_lit_after(d, 200, "7f 6d");
}

TEST(a_ticker_that_changes_faster_than_it_steps_still_reaches_its_end)
{
	struct display *d = scrolling(WIDTH(2), "ticker", "1230");
	int i;

	for (i = 1; i <= 7; i++, sleep_ms(150))
		put_file(path_of(d, "message"), text("123%d", i));
	expect_lit(d, "4f 07");
}

TEST(a_ticker_starts_again_where_there_is_no_position_to_keep)
{
	struct display *d = scrolling(WIDTH(2), "ticker", "123456");

	sleep_ms(2000);
	expect_text_lit(d, "789", "07 7f");

	sleep_ms(500);
	show(d, "1");
	sleep_ms(700);
	show(d, "123");
	assert_string_equal(course(d, 400, 3), "06 06 5b");
}

TEST(a_ticker_that_is_stopped_shows_a_new_text_from_its_start)
{
	struct display *d = scrolling(WIDTH(2), "ticker", "123");

	put(d, "scroll_gap", "4");
	sleep_ms(1700);
	expect_put_lit(d, "scroll_step_ms", "0", "");
	expect_text_lit(d, "789", "07 7f");
}

TEST(a_gap_parts_the_end_from_the_next_start)
{
	struct display *d = scrolling(WIDTH(2), "loop", "123");

	expect_file(d, "scroll_gap", "0\n");
	put(d, "scroll_gap", "2\n");
	expect_file(d, "scroll_gap", "2\n");
	assert_string_equal(course(d, 500, 9), "06 5b 4f 00 00 06 5b 4f 00");
	expect_lit(d, "00 06");
	expect_put_lit(d, "scroll_gap", "0", "06 5b");
}

TEST(a_gap_leaves_alone_what_does_not_wrap)
{
	struct display *d = scrolling(WIDTH(2), "once", "17");

	put(d, "scroll_gap", "1000");
	assert_string_equal(course(d, 500, 3), "06 06 06");
	show(d, "123");
	assert_string_equal(course(d, 500, 3), "06 5b 5b");
}

TEST(on_a_matrix_the_gap_adds_to_the_column_between_letters)
{
	struct display *d = scrolling(MATRIX WIDTH(3), "ticker", "L");

	put(d, "scroll_gap", "2");
	assert_string_equal(course(d, 80, 8), "7f 40 40 40 00 00 00 7f");
}

TEST(a_pause_holds_the_start_at_the_left_edge_in_every_mode)
{
	static const char * const cases[][2] = {
		{ "loop", "06 06 06 5b 5b 4f 4f 06 06 06 5b 5b" },
		{ "ticker", "06 06 06 5b 5b 4f 4f 06 06 06 5b 5b" },
		{ "once", "06 06 06 5b 5b 5b 5b 5b 5b 5b 5b 5b" },
		{ "bounce", "06 06 06 06 06 06 06 5b 5b 5b 5b 5b 5b 06 06 06 06 06 06 06 5b" },
	};
	struct display *d = display("tm1640", WIDTH(2));

	expect_file(d, "scroll_pause_ms", "0\n");
	put(d, "scroll_pause_ms", "250\n");
	expect_file(d, "scroll_pause_ms", "250\n");
	for_each_index(cases) {
		show(d, "");
		put(d, "scroll_mode", cases[i][0]);
		show(d, "123");
		assert_string_equal(course(d, 250, strlen(cases[i][1]) / 3 + 1), cases[i][1]);
	}
}

TEST(neither_a_pause_nor_text_that_fits_wakes_the_thread)
{
	struct display *d = scrolling(WIDTH(2), "ticker", "123");

	put(d, "scroll_pause_ms", "4294967295");
	put(d, "scroll_gap", "5");
	expect_wakeups(d, 5000, 0);

	put(d, "scroll_pause_ms", "100");
	show(d, "12");
	expect_wakeups(d, 5000, 0);
}

TEST(the_description_sets_how_the_boot_message_scrolls)
{
	struct display *d = display("tm1640", WIDTH(2) "titanmec,boot-message = \"123\";"
				    "titanmec,scroll-mode = \"ticker\"; titanmec,scroll-gap = <2>;"
				    "titanmec,scroll-step-ms = <60000>;"
				    "titanmec,scroll-pause-ms = <30000>;");

	expect_file(d, "scroll_mode", "loop once bounce [ticker]\n");
	expect_lit_after(d, 80000, "06 5b");
	expect_lit_after(d, 120000, "4f");

	d = display("tm1640", MATRIX "titanmec,scroll-step-ms = <0>;");
	expect_file(d, "scroll_step_ms", "0\n");
}
