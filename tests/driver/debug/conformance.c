// SPDX-License-Identifier: GPL-2.0-only
/*
 * The same writes to one digit of this driver, and to the kernel's line display
 * behind seg-led-gpio, both with the kernel's font. Each difference is one that
 * Documentation/text-reference.md lists.
 */

#include <sys/stat.h>

#include "lib/expect.h"

/* Its segments are the key lines of socket 1, where the model shows their levels. */
static const char real_source[] =
	"/dts-v1/; /plugin/; &{/} { display-real { compatible = \"gpio-7-segment\";"
	"segment-gpios = <&keys 40 0>, <&keys 41 0>, <&keys 42 0>, <&keys 43 0>,\n"
	"<&keys 44 0>, <&keys 45 0>, <&keys 46 0>; }; };";

static struct display *ours, *real;

static void start_both(void)
{
	ours = display("tm1640", WIDTH(1) SEGMENTS("0 1 2 3 4 5 6") "titanmec,kernel-font;"
		       "/delete-property/ titanmec,boot-message;");
	real = plug("tm1640");
	real->device = "display-real";
	apply_shipped(real, NULL, real_source);
}

/* As a script finds the files of any line display. */
static const char *file_of(const struct display *d, const char *file)
{
	const char *folder = find_path(text("/sys/devices/platform/%s/linedisp.*", d->device));

	assert_non_null(folder);
	return text("%s/%s", folder, file);
}

static int segments(const struct display *d)
{
	struct chip chip = chip_of(d);

	return d == real ? chip.keys[0] : chip_lit(&chip, 0);
}

/* The write's errno, what then reads back, and what is lit. */
static const char *outcome(const struct display *d, const char *file, const char *data, int length)
{
	int error = write_file(file_of(d, file), data, length);
	size_t size;
	const char *back = read_file(file_of(d, file), &size);

	sleep_ms(30);
	return text("%d|%s|%02x", error, strcmp(file, "map_seg7") ? back : hex((u8 *)back, size),
		    segments(d));
}

static void expect_same(const char *file, const char *data, int length)
{
	assert_string_equal(outcome(ours, file, data, length), outcome(real, file, data, length));
}

static void put_both(const char *file, const char *value)
{
	put_file(file_of(ours, file), value);
	put_file(file_of(real, file), value);
}

static void start_both_still(void)
{
	start_both();
	put_both("scroll_step_ms", "0");
	put_both("message", "1");
}

TEST(the_files_and_their_first_contents_are_the_same)
{
	static const char * const files[] = {
		"message", "num_chars", "scroll_step_ms", "map_seg7",
	};
	struct stat a, b;
	size_t size[2];

	start_both();
	for_each_index(files) {
		const char *mine = read_file(file_of(ours, files[i]), &size[0]);
		const char *theirs = read_file(file_of(real, files[i]), &size[1]);

		assert_string_equal(hex((u8 *)mine, size[0]), hex((u8 *)theirs, size[1]));
		assert_int_equal(stat(file_of(ours, files[i]), &a), 0);
		assert_int_equal(stat(file_of(real, files[i]), &b), 0);
		assert_int_equal(a.st_mode, b.st_mode);
	}

	assert_string_equal(run(NULL, text("for f in $(ls %s); do [ -e %s$f ] || echo $f; done",
					   file_of(real, ""), file_of(ours, ""))), "");
}

TEST(every_ascii_character_reads_back_and_lights_the_same)
{
	char ch[2] = { 0, '\n' };

	start_both_still();
	for (ch[0] = 1; ch[0] < 127; ch[0]++)
		if (ch[0] != '\r' && ch[0] != '\n')
			expect_same("message", ch, 2);
	expect_same("message", "\x7f", 1);
}

TEST(random_ascii_messages_are_the_same)
{
	char data[4000];
	int round, length, i;

	start_both_still();
	seed(9);
	for (round = 0; round < 50; round++) {
		length = round ? 2 + below(40) : sizeof(data);
		for (i = 0; i < length; i++)
			data[i] = below(8) || i == length - 2 ? ' ' + below(95) : '\n';
		expect_same("message", data, length);
	}
	expect_same("message", "", 0);
}

TEST(numbers_and_their_errors_are_the_same)
{
	static const char * const values[] = {
		"100", "0", "200\n", "+300", "0400", "", "\n", "+", "1 0", "-100", "0x10",
		"1.5", "4294967296", "99999999999999999999999", "a", "60000",
	};

	start_both_still();
	for_each_index(values) {
		expect_same("scroll_step_ms", values[i], strlen(values[i]));
		expect_same("num_chars", values[i], strlen(values[i]));
	}
	expect_same("scroll_step_ms", "800", sizeof("800"));
}

TEST(maps_and_their_errors_are_the_same)
{
	static const int sizes[] = { 0, 1, 127, 129, 256, 4097 };
	char map[4097];
	int i;

	start_both_still();
	seed(10);
	for (i = 0; i < sizeof(map); i++)
		map[i] = i == '1' ? 0x06 : below(256);

	for (i = 0; i < ARRAY_SIZE(sizes); i++)
		expect_same("map_seg7", map, sizes[i]);
	expect_same("map_seg7", map, 128);
	expect_same("message", "Q", 1);
}

static const char *scroll_of(const struct display *d)
{
	const char *steps = "";
	int last = 0x06, i;

	put_file(file_of(d, "scroll_step_ms"), "200");
	put_file(file_of(d, "message"), "237");
	for (i = 0; i < 1000 && strlen(steps) < 15; i++) {
		if (segments(d) != last) {
			last = segments(d);
			steps = text("%s %02x", steps, last);
		}
		sleep_ms(10);
	}
	return steps;
}

TEST(both_scroll_and_wrap_alike)
{
	start_both_still();
	sleep_ms(30);
	assert_string_equal(scroll_of(real), " 5b 4f 07 5b 4f");
	assert_string_equal(scroll_of(ours), " 5b 4f 07 5b 4f");
}

TEST(the_listed_differences_are_real)
{
	const char *longest = repeat("7", 4001), *map = repeat("\x7f", 128);
	const struct {
		const char *file, *data;
		int length;
		const char *in_ours, *in_real;
	} cases[] = {
		{ "message", "\n", 1, "0|\n|00", "0|(null)\n|00" },
		{ "message", "1\r\n", 3, "0|1\n|06", "0|1\r\n|06" },
		{ "message", "1\n\n", 3, "0|1\n|06", "0|1\n\n|06" },
		{ "message", "\ufeff1", 4, "0|1\n|06", "0|\ufeff1\n|" },
		{ "message", "\xc3\x89", 2, "0|\xc3\x89\n|79", "0|\xc3\x89\n|6a" },
		{ "message", "7\0", 2, "22|", "0|7\n|07" },
		{ "message", longest, 4001, "22|", "0|777" },
		{ "scroll_step_ms", "1", 1, "0|1\n", "0|4\n" },
		{ "scroll_step_ms", " 100", 4, "0|100\n", "22|" },
		{ "scroll_step_ms", "200 ", 4, "0|200\n", "22|" },
		{ "scroll_step_ms", "300\n\n", 5, "0|300\n", "22|" },
		{ "scroll_step_ms", "400\r\n", 5, "0|400\n", "22|" },
		{ "map_seg7", map, 128, "|7f", "|06" },
	};

	start_both_still();
	for_each_index(cases) {
		put_both("message", "1");
		sleep_ms(30);
		expect_in(outcome(ours, cases[i].file, cases[i].data, cases[i].length),
			  cases[i].in_ours);
		expect_in(outcome(real, cases[i].file, cases[i].data, cases[i].length),
			  cases[i].in_real);
	}
}

TEST(a_new_step_moves_only_the_real_one_at_once)
{
	start_both();
	put_both("scroll_step_ms", "60000");
	put_both("message", "17");
	assert_string_equal(outcome(ours, "scroll_step_ms", "50000", 5), "0|50000\n|06");
	assert_string_equal(outcome(real, "scroll_step_ms", "50000", 5), "0|50000\n|07");
}

TEST(the_same_text_restarts_only_the_real_one)
{
	start_both();
	put_both("scroll_step_ms", "2000");
	put_both("message", "17");
	sleep_ms(2500);
	assert_string_equal(outcome(ours, "message", "17", 2), "0|17\n|07");
	assert_string_equal(outcome(real, "message", "17", 2), "0|17\n|06");
}

TEST(the_default_font_differs_only_in_the_listed_characters)
{
	struct display *plain;
	const char *mine, *theirs, *differing = "";
	int ch;

	start_both();
	plain = display("tm1640", "");
	mine = read_file(file_of(plain, "map_seg7"), NULL);
	theirs = read_file(file_of(real, "map_seg7"), NULL);
	for (ch = 0; ch < 128; ch++)
		if (mine[ch] != theirs[ch])
			differing = text("%s%c", differing, ch);
	assert_string_equal(differing, "!#$&*+?BDGIKMQRXYgkmsxz");
}
