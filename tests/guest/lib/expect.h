/* SPDX-License-Identifier: GPL-2.0-only */
/* Common assertions about a display. They are macros, so that a failure names the test's line. */

#ifndef EXPECT_H
#define EXPECT_H

#include "await.h"

#define TURNED		"rotation = <180>;"
#define FOURTEEN	NODES(DIGIT(0, 0, SEVEN(0) "," SEVEN(1) ", <1 7>"))

#define expect_lit(d, words)		assert_string_equal(lit(d), words)
#define expect_file(d, file, value)	assert_string_equal(get(d, file), value)
#define expect_lit_after(d, ms, words)	({ sleep_ms(ms); expect_lit(d, words); })

/* Shows a message, and checks the LEDs or the RAM. */
#define expect_text_lit(d, message, words) ({	\
	const struct display *shown_ = (d);	\
						\
	show(shown_, message);			\
	expect_lit(shown_, words);		\
})

#define expect_text_ram(d, message, bytes) ({	\
	const struct display *shown_ = (d);	\
						\
	show(shown_, message);			\
	expect_ram(shown_, bytes);		\
})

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
