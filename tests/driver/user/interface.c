// SPDX-License-Identifier: GPL-2.0-only
/* The names that scripts rely on. A release may add to these, and change none. */

#include <sys/ioctl.h>
#include <sys/stat.h>

#include "lib/expect.h"

static int mode_of(const struct display *d, const char *file)
{
	struct stat status;

	return stat(path_of(d, file), &status) ? -1 : status.st_mode & 0777;
}

TEST(the_sysfs_files_keep_their_names_and_modes)
{
	static const char * const writable[] = {
		"message", "scroll_step_ms", "map_seg7", "frame", "brightness", "trigger",
		"align", "blink", "scroll_mode", "segments", "scroll_gap", "scroll_pause_ms",
		"notice",
	};
	struct display *d = display("tm1640", "");
	struct display *wide = display("tm1640", NODES(DIGIT(0, 0, SEVEN(0) "," SEVEN(1))));
	struct display *matrix = display("tm1640", MATRIX);

	for_each_index(writable)
		assert_int_equal(mode_of(d, writable[i]), 0644);
	assert_int_equal(mode_of(d, "num_chars"), 0444);
	assert_int_equal(mode_of(d, "max_brightness"), 0444);
	assert_int_equal(mode_of(d, "map_seg14"), -1);
	assert_int_equal(mode_of(wide, "map_seg14"), 0644);
	assert_int_equal(mode_of(d, "scroll_passes"), 0444);
	assert_int_equal(mode_of(d, "showing"), 0444);
	assert_int_equal(mode_of(d, "fits"), 0200);
	assert_int_equal(mode_of(d, "field1"), -1);
	assert_int_equal(mode_of(d, "columns"), -1);
	assert_int_equal(mode_of(matrix, "columns"), 0644);
	assert_int_equal(mode_of(matrix, "segments"), -1);
}

TEST(each_platform_device_links_to_its_display)
{
	struct display *first = display("tm1640", ""), *second = display("tm1640", "");

	put_file(text("/sys/devices/platform/%s/linedisp.0/message", first->device), "a");
	put_file(text("/sys/devices/platform/%s/linedisp.1/message", second->device), "b");
	expect_file(first, "message", "a\n");
	expect_file(second, "message", "b\n");
}

TEST(the_module_has_no_parameters_and_needs_no_other)
{
	size_t size;
	const char *module = read_file("/tm16xx-gpio.ko", &size);

	assert_int_equal(access("/sys/module/tm16xx_gpio/version", F_OK), 0);
	assert_null(find_path("/sys/module/tm16xx_gpio/parameters/*"));
	assert_non_null(memmem(module, size, "depends=", sizeof("depends=")));
	assert_non_null(memmem(module, size, "alias=of:N*T*Ctitanmec,tm1640", 29));
}

TEST(the_input_device_keeps_its_name_and_codes)
{
	struct display *d = display("tm1642", "");
	unsigned int entry[2] = { 0x17 };
	int fd = listen_to(d);
	char name[64] = "";

	ioctl(fd, EVIOCGNAME(sizeof(name)), name);
	assert_string_equal(name, "tm16xx display keys");
	assert_return_code(ioctl(fd, EVIOCGKEYCODE, entry), errno);
	assert_int_equal(entry[1], BTN_TRIGGER_HAPPY16);
}
