// SPDX-License-Identifier: GPL-2.0-only
/* Several modules on shared lines. */

#include <sys/ioctl.h>

#include "lib/expect.h"

#define SEPARATE	"titanmec,separate;"
#define TWO_ICONS	ICONS("led@0,8 { reg = <0 8>; };" \
			      "led@1,8 { reg = <1 8>; label = \"alarm\"; };")

static struct display *row(const char *chip, int modules, const char *properties)
{
	return start(plug_several(chip, modules), properties);
}

static void forget_all(const struct display *d)
{
	int i;

	for (i = 0; i < d->modules; i++)
		forget(d + i);
}

/* What each module lights, with a bar between them. */
static const char *row_lit(const struct display *d)
{
	const char *list = lit(d);
	int i;

	for (i = 1; i < d->modules; i++)
		list = text("%s|%s", list, lit(d + i));
	return list;
}

TEST(text_runs_across_and_a_change_goes_to_its_own_chip)
{
	struct display *d = row("tm1638", 2, "");

	expect_file(d, "num_chars", "16\n");
	show(d, "01234567.89");
	assert_string_equal(row_lit(d), "3f 06 5b 4f 66 6d 7d 87|7f 6f");

	forget_all(d);
	show(d, "01234567.80");
	assert_string_equal(traffic(d), "");
	assert_string_equal(traffic(d + 1), "c2 3f");
}

TEST_EACH(any_chip, eight_modules_scroll_across_their_seams)
{
	struct display *d = row(chip->name, 8, WIDTH(1));

	show(d, "17_117_77");
	assert_string_equal(row_lit(d), "06|07|08|06|06|07|08|07");
	sleep_ms(500);
	assert_string_equal(row_lit(d), "07|08|06|06|07|08|07|07");

	put(d, "brightness", "0");
	assert_string_equal(row_lit(d), "|||||||");
	expect_empty_log();
}

TEST_EACH(of_each_bus, a_row_works_behind_posted_writes_and_slow_lines)
{
	struct display *d = plug_several(chip->name, 3);
	int i;

	for (i = 0; i < 3; i++) {
		control(d + i, "posted 1");
		control(d + i, "rise 1200");
	}
	show(start(d, WIDTH(2)), "123456");
	assert_string_equal(row_lit(d), "06 5b|4f 66|6d 7d");
}

TEST(a_turned_row_starts_on_the_last_module_and_keeps_the_point_at_the_seam)
{
	struct display *d = row("tm1640", 2, WIDTH(2) "rotation = <180>;");

	show(d, "12.34");
	assert_string_equal(row_lit(d), "74 f9|5b 30");
}

/* The pixel that a viewer sees at x and y, on modules whose grids are columns. */
static bool pixel(const struct display *d, int degrees, int x, int y)
{
	struct chip chip = chip_of(d + (degrees == 180 ? d->modules - 1 - x / 8 : x / 8));
	const int places[][2] = {
		{ x % 8, y }, { 7 - y, x % 8 }, { 7 - x % 8, 7 - y }, { y, 7 - x % 8 },
	};

	return led_is_lit(&chip, 16 * places[degrees / 90][0] + places[degrees / 90][1]);
}

static const char *banner(const struct display *d, int degrees)
{
	u8 columns[32] = { };
	int x, y;

	for (x = 0; x < 32; x++)
		for (y = 0; y < 8; y++)
			columns[x] |= pixel(d, degrees, x, y) << y;
	return hex(columns, 32);
}

TEST(four_matrices_are_one_banner_in_each_rotation)
{
	const char *tape = repeat("7f 08 08 7f 00 7d 00 ", 6);
	int degrees;

	for (degrees = 0; degrees < 360; degrees += 90) {
		struct display *d = row("tm1640", 4,
					text(MATRIX WIDTH(8) "rotation = <%d>;", degrees));

		expect_file(d, "num_chars", "32\n");
		put(d, "scroll_step_ms", "500");
		show(d, repeat("Hi", 6));
		assert_string_equal(banner(d, degrees), text("%.95s", tape));
		sleep_ms(500);
		assert_string_equal(banner(d, degrees), text("%.95s", tape + 3));
		reset_boards(true);
	}
}

/* The example of wiring-reference.md: the L lands on the second tile. */
TEST(two_turned_tiles_on_one_tm1640)
{
	struct display *d = shipped("tm1640-8x8", WIDTH(16));

	expect_text_ram(d, "LLL", "00 ef 21 21 21 21 21 21 00 3d 04 04 04 04 04 04");
}

TEST(a_frame_has_the_words_of_one_chip_after_another)
{
	struct display *d = row("tm1642", 2, WIDTH(4));

	put(d, "frame", "2000 0 0 0 0 0 0  1 0 0 0 0 0 2");
	assert_string_equal(row_lit(d), "2000|01 00 00 00 00 00 02");
	expect_file(d, "frame", text("2000%s 0001%s 0002\n", repeat(" 0000", 6),
				     repeat(" 0000", 5)));
	assert_int_equal(try_put(d, "frame", repeat("0 ", 15), 30), EINVAL);
	expect_in(log_text(), "has 7 grids on each module");
}

TEST_EACH(of_each_bus, separate_displays_have_their_own_files_and_one_thread)
{
	struct display *d = row(chip->name, 3, SEPARATE WIDTH(2));

	show(d, "1");
	show(d + 1, "78");
	put(d + 2, "frame", "1 2");
	assert_string_equal(row_lit(d), "06|07 7f|01 02");
	expect_file(d + 2, "num_chars", "2\n");

	put(d + 1, "brightness", "0");
	assert_string_equal(row_lit(d), "06||01 02");
	assert_true(thread_of(d) && !thread_of(d + 1));
	assert_string_equal(read_file(text(DRIVER_DIR "/%s/linedisp.1/message", d->device), NULL),
			    "78\n");
}

TEST(later_chips_icons_lines_and_keys_are_numbered)
{
	static const char * const forms[] = { "", SEPARATE };
	char name[64] = "";

	for_each_index(forms) {
		struct display *d = row("tm1638", 2, text("%s" TWO_ICONS, forms[i]));

		set_led(d, "display-2::icon-0-8", "brightness", "1");
		set_led(d, "alarm", "brightness", "1");
		assert_string_equal(row_lit(d), "00 100|100");
		set_led(d, "alarm-2", "brightness", "1");
		assert_string_equal(row_lit(d), "00 100|100 100");

		ioctl(listen_to(d + 1), EVIOCGNAME(sizeof(name)), name);
		assert_string_equal(name, "tm16xx display-2 keys");
		assert_string_equal(line_consumer(SOCKET_LINE(1, STB)), "display stb2");
		reset_boards(true);
	}
}

TEST_EACH(with_keys, each_chip_has_its_own_keys_while_text_scrolls)
{
	struct display *d = row(chip->name, 3, WIDTH(2) REFRESHED);
	int k = usual_k(chip), ks = sheet_first_ks(chip), fd[3], i, other;

	show(d, "12345678");
	fd[2] = listen_to(d + 2);
	await_key_reads(d + 2, 3);
	assert_int_equal(chip_of(d).key_reads, 0);
	fd[0] = listen_to(d);
	fd[1] = listen_to(d + 1);

	for (i = 0; i < 3; i++) {
		press(d + i, k, ks + i, true);
		expect_in(await_events(fd[i], 200 + key_delay_ms(chip)),
			  text("%d%d:+H", k - 1, ks - 1 + i));
		assert_string_equal(events(fd[i]), "");
		for (other = 0; other < 3; other++)
			assert_string_equal(take_events(fd[other]), "");
	}
}

TEST_EACH(with_keys, an_unplugged_module_is_named_once_and_the_others_carry_on)
{
	struct display *d = row(chip->name, 3, WIDTH(1) REFRESHED);
	int fd = listen_to(d + 2);

	listen_to(d + 1);
	control(d + 1, "unplugged 1");
	/* Two retries, neither of which is logged again. */
	sleep_ms(1100);
	put_file(path_of(d, "message"), "117");
	press(d + 2, usual_k(chip), sheet_first_ks(chip), true);
	expect_in(events(fd), text("%d:+H", sheet_first_ks(chip) - 1));
	assert_string_equal(row_lit(d), "06||07");

	control(d + 1, "unplugged 0");
	assert_true(comes_within(1000, !strcmp(row_lit(d), "06|06|07")));
	settle(d);
	assert_int_equal(log_count("\n"), 1);
	expect_in(log_text(), ": module 2: ");
	control(d + 1, "forget");
}

TEST(a_module_that_acknowledges_is_missed_with_no_listener)
{
	struct display *d = plug_several("tm1637", 8);
	int i;

	for (i = 1; i < 8; i++)
		control(d + i, "unplugged 1");
	show(start(d, REFRESHED), "1");
	sleep_ms(3000);
	expect_lit(d, "06");
	for (i = 2; i <= 8; i++)
		assert_int_equal(log_count(text("module %d: the chip does not answer", i)), 1);
}

static int errors_of_the_second(const struct display *d)
{
	return atoi(strchr(wire_status(d, "errors"), ' '));
}

TEST_EACH(of_each_bus, any_one_failed_call_on_a_modules_own_line_spares_the_next)
{
	struct display *d = row(chip->name, 3, WIDTH(1) "titanmec,refresh-interval-ms = <200>;");
	int call, errors;

	for (call = 0; call < 24; call++) {
		show(d, "777");
		errors = errors_of_the_second(d);
		control(d + 1, text("fail %d 1", call));
		put_file(path_of(d, "message"), "118");
		assert_true(comes_within(450, errors_of_the_second(d) > errors));
		/* Each word for a fault has a hyphen. */
		assert_true(comes_within(250, !strchr(wire_status(d, "status"), '-')));
		settle(d);
		assert_string_equal(row_lit(d), "06|06|7f");
		control(d + 1, "forget");
	}
}

TEST(a_row_goes_dark_in_suspend_and_comes_back)
{
	struct display *d = row("tm1642", 2, WIDTH(1));

	show(d, "17");
	control(d + 1, "reset-in-suspend 1");
	suspend_system();
	settle(d);
	assert_false(socket_of(d).lit_in_suspend || socket_of(d + 1).lit_in_suspend);
	assert_string_equal(row_lit(d), "06|07");
}

TEST(the_model_notices_a_chip_that_is_addressed_with_another)
{
	struct display *d = plug_several("tm1642", 2);

	/* With its strobe the wrong way up, the second is selected whenever it should not be. */
	start(d, "stb-gpios = <&gpio 25 1>, <&gpio 28 0>;");
	show(d, "1");
	assert_true(chip_of(d + 1).faults[OVERHEARD] > 0);
	unbind(d);
	control(d, "forget");
	control(d + 1, "forget");
}
