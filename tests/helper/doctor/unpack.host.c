// SPDX-License-Identifier: GPL-2.0-only
/* unpack DTB: writes a device tree into the folder ./base, as sysfs shows it. */

#include <assert.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "overlay/tree.h"

static void unpack(const struct fwnode_handle *node, const char *name)
{
	const struct property *property;
	FILE *file;

	assert(!mkdir(name, 0755) && !chdir(name));
	for (property = node->properties; property; property = property->next) {
		file = fopen(property->name, "w");
		fwrite(property->value, 1, property->length, file);
		fclose(file);
	}
	for (node = node->child; node; node = node->sibling)
		unpack(node, node->name);
	assert(!chdir(".."));
}

int main(int argc, char **argv)
{
	size_t size;
	char *blob = read_whole(argv[1], 1 << 20, &size);
	struct tree tree;

	assert(blob && tree_read_blob(&tree, blob, size));
	unpack(tree.root, "base");
	return 0;
}
