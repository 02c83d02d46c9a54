// SPDX-License-Identifier: GPL-2.0-only
/* The test module. It stays until the guest ends, so it frees nothing. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/timekeeping.h>
#include <linux/vmalloc.h>

#include "rp1.h"
#include "socket.h"

DEFINE_SPINLOCK(model_lock);
struct model_socket *model_sockets;

s64 socket_lock(struct model_socket *socket, unsigned long *flags)
{
	spin_lock_irqsave(&model_lock, *flags);
	return socket_catch_up(socket);
}

void socket_unlock(struct model_socket *socket, unsigned long flags)
{
	spin_unlock_irqrestore(&model_lock, flags);
}

static int __init model_init(void)
{
	struct dentry *dir = debugfs_create_dir("tm16xx-model", NULL);
	char name[8];
	int i;

	model_sockets = vzalloc(SOCKETS * sizeof(*model_sockets));
	if (!model_sockets)
		return -ENOMEM;

	for (i = 0; i < SOCKETS; i++) {
		snprintf(name, sizeof(name), "%d", i);
		control_init(&model_sockets[i], debugfs_create_dir(name, dir));
	}
	board_init(dir);
	rp1_model_init(dir);

	return model_configfs_init() ?: platform_driver_register(&model_pins_driver);
}
module_init(model_init);

MODULE_DESCRIPTION("Pin-level model of the TM16xx chips, for tests");
MODULE_LICENSE("GPL");
