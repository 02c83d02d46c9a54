/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel API that the driver needs to read a description, for a build in user space. */

#ifndef SHIM_DEVICE_H
#define SHIM_DEVICE_H

#include "shim.h"

#define GFP_KERNEL	0
#define LOG_SIZE	256

struct property {
	struct property *next;
	const char *name;
	/* A NUL follows the last byte. */
	const u8 *value;
	int length;
};

/* A node of a device tree. Whoever makes the tree frees it. */
struct fwnode_handle {
	const char *name;
	struct fwnode_handle *parent, *child, *sibling;
	struct property *properties;
};

struct device {
	struct fwnode_handle *fwnode;
	/* The last error that the driver logged */
	char log[LOG_SIZE];
	struct allocation *allocations;
};

struct fwnode_reference_args {
	struct fwnode_handle *fwnode;
	unsigned int nargs;
	u64 args[2];
};

struct led_init_data {
	struct fwnode_handle *fwnode;
	const char *default_label, *devicename;
	bool devname_mandatory;
};

/* The kernel does not have these four. */
struct property *fwnode_find_property(const struct fwnode_handle *node, const char *name);
u32 property_cell(const struct property *property, int index);
int fwnode_read_array(const struct fwnode_handle *node, const char *name, int size, void *to,
		      int count);
void device_release(struct device *dev);

int scnprintf(char *text, size_t size, const char *format, ...);
void *devm_kzalloc(struct device *dev, size_t size, int flags);
int match_string(const char * const *list, size_t count, const char *text);
int gpiod_count(struct device *dev, const char *line);
int led_compose_name(struct device *dev, struct led_init_data *init, char *name);

struct fwnode_handle *fwnode_get_named_child_node(const struct fwnode_handle *node,
						  const char *name);
bool fwnode_device_is_available(const struct fwnode_handle *node);
int fwnode_property_read_string(const struct fwnode_handle *node, const char *name,
				const char **value);
int fwnode_property_match_string(const struct fwnode_handle *node, const char *name,
				 const char *text);
int fwnode_property_get_reference_args(const struct fwnode_handle *node, const char *name,
				       const char *cells_name, unsigned int nargs,
				       unsigned int index, struct fwnode_reference_args *args);

#define dev_err_probe(dev, error, ...)	(scnprintf((dev)->log, LOG_SIZE, __VA_ARGS__), error)
#define dev_fwnode(dev)			((dev)->fwnode)
#define devm_kfree(...)			((void)0)
#define fwnode_handle_put(...)		((void)0)

#define fwnode_for_each_available_child_node(parent, node) \
	for (node = (parent)->child; node; node = node->sibling) \
		if (fwnode_device_is_available(node))

#define fwnode_property_present(node, name)	(!!fwnode_find_property(node, name))
#define fwnode_property_count_u32(node, name)	fwnode_read_array(node, name, 4, NULL, 0)
#define fwnode_property_read_u32_array(node, name, to, count) \
	fwnode_read_array(node, name, 4, to, count)

#define device_get_named_child_node(dev, name)	fwnode_get_named_child_node((dev)->fwnode, name)
#define device_property_present(dev, name)	fwnode_property_present((dev)->fwnode, name)
#define device_property_read_bool		device_property_present
#define device_property_count_u8(dev, name)	fwnode_read_array((dev)->fwnode, name, 1, NULL, 0)
#define device_property_count_u32(dev, name)	fwnode_read_array((dev)->fwnode, name, 4, NULL, 0)
#define device_property_read_u32(dev, name, to)	fwnode_read_array((dev)->fwnode, name, 4, to, 1)
#define device_property_read_u8_array(dev, name, to, count) \
	fwnode_read_array((dev)->fwnode, name, 1, to, count)

#endif
