/* SPDX-License-Identifier: GPL-2.0-only */
/* Explains and parses the answers in which a user says what is lit. */

#ifndef ANSWER_H
#define ANSWER_H

#include "wiring/board.h"

void explain_answers(const struct board *board);
const char *parse_answer(const struct board *board, char *text, unsigned int lit[MAX_POSITIONS]);
const char *element_name(const struct board *board, int position, int element);

#endif
