/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef USAGE_H
#define USAGE_H

/* The exit status for a wrong command line */
#define EXIT_USAGE	2

#endif
