// SPDX-License-Identifier: GPL-2.0-only
/* The real module in the hardest circuits of the sweep in tests/sweep. */

#include "lib/expect.h"

static struct display *wired(const char *chip, struct parts parts, const char *properties)
{
	struct display *d = plug_several(chip, parts.modules);
	int i;

	for (i = 0; i < parts.modules; i++)
		control(d + i, text("circuit %d %d %d %d", parts.pull_up_ohms, parts.capacitor_pf,
				    parts.shifter, parts.modules));
	log_mark();
	return start(d, text("titanmec,separate; %s", properties));
}

static void expect_right(const char *chip, struct parts parts, const char *properties)
{
	struct display *last = wired(chip, parts, properties) + parts.modules - 1;

	/* On these lines the first update is long, and so is the driver's rest after it. */
	show(last, "1717");
	expect_lit_soon(last, "06 07 06 07");
	settle(last);
	if (last->chip->key_bytes)
		expect_all_to_work(last);
	expect_empty_log();
	reset_boards(true);
}

static bool of_the_first_five(const struct sheet *chip)
{
	return chip - sheets <= sheet_find("tm1642");
}

static bool that_acknowledges(const struct sheet *chip)
{
	return of_each_bus(chip) && chip->bus == BUS_ACK;
}

/* Twice the datasheets' 100 pF doubles their delays. */
TEST_EACH(of_the_first_five, the_datasheets_circuit_works_behind_a_bss138_with_twice_its_delays)
{
	expect_right(chip->name, (struct parts) { 10000, 230, BSS138, 1 }, "");
	expect_right(chip->name, (struct parts) { 10000, 220, BSS138, 8 }, "");
}

TEST_EACH(of_each_bus, a_long_cable_works_with_only_the_pis_pull_up)
{
	expect_right(chip->name, (struct parts) { 0, 1000, DIRECT, 2 }, "");
}

TEST_EACH(that_acknowledges, ten_nf_works_behind_each_shifter)
{
	enum shifter shifter;

	for (shifter = DIRECT; shifter < SHIFTERS; shifter++)
		expect_right(chip->name, (struct parts) { 10000, 10000, shifter, 1 }, "");
}

TEST_EACH(that_acknowledges, ten_nf_works_whatever_speed_is_named)
{
	struct parts parts = { 10000, 10000, DIRECT, 1 };

	expect_right(chip->name, parts, "clock-frequency = <50000>;");
	expect_right(chip->name, parts, "clock-frequency = <250000>;");
}

TEST_EACH(that_acknowledges, clk_has_time_to_fall_against_a_strong_pull_up)
{
	expect_right(chip->name, (struct parts) { 1000, 10000, N2N7002, 1 }, "");
	expect_right(chip->name, (struct parts) { 4700, 10000, N2N7002, 2 }, "");
}

TEST_EACH(of_each_bus, a_long_cable_behind_a_shifter_works_at_the_manuals_speed)
{
	expect_right(chip->name, (struct parts) { 0, 1000, N2N7002, 1 },
		     "clock-frequency = <50000>;");
}

TEST(a_long_cable_behind_a_shifter_is_logged_once_the_keys_are_open)
{
	struct display *d = wired("tm1642", (struct parts) { 0, 1000, BSS138, 1 }, "");

	listen_to(d);
	expect_in_within(50, log_text(), "keys read all ones");
	unbind(d);
	control(d, "forget");
}

TEST(pull_ups_that_a_shifter_cannot_overcome_are_logged)
{
	wired("tm1637", (struct parts) { 1000, 100, TXS0108E, 1 }, "");
	expect_in_within(100, log_text(), "the chip does not answer");
}
