// SPDX-License-Identifier: GPL-2.0-only
/* The datasheets' minimums, at every speed and behind every kind of controller. */

#include "lib/expect.h"

#define DEFAULT_PERIOD	(4 * US)

static int top_speed(const struct sheet *chip)
{
	return chip->bus == BUS_ACK ? 500000 : 1000000;
}

/* Sends every kind of frame, and reads a key. The model checks each edge. @hz may be 0. */
static void exercise(struct display *d, int hz)
{
	s64 period = hz ? (1000 * MS + hz - 1) / hz : DEFAULT_PERIOD;
	struct chip seen;
	int fd, most_ms = 100 + 400 * period / MS;

	start(d, hz ? text("clock-frequency = <%d>;", hz) : "");
	show(d, "7171");
	expect_put_lit(d, "brightness", "8", "07 06 07 06");

	if (d->chip->key_bytes) {
		fd = listen_to(d);
		press(d, usual_k(d->chip), 3, true);
		expect_in(await_events(fd, most_ms + key_delay_ms(d->chip)),
			  text("%d2:+H", usual_k(d->chip) - 1));
		put_file(path_of(d, "message"), "1");
		assert_true(lights_within(most_ms, d, "06"));
		stop_listening();
		release_lines();
	}

	seen = chip_of(d);
	assert_true(seen.shortest_write_period >= period);
	if (d->chip->key_bytes)
		assert_true(seen.shortest_read_period >= period);
	reset_boards(true);
}

TEST_EACH(any_chip, minimums_hold_at_the_top_speed)
{
	exercise(plug(chip->name), top_speed(chip));
}

TEST_EACH(of_each_bus, minimums_hold_at_every_speed)
{
	static const int speeds[] = { 1000, 9999, 49000, 250000, 333333, 499999, 750000, 999999 };
	int i;

	for (i = 0; i < ARRAY_SIZE(speeds) && speeds[i] < top_speed(chip); i++)
		exercise(plug(chip->name), speeds[i]);
}

TEST_EACH(any_chip, minimums_hold_where_writes_are_posted)
{
	int hz;

	for (hz = top_speed(chip); hz > 100000; hz /= 4)
		exercise(plug_with(chip->name, "posted 1"), hz);
}

TEST_EACH(any_chip, minimums_hold_on_a_controller_that_sleeps)
{
	struct display *d = plug(chip->name);

	d->controller = "expander";
	exercise(d, top_speed(chip));
}

/* The rig's GPIO calls alone would fill the sheets' 2 us, so this counts from the release. */
TEST_EACH(with_key_bytes, the_wait_before_an_answer_holds_at_the_top_speed)
{
	struct display *d = display(chip->name, "clock-frequency = <1000000>;");

	listen_to(d);
	await_key_reads(d, 2);
	assert_in_range(chip_of(d).turnaround, 2 * US, 4 * US);
}

/* The sheets' 10 k and 100 pF take 1.2 us to reach a high level. */
TEST_EACH(with_key_bytes, keys_read_true_on_a_slowly_rising_line)
{
	exercise(plug_with(chip->name, "rise 1200"), top_speed(chip));
}

TEST_EACH(any_chip, open_drain_lines_work_at_the_default_speed)
{
	struct display *d = plug_with(chip->name, "rise 1200");

	d->flags = OPEN_DRAIN;
	exercise(d, 0);
}

TEST(a_gpio_call_that_is_held_up_does_not_shorten_the_next_clock)
{
	struct display *d = display("tm1640", "clock-frequency = <50000>;");
	int half;

	for (half = 0; half < 40; half++) {
		control(d, text("stall %d", half));
		show(d, half & 1 ? "1" : "7");
	}
	assert_true(chip_of(d).shortest_write_period >= 20 * US);
}

/* Each costs a Pi 5 three reads across PCIe. */
static int turns_since(const struct display *d, u32 *before)
{
	u32 was = *before;

	*before = socket_of(d).turns;
	return *before - was;
}

TEST(data_changes_direction_only_where_the_protocol_needs_it)
{
	struct display *write_only = display("tm1640", ""), *acking = display("tm1637", "");
	struct display *strobed = plug("tm1642");
	u32 turns = 0;

	turns_since(write_only, &turns);
	show(write_only, "1234");
	assert_int_equal(turns_since(write_only, &turns), 0);

	/* From the start to the stop, with each acknowledge as a 1: 0 000000111 011000001 0 1 */
	turns_since(acking, &turns);
	show(acking, "1");
	assert_int_equal(turns_since(acking, &turns), 8);

	/* Its three lines are set up, and two tries at timing the rise agree. */
	control(strobed, "rise 20000");
	start(strobed, "");
	assert_int_equal(socket_of(strobed).turns, 3 + 2 * 2);

	listen_to(strobed);
	sleep_ms(10);
	forget(strobed);
	turns_since(strobed, &turns);
	sleep_ms(100);
	assert_int_equal(chip_of(strobed).key_reads, 5);
	assert_int_equal(turns_since(strobed, &turns), 5 * 2);
}

TEST_EACH(of_each_bus, lines_idle_high)
{
	struct display *d = display(chip->name, "");
	struct chip seen;

	show(d, "1");
	seen = chip_of(d);
	assert_true(seen.pin[CLK] && seen.pin[DATA] && seen.pin[STB]);
	assert_false(seen.open);
}

TEST(long_phases_sleep)
{
	struct display *d = display("tm1640", "clock-frequency = <1000>;");
	pid_t thread = thread_of(d);
	struct usage before = usage_of(thread);
	const struct frame *frame;
	int count;

	forget(d);
	show(d, repeat("8", 16));
	frame = frames_of(d, &count);
	assert_int_equal(count, 1);
	assert_true(usage_since(thread, before).cpu_ns < (frame->end - frame->start) / 4);
}
