// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation fails in turn. For the debug kernel, whose kmemleak looks afterwards. */

#include "lib/expect.h"

#define FAILSLAB	"/sys/kernel/debug/failslab"

/* Returns whether the write made as many as @nth allocations. */
static bool write_failing(int nth, const char *path, const char *value, int *error)
{
	int fd = open(path, O_WRONLY), knob = open("/proc/thread-self/fail-nth", O_RDWR);
	const char *count = text("%d", nth);
	char left[16] = "";

	put_file(FAILSLAB "/ignore-gfp-wait", "N");
	put_file(FAILSLAB "/verbose", "0");

	assert_true(fd >= 0 && write(knob, count, strlen(count)) > 0);
	*error = write(fd, value, strlen(value)) < 0 ? errno : 0;
	assert_true(pread(knob, left, sizeof(left) - 1, 0) > 0 && write(knob, "0", 1) > 0);

	close(fd);
	close(knob);
	return !atoi(left);
}

static void starve_the_probe(int modules, const char *texts, int stride)
{
	struct display *d = start(plug_several("tm1642", modules),
				  text("%s titanmec,boot-message = \"17\";"
				       ICONS("led@0,8 { reg = <0 8>; label = \"alarm\"; };"),
				       texts));
	int nth, failures = 0, error, pin;

	unbind(d);
	for (nth = 1; write_failing(nth, DRIVER_DIR "/bind", d->device, &error); nth += stride) {
		/* The kernel can do without some, such as a uevent's. */
		if (is_bound(d))
			unbind(d);
		else
			failures++;

		assert_null(find_path("/sys/class/leds/*"));
		assert_null(find_path("/sys/class/input/*"));
		assert_null(find_path(text("/sys/devices/platform/%s/linedisp*", d->device)));
		assert_false(chip_of(d).on);
		for (pin = 0; pin < modules * PINS; pin++)
			assert_string_equal(line_consumer(SOCKET_LINE(0, pin)), "unused");
	}

	assert_true(failures > 50 / stride);
	expect_lit_soon(d, "06 07");
	expect_lit_soon(d + modules - 1, "06 07");
	assert_non_null(find_path(text("/sys/devices/platform/%s/linedisp.0", d->device)));
}

TEST(a_probe_that_runs_out_of_memory_leaves_nothing)
{
	starve_the_probe(1, FIELDS("2"), few ? 7 : 1);
}

/* Each try takes seconds, and a second module repeats the allocations of the first. */
TEST(nor_does_that_of_two_modules)
{
	starve_the_probe(2, "titanmec,separate;", few ? 37 : 13);
}

TEST(a_write_that_runs_out_of_memory_keeps_the_old_text)
{
	const char *cases[][2] = {
		{ "message", "88" }, { "message", repeat("8", 4000) }, { "segments", "7f 7f" },
		{ "notice", "9000 88" }, { "frame", "7f 7f" }, { "scroll_step_ms", "0" },
		{ "map_seg7", repeat("\x06", 128) },
	};
	struct display *d = display("tm1640", "");
	int nth, error, failures[ARRAY_SIZE(cases)] = { };

	for_each_index(cases) {
		const char *path = path_of(d, cases[i][0]);

		put(d, "notice", "\n");
		show(d, "17");
		for (nth = 1; write_failing(nth, path, cases[i][1], &error); nth++) {
			if (!error && i < 4) {
				put(d, "notice", "\n");
				show(d, "17");
			}
			if (!error)
				continue;

			assert_int_equal(error, ENOMEM);
			assert_string_equal(get(d, "message"), "17\n");
			settle(d);
			assert_string_equal(lit(d), "06 07");
			failures[i]++;
		}
		assert_int_equal(error, 0);
	}

	/* A frame has only the allocations of sysfs, and each kind of text has one more. */
	assert_int_equal(failures[0], failures[4] + 1);
	assert_int_equal(failures[2], failures[4] + 1);
	assert_int_equal(failures[3], failures[4] + 1);
}
