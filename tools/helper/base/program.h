/* SPDX-License-Identifier: GPL-2.0-only */
/* Runs other programs, without a shell. */

#ifndef PROGRAM_H
#define PROGRAM_H

#include <stdbool.h>
#include <stdio.h>

#define COMMAND(...)	((const char * const []) { __VA_ARGS__, NULL })

bool run_program(const char * const *argv, FILE *output);
void print_quoted(FILE *out, const char *word);

#endif
