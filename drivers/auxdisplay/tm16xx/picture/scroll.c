// SPDX-License-Identifier: GPL-2.0-only
/* Moves a text that does not fit, as time passes. */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "scroll.h"

/* The steps for which a bounce rests at each end: about a second at the default speed */
#define TM16XX_REST_STEPS		2
#define TM16XX_MATRIX_REST_STEPS	12

/* How long the end of a notice stays in view */
#define TM16XX_HOLD_MS			1000

/* The time from the beginning of a round to one of its steps. The pause is before the first. */
static u64 tm16xx_time_of_step_ms(const struct tm16xx_style *style, unsigned int step)
{
	return step ? style->pause_ms + (u64)step * style->step_ms : 0;
}

/* Takes the steps that are due, in rounds of @round. The end comes into view at step @end. */
static void tm16xx_take_steps(struct tm16xx_scroll *scroll, const struct tm16xx_style *style,
			      enum tm16xx_scroll_mode mode, unsigned int round, unsigned int end,
			      u64 elapsed_ms)
{
	u64 ms = tm16xx_time_of_step_ms(style, scroll->step) + scroll->waited_ms + elapsed_ms;
	u64 round_ms = tm16xx_time_of_step_ms(style, round);
	u64 pass_ms = tm16xx_time_of_step_ms(style, end);
	bool was_past_end = scroll->step >= end;

	if (mode == TM16XX_REPEAT) {
		pass_ms += TM16XX_HOLD_MS;
		round_ms = pass_ms;
	}

	if (mode == TM16XX_ONCE)
		ms = min_t(u64, ms, pass_ms);
	else
		scroll->passes += div64_u64_rem(ms, round_ms, &ms);

	scroll->step = ms > style->pause_ms ? div_u64(ms - style->pause_ms, style->step_ms) : 0;
	if (mode == TM16XX_REPEAT)
		scroll->step = min(scroll->step, end);
	else
		scroll->passes += (scroll->step >= end) - was_past_end;

	scroll->waited_ms = ms - tm16xx_time_of_step_ms(style, scroll->step);
	scroll->next_pass_ms = (ms < pass_ms ? pass_ms : pass_ms + round_ms) - ms;
}

/*
 * Moves @scroll on by @elapsed_ms, at a cost that does not depend on that time. Returns the
 * milliseconds until the text next moves, or 0 if it never does.
 */
u64 tm16xx_scroll_advance(struct tm16xx_scroll *scroll, const struct tm16xx_text *text,
			  const struct tm16xx_wiring *wiring, const struct tm16xx_style *style,
			  u64 elapsed_ms)
{
	int travel = text->count - wiring->width, rest = 0, end, round, moved;
	enum tm16xx_scroll_mode mode = tm16xx_scroll_mode_of(text, style);

	if (travel <= 0) {
		*scroll = (struct tm16xx_scroll) { };
		return 0;
	}

	if (mode == TM16XX_BOUNCE)
		rest = wiring->kind == TM16XX_MATRIX ? TM16XX_MATRIX_REST_STEPS : TM16XX_REST_STEPS;
	end = rest + travel;
	round = text->period ?: 2 * end;

	/* A ticker's new text, or a new gap, may be too short to carry on from here. */
	if (scroll->step >= round)
		scroll->step = 0;
	if (style->step_ms)
		tm16xx_take_steps(scroll, style, mode, round, end, elapsed_ms);

	/* Each leg of a bounce begins with its rest, during which this is negative. */
	moved = rest ? (int)scroll->step % end - rest : scroll->step;
	scroll->offset = rest && scroll->step >= end ? travel - max(moved, 0) : max(moved, 0);

	if (!style->step_ms || (mode == TM16XX_ONCE && scroll->step == end))
		return 0;
	if (mode == TM16XX_REPEAT && scroll->step == end)
		return scroll->next_pass_ms;

	return tm16xx_time_of_step_ms(style, scroll->step + 1 - min(moved, 0)) -
	       tm16xx_time_of_step_ms(style, scroll->step) - scroll->waited_ms;
}
