// SPDX-License-Identifier: GPL-2.0-only
/* Exactly which bytes go over the wire, and when. */

#include "lib/expect.h"

TEST_EACH(any_chip, one_changed_byte_costs_two_and_none_costs_nothing)
{
	struct display *d = display(chip->name, "titanmec,boot-message = \"111\";");

	forget(d);
	show(d, "111");
	assert_string_equal(traffic(d), "");
	show(d, "171");
	assert_string_equal(traffic(d), grid_frame(chip, 1, 0x07 << first_segment(chip)));
}

TEST_EACH(with_keys, only_the_first_write_after_a_key_read_may_cost_three)
{
	struct display *d = display(chip->name, "");

	listen_to(d);
	await_key_reads(d, 2);
	stop_listening();
	settle(d);
	forget(d);

	put(d, "brightness", "1");
	show(d, "1");
	show(d, "7");
	assert_string_equal(traffic(d), text("%s, %s, %s", chip->pairs ? "48 11" : "88, 40",
					     grid_frame(chip, 0, 0x06 << first_segment(chip)),
					     grid_frame(chip, 0, 0x07 << first_segment(chip))));
}

TEST(a_refresh_sends_everything_again)
{
	struct display *d = display("tm1616", REFRESHED "titanmec,boot-message = \"1\";");
	struct display *often = display("tm1640", "titanmec,refresh-interval-ms = <100>;");

	forget(d);
	forget(often);
	sleep_ms(1000);
	assert_string_equal(traffic(d), "40, c0 06 00 00 00 00 00 00, 00, 8b");
	assert_in_range(bytes_sent(often), 9 * 19, 10 * 19);
}

/* Tries every set of addresses that holds the changed ones. Bytes count most. */
static int cheapest(u32 changed, int size)
{
	int best = 0x7fff, bursts, cost;
	u32 set;

	for (set = changed; set < BIT(size); set = (set + 1) | changed) {
		bursts = __builtin_popcount(set & ~(set << 1));
		cost = 100 * (__builtin_popcount(set) + bursts) + bursts;
		if (cost < best)
			best = cost;
	}
	return best;
}

TEST_EACH(any_chip, any_change_takes_the_cheapest_bursts)
{
	struct display *d = display(chip->name, "");
	int mode = chip_of(d).mode, round, grid, address;
	u16 frame[16] = { };

	seed(6);
	for (round = 0; round < 40; round++) {
		int odds = 1 + below(4);
		struct chip before, after;
		u32 changed = 0;

		for (grid = 0; grid < sheet_grids(chip, mode); grid++)
			if (!below(odds))
				frame[grid] ^= below(0x10000) & sheet_segments(chip, mode) &
					       (below(2) ? 0xff : 0xffff);

		forget(d);
		before = chip_of(d);
		put(d, "frame", text("%s\n", words(frame)));
		after = chip_of(d);
		assert_string_equal(lit_pins(d), words(frame));

		for (address = 0; address < 16; address++)
			changed |= (before.ram[address] != after.ram[address]) << address;
		assert_int_equal(100 * bytes_sent(d) + after.frames,
				 with_bursts(chip) ? cheapest(changed, chip->ram) :
				 201 * __builtin_popcount(changed));
	}
}

TEST(an_idle_thread_wakes_only_to_refresh)
{
	expect_wakeups(display("tm1642", ""), 10000, 0);
	expect_wakeups(display("tm1642", REFRESHED), 10000, 10);
}

/* Only the states R and D count toward the load average. */
TEST(the_thread_sleeps_outside_the_load_average)
{
	struct display *d = display("tm1640", "clock-frequency = <1000>;");
	const char *stat = text("/proc/%d/stat", thread_of(d));
	int i, idle = 0;

	expect_in(read_file(stat, NULL), ") I ");
	put_file(path_of(d, "message"), repeat("8", 16));
	for (i = 0; i < 40; i++) {
		/* At the bus's own period, the two would fall into step. */
		usleep(600 + 17 * i);
		assert_null(strstr(read_file(stat, NULL), ") D "));
		idle += !!strstr(read_file(stat, NULL), ") I ");
	}
	assert_true(chip_of(d).open && idle > 20);
}

TEST(a_write_does_not_wait_for_the_bus)
{
	struct display *d = display("tm1640", "clock-frequency = <1000>;");
	int i;

	forget(d);
	put_file(path_of(d, "message"), repeat("8", 16));
	sleep_ms(5);
	for (i = 0; i < 10; i++) {
		put_file(path_of(d, "message"), text("%d", i));
		put_file(path_of(d, "brightness"), text("%d", 1 + i % 8));
		get(d, "frame");
	}
	assert_true(chip_of(d).open && !chip_of(d).frames);

	settle(d);
	expect_ram(d, "6f");
	assert_int_equal(chip_of(d).level, 1);
}

TEST(in_a_burst_of_writes_the_last_wins_and_keys_are_polled)
{
	struct display *d = display("tm1642", "");
	int fd = open(path_of(d, "message"), O_WRONLY), i;
	char digits[8];
	s64 took;

	listen_to(d);
	forget(d);
	took = now();
	for (i = 0; i < 10000; i++)
		assert_true(write(fd, digits, sprintf(digits, "%d", i)) > 0);
	took = now() - took;
	close(fd);

	assert_true(chip_of(d).key_reads + 1 >= took / (20 * MS));
	assert_true(chip_of(d).frames < 2000);
	settle(d);
	expect_lit(d, "6f 6f 6f 6f");
}

TEST(a_thousand_scroll_steps_do_not_drift)
{
	struct display *d = display("tm1640", WIDTH(1));
	const struct frame *frames;
	int count;

	put(d, "scroll_step_ms", "37");
	show(d, "17");
	forget(d);
	sleep_ms(1002 * 37);
	frames = frames_of(d, &count);
	assert_true(count > 1000);
	assert_in_range(frames[1000].start - frames[0].start, 37000 * MS - 50 * US,
			37000 * MS + 50 * US);
}
