/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_PROPERTY_H
#define _TM16XX_PROPERTY_H

#include <linux/device.h>
#include <linux/property.h>

#define tm16xx_invalid(dev, ...) dev_err_probe(dev, -EINVAL, __VA_ARGS__)

int tm16xx_read_number(struct device *dev, const char *prop, u32 min, u32 max, u32 *value);
int tm16xx_read_cells(struct device *dev, struct fwnode_handle *node, const char *prop,
		      void *entries, size_t size, unsigned int max, unsigned int *count);
int tm16xx_read_bytes(struct device *dev, const char *prop, u8 *bytes, unsigned int max,
		      unsigned int *count);
int tm16xx_read_string(struct device *dev, struct fwnode_handle *node, const char *prop,
		       const char **value);
int tm16xx_read_label(struct device *dev, struct fwnode_handle *node, const char **label);
int tm16xx_for_each_child(struct device *dev, const char *parent,
			  int (*fn)(struct device *dev, struct fwnode_handle *node, void *data),
			  void *data);

#endif
