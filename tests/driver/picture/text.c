// SPDX-License-Identifier: GPL-2.0-only
/* The message file and its text rules. */

#include <linux/map_to_7segment.h>
#include <sys/utsname.h>

#include "lib/expect.h"

#define KERNEL_FONT	"titanmec,kernel-font;"

/* Two messages light the same LEDs, and some. */
#define expect_alike(d, message, plain) ({			\
	const struct display *d_ = (d);				\
	const char *expected_;					\
	show(d_, plain);					\
	expected_ = lit(d_);					\
	assert_string_not_equal(expected_, "");			\
	show(d_, "");						\
	show(d_, message);					\
	assert_string_equal(lit(d_), expected_);		\
})

TEST(a_point_joins_its_digit_on_a_tm1640)
{
	struct display *d = display("tm1640", "");

	expect_text_ram(d, "12.34", "06 db 4f 66");
	expect_lit(d, "06 db 4f 66");
}

TEST(four_digits_and_a_point_do_not_scroll_on_a_tm1620b)
{
	struct display *d = display("tm1620b", WIDTH(4));

	expect_text_ram(d, "12.34", "06 00 1b 18 0f 08 26 08");
	forget(d);
	sleep_ms(3000);
	assert_string_equal(traffic(d), "");
}

TEST(a_tm1616_gets_its_mode_and_the_even_addresses)
{
	struct display *d = display("tm1616", "titanmec,boot-message = \"1234\";");

	assert_string_equal(traffic(d), "00, 40, c0 06 00 5b 00 4f 00 66, 8b");
	expect_lit(d, "06 5b 4f 66");
}

TEST_EACH(any_chip, short_text_stands_at_the_left)
{
	struct display *d = display(chip->name, "");

	show(d, "8888");
	expect_text_lit(d, "17", "06 07");
	expect_file(d, "message", "17\n");
}

TEST(twelve_shows_twelve_and_blanks)
{
	struct display *d = display("tm1640", "titanmec,boot-message = \"8888888888888888\";");

	expect_text_ram(d, "12", "06 5b");
}

TEST(an_empty_line_clears_and_reads_back_empty)
{
	struct display *d = display("tm1640", "titanmec,boot-message = \"1234\";");

	expect_text_ram(d, "", "");
	expect_file(d, "message", "\n");
}

TEST_EACH(any_chip, all_ram_is_cleared_before_the_first_light)
{
	struct display *d = plug(chip->name);

	assert_string_not_equal(ram(d), padded(d, ""));
	start(d, "");
	expect_ram(d, "");
	assert_true(chip_of(d).on);
}

TEST_EACH(any_chip, the_default_width_is_the_documented_one)
{
	static const char widths[] = "tm1640:16; tm1640b:16; tm1616:4; tm1620b:6; tm1642:7;"
				     "tm1637:6; tm1638:8; tm1628:7; tm1668:7; tm1620:6; tm1618:5;"
				     "tm1650:4; fd6551:5; fd655:5; tm1651:4; fd620:5;"
				     "tm1623:7; tm1624:7; tm1630:5;";
	struct display *d = display(chip->name, "");

	expect_in(widths, text("%s:%d;", chip->name, atoi(get(d, "num_chars"))));
}

static bool with_modes(const struct sheet *chip)
{
	return chip->modes;
}

TEST_EACH(with_modes, the_mode_is_the_smallest_that_has_the_width)
{
	int width, mode;

	for (width = 3; width <= sheet_grids(chip, sheet_last_mode(chip)); width++) {
		struct display *d = plug(chip->name);

		mode = width < 4 ? 0 : width - 4;
		if (__builtin_popcount(sheet_segments(chip, mode)) < 7)
			break;
		start(d, text("display-width-chars = <%d>;", width));
		show(d, repeat("1", width));
		assert_int_equal(chip_of(d).mode, mode);
		expect_lit(d, text("06%s", repeat(" 06", width - 1)));
	}
	assert_true(width > 4);
}

TEST(the_boot_message_names_the_kernel_and_scrolls)
{
	struct display *d = display("tm1640", WIDTH(4) "/delete-property/ titanmec,boot-message;");
	const char *first = lit(d);
	struct utsname system;

	uname(&system);
	expect_file(d, "message", text("Linux %s%7s\n", system.release, ""));
	expect_in(first, "38 ");
	sleep_ms(500);
	assert_string_not_equal(lit(d), first);
}

TEST(separators_without_a_free_digit_get_a_blank_one)
{
	struct display *d = display("tm1640", "");

	expect_text_ram(d, ".1,2:3..4.:", "80 86 db cf 80 e6 80");
}

TEST(separators_take_a_digit_where_there_are_no_points)
{
	static SEG7_DEFAULT_MAP(map);
	struct display *d = display("tm1616", "");

	show(d, "1.:,");
	assert_string_equal(lit(d), text("06 %02x %02x %02x", map.table['.'], map.table[':'],
					 map.table[',']));
}

TEST(letters_do_not_read_as_digits)
{
	struct display *d = display("tm1640", "");

	expect_text_ram(d, "PLAY", "73 38 77 6e");
	expect_text_ram(d, "ERR", "79 50 50");
	expect_text_ram(d, "DEAD", "5e 79 77 5e");
	expect_text_ram(d, "BDGQRY?*", "7c 5e 3d 67 50 6e 53 63");
	assert_int_equal(get(d, "map_seg7")['B'], 0x7c);
}

TEST(only_three_capitals_have_the_shape_of_a_digit)
{
	const char *map = get(display("tm1640", ""), "map_seg7"), *alike = "";
	int ch;

	for (ch = '!'; ch <= '~'; ch++)
		if ((ch < '0' || ch > '9') && memchr(map + '0', map[ch], 10))
			alike = text("%s%c", alike, ch);
	assert_string_equal(alike, "OSZ");
}

TEST(with_kernel_font_every_ascii_character_comes_from_the_kernels_map)
{
	static SEG7_DEFAULT_MAP(map);
	struct display *d = display("tm1640", SEGMENTS("0 1 2 3 4 5 6") KERNEL_FONT);
	char message[17] = "";
	int first, i;

	for (first = ' '; first < 0x80; first += 16) {
		u8 expected[16];

		for (i = 0; i < 16; i++) {
			message[i] = first + i;
			expected[i] = first + i < 0x7f ? map.table[first + i] : 0;
		}
		show(d, message);
		assert_string_equal(ram(d), hex(expected, 16));
	}
}

TEST(the_degree_sign_has_a_glyph_in_utf8_and_latin1)
{
	struct display *d = display("tm1640", "");

	expect_text_ram(d, "21°Cº\xb0\xba", "5b 06 63 39 63 63 63");
}

TEST(accented_letters_are_their_base_letters)
{
	struct display *d = display("tm1640", "");

	expect_alike(d, "ÀéîõüÇñØłŠșệ", "AeiouCnOlSse");
	expect_alike(d, "caf\xe9 \xc4h", "cafe Ah");
	expect_alike(d, "cafe\xcc\x81.1", "cafe.1");
}

TEST(dashes_spaces_and_the_rest_have_their_stand_ins)
{
	struct display *d = display("tm1640", "");

	expect_alike(d, "1−2–3—4‐5", "1-2-3-4-5");
	expect_alike(d, "1\t2\u00a03\u202f4\n5\1776\302\2057", "1 2 3 4 5 6 7");
	expect_alike(d, "1¥2中3😀4", "1?2?3?4");
}

TEST(cyrillic_and_greek_have_their_nearest_shapes_on_digits)
{
	struct display *d = display("tm1640", "");

	expect_text_ram(d, "привет", "37 73 3e 7f 79 78");
	expect_text_ram(d, "Γειά", "31 79 30 77");
	expect_alike(d, "Straße 5€ 5£ Ю", "Strasse 5E 5L IO");
}

TEST(a_letter_with_the_shape_of_an_ascii_one_follows_the_map)
{
	struct display *d = display("tm1640", "");
	u8 map[128] = { ['P'] = 0x01 };

	show(d, "РΡП");
	assert_int_equal(try_put(d, "map_seg7", map, sizeof(map)), 0);
	settle(d);
	expect_ram(d, "01 01 37");
}

TEST(selectors_and_zero_width_characters_show_nothing)
{
	struct display *d = display("tm1640", "");

	expect_alike(d, "1\ufe0f2\u200b3\u200d4\u20605\ufeff6\u202a7\U000e0100.8", "1234567.8");
}

/* Each of these bytes takes two digits. */
TEST(the_longest_message_may_grow_as_it_is_spelled)
{
	struct display *d = display("tm1640", WIDTH(2));

	put(d, "scroll_mode", "once");
	put(d, "scroll_step_ms", "1");
	show(d, "");
	put_file(path_of(d, "message"), text("%s\xc6", repeat("\xdf", 3999)));
	expect_lit_after(d, 7900, "2d 2d");
	expect_lit_after(d, 200, "77 79");
}

TEST(an_unknown_character_is_no_digit)
{
	struct display *d = display("tm1640", "");

	expect_text_ram(d, "24℃", "5b 66 63 39");
	expect_text_ram(d, "24¥", "5b 66 53");
}

TEST(typographic_forms_are_their_plain_ones)
{
	struct display *d = display("tm1640", "");
	struct display *matrix = display("tm1640", MATRIX);

	expect_alike(d, "75℉ 5µ 5μ\xb5", "75°F 5u 5uu");
	expect_alike(d, "１２：３４．Ａｂ－～！", "12:34.Ab-~!");
	expect_alike(d, "‘1’ “2” „3", "'1' \"2\" \"3");
	expect_alike(d, "«Да»", "\"Да\"");
	expect_alike(d, "1…2", "1...2");
	expect_alike(matrix, "℃…", "°C...");
}

TEST(malformed_utf8_is_windows_1252_byte_by_byte)
{
	struct display *d = display("tm1640", "");

	/* Overlong, a surrogate, beyond Unicode, and cut short */
	expect_alike(d, "\300\2601", "A°1");
	expect_alike(d, "\355\240\2001", "i E1");
	expect_alike(d, "\364\220\200\2001", "o EE1");
	expect_alike(d, "1\xe2\x80", "1aE");
	expect_alike(d, "\2265\260C", "-5°C");
}

TEST(a_byte_order_mark_and_the_last_line_ends_are_dropped)
{
	struct display *d = display("tm1640", WIDTH(4));

	put(d, "message", "\ufeff1234\r\n");
	expect_file(d, "message", "1234\n");
	sleep_ms(700);
	expect_ram(d, "06 5b 4f 66");

	put(d, "message", "12.34\n\r\n\n");
	expect_file(d, "message", "12.34\n");
	sleep_ms(700);
	expect_ram(d, "06 db 4f 66");
	assert_int_equal(try_put(d, "message", text("1%s2", repeat("\n", 70000)), 70002), EINVAL);

	put(d, "message", "é°");
	expect_file(d, "message", "é°\n");
}

TEST(the_longest_message_reads_back_whole)
{
	struct display *d = display("tm1640", "");

	show(d, repeat("1234", 1000));
	expect_file(d, "message", text("%s\n", repeat("1234", 1000)));
}

TEST(a_new_map_redraws_the_text)
{
	struct display *d = display("tm1640", KERNEL_FONT "titanmec,boot-message = \"121\";");
	struct seg7_conversion_map stock = { { MAP_ASCII7SEG_ALPHANUM } }, map = stock;
	size_t length;

	assert_memory_equal(read_file(path_of(d, "map_seg7"), &length), &stock, 128);
	assert_int_equal(length, 128);

	map.table['1'] = 0xb0;
	assert_int_equal(try_put(d, "map_seg7", &map, 128), 0);
	settle(d);
	expect_ram(d, "b0 5b b0");
	assert_memory_equal(get(d, "map_seg7"), &map, 128);
}

static int ask_if_it_fits(const struct display *d, const char *message)
{
	return try_put(d, "fits", message, strlen(message));
}

TEST(fits_says_whether_a_text_would_stand_as_written_and_changes_nothing)
{
	struct display *d = shipped("tm1637-clock", "titanmec,boot-message = \"17\";");

	forget(d);
	log_mark();
	assert_int_equal(ask_if_it_fits(d, "12:34\n"), 0);
	assert_int_equal(ask_if_it_fits(d, "12345"), EMSGSIZE);
	assert_int_equal(ask_if_it_fits(d, "12.34"), EMSGSIZE);
	assert_string_equal(log_text(), "");
	assert_int_equal(ask_if_it_fits(d, repeat("1", 4001)), EINVAL);

	settle(d);
	assert_string_equal(traffic(d), "");
	expect_file(d, "message", "17\n");
}
