// SPDX-License-Identifier: GPL-2.0-only
/* One row a datasheet. */

#include "sheets.h"

static const struct pairs tm1650 = {
	0x68, 0x70, "12345670", .standby = 0x04, .no_points = 0x08, .scan_ns = 40000000
};

static const struct pairs fd6551 = { 0x66, 0x0e, "76543210", .ack_ns = 1000 };
/* Its sheet has no commands. These are the ones that two other drivers send. */
static const struct pairs fd655 = { 0x66, 0x60, "120", .loads_only_when_on = true };

/*
 * In the segment strings, 5, 6 and 7 mark the pins that are also those grids. A
 * TM1650's DIG and KI pins count as K and KS. No sheet confirms the TM1623,
 * TM1624 or TM1651: their rows follow other drivers.
 */
const struct sheet sheets[SHEETS] = {
	{ "tm1640",  BUS_TWO_WIRE, 16, "ssssssss" },
	{ "tm1640b", BUS_TWO_WIRE, 16, "ssssssss" },
	{ "tm1616",  BUS_STROBE,    7, "sssssssxxxxxxxxx", "4",    true },
	{ "tm1620b", BUS_STROBE,   14, "ssssssxxxxx765xx", "4567", false, "02002000", 3, 6 },
	{ "tm1642",  BUS_STROBE,   14, "ssssssssssx765xx", "4567", false, "12x12x00", 4, 8 },
	{ "tm1637",  BUS_ACK,       6, "ssssssss",         NULL,   false, "12",       1, 8 },
	{ "tm1638",  BUS_STROBE,   16, "ssssssssssxxxxxx", NULL,   false, "321x321x", 4, 8 },
	{ "tm1628",  BUS_STROBE,   14, "ssssssssssx765xx", "4567", false, "12x12x00", 5, 10 },
	{ "tm1668",  BUS_STROBE,   14, "ssssssssssx765xx", "4567", true,  "12x12x00", 5, 10 },
	{ "tm1620",  BUS_STROBE,   12, "ssssssssxxxx65xx", "456",  true },
	{ "tm1618",  BUS_STROBE,   14, "sssssxxxxxx765xx", "4567", false, "02002000", 3, 5 },
	{ "tm1650",  BUS_ACK,       4, "ssssssss",         NULL,   false, "1234",     1, 7,
	  .pairs = &tm1650 },
	{ "fd6551",  BUS_ACK,       5, "sssssssx",         .pairs = &fd6551 },
	{ "fd655",   BUS_ACK,       5, "sssssssx",         .pairs = &fd655 },
	{ "tm1651",  BUS_ACK,       4, "sssssssx",         NULL,   false, "1",        1, 7 },
	{ "fd620",   BUS_STROBE,   10, "sssssssxxxxxx5xx", "45",   false, "10010000", 4, 7,
	  .no_fixed_address = true },
	{ "tm1623",  BUS_STROBE,   14, "sssssssssss765xx", "4567", true,  "12312300", 5, 10 },
	{ "tm1624",  BUS_STROBE,   14, "sssssssssss765xx", "4567", true },
	{ "tm1630",  BUS_STROBE,   10, "xsssssssxxxxx5xx", "45",   true,  "x2xx2x00", 4, 8,
	  .no_ks1 = true, .mode_commands = "03" },
};

int sheet_find(const char *name)
{
	int i;

	for (i = 0; i < SHEETS; i++)
		if (!strcmp(sheets[i].name, name))
			return i;
	return -1;
}

/* Addresses from one grid to the next. */
int sheet_stride(const struct sheet *sheet)
{
	return strlen(sheet->segments) / 8;
}

int sheet_levels(const struct sheet *sheet)
{
	return sheet->pairs ? strlen(sheet->pairs->levels) : 8;
}

int sheet_last_mode(const struct sheet *sheet)
{
	return sheet->modes ? strlen(sheet->modes) - 1 : 0;
}

int sheet_mode_command(const struct sheet *sheet, int mode)
{
	return sheet->mode_commands ? sheet->mode_commands[mode] - '0' : mode;
}

int sheet_first_ks(const struct sheet *sheet)
{
	return sheet->no_ks1 ? 2 : 1;
}

int sheet_grids(const struct sheet *sheet, int mode)
{
	return sheet->modes ? sheet->modes[mode] - '0' : sheet->ram / sheet_stride(sheet);
}

u16 sheet_segments(const struct sheet *sheet, int mode)
{
	u16 mask = 0;
	int bit;

	for (bit = 0; sheet->segments[bit]; bit++) {
		char pin = sheet->segments[bit];

		if (pin == 's' || (pin != 'x' && pin - '0' > sheet_grids(sheet, mode)))
			mask |= BIT(bit);
	}
	return mask;
}

/* K and KS count from 1. */
bool sheet_has_key(const struct sheet *sheet, int k, int ks)
{
	return ks >= sheet_first_ks(sheet) && ks <= sheet->ks_pins &&
	       strchr(sheet->key_bits, '0' + k);
}
