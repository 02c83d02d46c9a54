// SPDX-License-Identifier: GPL-2.0-only
/*
 * The circuits that work at the defaults, with the keys open where there are any. They include
 * all that work with the timing code of an earlier release, so a digit may rise and never fall.
 *
 * A row has a word for each of chips[], and a word has a digit for each of the sweep's hosts:
 * how many of its capacitors work there. So 1 is none at all, 2 is up to 100 pF, 3 is up to
 * 1 nF and 4 is up to 10 nF. The other chips acknowledge, and have a 4 in every row.
 */

#include "run.h"

static const char * const chips[] = { "tm1640", "tm1616", "tm1642" };

static const struct row {
	enum shifter shifter;
	int modules;
	int pull_up_ohms;
	const char *words;
} rows[] = {
	{ DIRECT,   1, 0,     "3333 3333 3333" },
	{ DIRECT,   1, 10000, "3333 3333 3333" },
	{ DIRECT,   1, 4700,  "3333 3333 3333" },
	{ DIRECT,   1, 1000,  "3333 3333 3333" },
	{ DIRECT,   2, 0,     "3333 3333 3333" },
	{ DIRECT,   2, 10000, "3333 3333 3333" },
	{ DIRECT,   2, 4700,  "3333 3333 3333" },
	{ DIRECT,   2, 1000,  "3333 3333 3333" },
	{ DIRECT,   8, 0,     "3333 3333 3333" },
	{ DIRECT,   8, 10000, "3333 3333 3333" },
	{ DIRECT,   8, 4700,  "3333 3333 3333" },
	{ BSS138,   1, 0,     "2222 2222 2222" },
	{ BSS138,   1, 10000, "3223 3223 3223" },
	{ BSS138,   1, 4700,  "3233 3333 3233" },
	{ BSS138,   1, 1000,  "3333 3333 3333" },
	{ BSS138,   2, 0,     "2222 2222 2222" },
	{ BSS138,   2, 10000, "2222 2222 2222" },
	{ BSS138,   2, 4700,  "3233 3233 3233" },
	{ BSS138,   2, 1000,  "3333 3333 3333" },
	{ BSS138,   8, 0,     "1111 1111 1111" },
	{ BSS138,   8, 10000, "2222 2222 2222" },
	{ BSS138,   8, 4700,  "3223 3223 3223" },
	{ N2N7002,  1, 0,     "2222 2222 2222" },
	{ N2N7002,  1, 10000, "3223 3223 3223" },
	{ N2N7002,  1, 4700,  "3333 3333 3233" },
	{ N2N7002,  1, 1000,  "3333 3333 3333" },
	{ N2N7002,  2, 0,     "2222 2222 2222" },
	{ N2N7002,  2, 10000, "3222 3222 2222" },
	{ N2N7002,  2, 4700,  "3223 3233 3223" },
	{ N2N7002,  2, 1000,  "2212 2212 2112" },
	{ N2N7002,  8, 0,     "1111 1111 1111" },
	{ N2N7002,  8, 10000, "2222 2222 2222" },
	{ N2N7002,  8, 4700,  "2112 2212 2112" },
	{ TXS0108E, 1, 0,     "2222 2222 2222" },
	{ TXS0108E, 1, 10000, "3223 3223 3223" },
	{ TXS0108E, 1, 4700,  "3323 3323 3223" },
	{ TXS0108E, 2, 0,     "2222 2222 2222" },
	{ TXS0108E, 2, 10000, "2222 2222 2222" },
	{ TXS0108E, 2, 4700,  "2222 2222 2222" },
	{ TXS0108E, 8, 0,     "2111 2111 2111" },
};

/* Returns that digit. @host counts from 0. */
int working_capacitors(const char *chip, const struct parts *parts, int host)
{
	const struct row *row;
	int column = 0;

	while (column < ARRAY_SIZE(chips) && strcmp(chips[column], chip))
		column++;

	for (row = rows; row < rows + ARRAY_SIZE(rows); row++)
		if (row->shifter == parts->shifter && row->modules == parts->modules &&
		    row->pull_up_ohms == parts->pull_up_ohms)
			return column < ARRAY_SIZE(chips) ? row->words[5 * column + host] - '0' : 4;
	return 0;
}
