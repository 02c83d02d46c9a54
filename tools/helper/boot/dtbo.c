// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parameters that a compiled overlay takes: the properties of its __overrides__
 * node. The format is in chapter 5 of the Devicetree Specification. libfdt would read
 * it too, but the helper is built on the user's machine with only the C library.
 */

#include <endian.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "boot/dtbo.h"

#define MAX_CELLS	16384
#define CELL		sizeof(uint32_t)
#define FDT_MAGIC	0xd00dfeed

/* The cells of the header, and the tokens of the structure block */
enum { MAGIC, TOTAL_SIZE, STRUCTURE_OFFSET, STRINGS_OFFSET };
enum { FDT_BEGIN_NODE = 1, FDT_END_NODE, FDT_PROP, FDT_NOP, FDT_END = 9 };

struct blob {
	size_t size;
	/* The cell after the file's last stays 0, which ends any string. */
	uint32_t cells[MAX_CELLS + 1];
};

/* What lies outside the file reads as 0, or as an empty string. */
static uint32_t cell_at(const struct blob *blob, size_t index)
{
	return index < MAX_CELLS ? be32toh(blob->cells[index]) : 0;
}

static const char *string_at(const struct blob *blob, size_t offset)
{
	return offset < blob->size ? (const char *)blob->cells + offset : "";
}

/* A property is its length, its name's offset, and here a phandle and a target. */
static void add_override(struct dtbo *dtbo, const struct blob *blob, size_t at)
{
	const char *name = string_at(blob, cell_at(blob, STRINGS_OFFSET) + cell_at(blob, at + 1));
	struct override *override = &dtbo->overrides[dtbo->num_overrides++];

	snprintf(override->name, sizeof(override->name), "%s", name);
	/* The target "clk-gpios:4" is the number at that offset. */
	override->takes_number = strchr(string_at(blob, (at + 3) * CELL), ':');
}

static bool find_overrides(struct dtbo *dtbo, const struct blob *blob)
{
	size_t at = cell_at(blob, STRUCTURE_OFFSET) / CELL;
	const char *node = "";

	for (;;) {
		switch (cell_at(blob, at++)) {
		case FDT_BEGIN_NODE:
			node = string_at(blob, at * CELL);
			at += strlen(node) / CELL + 1;
			break;
		case FDT_PROP:
			if (cell_at(blob, at) > blob->size || dtbo->num_overrides == MAX_OVERRIDES)
				return false;
			/* __local_fixups__ has a node of this name too, but comes later. */
			if (!strcmp(node, "__overrides__"))
				add_override(dtbo, blob, at);
			at += 2 + (cell_at(blob, at) + CELL - 1) / CELL;
			break;
		case FDT_END_NODE:
			if (dtbo->num_overrides)
				return true;
			break;
		case FDT_NOP:
			break;
		case FDT_END:
			return true;
		default:
			return false;
		}
	}
}

/* Returns whether the file is a whole overlay of at most 64 KiB. */
bool dtbo_read(const char *path, struct dtbo *dtbo)
{
	FILE *file = fopen(path, "r");
	struct blob blob = { };

	dtbo->num_overrides = 0;
	if (!file)
		return false;
	blob.size = fread(blob.cells, 1, MAX_CELLS * CELL, file);
	fclose(file);

	return cell_at(&blob, MAGIC) == FDT_MAGIC && cell_at(&blob, TOTAL_SIZE) <= blob.size &&
	       find_overrides(dtbo, &blob);
}
