// SPDX-License-Identifier: GPL-2.0-only
/* Who else has a pin. Each answer is a name that lasts until the next call, or NULL. */

#include <fcntl.h>
#include <limits.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/file.h"
#include "system/owner.h"

/* The program or driver that has it as a GPIO. */
const char *gpio_owner(const struct pin *pin)
{
	static struct gpio_v2_line_info info;
	int fd = open_in("/dev", pin->controller, O_RDONLY);
	bool used;

	if (fd < 0)
		return NULL;

	info = (struct gpio_v2_line_info) { .offset = pin->gpio };
	used = !ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) && info.flags & GPIO_V2_LINE_FLAG_USED;
	close(fd);

	return !used ? NULL : *info.consumer ? info.consumer : "SPI, I2C or the like";
}

/* A Pi 5 and an Allwinner list a group's pins by name. Pins may be in nodes below the group. */
static bool group_has(const char *group, const struct pin *pin)
{
	char names[1024] = "", name[sizeof(pin->label) + 8];
	int length = read_file(group, "pins", names + 1, sizeof(names) - 1);
	int size = sprintf(name, "%c%s%s", '\0', *pin->label == 'P' ? "" : "gpio", pin->label) + 1;
	bool found = has_cell(group, "brcm,pins", pin->gpio) ||
		     memmem(names, length + 1, name, size);
	glob_t parts;
	size_t count = list_files(group, "*/", &parts);

	while (count-- && !found)
		found = group_has(parts.gl_pathv[count], pin);
	globfree(&parts);
	return found;
}

static bool is_same_node(const char *a, const char *b)
{
	char nodes[2][PATH_MAX + 16];

	snprintf(nodes[0], sizeof(nodes[0]), "%s/of_node", a);
	snprintf(nodes[1], sizeof(nodes[1]), "%s/of_node", b);
	return is_same_file(nodes[0], nodes[1]);
}

/* A device holds the groups of its pinctrl-0 while it has a driver. */
static const char *group_owner(const char *group, const char *except)
{
	static char name[NAME_MAX + 1];
	unsigned int phandle;
	glob_t bound;
	size_t count, i;

	if (!read_cells(group, "phandle", &phandle, 1))
		return NULL;

	*name = '\0';
	count = list_files("/sys/bus", "*/devices/*/driver", &bound);
	for (i = 0; i < count && !*name; i++) {
		char *device = bound.gl_pathv[i];

		*strrchr(device, '/') = '\0';
		if (has_cell(device, "of_node/pinctrl-0", phandle) && !is_same_node(device, except))
			snprintf(name, sizeof(name), "%s", base_name(device));
	}
	globfree(&bound);
	return *name ? name : NULL;
}

/* The device, other than the one given, that has it through the pin controller. */
const char *pinctrl_owner(const struct pin *pin, const char *device)
{
	char controller[PATH_MAX];
	const char *owner = NULL;
	glob_t groups;
	size_t count;

	snprintf(controller, sizeof(controller), GPIO_DIR "/%s", pin->controller);
	count = list_files(controller, "of_node/*/", &groups);
	while (count-- && !owner)
		if (group_has(groups.gl_pathv[count], pin))
			owner = group_owner(groups.gl_pathv[count], device);
	globfree(&groups);
	return owner;
}
