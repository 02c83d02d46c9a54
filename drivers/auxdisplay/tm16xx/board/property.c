// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads values from a firmware node. Each function returns 0, or an error that it has logged
 * in one line. If an optional property is absent, the result keeps its default.
 */

#include <linux/minmax.h>
#include <linux/string.h>
#include <uapi/linux/uleds.h>

#include "property.h"

/*
 * Reads 1 to @max entries of @size bytes, each a u32 or a struct of u32s. With a @count, the
 * property is optional. Without one, it must be present.
 */
int tm16xx_read_cells(struct device *dev, struct fwnode_handle *node, const char *prop,
		      void *entries, size_t size, unsigned int max, unsigned int *count)
{
	int cells = fwnode_property_count_u32(node, prop);
	unsigned int group = size / sizeof(u32);

	if (count && !fwnode_property_present(node, prop))
		return 0;

	if (cells <= 0 || cells % group || cells > group * max ||
	    fwnode_property_read_u32_array(node, prop, entries, cells))
		return tm16xx_invalid(dev, "%pfwP %s: %d cells; it takes %s%u x %u\n", node, prop,
				      max(cells, 0), max > 1 ? "1 to " : "", max, group);
	if (count)
		*count = cells / group;

	return 0;
}

/* Reads an optional list of 1 to @max bytes. */
int tm16xx_read_bytes(struct device *dev, const char *prop, u8 *bytes, unsigned int max,
		      unsigned int *count)
{
	int length;

	if (!device_property_present(dev, prop))
		return 0;

	length = device_property_count_u8(dev, prop);
	if (length <= 0 || length > max || device_property_read_u8_array(dev, prop, bytes, length))
		return tm16xx_invalid(dev, "%s: %d bytes; it takes 1 to %u, as /bits/ 8\n",
				      prop, max(length, 0), max);
	*count = length;

	return 0;
}

int tm16xx_read_number(struct device *dev, const char *prop, u32 min, u32 max, u32 *value)
{
	if (!device_property_present(dev, prop))
		return 0;

	if (device_property_count_u32(dev, prop) != 1 || device_property_read_u32(dev, prop, value))
		return tm16xx_invalid(dev, "%s: not one number; it must be %u to %u\n", prop, min,
				      max);
	if (*value < min || *value > max)
		return tm16xx_invalid(dev, "%s: %u; it must be %u to %u\n", prop, *value, min, max);

	return 0;
}

int tm16xx_read_string(struct device *dev, struct fwnode_handle *node, const char *prop,
		       const char **value)
{
	if (fwnode_property_present(node, prop) && fwnode_property_read_string(node, prop, value))
		return tm16xx_invalid(dev, "%pfwP %s: not a string\n", node, prop);

	return 0;
}

/* A label names a folder in sysfs. @label may be NULL before and after. */
int tm16xx_read_label(struct device *dev, struct fwnode_handle *node, const char **label)
{
	int ret = tm16xx_read_string(dev, node, "label", label);
	const char *name = *label;

	if (ret || !name)
		return ret;

	if (!*name || *name == '.' || strchr(name, '/') || strlen(name) >= LED_MAX_NAME_SIZE)
		return tm16xx_invalid(dev,
				      "label: \"%*pE\"; it must be 1 to %u bytes, with no / and no leading dot\n",
				      (int)strnlen(name, LED_MAX_NAME_SIZE), name,
				      LED_MAX_NAME_SIZE - 1);

	return 0;
}

/* Calls @fn for each enabled child of the optional node @parent, until it fails. */
int tm16xx_for_each_child(struct device *dev, const char *parent,
			  int (*fn)(struct device *dev, struct fwnode_handle *node, void *data),
			  void *data)
{
	struct fwnode_handle *container = device_get_named_child_node(dev, parent);
	struct fwnode_handle *node;
	int ret = 0;

	if (!container)
		return 0;

	fwnode_for_each_available_child_node(container, node) {
		ret = fn(dev, node, data);
		if (ret) {
			fwnode_handle_put(node);
			break;
		}
	}
	fwnode_handle_put(container);

	return ret;
}
