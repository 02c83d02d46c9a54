/* SPDX-License-Identifier: GPL-2.0-only */
/* The values of options that several commands have. A wrong one ends the program. */

#ifndef OPTION_H
#define OPTION_H

long long parse_seconds_as_ms(const char *option, const char *text);
int parse_count(const char *option, const char *text, int most, const char *unit);
int parse_field(const char *text);

#endif
