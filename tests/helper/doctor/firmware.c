// SPDX-License-Identifier: GPL-2.0-only
/*
 * tm16xx doctor and config.txt, in a guest that booted as a Pi does with
 * dtoverlay=tm1637-clock. The manual's page on troubleshooting is in its root.
 */

#include <sys/utsname.h>

#include "lib/boot.h"

TEST(what_the_firmware_ignores_is_named)
{
	static const char * const cases[][2] = {
		{ "\r\n# more\r\n[all]\r\ndtparam=audio=on,rotat=180\r", "ignores rotat=180:" },
		{ "\ninclude more.txt", "ignores dat=7" },
	};
	const char *output;
	int i;

	boot_with("");
	put_file("/boot/firmware/more.txt", "dtparam=dat=7");
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		put_file(CONFIG, text("[all]\ndtoverlay=tm1637-clock%s\n", cases[i][0]));
		output = fails(1, "tm16xx doctor");
		expect_in(output, CONFIG ", line 2: dtoverlay=tm1637-clock");
		expect_in(output, cases[i][1]);
		assert_null(strstr(output, "ignores audio"));
	}
}

TEST(a_file_that_the_firmware_cannot_read_is_named)
{
	static const char utf16[] = "\377\376d\0t\0o\0\n\0";

	boot_with("arm_64bit=1\rdtoverlay=tm1637-clock\r");
	expect_in(fails(1, "tm16xx doctor"), "CR");
	assert_int_equal(write_file(CONFIG, utf16, sizeof(utf16) - 1), 0);
	expect_in(fails(1, "tm16xx doctor"), "UTF-16");
}

TEST(an_edit_that_keeps_the_pins_is_seen_to_wait_for_a_reboot)
{
	static const char * const edits[] = { "-clock,brightness=1", "-clock,retain", "" };
	int i;

	boot_with("dtoverlay=tm1637-clock\n");
	assert_null(strstr(run(NULL, "tm16xx doctor"), "in effect"));
	for (i = 0; i < ARRAY_SIZE(edits); i++) {
		put_file(CONFIG, text("dtoverlay=tm1637%s\n", edits[i]));
		expect_in(run(NULL, "tm16xx doctor"), "is not in effect yet");
	}
}

TEST(a_display_is_chosen_with_its_own_line)
{
	static const char * const running[] = { "display", "clk=23", "/sys/class/leds/display/" };
	static const char * const waiting[] = { "sign", "clk=5" };
	const char *output;
	int i;

	boot_with("dtoverlay=tm1637-clock,retain\ndtoverlay=tm1640,clk=5,data=6,label=sign\n");
	for (i = 0; i < ARRAY_SIZE(running); i++) {
		output = run(NULL, text("tm16xx doctor -d %s", running[i]));
		expect_in(output, "/sys/class/leds/display: ");
		expect_in(output, "line 1: ");
		assert_null(strstr(output, "line 2: "));
	}
	for (i = 0; i < ARRAY_SIZE(waiting); i++) {
		output = fails(1, text("tm16xx doctor -d %s", waiting[i]));
		expect_in(output, "line 2: ");
		assert_null(strstr(output, "line 1: "));
		expect_in(paste(output, "tm16xx doctor"), "/sys/class/leds/display: ");
	}
}

TEST(a_display_that_was_removed_is_no_patient)
{
	const char *output;

	unbind(boot_with("dtoverlay=tm1637-clock\n"));
	paste(fails(1, "tm16xx doctor"), "echo display@17");
	run(NULL, "tm16xx doctor");

	put_file(DRIVER_DIR "/unbind", "display@17");
	put_file(CONFIG, "");
	output = fails(1, "tm16xx doctor");
	expect_in(output, "No overlay is active");
	assert_null(strstr(output, "display@17"));
}

TEST(what_the_firmware_takes_is_not)
{
	const char * const configs[] = {
		"dtoverlay=tm1637-clock,clk=23,message=12:34,retain,refresh=off\n# dat=6",
		"dtoverlay=tm1637-clock,data=6,dio=24\n",
		"dtoverlay=tm1637-clock\ndtparam=audio=on\n#dtparam=dat=6\n",
		"dtoverlay=tm1637-clock\ndtoverlay=w1-gpio\ndtparam=gpiopin=4\n",
		"dtoverlay=tm1637-clock\ndtoverlay=\ndtparam=dat=6\n",
		"dtoverlay=tm1637-clock\n[cm4]\ndtparam=ant2\n",
		text("dtoverlay=tm1637-clock,label=%s  \r\n", repeat("a", 69)),
	};
	const char *output;
	int i;

	boot_with("");
	for (i = 0; i < ARRAY_SIZE(configs); i++) {
		put_file(CONFIG, configs[i]);
		output = run(NULL, "tm16xx doctor");
		assert_null(strstr(output, "The firmware"));
		/* The guest booted with neither a message nor a label. */
		if (!strstr(configs[i], "message=") && !strstr(configs[i], "label="))
			assert_null(strstr(output, "config.txt"));
	}
}

TEST(a_line_that_is_not_in_effect_is_named_but_is_no_fault)
{
	const char *output;

	boot_with("dtoverlay=tm1637-clock,data=6\n[pi5]\ndtoverlay=tm1640,dat=6\n");
	output = run(NULL, "tm16xx doctor");
	expect_in(output, "line 1: dtoverlay=tm1637-clock,data=6\n  This line is not in effect");
	expect_in(output, "line 3: dtoverlay=tm1640,dat=6\n  This line is not in effect.");
	expect_in(output, "under [pi5], which this Pi skips.\n  The firmware ignores dat=6");

	put_file(CONFIG, "[gpio4=1]\ndtoverlay=tm1640,clk=5\n[all]\ndtoverlay=tm1637-clock\n"
			 "dtoverlay=tm1616,clk=6,data=7,stb=8,width=9\n");
	output = run(NULL, "tm16xx doctor");
	expect_in(output, "It stands under [gpio4=1]: check that this fits this Pi.");
	expect_in(output, "width=9\n  This line is not in effect, and the driver would refuse it.");
}

TEST(the_overlay_is_read_from_where_the_firmware_finds_it)
{
	boot_with("dtoverlay=tm1637-clock,dat=6\n");
	run(NULL, "cd /boot/firmware; mkdir other; mv overlays other; touch other/overlays/README");
	expect_in(fails(1, "tm16xx doctor"), "ignores dat=6");
	run(NULL, "cd /boot/firmware; mv other current; touch current/state");
	expect_in(fails(1, "tm16xx doctor"), "ignores dat=6");
	run(NULL, "cd /boot; mv firmware/config.txt firmware/current/overlays .");
	expect_in(fails(1, "tm16xx doctor"), "ignores dat=6");

	run(NULL, "truncate -s 500 /boot/overlays/tm1637-clock.dtbo");
	expect_in(run(NULL, "tm16xx doctor"), "cannot be read as an overlay");
	put_file("/boot/config.txt", "dtoverlay=tm1637-clok\n");
	expect_in(run(NULL, "tm16xx doctor"), "/boot/overlays/tm1637-clok.dtbo does not exist");
}

/* The helper is installed with its overlays, and Ubuntu may start a boot partition anew. */
TEST(an_overlay_that_the_boot_partition_has_lost_is_put_back)
{
	boot_with("dtoverlay=tm1637-clock\n");
	run(NULL, "mkdir -p " SHARE "; cp -r /overlays " SHARE "; rm /boot/*/*/tm1637-clock.dtbo");
	paste(fails(1, "tm16xx doctor"), "sudo cp ");
	run(NULL, "rm -r " SHARE);
	assert_null(strstr(run(NULL, "tm16xx doctor"), "config.txt"));
}

TEST(a_config_txt_past_the_readers_limits_is_named)
{
	boot_with("include config.txt\ninclude config.txt\ndtoverlay=tm1637-clock\n");
	run(NULL, "tm16xx doctor");

	put_file(CONFIG, text("%sdtoverlay=tm1640,clk=5\n",
			      repeat("dtoverlay=tm1637-clock\n", 33)));
	expect_in(run(NULL, "tm16xx doctor"), "line 34: dtoverlay=tm1640,clk=5");
	put_file(CONFIG, text("dtoverlay=tm1637-clock\n%s", repeat("dtparam=retain\n", 65)));
	expect_in(fails(1, "tm16xx doctor"), "at most 64 parameters");
}

TEST(it_ends_with_what_a_bug_report_needs)
{
	const char *version = read_file("/sys/module/tm16xx_gpio/version", NULL);
	struct utsname system;

	uname(&system);
	boot_with("dtoverlay=tm1637-clock,label=hall\ndtparam=audio=on,retain\n");
	assert_string_equal(run(NULL, "tm16xx doctor | tail -n 6"),
			    text("%s\n  helper   %s  module   %s  kernel   %s %s\n%s%s",
				 "For a bug report:", version, version, system.release,
				 system.machine,
				 "  board    Raspberry Pi 4 Model B Rev 1.4\n",
				 "  overlay  dtoverlay=tm1637-clock,label=hall,retain\n"));
}
