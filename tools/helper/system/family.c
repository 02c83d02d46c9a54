// SPDX-License-Identifier: GPL-2.0-only
/* The chips of the binding, which doctor must know also while no driver is loaded. */

#include <string.h>

#include "system/family.h"

#define CHIP(vendor, name)		{ #vendor "," #name, #name }
#define CLONE(vendor, name, titan)	{ #vendor "," #name, #titan, "titanmec," #titan }

const struct member family[] = {
	CHIP(titanmec, tm1616),
	CHIP(titanmec, tm1618),
	CHIP(titanmec, tm1620),
	CHIP(titanmec, tm1620b),
	CHIP(titanmec, tm1628),
	CHIP(titanmec, tm1637),
	CHIP(titanmec, tm1638),
	CHIP(titanmec, tm1640),
	CHIP(titanmec, tm1640b),
	CHIP(titanmec, tm1642),
	CHIP(titanmec, tm1650),
	CHIP(titanmec, tm1651),
	CHIP(titanmec, tm1668),
	CHIP(fdhisi, fd620),
	CHIP(fdhisi, fd655),
	CHIP(fdhisi, fd6551),
	CLONE(fdhisi, fd628, tm1628),
	CLONE(fdhisi, fd650, tm1650),
	CLONE(princeton, pt6964, tm1628),
	CLONE(wxicore, aip1618, tm1618),
	CLONE(wxicore, aip1628, tm1628),
	CLONE(wxicore, aip1640, tm1640),
	CLONE(wxicore, aip650, tm1650),
	{ }
};

const struct member *family_find(const char *compatible)
{
	const struct member *member;

	for (member = family; member->compatible; member++)
		if (!strcmp(member->compatible, compatible))
			return member;
	return NULL;
}
