// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: sweep HZ_FOR_ONE HZ_FOR_SEVERAL
 * Runs the driver's timing code in every circuit, on four Raspberry Pis. The
 * arguments are the speeds that the manual advises for a slow circuit.
 */

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "run.h"

/* Estimated from their GPIO drivers' source. The last has mainline's, not Raspberry Pi's. */
static const struct host hosts[] = {
	{ "Pi Zero", .set = 600, .get = 500, .direction = 2000, .clock = 250, .tick = 1000 },
	{ "Pi 4", .set = 60, .get = 80, .direction = 300, .clock = 30, .tick = 18 },
	{ "Pi 5", .set = 40, .get = 40, .direction = 700, .clock = 20, .tick = 18, .posted = true,
	  .reads_after_turn = POSTED_TURN_READS },
	{ "mainline Pi 5", .set = 80, .get = 80, .direction = 700, .clock = 20, .tick = 18,
	  .posted = true, .reads_before_write = 1, .reads_after_turn = 5 },
};

static const int pull_ups_ohms[] = { 0, 10000, 4700, 1000 };
static const int capacitors_pf[] = { 0, 100, 1000, 10000 };
static const int module_counts[] = { 1, 2, 8 };
static const char * const shifter_names[] = { "no shifter", "BSS138", "2N7002", "TXS0108E" };

#define SLOWEST_HZ	1000

static int advised_hz[2];

static bool acknowledges(const char *chip)
{
	return sheets[sheet_find(chip)].bus == BUS_ACK;
}

static bool is_clean(struct outcome outcome)
{
	return outcome.text_right && outcome.keys_right && !outcome.broken_rule && !outcome.logged;
}

/* Against too many pull-ups, the host or the chip never gets a shared line low. */
static bool can_go_low(const struct parts *parts)
{
	struct circuit circuit;

	circuit_init(&circuit, parts, 0);
	return circuit_run(&circuit, NSEC_PER_SEC, DRIVE_LOW, false, true) != NEVER;
}

static void fail_in(const struct setup *s, struct outcome outcome)
{
	fail_msg("%s, %d ohms, %d pF, %s, %d modules, %d Hz: text %d, keys %d, %s; %s",
		 s->host->name, s->parts.pull_up_ohms, s->parts.capacitor_pf,
		 shifter_names[s->parts.shifter], s->parts.modules, s->hz, outcome.text_right,
		 outcome.keys_right, outcome.broken_rule ?: "no rule broken", pi_logged);
}

static struct outcome expect_clean(const struct setup *setup)
{
	struct outcome outcome = run(setup);

	if (!is_clean(outcome))
		fail_in(setup, outcome);
	return outcome;
}

enum verdict { RIGHT, LOGGED, UNSEEN, VERDICTS };

/*
 * The display and the keys are right, or the log names a fault. Only a level
 * shifter can hide one, and only from a chip that does not acknowledge. Whatever
 * is not right must be so at a slower speed, if any speed can work.
 */
static enum verdict classify(struct setup setup, bool must_work)
{
	struct outcome outcome = run(&setup);

	if (is_clean(outcome))
		return RIGHT;

	if (must_work)
		fail_in(&setup, outcome);
	if (!outcome.logged && (acknowledges(setup.chip) || setup.parts.shifter == DIRECT))
		fail_in(&setup, outcome);
	if (can_go_low(&setup.parts)) {
		if (setup.parts.shifter == DIRECT)
			fail_in(&setup, outcome);
		setup.hz = acknowledges(setup.chip) ? SLOWEST_HZ :
						      advised_hz[setup.parts.modules > 1];
		expect_clean(&setup);
	}
	return outcome.logged ? LOGGED : UNSEEN;
}

/* Takes the next digit off a number that counts through all the tables. */
static int pick(int *number, int choices)
{
	int choice = *number % choices;

	*number /= choices;
	return choice;
}

static void sweep(const char *chip, bool keys_open, int hz)
{
	struct setup setup = { .chip = chip, .keys_open = keys_open, .hz = hz, .slowness = 1 };
	/* Only modules that acknowledge are sold with 10 nF. */
	int capacitors = ARRAY_SIZE(capacitors_pf) - !acknowledges(chip);
	int counts[VERDICTS] = { }, i, number, host, capacitor;
	bool must_work;

	for (i = 0; ; i++) {
		number = i;
		host = pick(&number, ARRAY_SIZE(hosts));
		setup.host = &hosts[host];
		setup.parts.modules = module_counts[pick(&number, ARRAY_SIZE(module_counts))];
		capacitor = pick(&number, capacitors);
		setup.parts.capacitor_pf = capacitors_pf[capacitor];
		setup.parts.pull_up_ohms = pull_ups_ohms[pick(&number, ARRAY_SIZE(pull_ups_ohms))];
		setup.parts.shifter = pick(&number, SHIFTERS);
		if (number)
			break;
		must_work = !hz && capacitor < working_capacitors(chip, &setup.parts, host);
		counts[classify(setup, must_work)]++;
	}

	print_message("# %s, keys %s, speed=%d: %d right, %d logged, %d unseen\n", chip,
		      keys_open ? "open" : "closed", hz, counts[RIGHT], counts[LOGGED],
		      counts[UNSEEN]);
}

static void every_circuit_with_no_acknowledge(void **state)
{
	sweep("tm1640", false, 0);
	sweep("tm1616", false, 0);
	sweep("tm1642", true, 0);
}

static void every_circuit_with_an_acknowledge(void **state)
{
	sweep("tm1637", true, 0);
	sweep("tm1650", true, 0);
	/* These speeds are too fast for most of the circuits. */
	sweep("tm1637", false, 50000);
	sweep("tm1637", false, 100000);
}

static void expect_the_datasheets_circuit_to_work_at_twice_its_delays(int hz)
{
	struct setup setup = { .parts = { 10000, 100, BSS138 }, .hz = hz, .slowness = 2 };
	int sheet, host;

	for (sheet = 0; sheet < SHEETS; sheet++) {
		setup.chip = sheets[sheet].name;
		setup.keys_open = sheets[sheet].key_bytes;
		for (host = 0; host < ARRAY_SIZE(hosts); host++) {
			setup.host = &hosts[host];
			setup.parts.modules = 1;
			expect_clean(&setup);
			setup.parts.modules = 8;
			expect_clean(&setup);
		}
	}
}

static void the_datasheets_circuit_works_behind_a_bss138_at_twice_its_delays(void **state)
{
	expect_the_datasheets_circuit_to_work_at_twice_its_delays(0);
	expect_the_datasheets_circuit_to_work_at_twice_its_delays(500000);
}

/* The 48 clocks of a TM1628's poll take 192 us. The GPIO calls cost what they do in make bench. */
static void a_poll_takes_little_more_than_its_clocks_at_any_speed(void **state)
{
	static const struct host host = { "QEMU", 350, 350, 1000, 40, 16 };
	struct setup setup = { &host, "tm1628", { 10000, 100, DIRECT, 1 }, true, .slowness = 1 };

	assert_in_range(expect_clean(&setup).poll_ns, 192000, 218000);
	setup.hz = 40000;
	assert_in_range(expect_clean(&setup).poll_ns, 1200000, 1225000);
}

int main(int argc, char **argv)
{
	static const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_circuit_with_no_acknowledge),
		cmocka_unit_test(every_circuit_with_an_acknowledge),
		cmocka_unit_test(the_datasheets_circuit_works_behind_a_bss138_at_twice_its_delays),
		cmocka_unit_test(a_poll_takes_little_more_than_its_clocks_at_any_speed),
	};

	if (argc != 3) {
		fputs("usage: sweep HZ_FOR_ONE HZ_FOR_SEVERAL\n", stderr);
		return 2;
	}
	advised_hz[0] = atoi(argv[1]);
	advised_hz[1] = atoi(argv[2]);

	return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
