/* SPDX-License-Identifier: GPL-2.0-only */
/* What a bug report needs. */

#ifndef REPORT_H
#define REPORT_H

#include "boot/config.h"

void report_print(const struct config *config);

#endif
