// SPDX-License-Identifier: GPL-2.0-only
/* The chips of the binding: the driver's own table, and the clones of some of its rows. */

#include <string.h>

#include "overlay/family.h"
#include "tm16xx/chip/table.h"

/* The driver does not know these. In a device tree, the original's name must follow theirs. */
static const struct clone {
	const char *compatible;
	const char *original;
} clones[] = {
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

/**
 * family_find() - look a chip up in the driver's table
 * @name: such as tm1640, or its compatible string
 *
 * Return: its row, or NULL.
 */
const struct tm16xx_type *family_find(const char *name)
{
	const struct of_device_id *id;

	for (id = tm16xx_types; id->data; id++)
		if (names_chip(name, id->compatible))
			return id->data;
	return NULL;
}

/**
 * family_original() - find the Titan Micro chip that a clone copies
 * @name: such as fd650, or its compatible string
 *
 * Return: that chip's name, which is also its overlay's, or NULL if @name is no clone.
 */
const char *family_original(const char *name)
{
	const struct clone *clone;

	for (clone = clones; clone->compatible; clone++)
		if (names_chip(name, clone->compatible))
			return clone->original;
	return NULL;
}
