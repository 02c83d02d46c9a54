// SPDX-License-Identifier: GPL-2.0-only
/*
 * The registers behind the kernel's own driver for a Raspberry Pi 5's pins, with socket 0
 * on the overlays' default pins. They are across PCIe: a write is posted, and a read waits
 * for the writes before it. There are no interrupts.
 */

#include <linux/debugfs.h>
#include <linux/export.h>
#include <linux/ktime.h>

#include "rp1.h"
#include "socket.h"

/* Each bank has four views of its registers. */
#define BANK_SIZE	0x4000
#define VIEW_SIZE	0x1000
enum view { PLAIN, TOGGLE, SET, CLEAR };

enum rio_word { RIO_OUT, RIO_OUTPUT_ENABLE, RIO_IN };

/* These would invert or force a pin's level and direction. */
#define OVERRIDES	GENMASK(17, 12)

static struct rp1_state rp1;

/* Returns NULL for a register that stores nothing. */
static u32 *register_at(enum rp1_block block, unsigned int address)
{
	struct rp1_bank *bank = &rp1.bank[address / BANK_SIZE];
	unsigned int word = address % VIEW_SIZE / sizeof(u32);

	/* A pin's status comes before its control, and the bank's voltage before the pads. */
	if (block == RP1_CONTROL && word % 2 && word / 2 < RP1_BANK_PINS)
		return &bank->control[word / 2];
	if (block == RP1_PADS && word && word <= RP1_BANK_PINS)
		return &bank->pad[word - 1];
	if (block == RP1_RIO && word == RIO_OUT)
		return &bank->out;
	if (block == RP1_RIO && word == RIO_OUTPUT_ENABLE)
		return &bank->output_enable;
	return NULL;
}

static enum drive drive_of(unsigned int gpio)
{
	const struct rp1_bank *bank = rp1.bank;

	WARN_ON_ONCE(bank->control[gpio] & OVERRIDES);
	if ((bank->control[gpio] & RP1_FUNCTION) != RP1_GPIO ||
	    bank->pad[gpio] & RP1_OUTPUT_OFF || !(bank->output_enable & BIT(gpio)))
		return RELEASED;
	return bank->out & BIT(gpio) ? DRIVE_HIGH : DRIVE_LOW;
}

/* The levels of the socket's pins. The others read as 0. */
static u32 sample_inputs(s64 now)
{
	u32 levels = 0;
	int pin;

	for (pin = 0; pin < PINS; pin++)
		if (socket_read(model_sockets, now, pin) &&
		    rp1.bank->pad[SOCKET_LINE(0, pin)] & RP1_INPUT_ON)
			levels |= BIT(SOCKET_LINE(0, pin));
	return levels;
}

int rp1_model_read(void *block, unsigned int address, unsigned int *value)
{
	u32 *stored = register_at((long)block, address), inputs;
	unsigned long flags;
	s64 now;

	now = socket_lock(model_sockets, &flags);
	inputs = sample_inputs(now);
	rp1.reads++;

	if ((long)block == RP1_RIO && address == RIO_IN * sizeof(u32))
		*value = inputs;
	else
		*value = stored && address % BANK_SIZE / VIEW_SIZE == PLAIN ? *stored : 0;

	while (ktime_get_ns() < now + POSTED_READ_NS)
		cpu_relax();
	socket_unlock(model_sockets, flags);
	return 0;
}
EXPORT_SYMBOL_GPL(rp1_model_read);

int rp1_model_write(void *block, unsigned int address, unsigned int value)
{
	u32 *stored = register_at((long)block, address);
	unsigned long flags;
	int pin;

	if (WARN_ON_ONCE(!stored))
		return -EINVAL;

	spin_lock_irqsave(&model_lock, flags);
	switch (address % BANK_SIZE / VIEW_SIZE) {
	case PLAIN:
		*stored = value;
		break;
	case TOGGLE:
		*stored ^= value;
		break;
	case SET:
		*stored |= value;
		break;
	case CLEAR:
		*stored &= ~value;
		break;
	}
	rp1.writes++;
	rp1.turns += stored == &rp1.bank->output_enable;

	model_sockets->state.wire.posted = true;
	for (pin = 0; pin < PINS; pin++) {
		enum drive drive = drive_of(SOCKET_LINE(0, pin));

		if (drive != model_sockets->driven[pin])
			socket_write(model_sockets, pin, drive);
	}
	spin_unlock_irqrestore(&model_lock, flags);
	return 0;
}
EXPORT_SYMBOL_GPL(rp1_model_write);

void rp1_model_init(struct dentry *dir)
{
	static struct debugfs_blob_wrapper blob = { &rp1, sizeof(rp1) };
	struct rp1_bank *bank;
	int pin;

	/* Until it is given a function, a pin is cut off both ways. */
	for (bank = rp1.bank; bank < rp1.bank + RP1_BANKS; bank++) {
		for (pin = 0; pin < RP1_BANK_PINS; pin++) {
			bank->control[pin] = RP1_NO_FUNCTION;
			bank->pad[pin] = RP1_OUTPUT_OFF | RP1_4_MA | RP1_PULL_DOWN | RP1_SCHMITT;
		}
	}
	debugfs_create_blob("rp1", 0400, dir, &blob);
}
