// SPDX-License-Identifier: GPL-2.0-only
/* What the device tree says of a platform device. */

#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "overlay/family.h"
#include "system/device.h"
#include "tm16xx/chip/table.h"

/* The first compatible string names the chip. A later one may say how it is driven. */
static bool read_chip(const char *device, struct node *node)
{
	char uevent[4096], compatible[sizeof(node->compatible)], *line, *rest = uevent;
	const struct tm16xx_type *type = NULL;

	read_file(device, "uevent", uevent, sizeof(uevent));
	while (!type && (line = strsep(&rest, "\n"))) {
		if (sscanf(line, "OF_COMPATIBLE_%*d=%63s", compatible) != 1 ||
		    !strchr(compatible, ','))
			continue;
		if (!*node->compatible)
			strcpy(node->compatible, compatible);
		type = family_find(compatible);
	}

	node->chip = type ? type->name : family_original(node->compatible);
	node->lacks_fallback = !type;
	return node->chip;
}

static void read_pins(const char *device, const char *line, struct node *node)
{
	struct pin *first = &node->pins[node->num_pins], *pin;
	unsigned int cells[MAX_MODULES * MAX_ENTRY_CELLS];
	int count, at = 0, size, i;
	char name[32];

	snprintf(name, sizeof(name), "of_node/%s-gpios", line);
	count = read_cells(device, name, cells, MAX_MODULES * MAX_ENTRY_CELLS);

	for (i = 0; node->num_pins < 2 + MAX_MODULES; i++, at += size) {
		pin = first + i;
		size = pin_read(cells + at, count - at, pin);
		if (!size)
			break;
		snprintf(pin->name, sizeof(pin->name), i ? "%s%d" : "%s", line, i + 1);
		pin->module = i;
		node->num_pins++;
	}

	if (i == 1)
		first->module = -1;
	if (i > node->modules)
		node->modules = i;
}

/* A container hides the device tree, but the driver's own files tell this much. */
static void count_modules(const char *device, struct node *node)
{
	char words[256], *space = words;
	glob_t displays;

	read_file(device, "status", words, sizeof(words));
	for (; (space = strchr(space, ' ')); space++)
		node->modules++;
	node->separate = list_files(device, "linedisp.*", &displays) > 1;
	globfree(&displays);
}

/* Returns whether the device is of this family. */
bool node_read(const char *device, struct node *node)
{
	char flag[1];

	*node = (struct node) { .modules = 1 };
	if (!read_chip(device, node))
		return false;

	read_file(device, "of_node/label", node->label, sizeof(node->label));
	node->separate = read_file(device, "of_node/titanmec,separate", flag, sizeof(flag)) >= 0;
	read_pins(device, "clk", node);
	read_pins(device, "data", node);
	read_pins(device, "stb", node);
	if (!node->num_pins)
		count_modules(device, node);
	return true;
}
