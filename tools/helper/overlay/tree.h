/* SPDX-License-Identifier: GPL-2.0-only */
/* A device tree in memory, which the driver's own readers of properties can read. */

#ifndef TREE_H
#define TREE_H

#include <linux/property.h>

#include "base/span.h"

/* In an overlay, this stands for a node of the tree that the overlay is applied to. */
#define UNRESOLVED_PHANDLE	0xffffffff

struct tree {
	struct fwnode_handle *root;
	/* It was read from a compiled overlay, and not from the running system. */
	bool is_overlay;
	/* The owner of the tree's memory */
	struct device memory;
};

#define for_each_node(node, top) \
	for (node = (top); node; node = tree_next(node, top))

bool tree_read_blob(struct tree *tree, const void *blob, size_t size);
void tree_read_folder(struct tree *tree, const char *folder);
void tree_free(struct tree *tree);

struct fwnode_handle *tree_next(const struct fwnode_handle *node, const struct fwnode_handle *top);
struct fwnode_handle *tree_find_phandle(const struct tree *tree, u32 phandle);
struct fwnode_handle *tree_find_path(const struct tree *tree, const char *path);
u32 node_cell(const struct fwnode_handle *node, const char *name);
bool node_is_enabled(const struct fwnode_handle *node);

void *tree_copy(struct tree *tree, const void *bytes, size_t size);
void tree_set(struct tree *tree, struct fwnode_handle *node, const char *name, const void *value,
	      int length);
void tree_delete(struct fwnode_handle *node, const char *name);

#endif
