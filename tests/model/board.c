// SPDX-License-Identifier: GPL-2.0-only
/*
 * Adds displays at run time, which stock kernels cannot do by themselves.
 *
 * A device tree written to "board" becomes a device for each node at its root
 * whose name starts with "display". An overlay written to "overlay" is applied,
 * in kernels that can. Anything shorter than a tree takes all of them away.
 */

#include <linux/debugfs.h>
#include <linux/of.h>
#include <linux/of_fdt.h>
#include <linux/of_platform.h>
#include <linux/slab.h>

#include "socket.h"

#define SHORTEST_TREE	40

/* The driver core keeps links to the nodes, so no tree is ever freed. */
struct tree {
	struct list_head list;
	void *blob;
	void *nodes;
};

static LIST_HEAD(trees);
static struct platform_device *devices[2 * SOCKETS];
static int num_devices;

static void remove_devices(void)
{
	while (num_devices) {
		struct device *dev = &devices[--num_devices]->dev;
		struct device_node *node = dev->of_node;

		of_platform_device_destroy(dev, NULL);
		kobject_del(&node->kobj);
	}
}

static int add_device(struct device_node *node)
{
	static unsigned int serial;

	/* A device links to its node's folder, so the node needs one. */
	if (num_devices == ARRAY_SIZE(devices) ||
	    kobject_add(&node->kobj, &THIS_MODULE->mkobj.kobj, "node%u", serial++))
		return -ENOSPC;

	devices[num_devices] = of_platform_device_create(node, NULL, NULL);
	if (!devices[num_devices])
		return -ENODEV;
	num_devices++;
	return 0;
}

static ssize_t board_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct device_node *root, *node;
	struct tree *tree;
	int ret = 0;

	if (count < SHORTEST_TREE) {
		remove_devices();
		return count;
	}

	tree = kzalloc(sizeof(*tree), GFP_KERNEL);
	if (!tree)
		return -ENOMEM;
	list_add(&tree->list, &trees);

	tree->blob = memdup_user(buf, count);
	if (IS_ERR(tree->blob))
		return PTR_ERR(tree->blob);
	tree->nodes = of_fdt_unflatten_tree(tree->blob, NULL, &root);
	if (!tree->nodes)
		return -EINVAL;

	for (node = root->child; node && !ret; node = node->sibling)
		if (str_has_prefix(node->full_name, "display"))
			ret = add_device(node);

	return ret ?: count;
}

static const struct file_operations board_fops = { .write = board_write };

#ifdef CONFIG_OF_OVERLAY
static ssize_t overlay_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	static int ids[2], applied;
	void *blob;
	int ret = 0;

	/* of_overlay_remove_all() would leave each one in the kernel's list after freeing it. */
	while (count < SHORTEST_TREE && applied && !ret)
		ret = of_overlay_remove(&ids[--applied]);
	if (count < SHORTEST_TREE)
		return ret ?: count;
	if (applied == ARRAY_SIZE(ids))
		return -ENOSPC;

	blob = memdup_user(buf, count);
	if (IS_ERR(blob))
		return PTR_ERR(blob);
	ret = of_overlay_fdt_apply(blob, count, &ids[applied++], NULL);
	kfree(blob);

	return ret ?: count;
}

static const struct file_operations overlay_fops = { .write = overlay_write };
#endif

void board_init(struct dentry *dir)
{
	debugfs_create_file("board", 0200, dir, NULL, &board_fops);
#ifdef CONFIG_OF_OVERLAY
	debugfs_create_file("overlay", 0200, dir, NULL, &overlay_fops);
#endif
}
