// SPDX-License-Identifier: GPL-2.0-only
/* How a program waits until a text has been read, or a notice has ended. */

#include <poll.h>

#include "lib/expect.h"

/* A read also arms the next poll(). */
static int passes(int fd)
{
	char number[24] = "";

	assert_true(pread(fd, number, sizeof(number) - 1, 0) > 0);
	return atoi(number);
}

static int watch(const struct display *d, const char *file)
{
	int fd = open(path_of(d, file), O_RDONLY);

	passes(fd);
	return fd;
}

static bool is_woken(int fd, int timeout_ms)
{
	return poll(&(struct pollfd) { fd, POLLPRI }, 1, timeout_ms) == 1;
}

/* The tenths of a second at which poll() returns, each with what is then read and lit. */
static const char *first_passes(const struct display *d, const char *mode)
{
	const char *seen = "";
	s64 start = now();
	int fd, i;

	put_file(path_of(d, "scroll_mode"), mode);
	put_file(path_of(d, "message"), "1234");
	fd = watch(d, "scroll_passes");
	assert_int_equal(passes(fd), 0);
	for (i = 0; i < 2 && is_woken(fd, 10000); i++) {
		int tenths = (now() - start) / (100 * MS);

		settle(d);
		seen = text("%s%d: %d, %s; ", seen, tenths, passes(fd), lit(d));
	}
	close(fd);
	return seen;
}

TEST(a_pass_is_the_end_reaching_the_right_edge_in_every_mode)
{
	struct display *d = display("tm1640", WIDTH(2));

	assert_string_equal(first_passes(d, "loop"), "10: 1, 4f 66; 30: 2, 4f 66; ");
	assert_string_equal(first_passes(d, "once"), "10: 1, 4f 66; ");
	assert_string_equal(first_passes(d, "bounce"), "20: 1, 4f 66; 60: 2, 4f 66; ");
	put(d, "scroll_gap", "3");
	put(d, "scroll_pause_ms", "200");
	assert_string_equal(first_passes(d, "ticker"), "12: 1, 4f 66; 49: 2, 4f 66; ");
}

TEST(a_new_text_starts_the_count_again)
{
	struct display *d = display("tm1640", WIDTH(2));
	int fd = watch(d, "scroll_passes");

	assert_int_equal(passes(fd), 1);
	put_file(path_of(d, "message"), "123");
	assert_int_equal(passes(fd), 0);
	sleep_ms(2100);
	show(d, "123");
	assert_int_equal(passes(fd), 2);

	put_file(path_of(d, "segments"), "1 2 3");
	assert_true(is_woken(fd, 100));
	assert_int_equal(passes(fd), 0);
	put_file(path_of(d, "message"), "12");
	assert_true(is_woken(fd, 100));
	assert_int_equal(passes(fd), 1);
	close(fd);
}

TEST(a_ticker_counts_only_the_end_of_its_new_text)
{
	struct display *d = display("tm1640", WIDTH(2));

	put(d, "scroll_mode", "ticker");
	show(d, "1234");
	sleep_ms(1500);
	expect_file(d, "scroll_passes", "1\n");
	show(d, "5678");
	sleep_ms(1000);
	expect_file(d, "scroll_passes", "0\n");
	sleep_ms(500);
	expect_file(d, "scroll_passes", "1\n");
}

TEST(a_waiter_is_woken_when_the_end_will_never_come)
{
	struct display *d = display("tm1640", WIDTH(2));
	int fd = watch(d, "scroll_passes");

	show(d, "123456");
	passes(fd);
	put(d, "scroll_step_ms", "0");
	assert_true(is_woken(fd, 0));
	assert_int_equal(passes(fd), 0);
	assert_false(is_woken(fd, 10000));

	put(d, "frame", "1");
	assert_true(is_woken(fd, 0));
	assert_int_equal(passes(fd), 1);

	unbind(d);
	assert_true(is_woken(fd, 0));
	close(fd);
}

TEST(a_waiter_is_woken_when_its_text_is_replaced_and_not_when_it_is_repeated)
{
	struct display *d = display("tm1640", WIDTH(2) "titanmec,boot-message = \"123456\";");
	int fd = watch(d, "scroll_passes");

	show(d, "123456");
	assert_false(is_woken(fd, 0));
	show(d, "654321");
	assert_true(is_woken(fd, 0));
	assert_int_equal(passes(fd), 0);
	close(fd);
}

TEST(a_frame_wakes_a_waiter_although_the_count_stays_at_1)
{
	struct display *d = display("tm1640", WIDTH(2) "titanmec,boot-message = \"123\";");
	int fd = watch(d, "scroll_passes");

	assert_true(is_woken(fd, 600));
	assert_int_equal(passes(fd), 1);
	put(d, "frame", "1");
	assert_true(is_woken(fd, 0));
	close(fd);
}

TEST(the_end_of_a_notice_wakes_a_waiter_whatever_the_cause)
{
	static const char * const causes[] = {
		"sleep 0.9", "echo 5000 7 >field1/notice", "echo >field1/notice",
		"echo 7 >field1/message", "echo 5000 8 >notice; sleep 0.9",
	};
	struct display *d = display("tm1640", FIELDS("2"));
	int fd = watch(d, "field1/notice");

	for_each_index(causes) {
		put(d, "field1/notice", "weak 1000 1");
		passes(fd);
		assert_false(is_woken(fd, 100));
		run(NULL, text("cd %s; %s", path_of(d, ""), causes[i]));
		assert_true(is_woken(fd, 0));
	}
	close(fd);
}

TEST(a_waiter_that_is_asleep_is_woken_by_unbind_once_the_file_has_gone)
{
	static const char * const files[] = { "scroll_passes", "notice" };
	int fd;
	char byte;

	for_each_index(files) {
		struct display *d = display("tm1640", "");
		s64 start = now();

		put(d, "notice", "90000 1");
		fd = watch(d, files[i]);
		spawn(text("sh -c 'sleep 1; echo %s >" DRIVER_DIR "/unbind'", d->device));
		assert_true(is_woken(fd, 60000));
		assert_true(now() - start < 30000 * MS);
		assert_true(pread(fd, &byte, 1, 0) < 0 && errno == ENODEV);
		assert_true(comes_within(1000, !is_bound(d)));
		close(fd);
	}
}

TEST(a_field_counts_its_own_passes_also_while_it_is_covered)
{
	struct display *d = display("tm1640", "titanmec,fields = <2 2>;");
	int fd = watch(d, "field2/scroll_passes"), row = watch(d, "scroll_passes");

	show(d, "8");
	put(d, "field2/message", "1234");
	assert_int_equal(passes(fd), 0);
	assert_true(is_woken(fd, 1100));
	assert_int_equal(passes(fd), 1);
	assert_false(is_woken(row, 0));
	/* Five more passes, and no wake-up for the steps between them */
	sleep_ms(100);
	expect_wakeups(d, 10000, 5);
	assert_int_equal(passes(fd), 6);
	close(fd);
	close(row);
}

TEST(a_covered_boot_message_waits_and_wakes_nothing)
{
	struct display *d = display("tm1640", FIELDS("2") "titanmec,boot-message = \"1234\";");

	show(d, "8");
	expect_wakeups(d, 5200, 0);
	expect_text_lit(d, "", "06 5b");
	expect_lit_after(d, 500, "5b 4f");
}

TEST(a_dark_display_counts_too)
{
	struct display *d = display("tm1640", WIDTH(2));

	put(d, "brightness", "0");
	assert_string_equal(first_passes(d, "once"), "10: 1, ; ");
}

TEST(text_that_fits_wakes_no_waiter)
{
	struct display *d = display("tm1640", WIDTH(2) REFRESHED);
	int fd = watch(d, "scroll_passes");

	show(d, "12");
	put(d, "blink", "0");
	assert_false(is_woken(fd, 5000));
	close(fd);
}
