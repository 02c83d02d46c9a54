/* SPDX-License-Identifier: GPL-2.0-only */
/* What lies between a GPIO controller and a chip: queues, resistors, plugs. */

#ifndef MODEL_WIRE_H
#define MODEL_WIRE_H

#include "chip.h"
#include "circuit.h"

/* How long a read takes behind a posting link, as on a Raspberry Pi 5. */
#define POSTED_READ_NS	1200
/* Raspberry Pi's own pin driver makes this many after it has changed a direction. */
#define POSTED_TURN_READS	3

struct line {
	enum drive host;
	bool level;
	/* The level is on its way to target, and gets there at due. */
	bool target;
	s64 due;
	/* It is shorted to this level, unless that is RELEASED. */
	enum drive stuck;
	struct circuit circuit;
};

struct posted_write {
	s64 due;
	enum pin pin;
	enum drive drive;
};

struct wire {
	struct chip chip;
	struct line line[PINS];

	/* Each line follows its circuit. If not, it takes the fixed times below. */
	bool analog;
	/* The time that a released line takes to rise, and a driven one to move */
	int rise_ns;
	int drive_ns;
	/* The host's threshold is lower, so it sees a released line high this much sooner */
	int sooner_ns;
	/* Writes wait in a queue until a read, or until the link wakes */
	bool posted;
	bool unplugged;

	/* The chip's output transistor, which lags behind its logic */
	bool pull;
	s64 pull_due;
	struct posted_write queue[16];
	int queued;
	u32 random;

	/* Called after each edge that the chip has seen, if set */
	void (*observer)(struct wire *wire, s64 now, enum pin pin);
};

void wire_init(struct wire *wire, int sheet, u32 seed);
void wire_connect(struct wire *wire, s64 now, const struct parts *parts);
enum pin wire_own_pin(const struct wire *wire);
void wire_run(struct wire *wire, s64 now);
void wire_changed(struct wire *wire, s64 now);
void wire_write(struct wire *wire, s64 now, enum pin pin, enum drive drive);
bool wire_is_idle(const struct wire *wire, enum pin pin);
bool wire_read(struct wire *wire, s64 now, enum pin pin);

#endif
