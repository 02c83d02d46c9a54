/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIO registers of a Raspberry Pi 5's RP1. The model's file "rp1" is a struct rp1_state. */

#ifndef MODEL_RP1_H
#define MODEL_RP1_H

#include "types.h"

#define RP1_BANKS	3
/* The first bank is the header's, and the largest. */
#define RP1_BANK_PINS	28

/* In a pin's control register */
#define RP1_FUNCTION	0x1f
#define RP1_GPIO	5
#define RP1_NO_FUNCTION	0x1f

/* In its pad's */
#define RP1_SCHMITT	BIT(1)
#define RP1_PULL_DOWN	BIT(2)
#define RP1_PULL_UP	BIT(3)
#define RP1_4_MA	BIT(4)
#define RP1_INPUT_ON	BIT(6)
#define RP1_OUTPUT_OFF	BIT(7)

/* In the order of the node's reg. "Registered I/O" has a bit for each pin. */
enum rp1_block { RP1_CONTROL, RP1_RIO, RP1_PADS };

struct rp1_bank {
	u32 control[RP1_BANK_PINS];
	u32 pad[RP1_BANK_PINS];
	u32 out;
	u32 output_enable;
};

struct rp1_state {
	struct rp1_bank bank[RP1_BANKS];
	/* What has crossed PCIe, and those of the writes that set a direction */
	u32 reads;
	u32 writes;
	u32 turns;
};

#ifdef __KERNEL__
struct dentry;

void rp1_model_init(struct dentry *dir);
int rp1_model_read(void *block, unsigned int address, unsigned int *value);
int rp1_model_write(void *block, unsigned int address, unsigned int value);
#endif

#endif
