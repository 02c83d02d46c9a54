// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lays a text out in cells. That is done once, when it is written, so a scroll step
 * costs the same for any length.
 *
 * A separator is a '.', ',' or ':'. On digits it is folded into the cell before it, and lights
 * an LED in the gap after that digit. That is an LED of its own kind if possible, or else a
 * decimal point for a colon and a colon for a decimal point. If the gap has neither, the
 * separator is shown as a digit of its own.
 */

#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "font.h"
#include "place.h"

#define TM16XX_SEPARATORS	(TM16XX_CELL_POINT | TM16XX_CELL_COLON)

/* A start position that means: fold all separators, whether or not they find an LED. */
#define TM16XX_ANYWHERE	(-1)

/*
 * The cost of a start position. Moving the text costs 1 for each digit. Each cost below is
 * higher than any sum of the ones before it.
 */
#define TM16XX_COST_OTHER_KIND	(TM16XX_MAX_POSITIONS + 1)
#define TM16XX_COST_OWN_DIGIT	(TM16XX_COST_OTHER_KIND * TM16XX_COST_OTHER_KIND)

/* A text may have thousands of characters, and a real-time task must not wait for them all. */
static void tm16xx_yield_at_times(unsigned int done)
{
	if (done % 128 == 127)
		cond_resched();
}

static unsigned int tm16xx_aligned_start(const struct tm16xx_wiring *wiring, unsigned int count,
					 enum tm16xx_align align)
{
	if (count >= wiring->width || align == TM16XX_LEFT)
		return 0;

	return align == TM16XX_RIGHT ? wiring->width - count : (wiring->width - count) / 2;
}

static bool tm16xx_wraps(const struct tm16xx_text *text, const struct tm16xx_wiring *wiring,
			 const struct tm16xx_style *style)
{
	enum tm16xx_scroll_mode mode = tm16xx_scroll_mode_of(text, style);

	return text->count > wiring->width && (mode == TM16XX_LOOP || mode == TM16XX_TICKER);
}

static u32 tm16xx_separator(u16 ch)
{
	if (ch == '.' || ch == ',')
		return TM16XX_CELL_POINT;

	return ch == ':' ? TM16XX_CELL_COLON : 0;
}

static u32 tm16xx_cell(u16 ch, u16 shape)
{
	return ch == ':' ? shape | TM16XX_CELL_IS_COLON : shape;
}

static bool tm16xx_gap_has_led(const struct tm16xx_wiring *wiring, unsigned int position)
{
	return tm16xx_has_element(wiring, position, TM16XX_POINT) ||
	       tm16xx_has_element(wiring, position, TM16XX_COLON);
}

/* An LED of the other kind costs nothing if the board has none of the separator's own kind. */
static unsigned int tm16xx_separator_cost(const struct tm16xx_wiring *wiring, unsigned int position,
					  u32 separator)
{
	bool point = separator == TM16XX_CELL_POINT;

	if (tm16xx_has_element(wiring, position, point ? TM16XX_POINT : TM16XX_COLON))
		return 0;
	if (!tm16xx_gap_has_led(wiring, position))
		return TM16XX_COST_OWN_DIGIT;

	return (point ? wiring->has_points : wiring->has_colons) ? TM16XX_COST_OTHER_KIND : 0;
}

/*
 * Makes a cell of each character, and folds the kinds of separator in @separators. With the text
 * at @start, a separator whose gap has no LED takes a digit. Returns the separators' cost.
 */
static unsigned int tm16xx_fold(struct tm16xx_text *text, const struct tm16xx_wiring *wiring,
				const union tm16xx_map *map, u32 separators, int start)
{
	unsigned int count = 0, total = 0, cost;
	bool gap_is_free = false;
	const u16 *ch;

	for (ch = text->chars; *ch; ch++) {
		u16 shape = tm16xx_font_segments(wiring->kind, map, *ch);
		u32 separator = tm16xx_separator(*ch) & separators;

		tm16xx_yield_at_times(ch - text->chars);
		if (separator && start != TM16XX_ANYWHERE) {
			cost = tm16xx_separator_cost(wiring, start + count - gap_is_free,
						     separator);
			total += cost;
			if (cost == TM16XX_COST_OWN_DIGIT)
				separator = 0;
		}

		if (!separator)
			text->cell[count++] = tm16xx_cell(*ch, shape);
		else if (gap_is_free)
			text->cell[count - 1] |= separator;
		else
			text->cell[count++] = text->blank | separator;
		gap_is_free = !separator;
	}
	text->count = count;

	return total;
}

static bool tm16xx_separators_cost_nothing(const struct tm16xx_text *text,
					   const struct tm16xx_wiring *wiring)
{
	unsigned int i;
	u32 separator;

	for (i = 0; i < text->count; i++) {
		separator = text->cell[i] & TM16XX_SEPARATORS;
		if (separator && tm16xx_separator_cost(wiring, text->start + i, separator))
			return false;
	}

	return true;
}

/* Leaves out the colons that have taken digits, if the text then fits. */
static void tm16xx_drop_colons(struct tm16xx_text *text, const struct tm16xx_wiring *wiring)
{
	unsigned int kept = 0, i;

	for (i = 0; i < text->count; i++)
		if (!(text->cell[i] & TM16XX_CELL_IS_COLON) && ++kept > wiring->width)
			return;

	for (kept = 0, i = 0; i < text->count; i++)
		if (!(text->cell[i] & TM16XX_CELL_IS_COLON))
			text->cell[kept++] = text->cell[i];
	text->count = kept;
}

/* The kinds of separator that meet no LED while the text scrolls to its end. */
static u32 tm16xx_lost_separators(const struct tm16xx_text *text,
				  const struct tm16xx_wiring *wiring)
{
	int travel = max_t(int, text->count - wiring->width, 0), i, position, last;
	u32 lost = 0, separator;

	for (i = 0; i < text->count; i++) {
		tm16xx_yield_at_times(i);
		separator = text->cell[i] & TM16XX_SEPARATORS;
		if (!separator)
			continue;

		position = max_t(int, i - travel, 0);
		last = min_t(int, i, wiring->width - 1);
		while (position <= last && !tm16xx_gap_has_led(wiring, position))
			position++;
		if (position > last)
			lost |= separator;
	}

	return lost;
}

/* Finds the start that costs least. Returns false if the text fits nowhere. */
static bool tm16xx_place_fitting(struct tm16xx_text *text, const struct tm16xx_wiring *wiring,
				 const struct tm16xx_style *style)
{
	u32 separators = wiring->has_points || wiring->has_colons ? TM16XX_SEPARATORS : 0;
	unsigned int least = UINT_MAX, cost;
	int start, last;

	tm16xx_fold(text, wiring, &style->map, separators, TM16XX_ANYWHERE);
	if (!separators && text->count > wiring->width)
		tm16xx_drop_colons(text, wiring);
	if (text->count > wiring->width)
		return false;

	text->start = tm16xx_aligned_start(wiring, text->count, style->align);
	if (tm16xx_separators_cost_nothing(text, wiring))
		return true;

	last = wiring->width - text->count;
	for (start = 0; start <= last; start++) {
		cost = tm16xx_fold(text, wiring, &style->map, separators, start);
		cost += abs(start - (int)tm16xx_aligned_start(wiring, text->count, style->align));
		if (start + text->count <= wiring->width && cost < least) {
			least = cost;
			text->start = start;
		}
	}
	tm16xx_fold(text, wiring, &style->map, separators, text->start);

	return least != UINT_MAX;
}

/*
 * A separator lights as it passes a gap that has an LED. If one would never pass such a gap, all
 * of its kind are shown as digits. So are decimal points on a board that has none, because a
 * number would read wrongly at most steps.
 */
static void tm16xx_place_scrolling(struct tm16xx_text *text, const struct tm16xx_wiring *wiring,
				   const struct tm16xx_style *style)
{
	u32 separators = wiring->has_colons ? TM16XX_CELL_COLON : 0, lost;

	if (wiring->has_points)
		separators = TM16XX_SEPARATORS;

	text->start = 0;
	do {
		tm16xx_fold(text, wiring, &style->map, separators, TM16XX_ANYWHERE);
		if (tm16xx_wraps(text, wiring, style))
			return;
		lost = tm16xx_lost_separators(text, wiring);
		separators &= ~lost;
	} while (lost);
}

/*
 * Puts a blank column between characters. With @tight, there is none between a separator and
 * another kind of character.
 */
static void tm16xx_make_columns(struct tm16xx_text *text, const struct tm16xx_wiring *wiring,
				bool tight)
{
	unsigned int margin = max_t(int, wiring->height - TM16XX_FONT_HEIGHT, 0) / 2, count, i;
	u8 columns[TM16XX_FONT_WIDTH];
	const u16 *ch;

	text->count = 0;
	for (ch = text->chars; *ch; ch++) {
		tm16xx_yield_at_times(ch - text->chars);
		if (text->count && (!tight || !tm16xx_separator(ch[-1]) == !tm16xx_separator(*ch)))
			text->cell[text->count++] = 0;

		count = tm16xx_font_columns(*ch, wiring->height, columns);
		/* On the baseline, a point would merge with the feet of its neighbours. */
		if (tight && *ch == '.' && wiring->height > tm16xx_font_rows(wiring->height))
			columns[0] <<= 1;
		for (i = 0; i < count; i++)
			text->cell[text->count++] = tm16xx_cell(*ch, columns[i] << margin);
	}
}

/* The blank columns beside separators are left out only if the text then fits. */
static void tm16xx_place_on_matrix(struct tm16xx_text *text, const struct tm16xx_wiring *wiring)
{
	tm16xx_make_columns(text, wiring, false);
	/* Leaving them out saves less than half of all columns. */
	if (text->count <= wiring->width || text->count > 2 * wiring->width)
		return;

	tm16xx_make_columns(text, wiring, true);
	if (text->count > wiring->width)
		tm16xx_make_columns(text, wiring, false);
}

/* Fills in the cells of a text, where they start and how they wrap. This may sleep. */
void tm16xx_place(struct tm16xx_text *text, const struct tm16xx_wiring *wiring,
		  const struct tm16xx_style *style)
{
	unsigned int gap = style->gap;

	if (!text->chars) {
		text->start = tm16xx_aligned_start(wiring, text->count, style->align);
	} else if (wiring->kind == TM16XX_MATRIX) {
		tm16xx_place_on_matrix(text, wiring);
		text->start = tm16xx_aligned_start(wiring, text->count, style->align);
		/* The last letter must not touch the first. */
		gap++;
	} else {
		text->blank = tm16xx_font_segments(wiring->kind, &style->map, ' ');
		if (!tm16xx_place_fitting(text, wiring, style))
			tm16xx_place_scrolling(text, wiring, style);
	}

	text->period = tm16xx_wraps(text, wiring, style) ? text->count + gap : 0;
}

/*
 * Returns whether a placed message is shown exactly as written: it does not scroll, each '.'
 * lights a decimal point, and each ':' lights a colon or a decimal point.
 */
bool tm16xx_is_exact(const struct tm16xx_text *text, const struct tm16xx_wiring *wiring)
{
	unsigned int unlit = 0, i;
	const u16 *ch;

	if (text->count > wiring->width)
		return false;
	if (wiring->kind == TM16XX_MATRIX)
		return true;

	for (ch = text->chars; *ch; ch++)
		if (tm16xx_separator(*ch))
			unlit++;

	for (i = 0; i < text->count; i++)
		if ((text->cell[i] & TM16XX_CELL_COLON) ||
		    ((text->cell[i] & TM16XX_CELL_POINT) &&
		     tm16xx_has_element(wiring, text->start + i, TM16XX_POINT)))
			unlit--;

	return !unlit;
}
