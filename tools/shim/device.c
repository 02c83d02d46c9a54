// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's calls for a device's properties and memory, over a tree in user space. */

#include <linux/uleds.h>

#include "device.h"

/* A controller, a pin and its flags, as on every Raspberry Pi */
#define GPIO_CELLS	3

struct allocation {
	struct allocation *next;
	u64 memory[];
};

void *devm_kzalloc(struct device *dev, size_t size, int flags)
{
	struct allocation *allocation = calloc(1, sizeof(*allocation) + size);

	if (!allocation)
		return NULL;
	allocation->next = dev->allocations;
	dev->allocations = allocation;
	return allocation->memory;
}

/* Frees what the devm calls gave. */
void device_release(struct device *dev)
{
	struct allocation *next;

	for (; dev->allocations; dev->allocations = next) {
		next = dev->allocations->next;
		free(dev->allocations);
	}
}

int match_string(const char * const *list, size_t count, const char *text)
{
	size_t i;

	for (i = 0; i < count && list[i]; i++)
		if (!strcmp(list[i], text))
			return i;
	return -EINVAL;
}

/* The node may be NULL. */
struct property *fwnode_find_property(const struct fwnode_handle *node, const char *name)
{
	struct property *property = node ? node->properties : NULL;

	while (property && strcmp(property->name, name))
		property = property->next;
	return property;
}

/* A missing cell reads as 0. The property may be NULL. */
u32 property_cell(const struct property *property, int index)
{
	const u8 *bytes;

	if (!property || index >= property->length / 4)
		return 0;
	bytes = property->value + 4 * index;
	return (u32)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

/* Reads numbers of 1 or 4 bytes each. If @to is NULL, returns how many there are. */
int fwnode_read_array(const struct fwnode_handle *node, const char *name, int size, void *to,
		      int count)
{
	const struct property *property = fwnode_find_property(node, name);
	int i;

	if (!property || (!to && property->length % size))
		return -EINVAL;
	if (!property->length)
		return -ENODATA;
	if (!to)
		return property->length / size;
	if (count > property->length / size)
		return -EOVERFLOW;

	if (size == 1)
		memcpy(to, property->value, count);
	for (i = 0; size == 4 && i < count; i++)
		((u32 *)to)[i] = property_cell(property, i);
	return 0;
}

int fwnode_property_read_string(const struct fwnode_handle *node, const char *name,
				const char **value)
{
	const struct property *property = fwnode_find_property(node, name);

	if (!property || !memchr(property->value, '\0', property->length))
		return -EINVAL;
	*value = (const char *)property->value;
	return 0;
}

int fwnode_property_match_string(const struct fwnode_handle *node, const char *name,
				 const char *text)
{
	const struct property *property = fwnode_find_property(node, name);
	const char *string;
	int at, index = 0;

	for (at = 0; property && at < property->length; at += strlen(string) + 1, index++) {
		string = (const char *)property->value + at;
		if (!strcmp(string, text))
			return index;
	}
	return -ENODATA;
}

bool fwnode_device_is_available(const struct fwnode_handle *node)
{
	const char *status = "okay";

	fwnode_property_read_string(node, "status", &status);
	return !strcmp(status, "okay") || !strcmp(status, "ok");
}

/* The node may be NULL. */
struct fwnode_handle *fwnode_get_named_child_node(const struct fwnode_handle *node,
						  const char *name)
{
	struct fwnode_handle *child = node ? node->child : NULL;

	while (child && strcmp(child->name, name))
		child = child->sibling;
	return child;
}

int gpiod_count(struct device *dev, const char *line)
{
	char name[32];
	int cells;

	snprintf(name, sizeof(name), "%s-gpios", line);
	cells = fwnode_property_count_u32(dev->fwnode, name);
	return cells > 0 && !(cells % GPIO_CELLS) ? cells / GPIO_CELLS : -ENOENT;
}

/* The controller is not in an overlay, so its phandle stands in for its node. */
int fwnode_property_get_reference_args(const struct fwnode_handle *node, const char *name,
				       const char *cells_name, unsigned int nargs,
				       unsigned int index, struct fwnode_reference_args *args)
{
	const struct property *list = fwnode_find_property(node, name);
	unsigned long phandle = property_cell(list, GPIO_CELLS * index);

	*args = (struct fwnode_reference_args) {
		.fwnode = (struct fwnode_handle *)phandle,
		.nargs = GPIO_CELLS - 1,
		.args = { property_cell(list, GPIO_CELLS * index + 1) },
	};
	return phandle ? 0 : -ENOENT;
}

/* Handles only what the driver passes: a device name, and a node that has no label. */
int led_compose_name(struct device *dev, struct led_init_data *init, char *name)
{
	static const char * const colors[] = {
		"white", "red", "green", "blue", "amber", "violet", "yellow", "ir", "multicolor",
		"rgb", "purple", "orange", "pink", "cyan", "lime",
	};
	u32 id = -1, number = 0;
	const char *function = "", *format = "%s:%s:%s";

	fwnode_read_array(init->fwnode, "color", 4, &id, 1);
	if (!fwnode_property_read_string(init->fwnode, "function", &function)) {
		if (!fwnode_read_array(init->fwnode, "function-enumerator", 4, &number, 1))
			format = "%s:%s:%s-%d";
	} else if (id >= ARRAY_SIZE(colors)) {
		format = "%s:%s%s";
		function = init->default_label;
	}
	snprintf(name, LED_MAX_NAME_SIZE, format, init->devicename,
		 id < ARRAY_SIZE(colors) ? colors[id] : "", function, number);
	return 0;
}
