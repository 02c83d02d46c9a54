// SPDX-License-Identifier: GPL-2.0-only
/* The running device tree, and the devices that the kernel has made from it. */

#include <unistd.h>

#include "base/file.h"
#include "system/device.h"
#include "tm16xx/chip/table.h"

/* It has thousands of files, so it is read only once. In a container it is empty. */
const struct tree *running_tree(void)
{
	static struct tree tree;

	if (!tree.root)
		tree_read_folder(&tree, TREE_DIR);
	return &tree;
}

/* Our overlays need this symbol, which mainline's tree for the Pi 5 lacks. */
bool tree_lacks_gpio_symbol(void)
{
	return !access(TREE_DIR "/compatible", F_OK) && access(TREE_DIR "/__symbols__/gpio", F_OK);
}

/* Finds the pin that an overlay means by that number. Returns whether the tree has it. */
bool pin_from_gpio(unsigned int gpio, struct pin *pin)
{
	const struct tree *tree = running_tree();
	const char *path;

	*pin = (struct pin) { .gpio = gpio, .on_pi = true };
	sprintf(pin->label, "%u", gpio);
	if (!fwnode_property_read_string(tree_find_path(tree, "__symbols__"), "gpio", &path))
		pin->controller = tree_find_path(tree, path);
	return pin->controller;
}

static const struct fwnode_handle *node_of(const char *device)
{
	char uevent[4096], *path;

	read_file(device, "uevent", uevent, sizeof(uevent));
	path = strstr(uevent, "OF_FULLNAME=/");
	return path ? tree_find_path(running_tree(), strchr(strsep(&path, "\n"), '/')) : NULL;
}

/**
 * device_name() - find the device that was made from a node
 * @buses: where to look, such as "gpio" or "{amba,platform}"
 * @node: a node of the running tree
 *
 * Return: its name, such as 3f804000.i2c, or else the node's. It lasts until the next call.
 */
const char *device_name(const char *buses, const struct fwnode_handle *node)
{
	static char name[NAME_MAX + 1];
	char pattern[64];
	glob_t devices;
	size_t i;

	copy_string(name, node->name);
	snprintf(pattern, sizeof(pattern), "/sys/bus/%s/devices/*", buses);
	glob(pattern, GLOB_BRACE, NULL, &devices);
	for (i = devices.gl_pathc; i--;)
		if (node_of(devices.gl_pathv[i]) == node)
			copy_string(name, base_name(devices.gl_pathv[i]));
	globfree(&devices);
	return name;
}

/*
 * Returns whether a platform device is a chip of this family. That is read from its uevent file,
 * which a container has too. The first compatible string names the chip, and a later one may
 * say how it is driven.
 */
bool description_of_device(struct description *description, const char *device)
{
	char uevent[4096], name[sizeof(description->compatible)], *line, *rest = uevent;
	const struct tm16xx_type *type = NULL;
	const char *chip;

	*description = (struct description) { };
	read_file(device, "uevent", uevent, sizeof(uevent));
	while (!type && (line = strsep(&rest, "\n"))) {
		if (sscanf(line, "OF_COMPATIBLE_%*d=%63s", name) != 1 || !strchr(name, ','))
			continue;
		if (!*description->compatible)
			strcpy(description->compatible, name);
		type = family_find(name);
	}

	chip = type ? type->name : family_original(description->compatible);
	if (!chip)
		return false;
	description->lacks_fallback = !type;
	description_add(description, running_tree(), node_of(device), base_name(device), chip);
	return true;
}
