// SPDX-License-Identifier: GPL-2.0-only
/* Every letter of each alphabet that the manual names, on each kind of display. */

#include <iconv.h>
#include <locale.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <wchar.h>

#include <cmocka.h>

#include "../../../drivers/auxdisplay/tm16xx/picture/charset.h"
#include "../../../drivers/auxdisplay/tm16xx/picture/font.h"
#include "../../../drivers/auxdisplay/tm16xx/picture/letters.h"

#define ASCII		L"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
#define LATIN_UPPER	L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞ"
#define LATIN_LOWER	L"ßàáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿ"
#define CYRILLIC_UPPER	L"АБВГҐДЕЁЄЖЗИІЇЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ"
#define CYRILLIC_LOWER	L"абвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюя"
#define CYRILLIC_PLAIN	L"АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ"
#define GREEK_UPPER	L"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΆΈΉΊΌΎΏΪΫ"
#define GREEK_LOWER	L"αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ"

static const wchar_t * const alphabets[] = {
	ASCII LATIN_UPPER LATIN_LOWER L"€£±←↑→↓",
	CYRILLIC_UPPER CYRILLIC_LOWER,
	GREEK_UPPER GREEK_LOWER,
};

/* The segments of each digit, or the columns of each character */
struct look {
	u16 shapes[32];
};

/* The height of the matrix */
static int rows = TM16XX_FONT_HEIGHT;

static struct look look_of(enum tm16xx_kind kind, const wchar_t *wide)
{
	u8 columns[TM16XX_FONT_WIDTH];
	struct look look = { };
	u16 chars[32], *shape = look.shapes, *ch;
	union tm16xx_map map;
	int count, i;
	char text[16];

	assert_in_range(snprintf(text, sizeof(text), "%ls", wide), 1, sizeof(text) - 1);
	tm16xx_font_map(&map, kind == TM16XX_SEG14, false);
	tm16xx_charset_spell(kind, text, chars);
	for (ch = chars; *ch; ch++) {
		count = kind == TM16XX_MATRIX ? tm16xx_font_columns(*ch, rows, columns) : 0;
		for (i = 0; i < count; i++)
			*shape++ = 0x100 | (columns[i] & (BIT(rows) - 1));
		*shape++ = count ? 0 : tm16xx_font_segments(kind, &map, *ch);
	}
	return look;
}

static bool look_alike(enum tm16xx_kind kind, const wchar_t *a, const wchar_t *b)
{
	struct look looks[] = { look_of(kind, a), look_of(kind, b) };

	return !memcmp(&looks[0], &looks[1], sizeof(*looks));
}

#define ALONE(ch)	((wchar_t[2]) { ch })

static void no_letter_is_blank_or_a_question_mark(void **state)
{
	const wchar_t *ch;
	int kind, i;

	for (kind = 0; kind <= TM16XX_MATRIX; kind++)
		for (i = 0; i < ARRAY_SIZE(alphabets); i++)
			for (ch = alphabets[i]; *ch; ch++)
				if (look_alike(kind, ALONE(*ch), L"?") ||
				    !look_of(kind, ALONE(*ch)).shapes[0])
					fail_msg("%lc has no shape on kind %d", *ch, kind);
}

static void expect_all_to_differ(const wchar_t *letters)
{
	const wchar_t *a, *b;

	for (a = letters; *a; a++)
		for (b = a + 1; *b; b++)
			if (look_alike(TM16XX_MATRIX, ALONE(*a), ALONE(*b)))
				fail_msg("%lc looks like %lc on %d rows", *a, *b, rows);
}

static int full_height(void **state)
{
	rows = TM16XX_FONT_HEIGHT;
	return 0;
}

static void from_seven_rows_the_letters_of_an_alphabet_all_differ(void **state)
{
	int i;

	for (rows = 7; rows <= 8; rows++)
		for (i = 0; i < ARRAY_SIZE(alphabets); i++)
			expect_all_to_differ(alphabets[i]);
}

static void from_five_rows_all_of_ascii_differs_and_so_do_plain_capitals(void **state)
{
	wchar_t ascii['~' - ' ' + 2] = { };
	int i;

	for (i = 0; i <= '~' - ' '; i++)
		ascii[i] = ' ' + i;

	for (rows = 5; rows <= 16; rows++) {
		expect_all_to_differ(ascii);
		expect_all_to_differ(CYRILLIC_PLAIN);
		expect_all_to_differ(L"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ");
	}
}

static void from_five_rows_no_character_is_cropped_or_blank(void **state)
{
	u8 columns[TM16XX_FONT_WIDTH];
	int ch, lit, i;

	for (rows = 5; rows <= 8; rows++) {
		for (ch = '!'; ch < TM16XX_FIRST_LETTER + tm16xx_letter_count; ch++) {
			if (ch >= TM16XX_FIRST_LETTER ?
			    !tm16xx_letters[ch - TM16XX_FIRST_LETTER].pixels : ch > '~')
				continue;
			lit = 0;
			for (i = tm16xx_font_columns(ch, rows, columns); i--; )
				lit |= columns[i];
			assert_in_range(lit, 1, BIT(rows) - 1);
		}
	}
}

static void what_people_write_shows_as_its_plain_form(void **state)
{
	static const wchar_t * const pairs[][2] = {
		{ L"m³", L"m3" }, { L"CO₂", L"CO2" }, { L"⁰¹²³⁴", L"01234" },
		{ L"⁵⁶⁷⁸⁹", L"56789" }, { L"₀₁₂₃₄", L"01234" },
		{ L"₅₆₇₈₉", L"56789" },
		{ L"⁻⁺₋₊", L"-+-+" }, { L"8×8", L"8x8" }, { L"1·5", L"1.5" },
	};
	int kind, i;

	for (kind = 0; kind <= TM16XX_MATRIX; kind++)
		for (i = 0; i < ARRAY_SIZE(pairs); i++)
			if (!look_alike(kind, pairs[i][0], pairs[i][1]))
				fail_msg("%ls on kind %d", pairs[i][0], kind);

	/* A plus, and the bottom bar */
	for (kind = 0; kind < TM16XX_MATRIX; kind++)
		assert_int_equal(look_of(kind, L"±").shapes[0], look_of(kind, L"+").shapes[0] | 8);
}

static void a_byte_that_is_not_utf8_is_what_iconv_makes_of_windows_1252(void **state)
{
	iconv_t converter = iconv_open("UTF-8", "WINDOWS-1252");
	int byte, kind;

	for (byte = 0x80; byte <= 0xff; byte++) {
		char text[2] = { byte }, utf8[4] = "", *in = text, *out = utf8;
		size_t in_left = 1, out_left = sizeof(utf8) - 1;

		if (iconv(converter, &in, &in_left, &out, &out_left))
			utf8[0] = ' ';
		for (kind = 0; kind <= TM16XX_MATRIX; kind++) {
			u16 chars[2][8] = { };

			tm16xx_charset_spell(kind, text, chars[0]);
			tm16xx_charset_spell(kind, utf8, chars[1]);
			assert_memory_equal(chars[0], chars[1], sizeof(*chars));
		}
	}
	iconv_close(converter);
}

static void a_letter_looks_the_same_composed_or_not(void **state)
{
	/* From Unicode's decompositions: an accent, the letters that have it, and their bases */
	static const wchar_t * const accents[][3] = {
		{ L"\u0300", L"ÀÈÌÒÙàèìòù", L"AEIOUaeiou" },
		{ L"\u0301", L"ÁÉÍÓÚÝáéíóúý", L"AEIOUYaeiouy" },
		{ L"\u0301", L"ΆΈΉΊΌΎΏάέήίόύώ", L"ΑΕΗΙΟΥΩαεηιουω" },
		{ L"\u0302", L"ÂÊÎÔÛâêîôû", L"AEIOUaeiou" },
		{ L"\u0303", L"ÃÑÕãñõ", L"ANOano" },
		{ L"\u0306", L"Йй", L"Ии" },
		{ L"\u0308", L"ÄËÏÖÜäëïöüÿ", L"AEIOUaeiouy" },
		{ L"\u0308", L"ЁЇёїΪΫϊϋ", L"ЕІеіΙΥιυ" },
		{ L"\u0308\u0301", L"ΐΰ", L"ιυ" },
		{ L"\u030a", L"Åå", L"Aa" },
		{ L"\u0327", L"Çç", L"Cc" },
	};
	wchar_t parts[4];
	int kind, i, j;

	for (kind = 0; kind <= TM16XX_MATRIX; kind++) {
		for (i = 0; i < ARRAY_SIZE(accents); i++) {
			for (j = 0; accents[i][1][j]; j++) {
				parts[0] = accents[i][2][j];
				wcscpy(parts + 1, accents[i][0]);
				if (!look_alike(kind, ALONE(accents[i][1][j]), parts))
					fail_msg("%ls on kind %d", parts, kind);
			}
		}
	}
}

/* The search needs the order, and tm16xx_font_columns() the size. */
static void the_table_is_sorted_and_its_glyphs_are_rectangles_that_fit(void **state)
{
	const struct tm16xx_letter *letter;
	int width, length, i;

	for (letter = tm16xx_letters; letter < tm16xx_letters + tm16xx_letter_count; letter++) {
		assert_true(letter == tm16xx_letters || strcmp(letter[-1].name, letter->name) < 0);
		if (!letter->pixels)
			continue;

		width = strcspn(letter->pixels, " ");
		length = strlen(letter->pixels);
		assert_in_range(width, 1, TM16XX_FONT_WIDTH);
		assert_true(length + 1 == 7 * (width + 1) || length + 1 == 8 * (width + 1));
		for (i = 0; i < length; i++)
			assert_int_equal(letter->pixels[i] == ' ', i % (width + 1) == width);
	}
}

/* tm16xx_text_new() allocates by these bounds. */
static void no_character_is_spelled_longer_than_its_bytes_allow(void **state)
{
	u8 columns[TM16XX_FONT_WIDTH];
	int code, kind, count;
	char text[8];
	u16 chars[32];

	for (code = -255; code <= 0x10ffff; code++) {
		if (snprintf(text, sizeof(text), code < 0 ? "%c" : "%lc", abs(code)) < 0)
			continue;
		for (kind = 0; kind <= TM16XX_MATRIX; kind++) {
			tm16xx_charset_spell(kind, text, chars);
			for (count = 0; chars[count]; count++)
				assert_in_range(chars[count], ' ',
						TM16XX_FIRST_LETTER + tm16xx_letter_count - 1);
			assert_true(count <= strlen(text) * TM16XX_CHARS_PER_BYTE);
		}

		for (rows = 5; rows <= 8; rows += 3) {
			int room = strlen(text) * (TM16XX_FONT_WIDTH + 1);

			for (count = 0; chars[count]; count++)
				room -= tm16xx_font_columns(chars[count], rows, columns) + 1;
			assert_true(room >= 0);
		}
	}
}

#define ALPHABET_TEST(test)	cmocka_unit_test_setup(test, full_height)

int main(void)
{
	static const struct CMUnitTest tests[] = {
		ALPHABET_TEST(no_letter_is_blank_or_a_question_mark),
		ALPHABET_TEST(from_seven_rows_the_letters_of_an_alphabet_all_differ),
		ALPHABET_TEST(from_five_rows_all_of_ascii_differs_and_so_do_plain_capitals),
		ALPHABET_TEST(from_five_rows_no_character_is_cropped_or_blank),
		ALPHABET_TEST(what_people_write_shows_as_its_plain_form),
		ALPHABET_TEST(a_byte_that_is_not_utf8_is_what_iconv_makes_of_windows_1252),
		ALPHABET_TEST(a_letter_looks_the_same_composed_or_not),
		ALPHABET_TEST(the_table_is_sorted_and_its_glyphs_are_rectangles_that_fit),
		ALPHABET_TEST(no_character_is_spelled_longer_than_its_bytes_allow),
	};

	setlocale(LC_ALL, "C.UTF-8");
	return cmocka_run_group_tests(tests, NULL, NULL);
}
