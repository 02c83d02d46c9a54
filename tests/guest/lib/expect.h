/* SPDX-License-Identifier: GPL-2.0-only */
/* Common assertions about a display. They are macros, so that a failure names the test's line. */

#ifndef EXPECT_H
#define EXPECT_H

#include "await.h"

#define TURNED		"rotation = <180>;"
#define FOURTEEN	NODES(DIGIT(0, 0, SEVEN(0) "," SEVEN(1) ", <1 7>"))

/* Counts i through an array. */
#define for_each_index(array)	for (int i = 0; i < ARRAY_SIZE(array); i++)

#define expect_lit(d, words)		assert_string_equal(lit(d), words)
#define expect_file(d, file, value)	assert_string_equal(get(d, file), value)
#define expect_lit_after(d, ms, words)	({ sleep_ms(ms); expect_lit(d, words); })

/* Writes to a file, and checks the LEDs or the RAM. */
#define expect_put(check, d, file, value, expected) ({	\
	const struct display *written_ = (d);		\
							\
	put(written_, file, value);			\
	check(written_, expected);			\
})

#define expect_put_lit(...)	expect_put(expect_lit, __VA_ARGS__)
#define expect_put_ram(...)	expect_put(expect_ram, __VA_ARGS__)

/* The same for a message, as echo writes it */
#define expect_text_lit(d, message, words) \
	expect_put_lit(d, "message", text("%s\n", message), words)
#define expect_text_ram(d, message, bytes) \
	expect_put_ram(d, "message", text("%s\n", message), bytes)

/* Presses or releases a key, and checks the events that follow. */
#define expect_press(d, fd, k, ks, expected) \
	({ press(d, k, ks, true); assert_string_equal(events(fd), expected); })
#define expect_release(d, fd, k, ks, expected) \
	({ press(d, k, ks, false); assert_string_equal(events(fd), expected); })

#define expect_status(d, word)	assert_string_equal(wire_status(d, "status"), text("%s\n", word))
#define expect_empty_log()	assert_string_equal(log_text(), "")

/* The first number in a file of the platform device */
static inline int wire_number(const struct display *d, const char *file)
{
	return atoi(wire_status(d, file));
}

#define errors(d)	wire_number(d, "errors")
#define clock_hz(d)	wire_number(d, "clock_hz")

/* A new chip, with a setting of the model */
static inline struct display *plug_with(const char *chip, const char *setting)
{
	struct display *d = plug(chip);

	control(d, setting);
	return d;
}

/* How often the display's thread wakes in the next milliseconds */
static inline long wakeups_within(int ms, const struct display *d)
{
	pid_t thread = thread_of(d);
	struct usage before = usage_of(thread);

	sleep_ms(ms);
	return usage_since(thread, before).wakeups;
}

#define expect_wakeups(d, ms, count)	assert_int_equal(wakeups_within(ms, d), count)

#endif
