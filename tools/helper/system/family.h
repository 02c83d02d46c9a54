/* SPDX-License-Identifier: GPL-2.0-only */
/* The chips of the binding. */

#ifndef FAMILY_H
#define FAMILY_H

struct member {
	const char *compatible;
	/* The chip that it is driven as, which also names its overlay */
	const char *chip;
	/* The compatible that must follow, where the driver does not know this one */
	const char *fallback;
};

/* It ends with an empty row. */
extern const struct member family[];

const struct member *family_find(const char *compatible);

#endif
