// SPDX-License-Identifier: GPL-2.0-only
/* Prints Documentation/fonts.svg: each character, as the driver draws it. */

#include "../../drivers/auxdisplay/tm16xx/picture/draw.h"
#include "../../drivers/auxdisplay/tm16xx/picture/letters.h"
#include "../../drivers/auxdisplay/tm16xx/picture/place.h"

#define ACROSS		28
#define CELL_WIDTH	36
#define CELL_HEIGHT	66
#define TITLE_HEIGHT	40
#define ASCII		('~' - ' ' + 1)

/* Each segment as a stroke, from the top left of its digit */
static const char * const strokes[][TM16XX_POINT] = {
	[TM16XX_SEG7] = {
		"3 0h14", "20 3v12", "20 21v12", "3 36h14", "0 21v12", "0 3v12", "3 18h14",
	},
	[TM16XX_SEG14] = {
		"3 0h14", "20 3v12", "20 21v12", "3 36h14", "0 21v12", "0 3v12",
		"3 18h5", "12 18h5",
		"3 4l4 10", "10 3v12", "17 4l-4 10", "3 32l4-10", "10 21v12", "17 32l-4-10",
	},
};

static const struct font {
	enum tm16xx_kind kind;
	int rows;
	const char *title;
} fonts[] = {
	{ TM16XX_SEG7, 7, "7 segments" },
	{ TM16XX_SEG14, 14, "14 segments" },
	{ TM16XX_MATRIX, 8, "a matrix of eight rows or more" },
	{ TM16XX_MATRIX, 7, "a matrix of seven rows" },
	{ TM16XX_MATRIX, 5, "a matrix of five or six rows" },
};

static struct tm16xx_wiring wiring;
static struct tm16xx_canvas canvas;

/* Each grid is a position. The gaps count as having no LEDs, so a mark shows its glyph. */
static void draw(enum tm16xx_kind kind, const char *ch)
{
	struct tm16xx_style style = { kind == TM16XX_MATRIX ? TM16XX_CENTER : TM16XX_LEFT };
	struct tm16xx_reason why;
	struct tm16xx_text *text;
	int led;

	wiring.kind = kind;
	wiring.width = TM16XX_FONT_WIDTH;
	memset(wiring.led, 0xff, sizeof(wiring.led));
	for (led = 0; led < TM16XX_FONT_WIDTH * TM16XX_ELEMENTS; led++)
		wiring.led[led / TM16XX_ELEMENTS][led % TM16XX_ELEMENTS] = led;
	canvas = (struct tm16xx_canvas) { .wiring = &wiring };
	tm16xx_font_map(&style.map, kind == TM16XX_SEG14, false);

	text = tm16xx_text_new(&wiring, TM16XX_MESSAGE, ch, strlen(ch), &why);
	tm16xx_place(text, &wiring, &style);
	tm16xx_draw(&canvas, text, 0, &style.blink, false);
	free(text);
}

static void print_path(enum tm16xx_kind kind, const u16 *elements)
{
	int x, i;

	for (i = 0; i < TM16XX_POINT && kind != TM16XX_MATRIX; i++)
		if (strokes[kind][i] && *elements & BIT(i))
			printf("M%s", strokes[kind][i]);

	for (x = 0; x < TM16XX_FONT_WIDTH && kind == TM16XX_MATRIX; x++)
		for (i = 0; i < wiring.height; i++)
			if (elements[x] & BIT(i))
				printf("M%d %dh.1", 5 * x, 5 * i);
}

/* Names the outline of unlit LEDs that the characters of a font share. */
static int dark_id(enum tm16xx_kind kind)
{
	return kind == TM16XX_MATRIX ? kind + wiring.height : kind;
}

static int font_height(void)
{
	return TITLE_HEIGHT + (ASCII + tm16xx_letter_count + ACROSS - 1) / ACROSS * CELL_HEIGHT;
}

/* A character may take two digits, which are then drawn narrow. */
static void print_character(enum tm16xx_kind kind, const char *ch)
{
	const u16 *elements = canvas.states->image.grid;
	int digits, i;

	draw(kind, ch);
	digits = kind != TM16XX_MATRIX && elements[1] ? 2 : 1;
	for (i = 0; i < digits; i++) {
		if (digits > 1)
			printf("<g transform='translate(%d) scale(.5 1)'>", 15 * i - 3);
		printf("<use href='#dark%d'/><path stroke='#f43' d='", dark_id(kind));
		print_path(kind, elements + i);
		fputs(digits > 1 ? "'/></g>" : "'/>", stdout);
	}
	if (ch[1])
		printf("<text x='10' y='53'>%s</text>", ch);
	else
		printf("<text x='10' y='53'>&#%d;</text>", *ch);
}

static void print_font(const struct font *font)
{
	static const u16 all[TM16XX_FONT_WIDTH] = { 0xffff, 0xffff, 0xffff, 0xffff, 0xffff };
	int top = (font - fonts) * font_height(), place = 0, i;
	enum tm16xx_kind kind = font->kind;

	wiring.height = font->rows;
	printf("<text x='%d' y='%d'>%s</text>\n", ACROSS * CELL_WIDTH / 2, top + 24, font->title);
	printf("<defs><path id='dark%d' stroke='#2a2020' d='", dark_id(kind));
	print_path(kind, all);
	puts("'/></defs>");

	for (i = 0; i < ASCII + tm16xx_letter_count; i++) {
		/* Other spellings of the degree sign; two of them are too wide for a cell. */
		if (i >= ASCII && strstr(tm16xx_letters[i - ASCII].like, "°"))
			continue;

		printf("<g transform='translate(%d %d)' stroke-width='%d'>",
		       8 + place % ACROSS * CELL_WIDTH,
		       top + TITLE_HEIGHT + place / ACROSS * CELL_HEIGHT,
		       kind == TM16XX_MATRIX ? 4 : 3);
		print_character(kind, i < ASCII ? (char[2]) { ' ' + i } :
						  tm16xx_letters[i - ASCII].name);
		puts("</g>");
		place++;
	}
}

int main(void)
{
	int i;

	printf("<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' %s>\n",
	       ACROSS * CELL_WIDTH, (int)ARRAY_SIZE(fonts) * font_height() + 4,
	       "fill='#ccc' stroke-linecap='round' font-family='monospace' font-size='13' text-anchor='middle'");
	puts("<rect width='100%' height='100%' fill='#111'/>");
	for (i = 0; i < ARRAY_SIZE(fonts); i++)
		print_font(&fonts[i]);
	puts("</svg>");
	return 0;
}
