// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each recipe of recipes.md, each row of python.md and the examples of keys.md, as the pages have
 * them. The suite has made the overlays tm1642-timer, -greeting and -keymap with their commands.
 */

#include <sys/mount.h>

#include "lib/expect.h"

#define BLOCKS		17

static const u8 digits[] = { 0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f };

/* The last block of code under a heading of a page, as a command. */
static const char *last_block(const char *page, const char *heading)
{
	const char *at = strstr(read_file(page, NULL), text("%s\n", heading)), *end, *code;
	bool shell;

	assert_non_null(at);
	end = strstr(at + 1, "\n## ") ?: at + strlen(at);
	do {
		at = strstr(at, "\n```") + 4;
		shell = !strncmp(at, "sh\n", 3);
		code = strchr(at, '\n') + 1;
		at = strstr(code, "```");
	} while (memmem(at, end - at, "\n```", 4));
	put_file("/tmp/pasted", text("%.*s", (int)(at - code), code));

	return text("env HOME=/root %s /tmp/pasted", shell ? "sh" : "python3");
}

static const char *recipe(const char *title)
{
	return last_block("/recipes.md", text("\n## %s", title));
}

/* In a process group of its own, so that all of a pipeline ends with the test. */
static void begin(const char *command)
{
	put_file("/tmp/group", text("trap 'trap - TERM; kill 0' TERM; %s & sleep 1h & wait",
				    command));
	spawn("setsid sh /tmp/group >/dev/null");
}

static void hold_key(const struct display *d, int k, int ks, int ms)
{
	press(d, k, ks, true);
	sleep_ms(ms);
	press(d, k, ks, false);
	sleep_ms(200);
}

static void tap_key(const struct display *d, int k, int ks)
{
	hold_key(d, k, ks, 200);
}

TEST(the_page_has_no_recipe_without_a_test)
{
	assert_int_equal(atoi(run(NULL, "grep -c '^```[a-z]' /recipes.md")), BLOCKS);
}

/* The emulated machine has no sensor, so a file stands in for it. */
TEST(the_temperature_follows_the_sensor)
{
	struct display *d = shipped("tm1637-clock", "");

	assert_return_code(mount("none", "/sys/class/thermal", "tmpfs", 0, NULL), errno);
	run(NULL, "cd /sys/class/thermal; mkdir thermal_zone0; echo 47774 >thermal_zone0/temp");
	begin(recipe("The CPU's temperature"));
	expect_ram_within(2500, d, "66 7f 63 39");

	put_file("/sys/class/thermal/thermal_zone0/temp", "51002\n");
	sleep_ms(1500);
	expect_ram(d, "6d 06 63 39");

	unlink("/sys/class/thermal/thermal_zone0/temp");
	expect_ram_within(1500, d, "40 40 40 40");
}

/* The command of the crontab's line runs as cron would run it at boot. */
TEST(the_ip_address_shows_once_there_is_one)
{
	struct display *d = shipped("tm1637-clock", "");

	run(NULL, recipe("The IP address at boot"));
	begin("env HOME=/root sh -c \"$(crontab -l | sed -n 's/^@reboot //p')\"");
	expect_within(3000, get(d, "message"), "noIP\n");

	run(NULL, "ip address add 10.0.0.123/8 dev lo scope global");
	expect_within(6000, get(d, "message"), text("%-13s\n", "10.0.0.123"));
}

/* The unit's command starts before there is a display. tests/system gives the unit to systemd. */
TEST(the_unit_starts_the_script_once_the_display_exists)
{
	struct display *d;

	run(NULL, "mkdir -p /etc/systemd/system; echo tm16xx show 7 >/root/show-ip");
	expect_in(fails(127, recipe("Starting your script at boot")), "systemctl: not found");
	begin("HOME=/root eval \"$(sed -n s/^ExecStart=//p /etc/systemd/system/*)\"");
	sleep_ms(2000);
	d = display("tm1640", "");
	expect_ram_within(1500, d, "07");
}

TEST(the_12_hour_clock_has_no_leading_zero)
{
	struct display *d = shipped("tm1637-clock", "");

	run(NULL, "date -s 19:30:00");
	begin(recipe("A 12-hour clock"));
	expect_ram_within(500, d, "00 87 4f 3f");
}

TEST(the_notice_gives_way_to_the_clock)
{
	struct display *d = shipped("tm1637-clock", "");

	run(NULL, "date -s 12:34:00");
	begin(recipe("A notice over the clock"));
	sleep_ms(6500);
	expect_file(d, "message", "door open\n");
	sleep_ms(1000);
	expect_ram(d, "06 db 4f 66");
}

/* The times count from the release of a key. The minute changes in the middle. */
TEST(the_radio_shows_each_volume_within_50_ms_and_no_clock_between)
{
	struct display *d = display("tm1642", WIDTH(4));
	int volume;

	run(NULL, "date -s 12:34:58");
	begin(recipe("A radio"));
	sleep_ms(1500);
	forget(d);
	for (volume = 51; volume <= 60; volume++) {
		press(d, 1, 2, true);
		sleep_ms(50);
		press(d, 1, 2, false);
		sleep_ms(50);
		assert_string_equal(lit(d) + 6, text("%02x %02x", digits[volume / 10],
						     digits[volume % 10]));
	}
	assert_null(strstr(writes(d), "db"));

	tap_key(d, 1, 3);
	expect_file(d, "notice", "Radio 1\n");
	expect_lit_after(d, 2000, "04 5c 00 06");
	expect_within(500, lit(d), "06 db 4f 6d");
}

/* With no configuration, the broker listens on loopback only. */
TEST(each_mqtt_message_is_seen)
{
	static const char publish[] = "mosquitto_pub -h localhost -t home/display";
	struct display *d = shipped("tm1637-clock", "");

	run(NULL, "ip link set lo up");
	await_poll(spawn("/usr/sbin/mosquitto -v 2>/tmp/broker"));
	begin(recipe("Text from MQTT"));
	expect_in_within(1000, read_file("/tmp/broker", NULL), "Sending SUBACK");

	run(NULL, text("%s -m 12345678 && %s -m 21°C", publish, publish));
	expect_lit_soon(d, "6d 7d 07 7f");
	expect_lit_soon(d, "5b 06 63 39");
}

TEST(the_kitchen_timer_is_set_runs_and_flashes)
{
	enum { UP = 1, DOWN, ENTER };
	struct display *d = shipped("tm1642-timer", "");

	put(d, "brightness", "2");
	begin(recipe("A kitchen timer"));
	expect_lit_soon(d, "00 ed 3f 3f");
	expect_lit_soon(d, "00 80 3f 3f");

	/* It comes up in what would have been the dark half. */
	tap_key(d, 1, UP);
	expect_ram(d, "00 00 fd 00 3f 00 3f");
	sleep_ms(100);
	tap_key(d, 1, UP);
	expect_lit(d, "00 87 3f 3f");
	expect_lit_after(d, 500, "00 80 3f 3f");
	hold_key(d, 1, DOWN, 1700);
	expect_lit(d, "00 cf 3f 3f");
	tap_key(d, 1, ENTER);

	run(NULL, "date -s 12:00:00");
	hold_key(d, 1, ENTER, 1300);
	expect_ram(d, "00 00 cf 00 3f 00 3f 00 01");
	sleep_ms(2000);
	expect_ram(d, "00 00 db 00 6d 00 7f 00 01");

	run(NULL, "date -s 12:03:01");
	sleep_ms(300);
	expect_ram(d, "00 00 bf 00 3f 00 3f");
	sleep_ms(500);
	expect_ram(d, "");
	expect_lit_soon(d, "00 bf 3f 3f");
	assert_int_equal(chip_of(d).level, 1);

	tap_key(d, 1, DOWN);
	expect_lit(d, "00 ed 3f 3f");
	expect_file(d, "brightness", "2\n");
}

/* The test calls the program as systemd does. An unbind leaves the chip as a power-off does. */
TEST(the_greeting_comes_first_and_the_last_word_stays)
{
	struct display *d = plug("tm1642");

	assert_true(apply_shipped(d, "tm1642-greeting", "/dts-v1/; /plugin/; &{/} { };"));
	settle(d);
	expect_ram(d, "76 00 30");

	run(NULL, recipe("A greeting at boot and a word at power-off"));
	run(NULL, "/usr/lib/systemd/system-shutdown/* reboot");
	expect_file(d, "message", "HI\n");
	run(NULL, "/usr/lib/systemd/system-shutdown/* poweroff");
	unbind(d);
	expect_ram(d, "3f 00 71 00 71");
	assert_true(chip_of(d).on);
}

TEST(the_spinner_goes_round_on_a_module_with_its_digits_out_of_order)
{
	struct display *d = shipped("tm1637-6digit", "");
	int step;

	begin(recipe("A spinner"));
	for (step = 0; step < 8; step++)
		expect_lit_soon(d, text("00 00 %02x", 1 << step % 6));
}

TEST(the_bitmap_is_a_house)
{
	struct display *d = shipped("tm1640-16x8", "");

	run(NULL, recipe("A bitmap"));
	settle(d);
	expect_ram(d, "08 fc 8e ef ef 8e fc 08");
}

TEST(the_fade_goes_up_and_down_through_each_level)
{
	struct display *d = shipped("tm1637-clock", "");
	const char *levels = "";
	int level = -1, i;

	run(NULL, recipe("A fade"));
	for (i = 0; i < 500; i++, sleep_ms(10)) {
		if (chip_of(d).level != level) {
			level = chip_of(d).level;
			levels = text("%s%d", levels, level + 1);
		}
	}
	expect_in(levels, "123456787654321");
}

TEST(the_glyph_has_three_bars)
{
	struct display *d = shipped("tm1637-clock", "");

	run(NULL, recipe("A glyph of your own"));
	settle(d);
	expect_ram(d, "49 06");
}

TEST(sixty_percent_are_four_bars)
{
	struct display *d = shipped("tm1651-battery", "");

	run(NULL, recipe("A level on a battery gauge"));
	settle(d);
	expect_lit(d, "0f");
}

TEST(python_counts_presses)
{
	struct display *d = shipped("tm1638-ledkey", "");

	begin(recipe("Counting presses in Python"));
	expect_lit_soon(d, "00 00 00 00 00 00 00 3f");
	tap_key(d, 3, 1);
	tap_key(d, 3, 1);
	expect_lit(d, "00 00 00 00 00 00 00 5b");
}

TEST(the_loop_of_keys_md_tells_a_long_press_from_a_tap_also_with_autorepeat)
{
	struct display *d = shipped("tm1638-ledkey", "autorepeat;");

	begin(last_block("/keys.md", "# Keys"));
	await_key_reads(d, 4);
	tap_key(d, 3, 1);
	sleep_ms(1000);
	expect_file(d, "message", "tAP\n");

	press(d, 3, 1, true);
	sleep_ms(900);
	expect_file(d, "message", "tAP\n");
	sleep_ms(300);
	expect_file(d, "message", "LonG\n");
	press(d, 3, 1, false);
	sleep_ms(300);
	expect_file(d, "message", "LonG\n");

	press(d, 3, 3, true);
	tap_key(d, 3, 1);
	expect_file(d, "message", "both\n");
}

TEST(the_keymap_of_keys_md_names_its_two_keys_and_no_other)
{
	struct display *d = shipped("tm1642-keymap", "");

	press(d, 1, 1, true);
	press(d, 1, 2, true);
	press(d, 2, 3, true);
	/* With these codes the console has the keys open already, so no open waits for them. */
	sleep_ms(100);
	assert_string_equal(run(NULL, "tm16xx keys --held"), "up\nok\n");
}

/* The page's block of Python, then the code that it gives for a call of the library */
static const char *in_place_of(const char *call)
{
	const char *page = read_file("/python.md", NULL), *start = text("\n| `tm.%s` | `", call);
	const char *block = strstr(page, "```python\n") + 10, *code = strstr(page, start);

	assert_non_null(code);
	code += strlen(start);
	put_file("/tmp/pasted", text("%.*s%.*s\n", (int)strcspn(block, "`"), block,
				     (int)strcspn(code, "`"), code));
	return "python3 /tmp/pasted";
}

/* The bytes are those that depklyon/raspberrypi-tm1637 sends for the same call. */
TEST(each_row_of_the_python_page_lights_what_the_library_does)
{
	static const char * const calls[][2] = {
		{ "show(\"AbCd\")", "77 7c 39 5e" },
		{ "show(\"1234\", colon=True)", "06 db 4f 66" },
		{ "number(-42)", "00 40 66 5b" },
		{ "numbers(7, 5)", "3f 87 3f 6d" },
		{ "hex(0x1bd)", "3f 06 7c 5e" },
		{ "time(datetime.now())", "00 87 4f 3f" },
		{ "temperature(24)", "5b 66 63 39" },
		{ "dec_temperature(21.5)", "5b 86 6d 63" },
		{ "write([0x3f, 0x86, 0, 0x40])", "3f 86 00 40" },
		{ "write([0x49], 2)", "3f 86 49 40" },
	};
	struct display *d = shipped("tm1637-clock", "");
	int i;

	run(NULL, "date -s 07:30:00");
	for (i = 0; i < ARRAY_SIZE(calls); i++) {
		run(NULL, in_place_of(calls[i][0]));
		settle(d);
		expect_ram(d, calls[i][1]);
	}

	run(NULL, in_place_of("brightness(2)"));
	settle(d);
	assert_int_equal(chip_of(d).level, 2);
	assert_string_equal(run(NULL, in_place_of("encode_char(\"A\")")), "119\n");

	spawn(in_place_of("scroll(\"AbCdEF\", delay=250)"));
	expect_lit_soon(d, "00 00 00 77");
	expect_lit_soon(d, "71");
	expect_lit_after(d, 3000, "");

	assert_int_equal(atoi(run(NULL, "grep -c '^| `tm[.]' /python.md")), ARRAY_SIZE(calls) + 3);
}

TEST(some_letters_have_one_shape_for_both_cases_as_the_python_page_says)
{
	struct display *d = shipped("tm1637-clock", "");

	show(d, "CcBb");
	expect_ram(d, "39 58 7c 7c");
}

/* As troubleshooting.md says. */
TEST(unbuffered_python_blanks_the_message_but_not_through_show)
{
	struct display *d = display("tm1640", "");

	run(NULL, "python3 -uc 'print(17)' | tm16xx show");
	expect_file(d, "message", "17\n");
	run(NULL, text("python3 -uc 'print(17)' >%s", path_of(d, "message")));
	expect_file(d, "message", "\n");
}
