// SPDX-License-Identifier: GPL-2.0-only
/* The files status and errors: each fault has its word, and the word goes when it is fixed. */

#include "lib/expect.h"

#define TEXT		"titanmec,boot-message = \"17\";"
/* A refresh comes each second, and a retry twice as often. */
#define REFRESH_MS	1100
#define RETRY_MS	550

static void await_status(const struct display *d, const char *words)
{
	expect_within(2 * REFRESH_MS, wire_status(d, "status"), text("%s\n", words));
}

static void expect_fault(const struct sheet *chip, const char *fault_on, const char *fault_off,
			 const char *word, const char *logged)
{
	const char *healthy = chip->key_bytes ? "ok" : "unknown";
	struct display *d = display(chip->name, TEXT REFRESHED);
	int fd = chip->key_bytes ? listen_to(d) : -1, count;

	log_mark();
	expect_status(d, healthy);
	assert_int_equal(errors(d), 0);

	control(d, fault_on);
	await_status(d, word);
	/* The word outlasts a retry. */
	sleep_ms(RETRY_MS);
	expect_status(d, word);
	expect_in(log_text(), logged);
	assert_string_equal(take_events(fd), "");

	control(d, fault_off);
	await_status(d, healthy);
	assert_true(lights_within(REFRESH_MS, d, "06 07"));
	assert_int_equal(log_count("\n"), 1);

	count = errors(d);
	assert_true(count > 0);
	control(d, "forget");
	await_refresh(d, 2 * REFRESH_MS);
	assert_int_equal(errors(d), count);
	expect_status(d, healthy);
	stop_listening();
	reset_boards(true);
}

TEST_EACH(with_keys, a_missing_chip_is_no_answer)
{
	expect_fault(chip, "unplugged 1", "unplugged 0", "no-answer",
		     chip->bus == BUS_ACK ? "the chip does not answer" : "keys read all ones");
}

TEST_EACH(of_each_bus, a_shorted_clock_is_clk_stuck)
{
	expect_fault(chip, "clk-stuck 0", "clk-stuck 2", "clk-stuck", "CLK is stuck");
	expect_fault(chip, "clk-stuck 1", "clk-stuck 2", "clk-stuck", "CLK is stuck");
}

TEST_EACH(of_each_bus, a_shorted_data_line_is_data_stuck)
{
	expect_fault(chip, "stuck 0", "stuck 2", "data-stuck", ": DATA ");
	expect_fault(chip, "stuck 1", "stuck 2", "data-stuck", "DATA is stuck");
}

TEST(a_shorted_strobe_is_stb_stuck)
{
	const struct sheet *with = &sheets[sheet_find("tm1642")];
	const struct sheet *without = &sheets[sheet_find("tm1616")];

	expect_fault(with, "stb-stuck 0", "stb-stuck 2", "stb-stuck", "STB is stuck");
	expect_fault(without, "stb-stuck 1", "stb-stuck 2", "stb-stuck", "STB is stuck");
}

TEST_EACH(of_each_bus, a_failing_controller_is_gpio_error)
{
	expect_fault(chip, "fail 0 1000000", "fail 0 0", "gpio-error", "GPIO access failed: -");
}

TEST(a_chip_with_a_strobe_is_unknown_unless_its_keys_are_open)
{
	struct display *d = display("tm1642", "");

	expect_status(d, "unknown");
	control(d, "unplugged 1");
	listen_to(d);
	expect_status(d, "no-answer");
	stop_listening();
	await_status(d, "unknown");
}

TEST_EACH(of_each_bus, a_controller_that_cannot_read_an_output_is_no_fault)
{
	struct display *d = plug_with(chip->name, "blind 1");

	show(start(d, REFRESHED), "17");
	assert_true(lights_within(REFRESH_MS, d, "06 07"));
	forget(d);
	await_refresh(d, 2 * REFRESH_MS);
	expect_lit(d, "06 07");
	expect_status(d, chip->bus == BUS_ACK ? "ok" : "unknown");
	if (chip->key_bytes)
		expect_all_to_work(d);
	expect_empty_log();
	assert_int_equal(errors(d), 0);

	control(d, "unplugged 1");
	sleep_ms(REFRESH_MS);
	expect_status(d, chip->bus == BUS_ACK ? "no-answer" : "unknown");
}

/*
 * Only the chip finds this line slow, so the first try misses its acknowledge. It is slower
 * than the driver would guess from the slow GPIO calls of a debug kernel.
 */
TEST(errors_counts_a_failure_that_the_retry_hides)
{
	struct display *d = plug_with("tm1637", "rise 300000 300000");

	start(d, TEXT);
	await_status(d, "ok");
	expect_lit(d, "06 07");
	assert_int_equal(errors(d), 1);
	expect_empty_log();
	control(d, "forget");
}

TEST(each_module_has_its_own_word)
{
	struct display *d = plug_several("tm1637", 3);

	control(d + 1, "unplugged 1");
	start(d, "");
	await_status(d, "ok no-answer ok");
	assert_string_equal(wire_status(d, "errors"), "0 2 0\n");
}
