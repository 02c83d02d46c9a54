// SPDX-License-Identifier: GPL-2.0-only
/* Fields: parts of the row that each have a text of their own. */

#include <poll.h>
#include <sys/wait.h>

#include "lib/expect.h"

/* Three digits for volts, and three for amps */
static struct display *meter(const char *properties)
{
	struct display *d = display("tm1640", text(WIDTH(8) FIELDS("3 3") "%s", properties));

	put(d, "field1/message", "12.3\n");
	put(d, "field2/message", "4.5\n");
	return d;
}

TEST(each_field_has_its_own_text_and_the_rest_is_blank)
{
	struct display *d = meter("");

	expect_ram(d, "06 db 4f e6 6d");
	put(d, "field2/align", "right");
	expect_put_ram(d, "field1/segments", "01 08", "01 08 00 00 e6 6d");

	expect_file(d, "field1/showing", "segments\n");
	expect_file(d, "field1/align", "[left] right center\n");
	expect_file(d, "field2/message", "4.5\n");
	expect_file(d, "message", "\n");
	expect_file(d, "frame", text("%s\n", ram(d)));
}

static const char *files_of_mode(const struct display *d, int mode)
{
	return run(NULL, text("cd %s; echo $(find * -perm %d)", path_of(d, "field8"), mode));
}

TEST(a_field_has_the_files_of_a_text_and_no_others)
{
	struct display *d = display("tm1640", FIELDS("9 1 1 1 1 1 1 1"));

	assert_string_equal(files_of_mode(d, 644),
			    "align blink message notice scroll_gap scroll_mode scroll_pause_ms scroll_step_ms segments\n");
	assert_string_equal(files_of_mode(d, 444), "num_chars scroll_passes showing\n");
	assert_string_equal(files_of_mode(d, 200), "fits\n");
	expect_file(d, "field1/num_chars", "9\n");
	expect_file(d, "num_chars", "16\n");
	assert_int_equal(try_put(d, "field1/fits", "12", 2), 0);
	assert_int_equal(try_put(d, "field8/fits", "12", 2), EMSGSIZE);
	expect_put_ram(d, "field8/message", "7", text("%s07", repeat("00 ", 15)));
}

TEST(the_boot_message_is_the_first_fields_and_each_starts_with_the_settings)
{
	struct display *d = display("tm1640", FIELDS("2 3") "titanmec,boot-message = \"1\";"
				    "titanmec,align = \"right\"; titanmec,scroll-gap = <3>;");

	expect_put_ram(d, "field2/message", "7", "00 06 00 00 07");
	expect_file(d, "field1/message", "1\n");
	expect_file(d, "field2/scroll_gap", "3\n");
}

TEST(one_field_scrolls_alone_and_a_write_to_another_does_not_disturb_it)
{
	struct display *d = meter("");

	put(d, "field1/message", "12345");
	sleep_ms(600);
	expect_ram(d, "5b 4f 66 e6 6d");
	put(d, "field2/scroll_mode", "bounce");
	put(d, "field2/message", "7");
	expect_put_ram(d, "scroll_step_ms", "0", "5b 4f 66 07");
	sleep_ms(400);
	expect_ram(d, "4f 66 6d 07");
}

TEST(one_field_blinks_alone_and_another_joins_its_rhythm)
{
	struct display *d = meter("");

	expect_put_ram(d, "field2/blink", "0", "06 db 4f e6 6d");
	sleep_ms(600);
	expect_ram(d, "06 db 4f 00 6d");
	expect_put_ram(d, "field1/blink", "all", "00 00 00 00 6d");
	sleep_ms(400);
	expect_ram(d, "06 db 4f e6 6d");
}

static pid_t count_in(const struct display *d, const char *file, int last)
{
	pid_t pid = fork();
	int i;

	if (pid)
		return pid;
	for (i = 100; i <= last; i++) {
		if (try_put(d, file, text("%d", i), 3))
			_exit(1);
		sleep_ms(1);
	}
	_exit(0);
}

TEST(two_programs_write_at_once_and_a_changed_digit_costs_two_bytes)
{
	struct display *d = meter("");
	pid_t volts = count_in(d, "field1/message", 171), amps = count_in(d, "field2/message", 234);
	int status;

	assert_true(waitpid(volts, &status, 0) > 0 && !status);
	assert_true(waitpid(amps, &status, 0) > 0 && !status);
	settle(d);
	expect_ram(d, "06 07 06 5b 4f 66");

	forget(d);
	put(d, "field2/message", "237");
	assert_string_equal(traffic(d), "c5 07");
}

TEST(the_displays_text_drawing_or_frame_covers_the_fields_until_an_empty_line)
{
	static const char * const covers[][3] = {
		{ "message", "1", "06" },
		{ "message", " ", "" },
		{ "segments", "08", "08" },
		{ "frame", "40", "40" },
		{ "frame", "\n", "" },
	};
	struct display *d = meter("");

	for_each_index(covers) {
		put(d, "field2/message", "8");
		expect_put_ram(d, covers[i][0], covers[i][1], covers[i][2]);

		forget(d);
		put(d, "field2/message", "7");
		assert_string_equal(traffic(d), "");
		expect_file(d, "field2/showing", "message\n");

		expect_put_ram(d, i % 2 ? "segments" : "message", "\n", "06 db 4f 07");
	}
}

TEST(a_field_scrolls_on_under_a_cover)
{
	struct display *d = meter("");

	put(d, "field1/message", "12345");
	put(d, "frame", "1");
	sleep_ms(1100);
	expect_text_ram(d, "", "4f 66 6d e6 6d");
}

TEST(the_font_is_the_displays)
{
	struct display *d = meter("");

	put(d, "field2/message", "111");
	expect_put_ram(d, "map_seg7", repeat("\x08", 128), "08 88 08 08 08 08");
}

TEST(a_separator_finds_the_led_that_is_in_its_own_field)
{
	struct display *d = display("tm1640", WIDTH(8) FIELDS("4 4") "titanmec,colon-after = <6>;");

	put(d, "field1/message", "7:30");
	expect_put_ram(d, "field2/message", "7:30", "87 4f 3f 00 00 87 4f 3f");
}

TEST(fields_count_from_the_viewers_left_and_may_span_modules)
{
	struct display *row = start(plug_several("tm1640", 2), WIDTH(2) FIELDS("1 3"));
	struct display *turned = display("tm1640", WIDTH(3) FIELDS("1 2") "rotation = <180>;");

	put(row, "field1/message", "1");
	expect_put_ram(row, "field2/message", "234", "06 5b");
	expect_ram(row + 1, "4f 66");

	put(turned, "field1/message", "1");
	expect_put_ram(turned, "field2/message", "2", "00 5b 30");
}

TEST(a_red_and_green_matrix_shows_a_text_in_each_colour)
{
	struct display *d = display("tm1640", MATRIX FIELDS("8 8"));
	struct display *anode = display("tm1640b", MATRIX ANODE WIDTH(16) FIELDS("8 8"));

	put(d, "field1/message", "L");
	expect_put_ram(d, "field2/message", "i", "7f 40 40 40 00 00 00 00 7d");
	expect_put_ram(d, "field2/columns", "01 80", "7f 40 40 40 00 00 00 00 01 80");

	put(anode, "field1/message", "L");
	put(anode, "field2/message", "i");
	expect_ram(anode, "01 01 01 01 01 01 0f 00 01 00 01 01 01 01 01");
}

TEST(icons_are_the_displays_and_retain_keeps_the_fields)
{
	struct display *d = meter("retain-state-shutdown;"
				  ICONS("led@8,0 { reg = <8 0>; label = \"hot\"; };"));

	outlast_log_limit();
	assert_int_equal(try_put(d, "field2/blink", "hot", 3), EINVAL);
	assert_int_equal(try_put(d, "field2/blink", "3", 1), EINVAL);
	expect_in(log_text(), "field2/blink: \"3\"; write on, off or a list of 0-2, colon or both");

	set_led(d, "hot", "brightness", "1");
	put(d, "field1/blink", "all");
	expect_lit_soon(d, "00 00 00 e6 6d 00 00 00 01");
	unbind(d);
	expect_lit(d, "06 db 4f e6 6d 00 00 00 01");
}

TEST(unbinding_with_a_fields_files_open_ends_them)
{
	static const char * const files[] = { "message", "blink", "scroll_gap", "scroll_passes" };
	struct display *d = meter("");
	int fds[ARRAY_SIZE(files)];
	char byte;

	put(d, "field2/message", "it scrolls");
	for_each_index(files) {
		fds[i] = open(path_of(d, text("field2/%s", files[i])), i < 3 ? O_RDWR : O_RDONLY);
		assert_int_equal(read(fds[i], &byte, 1), 1);
	}
	unbind(d);
	assert_int_equal(bind_again(d), 0);

	for_each_index(files) {
		assert_int_equal(poll(&(struct pollfd) { fds[i], POLLPRI }, 1, 0), 1);
		assert_true(pread(fds[i], &byte, 1, 0) < 0 && errno == ENODEV);
		assert_true(i == 3 || (write(fds[i], "1", 1) < 0 && errno == ENODEV));
		close(fds[i]);
	}
	expect_put_ram(d, "field2/message", "7", "00 00 00 07");
}
