// SPDX-License-Identifier: GPL-2.0-only
/*
 * A device tree in memory, from a compiled file or from the running system. The file's
 * format is in chapter 5 of the Devicetree Specification. libfdt would read it too, but
 * the helper is built on the user's machine with only the C library.
 */

#include <sys/stat.h>

#include "base/error.h"
#include "base/file.h"
#include "overlay/tree.h"

#define CELL		4
#define FDT_MAGIC	0xd00dfeed
/* Each name is looked up in a list, and nodes are compared by recursion. */
#define MAX_ITEMS	2048
#define MAX_DEPTH	16
#define MAX_PROPERTY	65536

/* The cells of the header, and the tokens of the structure block */
enum { MAGIC, TOTAL_SIZE, STRUCTURE_OFFSET, STRINGS_OFFSET };
enum { FDT_BEGIN_NODE = 1, FDT_END_NODE, FDT_PROP, FDT_NOP, FDT_END = 9 };

static void *allocate(struct tree *tree, size_t size)
{
	return must_have(devm_kzalloc(&tree->memory, size, GFP_KERNEL));
}

/* Returns a copy that lasts as long as the tree, with a NUL after it. */
void *tree_copy(struct tree *tree, const void *bytes, size_t size)
{
	return memcpy(allocate(tree, size + 1), bytes, size);
}

void tree_free(struct tree *tree)
{
	device_release(&tree->memory);
	tree->root = NULL;
}

static struct fwnode_handle *add_node(struct tree *tree, struct fwnode_handle *parent,
				      const char *name)
{
	struct fwnode_handle **link = parent ? &parent->child : &tree->root;

	while (*link)
		link = &(*link)->sibling;
	*link = allocate(tree, sizeof(**link));
	(*link)->name = tree_copy(tree, name, strnlen(name, NAME_MAX));
	(*link)->parent = parent;
	return *link;
}

static struct property **link_to(struct fwnode_handle *node, const char *name)
{
	struct property **link = &node->properties;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;
	return link;
}

void tree_set(struct tree *tree, struct fwnode_handle *node, const char *name, const void *value,
	      int length)
{
	struct property **link = link_to(node, name);

	if (!*link) {
		*link = allocate(tree, sizeof(**link));
		(*link)->name = tree_copy(tree, name, strnlen(name, NAME_MAX));
	}
	(*link)->value = tree_copy(tree, value, length);
	(*link)->length = length;
}

void tree_delete(struct fwnode_handle *node, const char *name)
{
	struct property **link = link_to(node, name);

	if (*link)
		*link = (*link)->next;
}

/* Returns the node after this one among @top and all below it, or NULL. */
struct fwnode_handle *tree_next(const struct fwnode_handle *node, const struct fwnode_handle *top)
{
	if (node->child)
		return node->child;
	while (node != top && !node->sibling)
		node = node->parent;
	return node == top ? NULL : node->sibling;
}

struct fwnode_handle *tree_find_phandle(const struct tree *tree, u32 phandle)
{
	struct fwnode_handle *node;

	for_each_node(node, tree->root)
		if (phandle && node_cell(node, "phandle") == phandle)
			return node;
	return NULL;
}

/* Returns the node at a path such as /soc/gpio@7e200000, or NULL. */
struct fwnode_handle *tree_find_path(const struct tree *tree, const char *path)
{
	struct fwnode_handle *node = tree->root;
	char copy[PATH_MAX], *name;

	copy_string(copy, path);
	for (name = strtok(copy, "/"); name; name = strtok(NULL, "/"))
		node = fwnode_get_named_child_node(node, name);
	return node;
}

/* Returns the first cell of a property, or 0. The node may be NULL. */
u32 node_cell(const struct fwnode_handle *node, const char *name)
{
	return property_cell(fwnode_find_property(node, name), 0);
}

/* It is not if it, or a node above it, is disabled or is an overlay's unused fragment. */
bool node_is_enabled(const struct fwnode_handle *node)
{
	while (node && fwnode_device_is_available(node) && strcmp(node->name, "__dormant__"))
		node = node->parent;
	return !node;
}

/* What lies outside the file reads as an empty string, as it does as a cell of 0. */
static const char *string_at(const struct property *file, u64 offset)
{
	return offset < (u64)file->length ? (const char *)file->value + offset : "";
}

/* A property is its length, its name's offset and its value. Returns its cells, or 0. */
static int read_property(struct tree *tree, struct fwnode_handle *node,
			 const struct property *file, int at)
{
	u64 name = (u64)property_cell(file, STRINGS_OFFSET) + property_cell(file, at + 1);
	u64 length = property_cell(file, at), start = (at + 2ULL) * CELL;

	if (!node || length > MAX_PROPERTY || start + length > (u64)file->length)
		return 0;
	tree_set(tree, node, string_at(file, name), file->value + start, length);
	return 2 + (length + CELL - 1) / CELL;
}

static bool read_structure(struct tree *tree, const struct property *file)
{
	int at = property_cell(file, STRUCTURE_OFFSET) / CELL, depth = 0, items, cells;
	struct fwnode_handle *node = NULL;
	const char *name;

	for (items = 0; items < MAX_ITEMS; items++) {
		switch (property_cell(file, at++)) {
		case FDT_BEGIN_NODE:
			if (++depth > MAX_DEPTH || (!node && tree->root))
				return false;
			name = string_at(file, (u64)at * CELL);
			node = add_node(tree, node, name);
			at += strlen(name) / CELL + 1;
			break;
		case FDT_END_NODE:
			if (!depth--)
				return false;
			node = node->parent;
			break;
		case FDT_PROP:
			cells = read_property(tree, node, file, at);
			if (!cells)
				return false;
			at += cells;
			break;
		case FDT_NOP:
			break;
		case FDT_END:
			return tree->root && !depth;
		default:
			return false;
		}
	}
	return false;
}

/* Returns whether the bytes are a whole tree. It is to be freed either way. */
bool tree_read_blob(struct tree *tree, const void *blob, size_t size)
{
	struct property file = { .length = size };

	*tree = (struct tree) { .is_overlay = true };
	file.value = tree_copy(tree, blob, size);
	return property_cell(&file, MAGIC) == FDT_MAGIC &&
	       property_cell(&file, TOTAL_SIZE) <= size && read_structure(tree, &file);
}

static void read_folder(struct tree *tree, struct fwnode_handle *node, const char *folder,
			int depth)
{
	glob_t found;
	size_t count = list_files(folder, "*", &found), size, i;
	const char *path;
	struct stat file;
	char *value;

	for (i = 0; i < count; i++) {
		path = found.gl_pathv[i];
		value = read_whole(path, MAX_PROPERTY, &size);
		if (value)
			tree_set(tree, node, base_name(path), value, size);
		else if (depth < MAX_DEPTH && !stat(path, &file) && S_ISDIR(file.st_mode))
			read_folder(tree, add_node(tree, node, base_name(path)), path, depth + 1);
		free(value);
	}
	globfree(&found);
}

/* Reads a node as sysfs shows it: a file for each property, and a folder for each child. */
void tree_read_folder(struct tree *tree, const char *folder)
{
	*tree = (struct tree) { };
	read_folder(tree, add_node(tree, NULL, base_name(folder)), folder, 0);
}
