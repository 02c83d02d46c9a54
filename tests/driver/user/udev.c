// SPDX-License-Identifier: GPL-2.0-only
/* Who may write, in a guest where udev runs with the shipped rule. */

#include <grp.h>
#include <sys/wait.h>

#include "lib/expect.h"

#define USER	1000
#define GPIO	997

/* Returns 0 or an errno. */
static int write_as(gid_t group, const char *path, const char *value)
{
	pid_t pid;
	int status;

	run(NULL, "udevadm settle");
	pid = fork();
	if (!pid) {
		if (setgroups(1, &group) || setgid(USER) || setuid(USER))
			_exit(errno);
		_exit(write_file(path, value, strlen(value)));
	}
	waitpid(pid, &status, 0);
	return WEXITSTATUS(status);
}

TEST(the_gpio_group_may_write_and_nobody_else)
{
	static const char * const cases[][2] = {
		{ "/sys/class/leds/a b/frame", "1" },
		{ "/sys/class/leds/a b/notice", "0 8" },
		{ "/sys/class/leds/a b/message", "17" },
		{ "/sys/class/leds/a b/brightness", "8" },
		{ "/sys/class/leds/a b/scroll_step_ms", "100" },
		{ "/sys/class/leds/alarm/trigger", "timer" },
		{ "/sys/class/leds/alarm/delay_on", "100" },
		{ "/sys/class/leds/alarm/brightness", "0" },
	};
	struct display *d = display("tm1642", "label = \"a b\";"
				    ICONS("led@0,8 { reg = <0 8>; label = \"alarm\"; };"));

	for_each_index(cases) {
		assert_int_equal(write_as(USER, cases[i][0], cases[i][1]), EACCES);
		assert_int_equal(write_as(GPIO, cases[i][0], cases[i][1]), 0);
	}
	settle(d);
	expect_lit(d, "06 07");
	assert_int_equal(chip_of(d).level, 7);

	assert_int_equal(write_as(GPIO, "/sys/class/leds/a b/uevent", "add"), EACCES);
	assert_int_equal(write_as(GPIO, DRIVER_DIR "/unbind", d->device), EACCES);
	assert_string_equal(run(NULL, "find /sys/devices -group gpio | grep -v /leds/; true"), "");
}

/* The kernel's own folder in a display's is called power too. */
TEST(the_gpio_group_may_write_to_each_field)
{
	static const char * const cases[][2] = {
		{ "/sys/class/leds/power/field1/message", "1" },
		{ "/sys/class/leds/power/field2/scroll_step_ms", "100" },
		{ "/sys/class/leds/power/field3/notice", "0 8" },
		{ "/sys/class/leds/power/field8/message", "7" },
	};
	struct display *d = display("tm1640", "label = \"power\";" FIELDS("1 1 1 1 1 1 1 1"));

	for_each_index(cases) {
		assert_int_equal(write_as(USER, cases[i][0], cases[i][1]), EACCES);
		assert_int_equal(write_as(GPIO, cases[i][0], cases[i][1]), 0);
	}
	settle(d);
	expect_lit(d, "06 00 00 00 00 00 00 07");
	assert_int_equal(write_as(GPIO, "/sys/class/leds/power/power/control", "on"), EACCES);
}
