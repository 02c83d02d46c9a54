// SPDX-License-Identifier: GPL-2.0-only
/* What a probe makes, and the descriptions that it refuses. */

#include "lib/expect.h"
#include "refusals.h"

static void expect_refusal(struct display *d, const char *properties, const char *cause)
{
	u32 calls = socket_of(d).calls;

	log_mark();
	if (describe(d, properties))
		fail_msg("took { %s }", properties);
	expect_in(log_text(), cause);
	assert_int_equal(log_count("\n"), 1);

	assert_null(find_path("/sys/class/leds/display*"));
	assert_null(find_path(text("/sys/bus/platform/devices/%s/[li][ien][ndp]*", d->device)));
	assert_int_equal(thread_of(d), 0);
	assert_string_equal(traffic(d), "");
	if (socket_of(d).calls != calls)
		fail_msg("touched a pin for { %s }", properties);
}

static void expect_refusals(const struct refusal *bad, int count)
{
	for (; count--; bad++) {
		expect_refusal(plug(bad->chip), bad->properties, bad->cause);
		for (int pin = 0; pin < PINS; pin++)
			assert_string_equal(line_consumer(SOCKET_LINE(0, pin)), "unused");
		reset_boards(true);
	}
}

TEST(a_bad_description_gets_one_line_and_leaves_nothing)
{
	expect_refusals(against_the_binding, ARRAY_SIZE(against_the_binding));
	expect_refusals(beyond_the_binding, ARRAY_SIZE(beyond_the_binding));
}

TEST(overlong_values_are_refused)
{
	const char *nodes = "";
	int i;

	expect_refusal(plug("tm1640"), text("titanmec,boot-message = \"%s\";", repeat("x", 4001)),
		       "titanmec,boot-message: longer than 4000 bytes");
	expect_refusal(plug("tm1640"), text("label = \"%s\";", repeat("x", 64)), "1 to 63 bytes");

	for (i = 0; i < 19; i++)
		nodes = text("%s digit@%x { reg = <%d>; segments = <0 0>; };", nodes, i, i);
	expect_refusal(plug("tm1640"), text(NODES("%s"), nodes), "digits: more than 18 nodes");

	for (i = 0, nodes = ""; i < 129; i++)
		nodes = text("%s led@%x,0 { reg = <%d 0>; };", nodes, i, i);
	expect_refusal(plug("tm1640"), text(ICONS("%s"), nodes), "leds: more than 128 nodes");
}

/* An LED's name has up to 63 bytes. Each of these icons adds its suffix to the label. */
TEST(a_label_must_leave_room_for_the_names_of_the_icons)
{
	static const struct {
		int modules;
		const char *icon, *suffix;
	} cases[] = {
		{ 1, LISTED("00 08"), "::icon-0-8" },
		{ 2, LISTED("00 08"), "-2::icon-0-8" },
		{ 1, ICONS("led@0,8 { reg = <0 8>; color = <2>; function = \"power\"; "
			   "function-enumerator = <12>; };"), ":green:power-12" },
	};

	for_each_index(cases) {
		int limit = 63 - strlen(cases[i].suffix);
		const char *label = repeat("x", limit), *format = "label = \"%s%s\"; %s";
		struct display *d = plug_several("tm1642", cases[i].modules);

		expect_refusal(d, text(format, label, "x", cases[i].icon),
			       text("label: %d bytes; the limit is %d,", limit + 1, limit));
		/* The debug kernel logs the error's number, and not its name. */
		assert_true(log_count("error -EINVAL: ") || log_count("error -22: "));
		reset_boards(true);

		d = plug_several("tm1642", cases[i].modules);
		d->label = label;
		start(d, text(format, label, "", cases[i].icon));
		assert_non_null(find_path(text("/sys/class/leds/%s%s", label, cases[i].suffix)));
		reset_boards(true);
	}
}

TEST(a_busy_pin_fails_the_probe_until_it_is_free)
{
	struct display *d = plug("tm1642");

	hold_line(SOCKET_LINE(0, CLK), "relay");
	expect_refusal(d, "", "clk-gpios: the pin is already in use: relay has GPIO 23");
	assert_string_equal(line_consumer(SOCKET_LINE(0, STB)), "unused");

	release_lines();
	assert_int_equal(bind_again(d), 0);
	expect_text_lit(d, "1", "06");
}

TEST(no_pin_is_touched_while_the_probe_waits_for_another)
{
	struct display *d = plug("tm1642");
	u32 calls = socket_of(d).calls;

	assert_false(describe(d, "clk-gpios = <&gpio 1000 0>;"));
	expect_in(read_file("/sys/kernel/debug/devices_deferred", NULL),
		  "clk-gpios: cannot get the pin");
	assert_int_equal(socket_of(d).calls, calls);
}

TEST(lines_are_named_while_bound_and_released_after)
{
	struct display *d = plug("tm1642");
	int pin;

	d->label = "clock";
	start(d, "label = \"clock\";");
	assert_string_equal(line_consumer(SOCKET_LINE(0, CLK)), "clock clk");
	assert_string_equal(line_consumer(SOCKET_LINE(0, DATA)), "clock data");
	assert_string_equal(line_consumer(SOCKET_LINE(0, STB)), "clock stb");

	unbind(d);
	for (pin = 0; pin < PINS; pin++)
		assert_string_equal(line_consumer(SOCKET_LINE(0, pin)), "unused");
}

TEST(several_displays_work_at_once)
{
	struct display *a = display("tm1640", WIDTH(2)), *b = display("tm1642", "");
	struct display *c = display("tm1620b", ""), *e = display("tm1637", "");
	int b_keys = listen_to(b), c_keys = listen_to(c);

	put_file(path_of(a, "message"), "123");
	put_file(path_of(b, "message"), "4");
	put_file(path_of(c, "message"), "7");
	put_file(path_of(e, "message"), "56");
	press(b, 1, 2, true);
	press(c, 2, 6, true);
	sleep_ms(600);

	expect_lit(a, "5b 4f");
	expect_lit(b, "66");
	expect_lit(c, "07");
	expect_lit(e, "6d 7d");
	assert_string_equal(take_events(b_keys), "01:+H2");
	assert_string_equal(take_events(c_keys), "15:+H6");
	assert_int_not_equal(thread_of(a), thread_of(b));
}

TEST(a_second_display_with_the_same_label_is_numbered)
{
	struct display *second;

	display("tm1640", "");
	second = plug("tm1640");
	second->label = "display_1";
	start(second, "/delete-property/ label;");
	show(second, "1");
	expect_lit(second, "06");
}

TEST(a_label_in_use_with_no_room_for_a_number_is_explained)
{
	static const struct {
		int length;
		const char *icons;
	} cases[] = { { 62, "" }, { 53, LISTED("00 08 00 09") } };

	for_each_index(cases) {
		const char *label = repeat("x", cases[i].length);
		const char *properties = text("label = \"%s\"; %s", label, cases[i].icons);
		struct display *first = plug("tm1642");

		first->label = label;
		start(first, properties);
		log_mark();
		assert_false(describe(plug("tm1642"), properties));
		expect_in(log_text(), "label is in use");
		assert_string_equal(line_consumer(SOCKET_LINE(1, CLK)), "unused");
		expect_text_lit(first, "1", "06");
		reset_boards(true);
	}
}
