// SPDX-License-Identifier: GPL-2.0-only
/* The input device. */

#include <sys/ioctl.h>

#include "lib/expect.h"

#define KEYMAP(entries)	"linux,keymap = <" entries ">;"

TEST_EACH(with_keys, each_key_has_its_scan_code_and_default_code)
{
	struct display *d = display(chip->name, "");
	int fd = listen_to(d), number = 0, k, ks;

	for (k = 1; k <= 4; k++) {
		for (ks = sheet_first_ks(chip); sheet_has_key(chip, k, ks); ks++) {
			int scan = 16 * (k - 1) + ks - 1;

			expect_press(d, fd, k, ks, text("%02x:+H%d", scan, ++number));
			expect_release(d, fd, k, ks, text("%02x:-H%d", scan, number));
		}
	}
	assert_true(number >= 5);
}

static bool without_keys(const struct sheet *chip)
{
	return !with_keys(chip);
}

TEST_EACH(without_keys, there_is_no_input_device)
{
	assert_null(event_device(display(chip->name, "")));
}

TEST(a_board_without_keys_gets_them_only_from_a_key_property)
{
	static const char * const asks[] = {
		KEYMAP("0x1c"), "poll-interval = <20>;", "debounce-delay-ms = <10>;", "autorepeat;",
		"titanmec,keyboard;",
	};

	assert_null(event_device(display("tm1637", "titanmec,no-keys;")));
	for_each_index(asks)
		assert_non_null(event_device(display("tm1637",
						     text("titanmec,no-keys; %s", asks[i]))));
}

/* The console has taken it for a keyboard if it is polled with no other listener. */
TEST(a_keyboard_has_typing_keys_in_place_of_the_buttons)
{
	struct display *d = display("tm1642", "titanmec,keyboard;");
	struct display *mapped = display("tm1642", "titanmec,keyboard;" KEYMAP("0x2c1 0x10067"));
	int fd;

	if (!access("/sys/class/vtconsole", F_OK))
		assert_true(chip_of(d).key_reads > 0);

	fd = listen_to(d);
	press(d, 1, 1, true);
	expect_press(d, fd, 2, 8, text("00:+%d 17:+%d", KEY_1, KEY_F));

	fd = listen_to(mapped);
	press(mapped, 1, 1, true);
	expect_press(mapped, fd, 1, 2, text("00:+%d 01:+%d", KEY_2, KEY_UP));
}

TEST(a_chord_gives_two_presses_and_one_release)
{
	struct display *d = display("tm1620b", "");
	int fd;

	press(d, 2, 1, true);
	press(d, 2, 2, true);
	fd = listen_to(d);
	assert_string_equal(events(fd), "10:+H1 11:+H2");
	expect_in(traffic(d), "42 12 00 00");

	expect_release(d, fd, 2, 1, "10:-H1");
	expect_in(traffic(d), "42 10 00 00");
}

static bool is_down(int fd, int code)
{
	u8 keys[KEY_CNT / 8];

	assert_return_code(ioctl(fd, EVIOCGKEY(sizeof(keys)), keys), errno);
	return keys[code / 8] & BIT(code % 8);
}

/* Only the open is timed: on the debug kernel, finding the device can take 20 ms. */
static int open_between(const struct display *d, int least_ms, int most_ms)
{
	const char *device = event_device(d);
	s64 began = now();
	int fd = open(device, O_RDONLY);
	s64 took = now() - began;

	assert_return_code(fd, errno);
	assert_in_range(took, least_ms * MS, most_ms * MS);
	return fd;
}

static bool is_down_at_open(const struct display *d, int code, int most_ms)
{
	int fd = open_between(d, 0, most_ms);
	bool down = is_down(fd, code);

	close(fd);
	return down;
}

static void hold_first_key(const struct display *d, bool down)
{
	press(d, 1, 1, down);
	sleep_ms(key_delay_ms(d->chip));
}

static bool with_keys_of_each_bus(const struct sheet *chip)
{
	return with_keys(chip) && of_each_bus(chip);
}

/* The next regular poll is far off, and a TM1650 scans no keys while it is dark. */
TEST_EACH(with_keys_of_each_bus, the_keys_are_right_as_soon_as_they_are_open)
{
	static const char * const settings[] = { "", "default-brightness = <0>;" };
	int round;

	for_each_index(settings) {
		struct display *d = display(chip->name,
					    text("poll-interval = <10000>; %s", settings[i]));

		for (round = 1; round <= 3; round++) {
			hold_first_key(d, round & 1);
			assert_int_equal(is_down_at_open(d, BTN_TRIGGER_HAPPY1,
							 100 + key_delay_ms(chip)), round & 1);
		}
	}
}

TEST(evtest_finds_a_held_key)
{
	struct display *d = display("tm1642", "");
	const char *query = text("evtest --query %s EV_KEY BTN_TRIGGER_HAPPY1", event_device(d));

	run(NULL, query);
	hold_first_key(d, true);
	fails(10, query);
}

TEST(a_long_debounce_does_not_hold_an_open_up)
{
	struct display *d = display("tm1642", "debounce-delay-ms = <1000>;");

	hold_first_key(d, true);
	assert_true(is_down_at_open(d, BTN_TRIGGER_HAPPY1, 100));
}

TEST_EACH(with_keys_of_each_bus, nor_does_a_missing_chip_or_a_stuck_line)
{
	static const char * const faults[] = { "unplugged 1", "stuck 0", "fail 0 1000000" };

	for_each_index(faults) {
		struct display *d = display(chip->name, "");

		hold_first_key(d, true);
		control(d, faults[i]);
		assert_false(is_down_at_open(d, BTN_TRIGGER_HAPPY1, 100));
		release_lines();
		reset_boards(false);
	}
}

/* The first update of these takes 1.3 s, and the keys come after it. */
static struct display *slow_row(void)
{
	struct display *d = plug_several("tm1638", 8);

	assert_true(describe(d, "clock-frequency = <1000>;"));
	return d;
}

/* With HZ=250, the kernel lets a timeout of a second end up to 36 ms late. */
TEST(an_open_waits_for_a_second_at_most)
{
	close(open_between(slow_row(), 990, 1050));
}

TEST(an_open_stops_waiting_when_the_thread_is_told_to_stop)
{
	struct display *d = slow_row();

	spawn(text("sh -c 'sleep 0.2; echo %s >" DRIVER_DIR "/unbind'", d->device));
	close(open_between(d, 150, 600));
}

/* The console opens a keyboard while there is no thread, and keeps it open. */
TEST(a_keyboard_knows_its_keys_when_the_probe_ends)
{
	struct display *d = display("tm1642", "titanmec,keyboard;" KEYMAP("0x2a")
				    "debounce-delay-ms = <40>;");
	s64 began;

	unbind(d);
	hold_first_key(d, true);
	began = now();
	assert_int_equal(bind_again(d), 0);
	assert_in_range(now() - began, 0, 500 * MS);
	assert_true(is_down_at_open(d, KEY_LEFTSHIFT, 100));
}

TEST(a_key_that_is_held_when_an_inhibit_ends_is_reported)
{
	struct display *d = display("tm1642", "");
	const char *file = find_path(text(DRIVER_DIR "/%s/input/input*/inhibited", d->device));
	int fd = listen_to(d);

	put_file(file, "1");
	hold_first_key(d, true);
	assert_string_equal(events(fd), "");
	put_file(file, "0");
	assert_string_equal(events(fd), "00:+H1");
}

TEST(a_change_shorter_than_the_debounce_time_is_ignored)
{
	struct display *d = display("tm1642", "poll-interval = <2>; debounce-delay-ms = <30>;");
	int fd = listen_to(d), i;

	for (i = 0; i < 10; i++) {
		press(d, 1, 1, !(i & 1));
		sleep_ms(20);
	}
	assert_string_equal(events(fd), "");

	expect_press(d, fd, 1, 1, "00:+H1");
	press(d, 1, 1, false);
	sleep_ms(20);
	expect_press(d, fd, 1, 1, "");
}

TEST(a_bouncing_key_does_not_hold_up_another)
{
	struct display *d = display("tm1642", "debounce-delay-ms = <150>;");
	int fd = listen_to(d), i;

	press(d, 2, 1, true);
	for (i = 0; i < 10; i++) {
		press(d, 1, 1, !(i & 1));
		sleep_ms(40);
	}
	assert_string_equal(take_events(fd), "10:+H9");
}

TEST(a_keymap_gives_its_codes_and_no_others)
{
	struct display *d = display("tm1642", KEYMAP("0x0000001c 0x01020067"));
	int fd = listen_to(d);

	expect_press(d, fd, 1, 1, "00:+28");
	expect_press(d, fd, 2, 3, "12:+103");
	expect_press(d, fd, 1, 2, "");
}

TEST(reads_stop_at_the_last_mapped_key_and_follow_a_remap)
{
	struct display *d = display("tm1642", KEYMAP("0x000202c0"));
	unsigned int last[2] = { 0x17, KEY_ENTER }, none[2] = { 0x02, KEY_RESERVED };
	int fd;

	forget(d);
	fd = listen_to(d);
	sleep_ms(10);
	assert_string_equal(traffic(d), "42 24 24");

	assert_return_code(ioctl(fd, EVIOCSKEYCODE, last), errno);
	expect_press(d, fd, 2, 8, "17:+28");

	last[1] = KEY_RESERVED;
	assert_return_code(ioctl(fd, EVIOCSKEYCODE, last), errno);
	assert_return_code(ioctl(fd, EVIOCSKEYCODE, none), errno);
	assert_string_equal(events(fd), "-28");
	forget(d);
	sleep_ms(100);
	assert_string_equal(traffic(d), "");
}

TEST(a_key_remapped_while_held_releases_its_old_code)
{
	struct display *d = display("tm1642", KEYMAP("0x0000001c 0x0001001c"));
	unsigned int remap[2] = { 0x00, KEY_UP };
	int fd = listen_to(d);

	expect_press(d, fd, 1, 1, "00:+28");
	assert_return_code(ioctl(fd, EVIOCSKEYCODE, remap), errno);
	expect_release(d, fd, 1, 1, "00:-28");
}

TEST(keys_repeat_only_with_autorepeat)
{
	struct display *plain = display("tm1620b", "");
	struct display *repeating = display("tm1620b", "autorepeat;");
	int plain_fd = listen_to(plain), repeating_fd = listen_to(repeating);

	press(plain, 2, 1, true);
	press(repeating, 2, 1, true);
	sleep_ms(400);
	assert_string_equal(take_events(plain_fd), "10:+H1");
	expect_in(take_events(repeating_fd), "10:+H1 *H1 *H1");
}

TEST_EACH(with_keys, the_chip_is_polled_only_for_a_listener)
{
	struct display *d = display(chip->name, "poll-interval = <50>;");

	sleep_ms(500);
	assert_int_equal(chip_of(d).key_reads, 0);

	listen_to(d);
	sleep_ms(525);
	assert_int_equal(chip_of(d).key_reads, 11);

	stop_listening();
	settle(d);
	forget(d);
	sleep_ms(500);
	assert_int_equal(chip_of(d).key_reads, 0);
}

TEST(a_key_held_at_close_is_not_down_for_the_next_listener)
{
	struct display *d = display("tm1620b", "");
	int fd = listen_to(d);

	expect_press(d, fd, 2, 1, "10:+H1");
	stop_listening();
	settle(d);
	press(d, 2, 1, false);
	assert_string_equal(events(listen_to(d)), "");
}

TEST(evtest_shows_a_press_and_a_release)
{
	struct display *d = display("tm1642", "");
	pid_t evtest = spawn(text("evtest %s >/tmp/evtest", event_device(d)));
	const char *output;

	await_poll(evtest);
	press(d, 2, 3, true);
	expect_in_within(100, read_file("/tmp/evtest", NULL), "(BTN_TRIGGER_HAPPY11), value 1");
	press(d, 2, 3, false);
	expect_in_within(100, read_file("/tmp/evtest", NULL), "(BTN_TRIGGER_HAPPY11), value 0");
	end_process(evtest);

	output = read_file("/tmp/evtest", NULL);
	expect_in(output, "Input device name: \"tm16xx display keys\"");
	expect_in(output, "(MSC_SCAN), value 12");
}
