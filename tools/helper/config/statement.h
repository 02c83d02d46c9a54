/* SPDX-License-Identifier: GPL-2.0-only */
/* One line of config.txt. */

#ifndef STATEMENT_H
#define STATEMENT_H

#include "base/span.h"

struct statement {
	/* The line without its end, and with it */
	struct span line;
	struct span whole;
	enum { NOTHING, FILTER, INCLUDE, DTOVERLAY, DTPARAM, OTHER_SETTING } kind;
	/* What follows the = or the word include, or is between the brackets */
	struct span value;
	/* From the # on */
	struct span comment;
	/* Why the firmware may ignore the line, or NULL */
	const char *doubt;
};

bool take_statement(struct span *rest, struct statement *statement);
bool take_list_word(struct span *list, struct span *word);

#endif
