// SPDX-License-Identifier: GPL-2.0-only
/*
 * Random texts and drawings on random boards, from a fixed seed, through the driver's
 * pure files. A viewer who knows only where each LED is reads the display back.
 */

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "../../../drivers/auxdisplay/tm16xx/board/board.h"
#include "../../../drivers/auxdisplay/tm16xx/picture/draw.h"
#include "../../../drivers/auxdisplay/tm16xx/picture/place.h"
#include "../../../drivers/auxdisplay/tm16xx/picture/scroll.h"

#define BOARDS		1500
#define TEXTS		100
#define NUMBERS		400
#define TEXT_SIZE	64

static struct tm16xx_board board;
static struct tm16xx_wiring wiring;
static struct tm16xx_canvas canvas;
static struct tm16xx_state shown[TM16XX_MAX_CHIPS];
static struct tm16xx_text *text;
static struct tm16xx_style style = { .step_ms = 1 };
static struct tm16xx_scroll scroll;
static int width;

static int below(int limit)
{
	return random() % limit;
}

static struct tm16xx_led free_led(u16 used[TM16XX_MAX_GRIDS])
{
	struct tm16xx_led led;

	do {
		led.grid = below(16);
		led.segment = below(8);
	} while (used[led.grid] & BIT(led.segment));
	used[led.grid] |= BIT(led.segment);
	return led;
}

static void build_board(void)
{
	const struct of_device_id *id = tm16xx_types;
	struct tm16xx_reason why;

	while (strcmp(id->compatible, "titanmec,tm1640"))
		id++;
	assert_int_equal(tm16xx_wiring_build(&wiring, id->data, &board, &why), 0);
	canvas = (struct tm16xx_canvas) { .wiring = &wiring };
}

/*
 * Points and colons after none, some or all of the digits. A point may be a part of a colon, or
 * be made one, and there may be a colon icon.
 */
static void random_board(void)
{
	int points = below(3), colons = below(2), i, j;
	u16 used[TM16XX_MAX_GRIDS] = { };

	board = (struct tm16xx_board) { .chips = below(3) ? 1 : 2 + below(2) };
	board.rotation = below(2) * 180;
	board.num_digits = 1 + below(8);
	for (i = 0; i < board.num_digits; i++) {
		struct tm16xx_digit *digit = &board.digits[i];

		digit->position = i;
		digit->count = 7 + (below(2) < points);
		for (j = 0; j < digit->count; j++)
			digit->segments[j] = free_led(used);
		digit->colon_count = below(3) < colons ? 1 + below(TM16XX_COLON_LEDS) : 0;
		for (j = 0; j < digit->colon_count; j++)
			digit->colon[j] = free_led(used);
		if (digit->count == 8 && digit->colon_count && !below(3))
			digit->colon[below(digit->colon_count)] = digit->segments[7];
		if (digit->count == 8 && !digit->colon_count && !below(8))
			board.colon_after = i + 1;
	}
	if (board.num_digits > 1 && !below(4)) {
		board.icons[board.num_icons++] = free_led(used);
		board.colon_icon = board.icons;
	}

	build_board();
	tm16xx_font_map(&style.map, false, false);
	width = board.chips * board.num_digits;
	style.align = below(3);
}

/* Returns the time until the next step, or 0 if there is none. */
static u64 let_pass(u64 ms)
{
	u64 wait_ms = tm16xx_scroll_advance(&scroll, text, &wiring, &style, ms);

	tm16xx_draw(&canvas, text, scroll.offset, &style.blink, false);
	memcpy(shown, canvas.states, sizeof(shown));
	tm16xx_wiring_link(&wiring, shown);
	return wait_ms;
}

/* Returns whether it stands. */
static bool show_from(enum tm16xx_source source, const char *written, enum tm16xx_scroll_mode mode)
{
	struct tm16xx_reason why;

	free(text);
	text = tm16xx_text_new(&wiring, source, written, strlen(written), &why);
	assert_false(IS_ERR(text));
	style.scroll_mode = mode;
	scroll = (struct tm16xx_scroll) { };
	tm16xx_place(text, &wiring, &style);
	return !let_pass(0);
}

static bool show(const char *message, enum tm16xx_scroll_mode mode)
{
	return show_from(TM16XX_MESSAGE, message, mode);
}

/* Digits count along the row as it is made, whichever way up it is mounted. */
static bool is_lit(int digit, struct tm16xx_led led)
{
	return shown[digit / board.num_digits].image.grid[led.grid] & BIT(led.segment);
}

static char read_segments(int position)
{
	int digit = board.rotation ? width - 1 - position : position, i;
	const struct tm16xx_led *leds = board.digits[digit % board.num_digits].segments;
	char shape = 0;

	for (i = 0; i < 7; i++)
		shape |= is_lit(digit, leds[board.rotation && i < 6 ? (i + 3) % 6 : i]) << i;
	return shape;
}

static char read_digit(int position)
{
	static const char shapes[] = "\x3f\x06\x5b\x4f\x66\x6d\x7d\x07\x7f\x6f\x40\x10\x48";
	char shape = read_segments(position);

	assert_non_null(strchr(shapes, shape));
	return "0123456789-.. "[strchr(shapes, shape) - shapes];
}

/* Which separators it has, whether any LED of it is lit, and whether each is lit in full */
struct gap {
	bool point, colon, lit, point_lit, colon_lit;
};

/* Its LEDs light together, but one that is also the point may light alone. */
static bool colon_is_lit(int digit)
{
	const struct tm16xx_digit *leds = &board.digits[digit % board.num_digits];
	int lit = 0, others_lit = 0, i;

	for (i = 0; i < leds->colon_count; i++) {
		lit += is_lit(digit, leds->colon[i]);
		if (leds->count < 8 ||
		    memcmp(&leds->colon[i], &leds->segments[7], sizeof(*leds->colon)))
			others_lit += is_lit(digit, leds->colon[i]);
	}
	assert_true(!others_lit || lit == leds->colon_count);
	return lit == leds->colon_count;
}

/* The LEDs to the right of a position */
static struct gap read_gap(int position)
{
	int digit = board.rotation ? width - 2 - position : position, i = digit % board.num_digits;
	struct gap gap = { };

	if (digit < 0)
		return gap;

	gap.point = board.digits[i].count == 8;
	gap.point_lit = gap.point && is_lit(digit, board.digits[i].segments[7]);
	if (board.colon_after == i + 1) {
		gap = (struct gap) { .colon = true, .colon_lit = gap.point_lit };
	} else if (board.digits[i].colon_count) {
		gap.colon = true;
		gap.colon_lit = colon_is_lit(digit);
	} else if (board.colon_icon && i == (board.num_digits - 1) / 2) {
		gap.colon = true;
		gap.colon_lit = is_lit(digit, board.icons[0]);
	}
	gap.lit = gap.point_lit || gap.colon_lit;
	return gap;
}

/* A colon is left out only to avoid scrolling, on a board with no LEDs for separators. */
static bool loses_colons(const char *message)
{
	int i;

	for (i = 0; i < width; i++)
		if (read_gap(i).point || read_gap(i).colon)
			return false;
	return strlen(message) > width;
}

/* With no blanks, and every separator as a point. */
static void plain(const char *from, char to[TEXT_SIZE], bool no_colons)
{
	for (; *from; from++)
		if (*from != ' ' && !(*from == ':' && no_colons))
			*to++ = strchr(",:", *from) ? '.' : *from;
	*to = '\0';
}

static void read_display(char reading[TEXT_SIZE])
{
	char seen[TEXT_SIZE] = "";
	int i;

	for (i = 0; i < width; i++) {
		seen[2 * i] = read_digit(i);
		seen[2 * i + 1] = read_gap(i).lit ? '.' : ' ';
	}
	plain(seen, reading, false);
}

static void random_text(char message[TEXT_SIZE], int length)
{
	message[length] = '\0';
	while (length--)
		message[length] = below(4) ? "0123456789- "[below(12)] : ".,::"[below(4)];
}

static void standing_text_reads_as_written(void **state)
{
	char message[TEXT_SIZE], expected[TEXT_SIZE], reading[TEXT_SIZE];
	int standing = 0, i;

	for (i = 0; i < BOARDS * TEXTS; i++) {
		if (i % TEXTS == 0)
			random_board();
		random_text(message, below(width + 4));
		if (!show(message, below(4))) {
			assert_true(strlen(message) > width);
			continue;
		}
		plain(message, expected, loses_colons(message));
		read_display(reading);
		assert_string_equal(reading, expected);
		standing++;
	}
	assert_true(standing > BOARDS * TEXTS / 2);
}

static bool serves(int position, char separator, bool own_kind)
{
	struct gap gap = read_gap(position);

	if (own_kind)
		return separator == ':' ? gap.colon : gap.point;
	return gap.point || gap.colon;
}

static int aligned(int digits)
{
	return style.align == TM16XX_LEFT ? 0 : (width - digits) >> (style.align == TM16XX_CENTER);
}

/* Of the starts that bring the separator onto an LED, the nearest to the aligned one; or -1. */
static int nearest_start(int digits, int before, char separator, bool own_kind)
{
	int home = aligned(digits), best = -1, start;

	for (start = 0; start + digits <= width; start++)
		if (serves(start + before - 1, separator, own_kind) &&
		    (best < 0 || abs(start - home) < abs(best - home)))
			best = start;
	return best;
}

static void a_separator_moves_text_least_and_prefers_its_own_kind(void **state)
{
	int moved = 0, passed_over = 0, digits, before, own, any, i;
	char message[TEXT_SIZE], separator;
	struct gap gap;

	for (i = 0; i < 20 * BOARDS; i++) {
		random_board();
		digits = 1 + below(width);
		before = 1 + below(digits);
		separator = ".:"[below(2)];
		memset(message, '8', digits + 1);
		message[before] = separator;
		message[digits + 1] = '\0';
		show(message, TM16XX_LOOP);

		own = nearest_start(digits, before, separator, true);
		any = nearest_start(digits, before, separator, false);
		assert_int_equal(tm16xx_is_exact(text, &wiring),
				 (separator == ':' ? any : own) >= 0);
		if (any < 0)
			continue;

		gap = read_gap((own < 0 ? any : own) + before - 1);
		assert_true(own < 0 ? gap.lit : separator == ':' ? gap.colon_lit : gap.point_lit);
		moved += any != aligned(digits);
		passed_over += own >= 0 && own != any;
	}
	assert_true(moved > BOARDS && passed_over > BOARDS / 2);
}

static void random_number(char number[TEXT_SIZE])
{
	int digits = 1 + below(width < 4 ? width : 4), separator = below(digits + 2), i;

	if (!below(4))
		*number++ = '-';
	for (i = 0; i <= digits; i++) {
		if (i == separator)
			*number++ = ".:"[below(2)];
		if (i < digits)
			*number++ = "0178"[below(4)];
	}
	*number = '\0';
}

struct sight {
	struct tm16xx_state leds[3];
	char number[TEXT_SIZE];
};

static int by_leds(const void *a, const void *b)
{
	return memcmp(a, b, offsetof(struct sight, number));
}

static void different_numbers_light_different_leds(void **state)
{
	static struct sight sights[NUMBERS];
	int boards, count, i;
	char number[TEXT_SIZE];

	for (boards = 0; boards < BOARDS; boards++) {
		random_board();
		for (count = 0, i = 0; i < NUMBERS; i++) {
			random_number(number);
			if (!show(number, TM16XX_LOOP))
				continue;
			memcpy(sights[count].leds, shown, sizeof(sights[count].leds));
			plain(number, sights[count++].number, loses_colons(number));
		}

		assert_true(count > 1);
		qsort(sights, count, sizeof(*sights), by_leds);
		for (i = 1; i < count; i++)
			if (!by_leds(&sights[i - 1], &sights[i]))
				assert_string_equal(sights[i - 1].number, sights[i].number);
	}
}

static void a_scroll_shows_its_separator_at_some_step(void **state)
{
	char message[TEXT_SIZE], reading[TEXT_SIZE];
	int length, step, i;

	for (i = 0; i < 10 * BOARDS; i++) {
		random_board();
		length = width + 1 + below(4);
		memset(message, '8', length);
		message[length] = '\0';
		message[below(length)] = ".:"[below(2)];
		if (show(message, i % 4) && loses_colons(message)) {
			assert_true(strchr(message, ':') && length == width + 1);
			continue;
		}

		for (*reading = '\0', step = 0; !strchr(reading, '.'); step++) {
			assert_true(step < 2 * length + 4);
			let_pass(step > 0);
			read_display(reading);
		}
	}
}

/* One of the spellings that frame takes, with some space before it */
static int spell_word(char *to, unsigned int word)
{
	static const char * const formats[] = { " %x", "\t%02X", "\n0x%x", "  %04x" };

	return sprintf(to, formats[below(ARRAY_SIZE(formats))], word);
}

static void segments_read_as_written_and_are_never_moved(void **state)
{
	char written[8 * TEXT_SIZE];
	int words[TEXT_SIZE], count, length, position, i;

	for (i = 0; i < 20 * BOARDS; i++) {
		random_board();
		count = below(width + 1);
		*written = '\0';
		for (length = 0, position = 0; position < count; position++) {
			words[position] = below(256);
			length += spell_word(written + length, words[position]);
		}
		assert_true(show_from(TM16XX_SEGMENTS, written, below(4)));

		for (position = 0; position < width; position++) {
			int index = position - aligned(count);
			int word = index >= 0 && index < count ? words[index] : 0;
			struct gap gap = read_gap(position);

			assert_int_equal(read_segments(position), word & 0x7f);
			assert_int_equal(gap.lit, word & 0x80 && (gap.point || gap.colon));
		}
	}
}

/* Some of the first pins, in any order */
static void random_order(struct tm16xx_order *order, int pins)
{
	int pin, other;

	for (pin = 0; pin < pins; pin++) {
		other = below(pin + 1);
		order->pin[pin] = order->pin[other];
		order->pin[other] = pin;
	}
	order->count = 1 + below(pins);
}

/* Half a turn takes the whole row round, and a quarter turn each module. */
static bool pixel_is_lit(int x, int y)
{
	int columns = board.digit_order.count, rows = board.segment_order.count;
	int module_width = width / board.chips, module, column, row;

	if (board.rotation == 180) {
		x = width - 1 - x;
		y = rows - 1 - y;
	}
	module = x / module_width;
	x %= module_width;
	column = board.rotation == 90 ? columns - 1 - y : board.rotation == 270 ? y : x;
	row = board.rotation == 90 ? x : board.rotation == 270 ? rows - 1 - x : y;

	return shown[module].image.grid[board.digit_order.pin[column]] &
	       BIT(board.segment_order.pin[row]);
}

static void columns_read_as_written_on_any_matrix(void **state)
{
	char written[8 * TEXT_SIZE];
	int words[TEXT_SIZE], height, length, x, y, i;

	for (i = 0; i < 4 * BOARDS; i++) {
		board = (struct tm16xx_board) { .matrix = true, .rotation = i % 4 * 90 };
		board.chips = 1 + below(3);
		random_order(&board.digit_order, 16);
		random_order(&board.segment_order, 8);
		build_board();
		width = board.chips * (i % 2 ? board.segment_order : board.digit_order).count;
		height = (i % 2 ? board.digit_order : board.segment_order).count;

		for (length = 0, x = 0; x < width; x++) {
			words[x] = below(1 << height);
			length += spell_word(written + length, words[x]);
		}
		assert_true(show_from(TM16XX_COLUMNS, written, below(4)));
		for (x = 0; x < width; x++)
			for (y = 0; y < height; y++)
				assert_int_equal(pixel_is_lit(x, y), words[x] >> y & 1);
	}
}

static void a_bad_word_is_refused_by_its_number(void **state)
{
	static const char * const bad[] = { "100", "ffff", "10000", "-1", "g", "1;2", "0x", "1.5" };
	char written[8 * TEXT_SIZE], expected[32];
	int count, wrong, length, word, i;
	struct tm16xx_reason why;

	for (i = 0; i < BOARDS; i++) {
		random_board();
		count = 1 + below(TEXT_SIZE - 1);
		wrong = below(count);
		for (length = 0, word = 0; word < count; word++)
			length += word != wrong ? spell_word(written + length, below(256)) :
				  sprintf(written + length, " %s", bad[below(ARRAY_SIZE(bad))]);

		assert_ptr_equal(tm16xx_text_new(&wiring, TM16XX_SEGMENTS, written, length, &why),
				 ERR_PTR(-EINVAL));
		assert_memory_equal(why.text, expected,
				    sprintf(expected, "segments: word %d is ", wrong + 1));
	}
}

int main(void)
{
	static const struct CMUnitTest tests[] = {
		cmocka_unit_test(standing_text_reads_as_written),
		cmocka_unit_test(a_separator_moves_text_least_and_prefers_its_own_kind),
		cmocka_unit_test(different_numbers_light_different_leds),
		cmocka_unit_test(a_scroll_shows_its_separator_at_some_step),
		cmocka_unit_test(segments_read_as_written_and_are_never_moved),
		cmocka_unit_test(columns_read_as_written_on_any_matrix),
		cmocka_unit_test(a_bad_word_is_refused_by_its_number),
	};

	srandom(1);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
