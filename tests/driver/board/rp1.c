// SPDX-License-Identifier: GPL-2.0-only
/*
 * A Raspberry Pi 5: the kernel's own driver for the RP1's pins, and the shipped overlays,
 * which the kernel applies itself. tests/rp1/rp1.dtso has the display's neighbours.
 */

#include <gpiod.h>

#include "../../model/rp1.h"
#include "lib/expect.h"

#define DEVICES		"/sys/bus/platform/devices"
/* The function that is I2C on GPIO 2 and 3, and the UART on 15 */
#define I2C		3
#define UART		4

static struct rp1_state registers(void)
{
	return *(const struct rp1_state *)read_file(MODEL_DIR "/rp1", NULL);
}

static int function_of(int gpio)
{
	return registers().bank[0].control[gpio] & RP1_FUNCTION;
}

static int pull_of(int gpio)
{
	return registers().bank[0].pad[gpio] & (RP1_PULL_UP | RP1_PULL_DOWN);
}

/* A new chip, with no overlay left from a test that failed. */
static struct display *plug_alone(const char *chip)
{
	remove_live();
	return plug(chip);
}

/* rp1.sh makes the overlay of each line that has parameters. */
static bool takes(const struct display *d, const char *line)
{
	return binds_live(d, text("/overlays/%s.dtbo", line));
}

static struct display *running(const char *chip)
{
	struct display *d = plug_alone(chip);

	assert_true(takes(d, chip));
	settle(d);
	return d;
}

/* An output starts high. */
static void turn(struct gpiod_line_request *request, unsigned int gpio,
		 enum gpiod_line_direction direction)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();

	gpiod_line_settings_set_direction(settings, direction);
	gpiod_line_settings_set_output_value(settings, GPIOD_LINE_VALUE_ACTIVE);
	gpiod_line_config_add_line_settings(config, &gpio, 1, settings);
	assert_return_code(gpiod_line_request_reconfigure_lines(request, config), errno);
	gpiod_line_config_free(config);
	gpiod_line_settings_free(settings);
}

static bool first_chips_and_tm1637(const struct sheet *chip)
{
	return strstr(" tm1640 tm1640b tm1616 tm1620b tm1642 tm1637 ", text(" %s ", chip->name));
}

TEST_EACH(first_chips_and_tm1637, the_overlay_gives_text_and_keys)
{
	struct display *d = running(chip->name);

	/* Each of these chips has its first six segments in the same place. */
	expect_text_lit(d, "7010", "07 3f 06 3f");
	expect_empty_log();
	if (with_keys(chip)) {
		assert_int_equal(pull_of(24), RP1_PULL_UP);
		expect_all_to_work(d);
	}

	remove_live();
	assert_false(chip_of(d).on);
}

/* What has crossed PCIe since the last call. */
static const char *crossings(void)
{
	static struct rp1_state before;
	struct rp1_state after = registers();
	const char *counts = text("%u read, %u written", after.reads - before.reads,
				  after.writes - before.writes);

	before = after;
	return counts;
}

/* The sweep's Pi 5 with mainline's driver has these costs. */
TEST(each_gpio_call_crosses_pcie_a_known_number_of_times)
{
	struct gpiod_line_request *line;

	plug_alone("tm1642");
	line = hold_line_of("rp1-gpio", 24, "probe");
	crossings();

	gpiod_line_request_get_value(line, 24);
	assert_string_equal(crossings(), "1 read, 0 written");
	gpiod_line_request_set_value(line, 24, GPIOD_LINE_VALUE_INACTIVE);
	assert_string_equal(crossings(), "1 read, 1 written");
	turn(line, 24, GPIOD_LINE_DIRECTION_INPUT);
	assert_string_equal(crossings(), "6 read, 1 written");
	turn(line, 24, GPIOD_LINE_DIRECTION_OUTPUT);
	assert_string_equal(crossings(), "7 read, 2 written");
}

/* From a write until its edge, with or without a read after it. */
static s64 fall_ns(const struct display *d, struct gpiod_line_request *clk, bool read_back)
{
	s64 written;

	gpiod_line_request_set_value(clk, 23, GPIOD_LINE_VALUE_ACTIVE);
	sleep_ms(1);
	written = now();
	gpiod_line_request_set_value(clk, 23, GPIOD_LINE_VALUE_INACTIVE);
	if (read_back)
		assert_int_equal(gpiod_line_request_get_value(clk, 23), GPIOD_LINE_VALUE_INACTIVE);
	sleep_ms(1);
	return chip_of(d).fell - written;
}

TEST(a_write_is_posted_until_a_read_follows_it)
{
	struct display *d = plug_alone("tm1642");
	struct gpiod_line_request *clk = hold_line_of("rp1-gpio", 23, "probe");

	assert_in_range(fall_ns(d, clk, false), 20 * US, 30 * US);
	assert_in_range(fall_ns(d, clk, true), POSTED_READ_NS, 10 * US);
}

/* The edges at the chip since the logs were cleared. Its trace starts with each pin's level. */
static int edges(void)
{
	const char *line = read_file(MODEL_DIR "/0/vcd", NULL);
	int count = -PINS;

	for (; line; line = strchr(line + 1, '\n'))
		count += line[1] == '0' || line[1] == '1';
	return count;
}

/* One of the reads is the pin driver's, before its write. The other is our read-back. */
TEST(an_edge_of_a_chip_that_only_listens_takes_two_reads_and_a_write)
{
	struct display *d = running("tm1640");

	forget(d);
	crossings();
	show(d, "12.34");
	assert_true(edges() > 4 * 8 * 2);
	assert_string_equal(crossings(), text("%d read, %d written", 2 * edges(), edges()));
	remove_live();
}

TEST(a_key_poll_on_a_chip_with_a_strobe_turns_data_round_twice)
{
	struct display *d = running("tm1642");
	u32 turns;

	listen_to(d);
	sleep_ms(50);
	forget(d);
	turns = registers().turns;
	sleep_ms(200);
	assert_int_equal(chip_of(d).key_reads, 10);
	assert_int_equal(registers().turns - turns, 2 * 10);
	stop_listening();
	remove_live();
}

static void expect_refusal(const struct display *d, const char *line, const char *reason)
{
	struct rp1_state before = registers(), after;

	assert_false(takes(d, line));
	expect_in(log_text(), reason);
	remove_live();

	after = registers();
	assert_memory_equal(after.bank, before.bank, sizeof(before.bank));
	assert_int_equal(after.writes, before.writes);
}

/* STB is the last pin that is checked. */
TEST(a_refusal_changes_no_register)
{
	struct display *d = plug_alone("tm1642");

	hold_line_of("rp1-gpio", 26, "relay");
	assert_true(registers().bank[0].out & registers().bank[0].output_enable & BIT(26));
	assert_int_equal(function_of(15), UART);

	expect_refusal(d, "tm1642,stb=26", "relay has GPIO 26\n");
	expect_refusal(d, "tm1642,stb=15", "uart has GPIO 15. Use another pin");
	expect_refusal(d, "tm1642,stb=4", "the pin controller's own state has GPIO 4\n");
}

TEST(a_bus_keeps_its_pins_even_if_it_starts_after_the_display)
{
	struct display *d = plug_alone("tm1640");

	d->device = "display@3";
	assert_int_equal(function_of(3), RP1_NO_FUNCTION);
	expect_refusal(d, "tm1640,clk=3,data=2",
		       "clk-gpios: the pin is already in use: i2c has GPIO 3. Use another pin, or disable that node: on a Raspberry Pi, take its dtparam or dtoverlay line out of config.txt\n");

	put_file(DEVICES "/i2c/driver_override", "simple-pm-bus");
	put_file("/sys/bus/platform/drivers_probe", "i2c");
	assert_int_equal(function_of(2), I2C);
	assert_int_equal(function_of(3), I2C);
}

TEST(a_pin_that_the_controller_presets_as_a_gpio_is_taken_and_pulled_up)
{
	struct display *d = plug_alone("tm1637");

	d->device = "display@5";
	assert_int_equal(pull_of(6), RP1_PULL_DOWN);
	assert_true(takes(d, "tm1637,clk=5,data=6"));
	assert_int_equal(pull_of(6), RP1_PULL_UP);
	remove_live();
}

/* The limit that the manual names. It also shows that this controller is as Raspberry Pi's. */
TEST(a_bus_whose_overlay_comes_later_still_takes_the_pins)
{
	static const char bus[] =
		"/dts-v1/; /plugin/;"
		"&gpio { late: late { pins = \"gpio24\"; function = \"sd0\"; }; };"
		"&{/} { late {"
		"	compatible = \"simple-pm-bus\";"
		"	pinctrl-names = \"default\";"
		"	pinctrl-0 = <&late>;"
		"}; };";
	struct display *d = running("tm1640");

	put_file("/tmp/late.dts", bus);
	run(NULL, "exec dtc -q -o /tmp/late.dtbo /tmp/late.dts");
	apply_live("/tmp/late.dtbo");
	assert_true(comes_within(1000, function_of(24) != RP1_GPIO));

	/* With DATA gone, the chip makes no sense of what follows. */
	remove_live();
	control(d, "forget");
}
