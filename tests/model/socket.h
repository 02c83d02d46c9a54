/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The test module's sockets, each with a chip. Its folder in debugfs has, for
 * each socket N:
 *
 *   N/state    a struct socket_state
 *   N/frames   a struct frame for each frame since "forget"
 *   N/vcd      the edges since "forget"
 *   N/control  takes the commands that control.c lists
 *
 * and the files board and overlay, which board.c describes.
 */

#ifndef MODEL_SOCKET_H
#define MODEL_SOCKET_H

#include "wire.h"

#define MODEL_DIR	"/sys/kernel/debug/tm16xx-model"

#define SOCKETS		10
/* Socket 0 has the overlays' default pins, and the others follow it. */
#define FIRST_LINE	23
#define SOCKET_LINE(socket, pin)	(FIRST_LINE + PINS * (socket) + (pin))

/* The first sockets' keys are lines of another controller: high is pressed. */
#define KEY_SOCKETS	8
#define KEY_LINE(socket, k, ks)		(40 * (socket) + 10 * ((k) - 1) + (ks) - 1)

#define MAX_FRAMES	4096

struct socket_state {
	struct wire wire;
	/* GPIO calls so far, and a range of them that fails */
	u32 calls;
	u32 fail_from;
	u32 fail_to;
	/* Those that set a direction, whether or not it was new */
	u32 turns;
	/* A call is held up as if preempted: twice its number, and one more for its end */
	u32 stall, stall_us;
	/* As on some controllers, an output reads 0 whatever its level */
	bool blind;
	/* An output has its level by the time that it can be read, so no edge need be worked out */
	bool follows_at_once;
	bool reset_in_suspend;
	bool lit_in_suspend;
};

#ifdef __KERNEL__

#include <linux/platform_device.h>
#include <linux/spinlock.h>

#define MAX_EDGES	16384
#define MAX_BACKLOG	1024

struct dentry;

struct edge {
	s64 time;
	u8 pin;
	u8 level;
};

struct noted_write {
	struct posted_write write;
	struct model_socket *socket;
};

struct model_socket {
	struct socket_state state;
	/* The socket whose shared lines this one is on, which may be itself */
	struct model_socket *lead;
	/* Of a lead: writes that no wire has seen yet, the last seen, and who follows them */
	u32 waiting;
	struct noted_write backlog[MAX_BACKLOG];
	struct posted_write last[PINS];
	unsigned long awake;
	/* The last write to each of its own pins */
	enum drive driven[PINS];
	u32 logged;
	struct frame frames[MAX_FRAMES];
	s64 origin;
	bool initial[PINS];
	u32 num_edges;
	struct edge edges[MAX_EDGES];
};

extern spinlock_t model_lock;	/* guards every socket */
extern struct model_socket *model_sockets;
extern struct platform_driver model_pins_driver;

void socket_join(struct model_socket *socket, struct model_socket *lead);
s64 socket_catch_up(struct model_socket *socket);
bool socket_read(struct model_socket *socket, s64 now, enum pin pin);
void socket_write(struct model_socket *socket, enum pin pin, enum drive drive);
s64 socket_lock(struct model_socket *socket, unsigned long *flags);
void socket_unlock(struct model_socket *socket, unsigned long flags);
void control_init(struct model_socket *socket, struct dentry *dir);
void board_init(struct dentry *dir);
int model_configfs_init(void);
int mux_register(struct device *dev, unsigned int count);

#endif

#endif
