// SPDX-License-Identifier: GPL-2.0-only
/* Suspend, resume, unbind and unload. */

#include "lib/expect.h"

#define RETAIN	"retain-state-shutdown;"

TEST_EACH(any_chip, unbind_leaves_it_dark_and_bind_starts_afresh)
{
	struct display *d = display(chip->name, "titanmec,boot-message = \"7\";");

	show(d, "1");
	unbind(d);
	assert_false(chip_of(d).on);
	assert_true(comes_within(10, !thread_of(d)));
	assert_null(find_path("/sys/class/leds/display*"));

	assert_int_equal(bind_again(d), 0);
	settle(d);
	expect_lit(d, "07");
}

TEST(unload_keeps_only_a_retained_display_lit)
{
	struct display *plain = display("tm1640", ""), *kept = display("tm1642", RETAIN
		ICONS("led@0,8 { reg = <0 8>; default-state = \"on\"; };"));

	show(plain, "1");
	put_file(path_of(kept, "message"), "8");
	put_file(path_of(kept, "message"), "1");
	unload_driver();
	expect_lit(plain, "");
	expect_lit(kept, "106");
}

TEST(a_retained_icon_alone_stays_lit)
{
	static const char icons[] =
		ICONS("led@0,8 { reg = <0 8>; default-state = \"on\"; " RETAIN " };"
		      "led@1,8 { reg = <1 8>; default-state = \"on\"; };");
	struct display *on = display("tm1642", icons), *off = display("tm1642", icons);

	show(on, "88");
	show(off, "88");
	set_led(off, "display1::icon-0-8", "brightness", "0");
	suspend_system();
	assert_false(socket_of(on).lit_in_suspend);

	unload_driver();
	expect_lit(on, "100");
	assert_false(chip_of(off).on);
}

TEST(a_retained_display_is_lit_even_between_two_blinks)
{
	struct display *d = display("tm1640", RETAIN "titanmec,boot-message = \"1\";");

	put(d, "trigger", "timer");
	while (chip_of(d).on)
		sleep_ms(10);
	unbind(d);
	expect_lit(d, "06");
}

TEST(a_retained_display_that_is_off_stays_off)
{
	struct display *d = display("tm1640", RETAIN);

	put(d, "brightness", "0");
	unbind(d);
	assert_false(chip_of(d).on);
}

TEST(unbind_ends_the_event_device_of_a_held_key)
{
	struct display *d = display("tm1642", "");
	int fd = listen_to(d);
	struct input_event event;

	expect_press(d, fd, 1, 1, "00:+H1");
	unbind(d);
	assert_true(read(fd, &event, sizeof(event)) < 0 && errno == ENODEV);

	release_lines();
	assert_int_equal(bind_again(d), 0);
	assert_string_equal(events(listen_to(d)), "");
}

TEST_EACH(any_chip, suspend_is_dark_and_resume_restores_a_chip_that_was_reset)
{
	struct display *d = display(chip->name, RETAIN);

	show(d, "17");
	put(d, "brightness", "2");
	control(d, "reset-in-suspend 1");
	suspend_system();
	settle(d);

	assert_false(socket_of(d).lit_in_suspend);
	expect_lit(d, "06 07");
	assert_int_equal(chip_of(d).level, 1);
}

TEST(a_scroll_goes_on_after_suspend)
{
	static const char steps[] = "06 5b 4f 66 6d 06 5b";
	struct display *d = display("tm1642", WIDTH(2));
	const char *at;

	put(d, "scroll_step_ms", "300");
	show(d, "12345");
	sleep_ms(400);
	control(d, "reset-in-suspend 1");
	suspend_system();

	do {
		at = lit(d);
		sleep_ms(50);
	} while (strlen(at) < 5 || strcmp(at, lit(d)));
	at = strstr(steps, at);
	assert_non_null(at);
	while (!strncmp(lit(d), at, 5))
		sleep_ms(10);
	settle(d);
	expect_lit(d, text("%.5s", at + 3));
}

TEST(a_key_held_across_suspend_goes_up_and_down_again)
{
	struct display *d = display("tm1642", "");
	int fd = listen_to(d);

	expect_press(d, fd, 1, 1, "00:+H1");
	suspend_system();
	assert_string_equal(events(fd), "-H1 00:+H1");
	expect_release(d, fd, 1, 1, "00:-H1");
}
