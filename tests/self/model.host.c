// SPDX-License-Identifier: GPL-2.0-only
/* The model accepts a correct host, and names each thing that a wrong one does. */

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "../model/wire.h"

/* A host's times: around a clock edge, before a stop, between frames, before a read. */
struct pace {
	int hold, setup, high, stop, gap, wait;
};

#define CORRECT		{ 100, 400, 500, 500, 1000, 1500 }
#define CORRECT_TM1637	{ 1000, 2000, 3000, 1000, 1000, 0 }
#define CORRECT_FD6551	{ 100, 400, 1000, 500, 1000, 0 }
#define CLEARED		"[00] [40] [c0 00 00 00 00 00 00 00] "
#define FOUR_GRIDS	"[68 00] [6a 00] [6c 00] [6e 00] "
#define FIVE_GRIDS	"[66 00] " FOUR_GRIDS
#define NO_FAULT	FAULTS

/*
 * In a script, [ is a start and ] a stop, hex digits are a byte, ? reads a byte,
 * ! does so without letting go of DATA, and ' is a lone clock. ) is a stop with
 * no clock of its own, which is lost if DATA is already high.
 */
static const struct row {
	const char *title, *chip;
	struct pace pace;
	const char *script;
	enum fault fault;
	bool posted;
} rows[] = {
	{ "a correct strobe host", "tm1616", CORRECT, CLEARED "[8f]", NO_FAULT },
	{ "a correct two-wire host", "tm1640", CORRECT, "[40] [c0 ff 01] [80]", NO_FAULT },
	{ "a correct key read", "tm1620b", CORRECT, "[42 ? ? ?] [40] [c0 01]", NO_FAULT },
	{ "a correct TM1637 host", "tm1637", CORRECT_TM1637, "[40] [c0 ff] [42 ?]", NO_FAULT },
	{ "a short high pulse", "tm1640", { 100, 400, 499, 500, 1000 }, "[40]", SHORT_HIGH },
	{ "a short low pulse", "tm1642", { 100, 399, 500, 500, 1000 }, "[40]", SHORT_LOW },
	{ "a late data edge", "tm1642", { 401, 99, 500, 500, 1000 }, "[40]", SHORT_SETUP },
	{ "an early data edge", "tm1640", { 99, 401, 500, 500, 1000 }, "[40]", DATA_TOO_NEAR_FALL },
	{ "a short hold", "tm1642", { 0, 500, 99, 1000, 1000 }, "[40]", SHORT_HOLD },
	{ "a short gap", "tm1642", { 100, 400, 500, 500, 999 }, "[40] [40]", SHORT_GAP },
	{ "an early strobe", "tm1642", { 100, 400, 500, 499, 1000 }, "[40]", EARLY_STROBE },
	{ "a hasty read", "tm1642", { 100, 400, 500, 500, 1000, 1499 }, "[42 ?]", SHORT_READ_WAIT },
	{ "a fast TM1637 clock", "tm1637", CORRECT, "[40]", FAST_CLOCK },
	{ "posted writes with no read-back", "tm1640", CORRECT, "[40]", SHORT_LOW, true },
	{ "a lost stop", "tm1640", CORRECT, "[c0 80) [40]", LOST_STOP },
	{ "a stray clock", "tm1642", CORRECT, "[40 ']", PARTIAL_BYTE },
	{ "the test mode", "tm1642", CORRECT, "[48]", BAD_COMMAND },
	{ "a mode that the chip lacks", "tm1616", CORRECT, "[01]", BAD_COMMAND },
	{ "data after a control byte", "tm1640", CORRECT, "[80 00]", STRAY_DATA },
	{ "a write past the RAM", "tm1642", CORRECT, "[cd 00 00]", BAD_ADDRESS },
	{ "a write after a read", "tm1642", CORRECT, "[42 ?] [c0 00]", WRITE_IN_READ_MODE },
	{ "SEG11 of a TM1642", "tm1642", CORRECT, "[c1 04]", MISSING_SEGMENT },
	{ "light before RAM is cleared", "tm1640", CORRECT, "[c0 00] [8f]", LIT_TOO_EARLY },
	{ "one key byte too many", "tm1620b", CORRECT, "[42 ? ? ? ?]", TOO_MANY_KEY_BYTES },
	{ "driving against the chip", "tm1642", CORRECT, "[42 !]", CONTENTION },

	{ "a correct TM1650 host", "tm1650", CORRECT, FOUR_GRIDS "[48 71] [4f ?]", NO_FAULT },
	{ "a correct FD6551 host", "fd6551", CORRECT_FD6551, FIVE_GRIDS "[48 0f]", NO_FAULT },
	{ "a correct FD655 host", "fd655", CORRECT, FIVE_GRIDS "[48 41]", NO_FAULT },
	{ "a correct TM1651 host", "tm1651", CORRECT_TM1637, "[c0 7f 7f 7f 7f] [8f]", NO_FAULT },
	{ "a correct FD620 host", "fd620", CORRECT, "[01] [c8 7f 20] [42 ? ? ? ?]", NO_FAULT },
	{ "a short acknowledge", "fd6551", { 100, 400, 999, 500, 1000 }, "[66 00]", SHORT_ACK },
	{ "a fifth grid on a TM1650", "tm1650", CORRECT, "[66 00]", BAD_COMMAND },
	{ "a grid past the last", "fd655", CORRECT, "[70 00]", BAD_COMMAND },
	{ "a grid read back", "tm1650", CORRECT, "[69 00]", BAD_COMMAND },
	{ "a reserved control bit", "tm1650", CORRECT, "[48 02]", BAD_COMMAND },
	{ "a TM1650's level on an FD6551", "fd6551", CORRECT_FD6551, "[48 10]", BAD_COMMAND },
	{ "a key read on an FD6551", "fd6551", CORRECT_FD6551, "[4f ?]", BAD_COMMAND },
	{ "an FD655 with no current limit", "fd655", CORRECT, "[48 60]", NO_CURRENT_LIMIT },
	{ "a burst to a TM1650", "tm1650", CORRECT, "[68 00 00]", STRAY_DATA },
	{ "a command alone", "tm1650", CORRECT, "[48]", MISSING_DATA },
	{ "a point on an FD655", "fd655", CORRECT, "[66 80]", MISSING_SEGMENT },
	{ "light with a grid left out", "fd655", CORRECT, FOUR_GRIDS "[48 01]", LIT_TOO_EARLY },
	{ "a second key code", "tm1650", CORRECT, "[4f ? ?]", TOO_MANY_KEY_BYTES },
	{ "a fifth grid on a TM1651", "tm1651", CORRECT_TM1637, "[c4 00]", BAD_ADDRESS },
	{ "a point on a TM1651", "tm1651", CORRECT_TM1637, "[c0 80]", MISSING_SEGMENT },
	{ "bit 7 of an FD620", "fd620", CORRECT, "[c0 80]", MISSING_SEGMENT },
	{ "six grids on an FD620", "fd620", CORRECT, "[02]", BAD_COMMAND },
	{ "a fixed address on an FD620", "fd620", CORRECT, "[44]", BAD_COMMAND },
	{ "a correct TM1630 host", "tm1630", CORRECT, "[03] [c8 fe 20] [42 ? ? ? ?]", NO_FAULT },
	{ "mode 1 on a TM1630", "tm1630", CORRECT, "[01]", BAD_COMMAND },
	{ "SEG1 of a TM1630", "tm1630", CORRECT, "[c0 01]", MISSING_SEGMENT },
	{ "SEG11 of a TM1623", "tm1623", CORRECT, "[c1 04]", NO_FAULT },
	{ "a key read on a TM1624", "tm1624", CORRECT, "[42]", BAD_COMMAND },
};

static struct wire wire;
static s64 now;

static void set(enum pin pin, enum drive drive, int then_wait)
{
	wire_write(&wire, now, pin, drive);
	now += then_wait;
}

static void pulse(const struct pace *pace, enum drive data)
{
	set(CLK, DRIVE_LOW, pace->hold);
	set(DATA, data, pace->setup);
	set(CLK, DRIVE_HIGH, pace->high);
}

/* What DATA was while CLK was high, for each clock of the last byte in the order of time. */
static char heard[10];

static void clock_byte(const struct pace *pace, int byte, enum drive one)
{
	const struct sheet *sheet = &sheets[wire.chip.sheet];
	int i;

	memset(heard, 0, sizeof(heard));
	for (i = 0; i < 8 + (sheet->bus == BUS_ACK); i++) {
		if (i == 8)
			pulse(pace, RELEASED);
		else
			pulse(pace, byte & BIT(sheet->pairs ? 7 - i : i) ? one : DRIVE_LOW);
		if (!wire.posted)
			heard[i] = '0' + wire_read(&wire, now, DATA);
	}
}

static void play(const struct pace *pace, const char *script)
{
	enum bus bus = sheets[wire.chip.sheet].bus;
	enum drive high = bus == BUS_ACK ? RELEASED : DRIVE_HIGH;
	enum pin mark = bus == BUS_STROBE ? STB : DATA;
	char *end;

	for (; *script; script++) {
		switch (*script) {
		case ' ':
			break;
		case '[':
			set(mark, DRIVE_LOW, 500);
			break;
		case ']':
		case ')':
			if (*script == ']' && bus != BUS_STROBE)
				pulse(pace, DRIVE_LOW);
			now += pace->stop;
			set(mark, high, pace->gap);
			break;
		case '\'':
			pulse(pace, high);
			break;
		case '?':
			set(DATA, RELEASED, pace->wait);
			clock_byte(pace, 0xff, RELEASED);
			break;
		case '!':
			set(DATA, DRIVE_HIGH, pace->wait);
			clock_byte(pace, 0xff, DRIVE_HIGH);
			break;
		default:
			clock_byte(pace, strtol(script, &end, 16), high);
			script = end - 1;
		}
	}
	now += 1000000;
	wire_run(&wire, now);
}

static void run_row(void **state)
{
	const struct row *row = *state;

	wire_init(&wire, sheet_find(row->chip), 1);
	wire.posted = row->posted;
	play(&row->pace, row->script);

	assert_true(wire.chip.frames > 0);
	if (row->fault == NO_FAULT)
		assert_int_equal(chip_fault_count(&wire.chip), 0);
	else
		assert_true(wire.chip.faults[row->fault] > 0);
}

static void insert(const char *chip)
{
	wire_init(&wire, sheet_find(chip), 1);
}

static void send(const char *script)
{
	play(&(struct pace)CORRECT_TM1637, script);
	assert_int_equal(chip_fault_count(&wire.chip), 0);
}

/* The first byte that the chip gave in the script's last frame. */
static u8 answer_to(const char *script)
{
	send(script);
	return wire.chip.frame.bytes[1];
}

static void a_held_key_is_told_at_each_read(void **state)
{
	insert("tm1637");
	wire.chip.keys[0] = BIT(1);
	assert_int_equal(answer_to("[42 ?] [42 ?]"), 0xf6);
}

static void a_held_key_is_told_once_until_another_command(void **state)
{
	insert("tm1637");
	wire.chip.tells_once = true;
	wire.chip.keys[0] = BIT(1);
	assert_int_equal(answer_to("[42 ?]"), 0xf6);
	assert_int_equal(answer_to("[42 ?]"), 0xff);
	assert_int_equal(answer_to("[42 ?]"), 0xff);
	assert_int_equal(answer_to("[40] [42 ?]"), 0xf6);
	wire.chip.keys[0] = BIT(2);
	assert_int_equal(answer_to("[42 ?]"), 0xf5);
}

static void a_tm1651_has_only_k1_with_seven_keys(void **state)
{
	insert("tm1651");
	wire.chip.keys[0] = BIT(7);
	wire.chip.keys[1] = BIT(0);
	assert_int_equal(answer_to("[42 ?]"), 0xff);
	wire.chip.keys[0] = BIT(6);
	assert_int_equal(answer_to("[42 ?]"), 0xf1);
}

static void an_fd620_gives_its_keys_in_bits_0_and_3(void **state)
{
	insert("fd620");
	wire.chip.keys[0] = BIT(1) | BIT(2) | BIT(6) | BIT(7);
	send("[42 ? ? ? ?]");
	assert_memory_equal(wire.chip.frame.bytes, "\x42\x08\x01\x00\x01", 5);
}

static void a_tm1650_answers_highest_bit_first_and_acknowledges_only_what_it_takes(void **state)
{
	insert("tm1650");
	send("[68 c1]");
	assert_string_equal(heard, "110000010");
	assert_int_equal(wire.chip.ram[0], 0xc1);
	assert_int_equal(answer_to("[4f ?]"), 0x2e);
	assert_string_equal(heard, "001011101");
}

/* The code that a TM1650 gives so long after the keys of one DIG pin have changed. */
static u8 code_after(int ms, int dig, u16 keys)
{
	pairs_scan(&wire.chip, now);
	wire.chip.keys[dig - 1] = keys;
	now += ms * 1000000LL;
	return answer_to("[4f ?]");
}

static void a_tm1650_needs_two_scans_and_runs_none_while_off(void **state)
{
	insert("tm1650");
	send(FOUR_GRIDS);
	assert_int_equal(code_after(500, 2, BIT(4)), 0x2e);
	send("[48 01]");
	assert_int_equal(code_after(70, 2, BIT(4)), 0x2e);
	assert_int_equal(code_after(10, 2, BIT(4)), 0x65);
	assert_int_equal(code_after(80, 2, 0), 0x25);
	assert_int_equal(code_after(35, 1, BIT(0)), 0x25);
	assert_int_equal(code_after(80, 1, 0), 0x25);
}

static void a_tm1650_prefers_its_chord_then_the_first_key_then_the_lowest(void **state)
{
	insert("tm1650");
	send(FOUR_GRIDS "[48 01]");
	assert_int_equal(code_after(80, 4, BIT(5) | BIT(6)), 0x6f);
	assert_int_equal(code_after(80, 1, BIT(0)), 0x6f);
	assert_int_equal(code_after(80, 3, BIT(0) | BIT(1)), 0x7e);
	assert_int_equal(code_after(80, 3, 0), 0x44);
}

static void a_tm1650_has_a_mode_with_no_points_and_a_standby(void **state)
{
	insert("tm1650");
	send(FOUR_GRIDS "[6e ff] [48 01]");
	assert_int_equal(chip_lit(&wire.chip, 3), 0xff);
	send("[48 09]");
	assert_int_equal(chip_lit(&wire.chip, 3), 0x7f);
	send("[48 05]");
	assert_int_equal(chip_lit(&wire.chip, 3), 0);
}

static void an_fd655_loads_only_while_it_is_on(void **state)
{
	insert("fd655");
	send(FIVE_GRIDS "[48 21] [66 06] [48 00] [66 07] [48 21]");
	assert_int_equal(chip_lit(&wire.chip, 0), 0x06);
}

static const struct CMUnitTest behaviours[] = {
	cmocka_unit_test(a_held_key_is_told_at_each_read),
	cmocka_unit_test(a_held_key_is_told_once_until_another_command),
	cmocka_unit_test(a_tm1651_has_only_k1_with_seven_keys),
	cmocka_unit_test(an_fd620_gives_its_keys_in_bits_0_and_3),
	cmocka_unit_test(a_tm1650_answers_highest_bit_first_and_acknowledges_only_what_it_takes),
	cmocka_unit_test(a_tm1650_needs_two_scans_and_runs_none_while_off),
	cmocka_unit_test(a_tm1650_prefers_its_chord_then_the_first_key_then_the_lowest),
	cmocka_unit_test(a_tm1650_has_a_mode_with_no_points_and_a_standby),
	cmocka_unit_test(an_fd655_loads_only_while_it_is_on),
};

int main(void)
{
	struct CMUnitTest tests[ARRAY_SIZE(rows) + ARRAY_SIZE(behaviours)];
	int i;

	for (i = 0; i < ARRAY_SIZE(rows); i++)
		tests[i] = (struct CMUnitTest) {
			rows[i].title, run_row, .initial_state = (void *)&rows[i]
		};
	memcpy(tests + i, behaviours, sizeof(behaviours));

	return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
