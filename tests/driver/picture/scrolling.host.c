// SPDX-License-Identifier: GPL-2.0-only
/*
 * Random scroll settings, from a fixed seed. The driver works out a position from the
 * time; here a plain simulation counts down one millisecond after another.
 */

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "../../../drivers/auxdisplay/tm16xx/picture/place.h"
#include "../../../drivers/auxdisplay/tm16xx/picture/scroll.h"

static struct tm16xx_wiring wiring;
static struct tm16xx_style style;
static int count;

static struct {
	int offset, direction, passes;
	/* Until the next move, or 0 for never */
	int left_ms;
} plain;

static int below(int limit)
{
	return random() % limit;
}

static int time_at_this_offset_ms(void)
{
	bool at_start = !plain.offset, at_end = plain.offset == count - wiring.width;
	int steps = 1;

	if (style.scroll_mode == TM16XX_ONCE && at_end)
		return 0;
	if (style.scroll_mode == TM16XX_BOUNCE && (at_start || at_end))
		steps += wiring.kind == TM16XX_MATRIX ? 12 : 2;
	return steps * style.step_ms + (at_start ? style.pause_ms : 0);
}

static void tick(void)
{
	int last = count - wiring.width;

	if (!plain.left_ms || --plain.left_ms)
		return;

	plain.offset = (plain.offset + plain.direction) % (count + (int)style.gap);
	plain.passes += plain.offset == last;
	if (style.scroll_mode == TM16XX_BOUNCE && (!plain.offset || plain.offset == last))
		plain.direction = -plain.direction;
	plain.left_ms = time_at_this_offset_ms();
}

static struct tm16xx_text *random_drawing(void)
{
	struct tm16xx_reason why;
	struct tm16xx_text *text;

	wiring.kind = below(2) ? TM16XX_MATRIX : TM16XX_SEG7;
	wiring.height = 7;
	wiring.width = 1 + below(6);
	count = wiring.width + 1 + below(6);
	style.scroll_mode = below(4);
	style.step_ms = 1 + below(9);
	style.pause_ms = below(2) * below(40);
	style.gap = below(2) * below(10);

	text = tm16xx_text_new(&wiring, wiring.kind == TM16XX_MATRIX ? TM16XX_COLUMNS :
			       TM16XX_SEGMENTS, "1 2 3 4 5 6 7 8 9 a b c ", 2 * count, &why);
	tm16xx_place(text, &wiring, &style);
	return text;
}

static void however_late_it_is_asked_a_scroll_is_where_it_belongs(void **state)
{
	int elapsed_ms, round, look, ms;

	for (round = 0; round < 5000; round++) {
		struct tm16xx_text *text = random_drawing();
		struct tm16xx_scroll scroll = { };

		plain = (typeof(plain)) { .direction = 1 };
		plain.left_ms = time_at_this_offset_ms();
		for (look = 0; look < 40; look++) {
			elapsed_ms = below(below(8) ? 10 : 1000);
			for (ms = 0; ms < elapsed_ms; ms++)
				tick();

			assert_int_equal(tm16xx_scroll_advance(&scroll, text, &wiring, &style,
							       elapsed_ms), plain.left_ms);
			assert_int_equal(scroll.offset, plain.offset);
			assert_int_equal(scroll.passes, plain.passes);
		}
		free(text);
	}
}

int main(void)
{
	static const struct CMUnitTest tests[] = {
		cmocka_unit_test(however_late_it_is_asked_a_scroll_is_where_it_belongs),
	};

	srandom(1);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
