/* SPDX-License-Identifier: GPL-2.0-only */
/* A chip, as seen from its pins. All times are in nanoseconds. */

#ifndef MODEL_CHIP_H
#define MODEL_CHIP_H

#include "sheets.h"

/* Writes that are less far apart than this count as one update. */
#define UPDATE_GAP	12000000

enum pin { CLK, DATA, STB, PINS };

enum fault {
	SHORT_HIGH,
	SHORT_LOW,
	FAST_CLOCK,
	SHORT_SETUP,
	SHORT_HOLD,
	DATA_TOO_NEAR_FALL,
	SHORT_GAP,
	EARLY_STROBE,
	SHORT_READ_WAIT,
	SHORT_ACK,
	LOST_STOP,
	PARTIAL_BYTE,
	BAD_COMMAND,
	STRAY_DATA,
	MISSING_DATA,
	NO_CURRENT_LIMIT,
	BAD_ADDRESS,
	WRITE_IN_READ_MODE,
	MISSING_SEGMENT,
	LIT_TOO_EARLY,
	TOO_MANY_KEY_BYTES,
	CONTENTION,
	OVERHEARD,
	INTERRUPTS_OFF,
	FAULTS
};

extern const char * const fault_names[FAULTS];

/* What passed between a start and a stop, in either direction. */
struct frame {
	s64 start;
	s64 end;
	u8 length;
	u8 bytes[23];
};

struct chip {
	int sheet;

	/* Registers */
	u8 ram[16];
	u16 unwritten;
	int mode;
	bool mode_sent;
	bool on;
	/* From 0, the dimmest */
	int level;
	bool no_points;
	bool fixed_address;
	bool read_mode;
	int address;
	/* Bit KS - 1 of word K - 1 */
	u16 keys[4];
	/* What the bits that a sheet marks X read as */
	bool undefined_bits;
	/* Some chips with key codes tell a held key once, and again only after another command */
	bool tells_once;
	u8 told;
	/* Of a chip that scans slowly: what the last scan saw, and the code that a read gets */
	s64 next_scan;
	u8 sighted;
	u8 code;

	/* The serial interface */
	bool pin[PINS];
	s64 rose;
	s64 fell;
	s64 data_moved;
	s64 closed;
	bool open;
	bool clocked;
	int bits;
	u8 shift;
	/* The byte under way is a key byte */
	bool answering;
	u8 answer;
	/* DATA is the chip's, and it holds it low */
	bool driving;
	bool pulling;
	struct frame frame;

	/* Observations */
	u32 faults[FAULTS];
	u32 frames;
	u32 key_reads;
	/* The latest update, which "forget" keeps */
	s64 update_began;
	s64 update_ended;
	s64 shortest_write_period;
	s64 shortest_read_period;
	/* From DATA's last edge to the first clock of the latest answer */
	s64 turnaround;
	s64 blanked;
	s64 longest_blank;
};

/* chip.c */
void chip_init(struct chip *chip, int sheet, u32 seed);
void chip_power_cycle(struct chip *chip, u32 seed);
void chip_forget(struct chip *chip);
void chip_take_byte(struct chip *chip, s64 now, u8 byte);
u8 chip_key_byte(struct chip *chip, int index);
u16 chip_lit(const struct chip *chip, int grid);
u32 chip_fault_count(const struct chip *chip);

/* pairs.c */
void pairs_power_on(struct chip *chip);
void pairs_scan(struct chip *chip, s64 now);
void pairs_take_byte(struct chip *chip, s64 now, u8 byte);

/* serial.c */
void chip_edge(struct chip *chip, s64 now, enum pin pin, bool level);

#endif
