// SPDX-License-Identifier: GPL-2.0-only
/* A socket's files in debugfs, and the logs behind them. */

#include <linux/debugfs.h>
#include <linux/random.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "socket.h"

static void observe(struct wire *wire, s64 now, enum pin pin)
{
	struct model_socket *socket = container_of(wire, struct model_socket, state.wire);

	if (socket->num_edges < MAX_EDGES)
		socket->edges[socket->num_edges++] = (struct edge) {
			now, pin, wire->line[pin].level
		};
	if (socket->logged < wire->chip.frames && socket->logged < MAX_FRAMES)
		socket->frames[socket->logged++] = wire->chip.frame;
}

static void forget(struct model_socket *socket, s64 now)
{
	int pin;

	chip_forget(&socket->state.wire.chip);
	socket->logged = 0;
	socket->num_edges = 0;
	socket->origin = now;
	for (pin = 0; pin < PINS; pin++)
		socket->initial[pin] = socket->state.wire.line[pin].level;
}

static void insert(struct model_socket *socket, s64 now, int sheet)
{
	int pin;

	for (pin = 0; pin < PINS; pin++)
		socket->driven[pin] = RELEASED;
	memset(&socket->state, 0, sizeof(socket->state));
	wire_init(&socket->state.wire, sheet, get_random_u32());
	socket->state.wire.observer = observe;
	socket_join(socket, socket);
	forget(socket, now);
}

/* Noise that the chip takes for a frame. */
static void glitch(struct chip *chip, s64 now, u32 bytes)
{
	struct frame real = chip->frame;
	bool answering = chip->answering;

	chip->frame = (struct frame) { .bytes = { bytes } };
	for (; bytes; bytes >>= 8, chip->frame.length++)
		chip_take_byte(chip, now, bytes);
	chip->frame = real;
	chip->answering = answering;
}

/* A pin moves 2 nF in the 0.2 us that pass before the rig can read it. */
static bool follows_at_once(const struct wire *wire)
{
	int pin;

	for (pin = 0; pin < PINS; pin++)
		if (wire->line[pin].stuck != RELEASED)
			return false;
	return !wire->posted && !wire->drive_ns && wire->line[CLK].circuit.chip_pf < 2000;
}

/*
 * tm1640 and so on      a new chip, on plain wires
 * share SOCKET          it is on that socket's CLK and, if it has a strobe, DATA
 * forget                clear the logs, faults and measurements
 * power-cycle           the chip loses its state
 * unplugged 0|1         it sees nothing, and comes back without its state
 * glitch BYTES          it takes up to four bytes, the lowest first
 * undefined-bits 0|1    what the undefined bits of its key bytes read as
 * tell-once 0|1         it gives a held key's code once, until another command
 * stuck 0|1|2           DATA is shorted low, shorted high, or free
 * clk-stuck 0|1|2       the same for CLK
 * stb-stuck 0|1|2       the same for STB
 * blind 0|1             the controller reads an output as 0
 * posted 0|1            writes are posted
 * rise NS [SOONER]      how slow a released edge is, and how much sooner the host sees it
 * drive NS              how slow a driven edge is
 * circuit OHMS PF SHIFTER MODULES
 *                       the lines have these parts, in place of rise, drive and any short
 * fail AFTER COUNT      that many GPIO calls from now, COUNT of them fail
 * stall HALVES [US]     that many half calls from now, the caller is held up for US, or 3 ms
 * reset-in-suspend 0|1  it loses power while the system sleeps
 */
static int obey(struct model_socket *socket, s64 now, const char *word, const int *args)
{
	struct socket_state *state = &socket->state;
	struct wire *wire = &state->wire;
	u32 a = args[0], b = args[1];

	if (sheet_find(word) >= 0) {
		insert(socket, now, sheet_find(word));
	} else if (!strcmp(word, "share") && a < SOCKETS) {
		socket_join(socket, &model_sockets[a]);
	} else if (!strcmp(word, "forget")) {
		forget(socket, now);
	} else if (!strcmp(word, "power-cycle")) {
		chip_power_cycle(&wire->chip, get_random_u32());
	} else if (!strcmp(word, "unplugged")) {
		wire->unplugged = a;
		chip_power_cycle(&wire->chip, get_random_u32());
	} else if (!strcmp(word, "glitch")) {
		glitch(&wire->chip, now, a);
	} else if (!strcmp(word, "undefined-bits")) {
		wire->chip.undefined_bits = a;
	} else if (!strcmp(word, "tell-once")) {
		wire->chip.tells_once = a;
	} else if (!strcmp(word, "stuck")) {
		wire->line[DATA].stuck = a;
	} else if (!strcmp(word, "clk-stuck")) {
		wire->line[CLK].stuck = a;
	} else if (!strcmp(word, "stb-stuck")) {
		wire->line[STB].stuck = a;
	} else if (!strcmp(word, "blind")) {
		state->blind = a;
	} else if (!strcmp(word, "posted")) {
		wire->posted = a;
	} else if (!strcmp(word, "rise")) {
		wire->rise_ns = a;
		wire->sooner_ns = b;
	} else if (!strcmp(word, "circuit") && args[2] < SHIFTERS && args[3] > 0) {
		wire_connect(wire, now, &(struct parts) { a, b, args[2], args[3] });
	} else if (!strcmp(word, "drive")) {
		wire->drive_ns = a;
	} else if (!strcmp(word, "fail")) {
		state->fail_from = state->calls + a;
		state->fail_to = state->fail_from + b;
	} else if (!strcmp(word, "stall")) {
		state->stall = 2 * state->calls + a;
		state->stall_us = b ?: 3000;
	} else if (!strcmp(word, "reset-in-suspend")) {
		state->reset_in_suspend = a;
	} else {
		return -EINVAL;
	}

	wire_changed(wire, now);
	state->follows_at_once = follows_at_once(wire);
	return 0;
}

static ssize_t control_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct model_socket *socket = file->private_data;
	char text[64] = { }, word[32];
	unsigned long flags;
	int args[4] = { }, ret;

	if (count >= sizeof(text) || copy_from_user(text, buf, count) ||
	    sscanf(text, "%31s %i %i %i %i", word, &args[0], &args[1], &args[2], &args[3]) < 1)
		return -EINVAL;

	ret = obey(socket, socket_lock(socket, &flags), word, args);
	socket_unlock(socket, flags);
	return ret ?: count;
}

static ssize_t state_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct model_socket *socket = file->private_data;
	struct socket_state state;
	unsigned long flags;

	socket_lock(socket, &flags);
	state = socket->state;
	socket_unlock(socket, flags);
	return simple_read_from_buffer(buf, count, pos, &state, sizeof(state));
}

/* The logs only grow until "forget", so their entries are read unlocked. */
static ssize_t frames_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct model_socket *socket = file->private_data;
	unsigned long flags;
	u32 logged;

	socket_lock(socket, &flags);
	logged = socket->logged;
	socket_unlock(socket, flags);
	return simple_read_from_buffer(buf, count, pos, socket->frames,
				       logged * sizeof(struct frame));
}

static int vcd_show(struct seq_file *out, void *unused)
{
	static const char * const names[PINS] = { "CLK", "DIO", "STB" };
	struct model_socket *socket = out->private;
	unsigned long flags;
	u32 count, i;
	s64 now;

	now = socket_lock(socket, &flags);
	count = socket->num_edges;
	socket_unlock(socket, flags);

	seq_puts(out, "$timescale 1 ns $end\n$scope module chip $end\n");
	for (i = 0; i < PINS; i++)
		seq_printf(out, "$var wire 1 %c %s $end\n", 'a' + i, names[i]);
	seq_puts(out, "$upscope $end\n$enddefinitions $end\n#0\n");
	for (i = 0; i < PINS; i++)
		seq_printf(out, "%d%c\n", socket->initial[i], 'a' + i);
	for (i = 0; i < count; i++)
		seq_printf(out, "#%lld\n%d%c\n", socket->edges[i].time - socket->origin,
			   socket->edges[i].level, 'a' + socket->edges[i].pin);
	seq_printf(out, "#%lld\n", now - socket->origin);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(vcd);

static const struct file_operations control_fops = { .open = simple_open, .write = control_write };
static const struct file_operations state_fops = { .open = simple_open, .read = state_read };
static const struct file_operations frames_fops = { .open = simple_open, .read = frames_read };

void control_init(struct model_socket *socket, struct dentry *dir)
{
	insert(socket, 0, 0);
	debugfs_create_file("control", 0200, dir, socket, &control_fops);
	debugfs_create_file("state", 0400, dir, socket, &state_fops);
	debugfs_create_file("frames", 0400, dir, socket, &frames_fops);
	debugfs_create_file("vcd", 0400, dir, socket, &vcd_fops);
}
