// SPDX-License-Identifier: GPL-2.0-only
/* Explains and parses the answers in which a user says what is lit. */

#include <ctype.h>
#include <string.h>

#include "wiring/board.h"

static const char seg7_help[] =
	"   aaa      Count the digits from 1 at the left, and say what is lit:\n"
	"  f   b\n"
	"   ggg        b        segment b of every digit (p is the point)\n"
	"  e   c       3 5-8    all of those digits; 3. means with its point\n"
	"   ddd  p     3ab 2:   some segments of digit 3; the colon after digit 2\n";

static const char seg14_help[] =
	"   aaaaa    Count the digits from 1 at the left, and say what is lit:\n"
	"  fi j kb\n"
	"   gg hh      b        segment b of every digit (p is the point)\n"
	"  el m nc     3 5-8    all of those digits; 3. means with its point\n"
	"   ddddd p    3ab 2:   some segments of digit 3; the colon after digit 2\n";

static const char matrix_help[] =
	"Columns count from 1 at the left, and rows from a at the top. Say what is lit:\n"
	"\n"
	"              b        all of row b\n"
	"              3 5-8    all of those columns\n"
	"              1-8ab    rows a and b of those columns\n";

void explain_answers(const struct board *board)
{
	fprintf(stderr, "\n%s              -        nothing is lit; ignore any icons\n\n",
		board->matrix ? matrix_help : board->height == 7 ? seg7_help : seg14_help);
}

const char *element_name(const struct board *board, int position, int element)
{
	static char name[16];
	char letter = 'a' + element;

	if (!board->matrix && element >= POINT)
		letter = element == POINT ? 'p' : ':';
	snprintf(name, sizeof(name), "%d%c", position + 1, letter);
	return name;
}

/* The elements that the end of a word names, or 0. */
static unsigned int parse_elements(const struct board *board, const char *text, bool numbered)
{
	unsigned int whole = BIT(board->height) - 1, elements = 0;

	if (!*text)
		return whole;
	if (!board->matrix && !strcmp(text, "."))
		return BIT(POINT) | (numbered ? whole : 0);

	for (; *text; text++) {
		int letter = tolower((unsigned char)*text);

		if (letter >= 'a' && letter < 'a' + board->height)
			elements |= BIT(letter - 'a');
		else if (!board->matrix && letter == 'p')
			elements |= BIT(POINT);
		else if (!board->matrix && letter == ':' && numbered)
			elements |= BIT(COLON);
		else
			return 0;
	}
	return elements;
}

/* Fills in each position's lit elements. Returns the first invalid word, or NULL. */
const char *parse_answer(const struct board *board, char *text, unsigned int lit[MAX_POSITIONS])
{
	char *word;

	memset(lit, 0, MAX_POSITIONS * sizeof(*lit));

	while ((word = strsep(&text, " \t,\r\n"))) {
		bool numbered = isdigit((unsigned char)*word);
		long first = 1, last = board->width;
		unsigned int elements;
		char *rest = word;

		if (!*word || !strcmp(word, "-"))
			continue;

		if (numbered) {
			first = strtol(rest, &rest, 10);
			last = *rest == '-' ? strtol(rest + 1, &rest, 10) : first;
		}
		elements = parse_elements(board, rest, numbered);
		if (!elements || first < 1 || first > last || last > board->width)
			return word;

		for (; first <= last; first++)
			lit[first - 1] |= elements;
	}
	return NULL;
}
