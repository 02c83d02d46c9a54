// SPDX-License-Identifier: GPL-2.0-only
/*
 * The interface through which Raspberry Pi's kernels take overlays, for its dtoverlay program.
 * Make a folder in /sys/kernel/config/device-tree/overlays, write a blob to its file dtbo, and
 * read its file status. Removing the folder removes the overlay.
 */

#include <linux/configfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "socket.h"

#if IS_ENABLED(CONFIG_OF_OVERLAY) && IS_BUILTIN(CONFIG_CONFIGFS_FS)
struct overlay {
	struct config_item item;
	/* 0 while it is not applied */
	int id;
};

static struct overlay *to_overlay(struct config_item *item)
{
	return container_of(item, struct overlay, item);
}

static ssize_t overlay_status_show(struct config_item *item, char *page)
{
	return sprintf(page, "%s\n", to_overlay(item)->id ? "applied" : "unapplied");
}

/* configfs calls this when the file is closed, so the writer never sees an error. */
static ssize_t overlay_dtbo_write(struct config_item *item, const void *blob, size_t size)
{
	int *id = &to_overlay(item)->id;
	int ret = of_overlay_fdt_apply(blob, size, id, NULL);

	if (ret)
		of_overlay_remove(id);
	return ret ?: size;
}

CONFIGFS_ATTR_RO(overlay_, status);
CONFIGFS_BIN_ATTR_WO(overlay_, dtbo, NULL, SZ_1M);

static void overlay_release(struct config_item *item)
{
	of_overlay_remove(&to_overlay(item)->id);
	kfree(to_overlay(item));
}

static struct configfs_attribute *overlay_files[] = { &overlay_attr_status, NULL };
static struct configfs_bin_attribute *overlay_blobs[] = { &overlay_attr_dtbo, NULL };
static struct configfs_item_operations overlay_ops = { .release = overlay_release };

static const struct config_item_type overlay_type = {
	.ct_item_ops = &overlay_ops,
	.ct_attrs = overlay_files,
	.ct_bin_attrs = overlay_blobs,
	.ct_owner = THIS_MODULE,
};

static struct config_item *overlay_make(struct config_group *group, const char *name)
{
	struct overlay *overlay = kzalloc(sizeof(*overlay), GFP_KERNEL);

	if (!overlay)
		return ERR_PTR(-ENOMEM);
	config_item_init_type_name(&overlay->item, name, &overlay_type);
	return &overlay->item;
}

static struct configfs_group_operations list_ops = { .make_item = overlay_make };
static const struct config_item_type list_type = { .ct_group_ops = &list_ops };
static const struct config_item_type top_type;

int model_configfs_init(void)
{
	static struct configfs_subsystem top;
	static struct config_group list;

	mutex_init(&top.su_mutex);
	config_group_init_type_name(&top.su_group, "device-tree", &top_type);
	config_group_init_type_name(&list, "overlays", &list_type);
	configfs_add_default_group(&list, &top.su_group);
	return configfs_register_subsystem(&top);
}
#else
int model_configfs_init(void)
{
	return 0;
}
#endif
