// SPDX-License-Identifier: GPL-2.0-only
/* The chips of the binding: the driver's own table, and other makers' compatible chips. */

#include <string.h>

#include "overlay/description.h"
#include "tm16xx/chip/table.h"

/* The driver does not know these. In a device tree, the original's name must follow theirs. */
static const struct compatible_chip {
	const char *compatible;
	const char *original;
} compatible_chips[] = {
	{ "fdhisi,fd628", "tm1628" },
	{ "fdhisi,fd650", "tm1650" },
	{ "princeton,pt6964", "tm1628" },
	{ "wxicore,aip1618", "tm1618" },
	{ "wxicore,aip1628", "tm1628" },
	{ "wxicore,aip1640", "tm1640" },
	{ "wxicore,aip650", "tm1650" },
	{ }
};

static bool names_chip(const char *name, const char *compatible)
{
	return !strcmp(name, compatible) || !strcmp(name, strchr(compatible, ',') + 1);
}

/* Returns the driver's row for a name such as tm1640, or for its compatible string; or NULL. */
const struct tm16xx_type *family_find(const char *name)
{
	const struct of_device_id *id;

	for (id = tm16xx_types; id->data; id++)
		if (names_chip(name, id->compatible))
			return id->data;
	return NULL;
}

/* Returns the Titan Micro chip that one such as fd650 is compatible with, or NULL. */
const char *family_original(const char *name)
{
	const struct compatible_chip *chip;

	for (chip = compatible_chips; chip->compatible; chip++)
		if (names_chip(name, chip->compatible))
			return chip->original;
	return NULL;
}
