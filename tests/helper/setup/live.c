// SPDX-License-Identifier: GPL-2.0-only
/*
 * tm16xx add, set and remove, on a kernel that loads overlays while it runs. The kernel probes
 * a new display in a worker. The helper runs at nice -19, so that it gets ahead of that worker.
 */

#include <sys/resource.h>

#include "lib/await.h"
#include "lib/boot.h"

#define PLAIN		"arm_boost=1\n"
#define SET_UP		"The display is set up"
#define REBOOT		"Reboot to"
#define UNCHANGED	"config.txt is unchanged"
#define SECOND		"tm1637,clk=5,data=6"
#define CLOCK		SECOND ",label=clock"

static void new_pi(const char *config)
{
	assert_return_code(setpriority(PRIO_PROCESS, 0, -19), errno);
	write_config(config);
}

static const char *helper(const char *arguments)
{
	return run(NULL, text("tm16xx %s", arguments));
}

/* The helper cannot ask the GPIO controller here, so only the driver finds a pin to be in use. */
static const char *refused(const char *arguments)
{
	return fails(1, with_mounts("for f in /dev/gpiochip*; do mount --bind /dev/null $f; done",
				    text("tm16xx %s", arguments)));
}

/* A command for which one program is replaced by a script. */
static const char *with_program(const char *name, const char *script, const char *command)
{
	run(NULL, "rm -rf /tmp/bin; mkdir /tmp/bin");
	put_file(text("/tmp/bin/%s", name), text("#!/usr/bin/sh\n%s\n", script));
	return text("chmod +x /tmp/bin/*; PATH=/tmp/bin:$PATH %s", command);
}

static void expect_lines(const char *lines)
{
	assert_string_equal(run(NULL, "sed -n s/^dtoverlay=//p " CONFIG " | xargs"),
			    text("%s\n", lines));
}

static void expect_loaded(const char *list)
{
	const char *command = "dtoverlay -l 2>&1 | sed -n 's/^[0-9]*:  //p' | tr '\\n' '|'";

	assert_string_equal(run(NULL, command), list);
}

static bool runs(const char *node)
{
	return find_path(text(DRIVER_DIR "/%s/status", node));
}

/* The lines of config.txt are in the tree, and dtoverlay knows nothing of them. */
static void reboot(void)
{
	const char *load = "mkdir $folder; cat /blobs/$line.dtbo >$folder/dtbo; sleep 1";

	unload_overlays();
	run(NULL, text("for line in %s; do folder=" OVERLAYS_DIR "/+$((++count)); %s; done",
		       "$(sed -n s/^dtoverlay=//p " CONFIG ")", load));
}

TEST(the_first_commands_work_thirty_times)
{
	struct display *d = plug("tm1642");
	const char *output;
	int round;

	new_pi(PLAIN);
	for (round = 0; round < 30; round++) {
		output = helper("add tm1642");
		expect_in(output, "The chip answers.");
		expect_in(output, SET_UP);
		expect_all_to_work(d);

		output = helper("set brightness=2");
		expect_in(output, "The chip answers.");
		expect_in(output, SET_UP);
		assert_string_equal(get(d, "brightness"), "2\n");
		expect_lines("tm1642,brightness=2");

		assert_null(strstr(helper("remove"), "boot."));
		assert_string_equal(read_file(CONFIG, NULL), PLAIN);
		assert_null(find_path(OVERLAYS_DIR "/*"));
		assert_string_equal(log_text(), "");
	}
}

TEST(the_doctor_waits_for_a_probe)
{
	plug("tm1638");
	new_pi(PLAIN);
	expect_in(run(NULL, "dtoverlay tm1638 keyboard; tm16xx doctor"), "The chip answers.");
	run(NULL, "dtoverlay -r");
	setpriority(PRIO_PROCESS, 0, 0);
	expect_in(helper("add tm1638 keyboard"), "The chip answers.");
}

TEST(a_line_that_the_driver_refuses_is_not_written)
{
	int round;

	new_pi(PLAIN);
	hold_line(19, "another program");
	for (round = 0; round < 5; round++) {
		const char *output = refused("add tm1640 data=19");

		expect_in(output, "The probe failed");
		expect_in(output, UNCHANGED);
		assert_string_equal(read_file(CONFIG, NULL), PLAIN);
		expect_loaded("");
	}
}

TEST(after_a_failure_the_old_display_runs_again)
{
	const char *loaded = "tm1640  message=T a=1 retain=true|", *before;

	new_pi(PLAIN);
	hold_line(19, "another program");
	helper("add 'tm1640,message=T a=1,retain'");
	before = read_file(CONFIG, NULL);

	expect_in(refused("add --replace tm1640,data=19"), UNCHANGED);
	expect_in(refused("set data=19"), UNCHANGED);
	assert_true(runs("display@17"));
	expect_loaded(loaded);

	run(NULL, "ln -s /dev/full " CONFIG ".tm16xx-new");
	expect_in(refused("set width=4"), "No file has changed");
	assert_true(runs("display@17"));
	expect_loaded(loaded);
	assert_string_equal(read_file(CONFIG, NULL), before);
}

/* An old dtoverlay leaves a wrong phandle in a line with stb2= or data2=. */
TEST(a_line_that_dtoverlay_cannot_apply_is_written_for_the_next_boot)
{
	static const char * const faults[] = { "exit 1", "set damaged" };
	const char *command;
	int i;

	for (i = 0; i < ARRAY_SIZE(faults); i++) {
		command = text("case $* in *data2=*) %s; esac; /usr/bin/dtoverlay $*", faults[i]);
		command = with_program("dtoverlay", command, "tm16xx set data2=5");
		new_pi(PLAIN);
		helper("add tm1640");
		expect_in(run(NULL, command), REBOOT);
		expect_lines("tm1640,data2=5");
		expect_loaded("tm1640|");
		assert_true(runs("display@17"));
	}
}

TEST(the_newest_overlay_is_replaced_at_once)
{
	const char *thread = "ps | grep '[t]m16xx/' | cut -c-6", *threads;

	new_pi(PLAIN);
	helper("add tm1637");
	helper("add --replace tm1640,clk=8,data=9");
	helper("add --replace tm1640,clk=7,data=8");
	expect_loaded("tm1637|tm1640  clk=7 data=8|");
	expect_lines("tm1637 tm1640,clk=7,data=8");

	threads = run(NULL, thread);
	expect_in(helper("add --replace tm1640,clk=7,data=8"), SET_UP);
	assert_string_equal(run(NULL, thread), threads);

	helper("set -d clk=7 clk=9 data=10 overlay=tm1637-clock");
	expect_loaded("tm1637|tm1637-clock  clk=9 data=10|");
	helper("remove --all");
	expect_loaded("");
}

TEST(any_other_change_waits_for_a_reboot)
{
	const char *both = "tm1640|tm1637  clk=5 data=6 label=clock|";

	new_pi(PLAIN);
	helper("add tm1640");
	helper("add --replace " CLOCK);
	expect_in(helper("add --replace tm1640,clk=23,data=6"), REBOOT);
	new_pi(in_block("dtoverlay=tm1640\ndtoverlay=" CLOCK "\n"));
	expect_in(helper("set -d clk=23 clk=7 data=8"), REBOOT);
	expect_in(helper("add --replace tm1640,clk=7,data=8,width=4"), REBOOT);
	expect_loaded(both);

	new_pi(in_block("dtoverlay=tm1640\ndtoverlay=" CLOCK "\n"));
	expect_in(helper("remove -d clk=23"), "stays loaded until the next boot");
	assert_false(runs("display@17"));
	expect_lines(CLOCK);

	run(NULL, "dtoverlay bus");
	expect_in(helper("set width=4"), REBOOT);
	helper("remove --all");
	assert_false(runs("display@5"));
	expect_loaded(text("%sbus|", both));
}

TEST(two_changes_before_a_reboot_start_no_second_display)
{
	new_pi(in_block("dtoverlay=" SECOND "\n"));
	reboot();
	expect_in(helper("set clk=10 data=11 label=new"), REBOOT);
	expect_in(helper("set brightness=2"), REBOOT);
	expect_in(helper("remove"), "display@5 still runs");
	expect_loaded("");
}

TEST(a_list_that_was_cleared_from_tmp_is_not_trusted)
{
	new_pi(PLAIN);
	helper("add tm1640");
	run(NULL, "rm -r /tmp/.dtoverlays");
	expect_in(helper("add --replace " SECOND), REBOOT);
}

TEST(a_line_that_failed_at_boot_gives_way_to_the_one_before)
{
	const char *again = "tm16xx add --replace tm1640,data=19";

	new_pi(in_block("dtoverlay=tm1640\ndtoverlay=" SECOND "\n"));
	reboot();
	expect_in(helper("add --replace tm1640,data=19"), REBOOT);
	hold_line(19, "another program");
	reboot();
	expect_in(refused("set -d clk=23 data=19"), UNCHANGED);

	/* Neither a kernel module that does not load nor an old one is the line's fault. */
	release_lines();
	expect_in(fails(1, with_program("modprobe", "false", again)), "does not load");
	put_file("/tmp/version", "0.1.0");
	expect_in(run(NULL, with_mounts("mount --bind /tmp /sys/module/tm16xx_gpio", again)),
		  "the new kernel module");

	hold_line(19, "another program");
	expect_in(refused("add --replace tm1640,data=19"), "The line before it is back");
	expect_lines("tm1640 " SECOND);
}

TEST(a_line_that_has_not_been_tried_stays)
{
	new_pi(in_block("dtoverlay=tm1640,width=99\n"));
	reboot();
	helper("add --replace tm1640");
	expect_in(helper("add --replace tm1640"), REBOOT);
	expect_lines("tm1640");
}

TEST(one_display_is_removed_and_the_others_stay)
{
	new_pi(in_block("dtoverlay=" SECOND "\n"));
	reboot();
	helper("add --replace tm1640,clk=7,data=8");
	helper("add --replace tm1640,width=4");

	helper("remove 'TM1640 sclk=GPIO23'");
	expect_loaded("tm1640  clk=7 data=8|");
	helper("remove tm1637");
	assert_false(runs("display@5"));
	assert_true(runs("display@7"));

	/* One that could only be unbound starts again with no reboot. */
	expect_in(helper("add --replace " SECOND), SET_UP);
	assert_true(runs("display@5"));

	/* --all leaves the display of a line that is the user's own. */
	new_pi("dtoverlay=" SECOND "\n");
	helper("remove --all");
	assert_true(runs("display@5"));
}

TEST(a_second_display_with_the_same_label_is_noticed)
{
	const char *output;

	new_pi(PLAIN);
	helper("add " SECOND);
	output = helper("add --replace tm1637,clk=7,data=8");
	expect_in(output, "display_1");
	assert_string_equal(helper("set -n -d display_1 width=4 2>/dev/null"),
			    "dtoverlay=tm1637,clk=7,data=8,width=4\n");

	output = strstr(output, "a second display");
	paste(output, "sudo tm16xx remove");
	paste(output, "sudo tm16xx set");
	expect_lines("tm1637,clk=7,data=8");
	expect_loaded("tm1637  clk=7 data=8|");
}

TEST(set_says_how_to_change_a_running_display_at_once)
{
	struct display *d = plug("tm1640");
	const char *output;

	new_pi(in_block("dtoverlay=tm1640\n"));
	reboot();
	output = helper("set brightness=2 \"message=it's \\$5\"");
	paste(strstr(output, "brightness= is"), "echo");
	paste(strstr(output, "message= is"), "echo");
	assert_string_equal(get(d, "brightness"), "2\n");
	assert_string_equal(get(d, "message"), "it's $5\n");
}

TEST(the_doctor_is_silent_about_a_display_that_was_removed)
{
	new_pi(PLAIN);
	run(NULL, "dtoverlay tm1640 width=99");
	expect_in(fails(1, "tm16xx doctor"), "The probe failed");
	helper("add tm1640");
	run(NULL, "dtoverlay bus");
	helper("remove");
	assert_null(strstr(fails(1, "tm16xx doctor"), "display@17"));

	expect_in(helper("add tm1637"), REBOOT);
	assert_null(strstr(fails(1, "tm16xx doctor"), "display@17"));
}

TEST(a_display_that_blinks_is_not_called_dark)
{
	int round;

	new_pi(PLAIN);
	for (round = 0; round < 4; round++) {
		assert_null(strstr(helper("add tm1640 trigger=timer"), "brightness is 0"));
		sleep_ms(150);
	}
}

TEST(a_bus_that_dtoverlay_has_loaded_is_traced_to_it)
{
	new_pi(PLAIN);
	run(NULL, "dtoverlay bus");
	expect_in(refused("add tm1640 clk=2"), "dtoverlay -l");
}
