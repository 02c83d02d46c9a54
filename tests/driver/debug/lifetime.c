// SPDX-License-Identifier: GPL-2.0-only
/* The module, the overlay and the controller come and go under load. For the debug kernel. */

#include "lib/await.h"

static void unload(const struct display *d)
{
	unload_driver();
}

static void load(const struct display *d)
{
	load_driver();
}

TEST(many_rounds_of_unload_and_load)
{
	churn(display_to_churn(1), few ? 20 : 100, unload, load);
}

static void remove_overlay(const struct display *d)
{
	remove_live();
}

static void wait_until_bound(const struct display *d)
{
	assert_true(comes_within(10000, is_bound(d)));
}

/* The device links to its pins' group, so its probe is put off for a moment. */
static void add_overlay(const struct display *d)
{
	apply_live("/overlays/tm1638.dtbo");
	wait_until_bound(d);
}

TEST(many_rounds_of_removing_and_adding_the_overlay)
{
	struct display *d = plug("tm1638");

	add_overlay(d);
	churn(d, few ? 20 : 100, remove_overlay, add_overlay);
	remove_overlay(d);
}

static void bring_controller_back(const struct display *d)
{
	add_controller();
	if (!is_bound(d))
		bind_again(d);
	wait_until_bound(d);
}

/* The device tree links the two, so the driver core unbinds the display first. */
TEST(the_controller_goes_away_first)
{
	struct display *d = plug("tm1638");

	add_overlay(d);
	churn(d, 10, remove_controller, bring_controller_back);
	remove_overlay(d);
}

TEST(the_controller_arrives_late)
{
	struct display *d = plug("tm1638");

	remove_controller(d);
	assert_false(describe(d, "titanmec,boot-message = \"17\";"));
	assert_null(find_path("/sys/class/leds/display*"));

	add_controller();
	wait_until_bound(d);
	expect_lit_soon(d, "06 07");
	assert_string_equal(log_text(), "");
}

/* This resumes by itself. On a busy host, suspend_system()'s alarm can ring before the suspend. */
static void suspend_devices(void)
{
	put_file("/sys/module/suspend/parameters/pm_test_delay", "0");
	put_file("/sys/power/pm_test", "platform");
	put_file("/sys/power/state", "freeze");
	put_file("/sys/power/pm_test", "none");
}

TEST(notices_race_with_each_other_frames_settings_suspend_and_unbind)
{
	static const char * const writers[] = {
		"echo 3 a notice that scrolls >notice; echo 5 $long >field1/notice; echo >notice",
		"echo weak 1 88 >notice; read a <notice; echo 9000 8 >field1/notice",
		"echo 7f >frame; read a <frame; echo >message; echo 1 >field1/message",
		"for i in 0 1; do echo $i | tee scroll_step_ms field1/scroll_step_ms; done",
	};
	struct display *d = display_to_churn(1);
	int i;

	for (i = 0; i < ARRAY_SIZE(writers); i++)
		spawn(text("sh -c 'long=%s; while :; do cd %s || continue; %s; done' %s",
			   repeat("1", 999), path_of(d, ""), writers[i], ">/dev/null 2>&1"));

	for (i = 0; i < (few ? 10 : 40); i++) {
		assert_true(comes_within(20000, *get(d, "field1/notice") != '\n'));
		suspend_devices();
		assert_false(socket_of(d).lit_in_suspend);
		assert_true(comes_within(20000, chip_of(d).on));
		unbind(d);
		assert_false(chip_of(d).on);
		assert_int_equal(bind_again(d), 0);
	}

	end_processes();
	put_file(path_of(d, "notice"), "60000 17");
	expect_lit_soon(d, "06 07");
}
