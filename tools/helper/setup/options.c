// SPDX-License-Identifier: GPL-2.0-only
/* The options of add, set, unset and remove. */

#include "setup/options.h"

struct setup_options setup_options;

void take_setup_option(int option, const char *value)
{
	setup_options.dry_run |= option == 'n';
}
