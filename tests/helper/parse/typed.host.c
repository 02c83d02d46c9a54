// SPDX-License-Identifier: GPL-2.0-only
/* A random typed line gives exactly the settings that it was made from, or a refusal. */

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "parse/parse.h"

#define LINES		20000
#define MAX_FORMS	7

/* A setting: its name and its value as the firmware takes them, and then as people type them */
struct known {
	const char *names[MAX_FORMS];
	const char *values[MAX_FORMS];
};

/* They are a TM1638's. Rows of one name are neighbours, and a line takes one of them. */
static const struct known settings[] = {
	{ { "clk", "sclk", "scl", "sck", "clock" }, { "5", "GPIO5", "bcm5", "05", "0x5", "gp_5" } },
	{ { "clk" }, { "17", "GPIO017", "0X11" } },
	{ { "data", "dio", "din", "sda" }, { "6", "gpio6" } },
	{ { "stb", "strobe", "cs" }, { "13", "BCM 13" } },
	{ { "stb2", "strobe2", "cs2" }, { "26" } },
	{ { "label" }, { "clock" } },
	{ { "label" }, { "Hall:green" } },
	{ { "trigger" }, { "heartbeat" } },
	{ { "message" }, { "Hi there" } },
	{ { "message" }, { "$5.00 `x` 12:30" } },
	{ { "message" }, { "T = 5 \302\260C" } },
	{ { "max_brightness", "max-brightness" }, { "2", "02" } },
	{ { "speed" }, { "12500", "12.5k", "12.5 kHz", "12500Hz", "0.0125M" } },
	{ { "refresh" }, { "2000", "2s", "2000 ms", "2.0s" } },
	{ { "scroll_step_ms", "scroll-step-ms" }, { "250", "250ms", "0.25s" } },
	{ { "align" }, { "center", "centre", "Middle", "CENTERED" } },
	{ { "scroll_mode" }, { "bounce", "Bounce" } },
	{ { "width" }, { "4" } },
	{ { "digits" }, { "03:02:01:00", "3:2:1:0", "3 2 1 0", "0x3:0x2:0x1:0x0", "03 02 01 00" } },
	{ { "keymap" }, { "01:00:00:1c", "1:0:0:1c", "0x01 0 0 0x1C" } },
	{ { "retain" } },
	{ { "anode" }, { "on", "ON", "y", "Y" } },
	{ { "kernel_font", "kernel-font" }, { "off", "Off", "n" } },
};

enum slip { NO_SLIP, DROP, DOUBLE, SWAP, REPLACE, NO_EQUALS, SLIPS };

struct sample {
	char line[TYPED_LIMIT];
	struct spec meant;
};

/* The list ends with NULL. */
static const char *pick(const char * const *list)
{
	size_t count = 0;

	while (list[count])
		count++;
	return count ? list[random() % count] : NULL;
}

static bool one_in(int count)
{
	return !(random() % count);
}

static void make_slip(char *name, enum slip slip)
{
	int length = strlen(name), at = random() % length;

	if (slip == DROP)
		memmove(name + at, name + at + 1, length - at);
	else if (slip == DOUBLE)
		memmove(name + at + 1, name + at, length - at + 1);
	else if (slip == SWAP && at)
		swap(name[at], name[at - 1]);
	else if (slip == REPLACE)
		name[at] = 'a' + random() % 26;
}

/* A slip cannot be seen if it gives another parameter's name, or a letter as in T=5. */
static bool is_other_name(const char *typed, const char *meant)
{
	char name[WORD_SIZE];

	plain_name(span_of(typed), name);
	return strcmp(name, meant) &&
	       (strlen(name) < 2 || catalog_parameter(catalog_find("tm1638"), name));
}

static char *type_setting(char *end, const struct known *known, enum slip slip)
{
	static const char * const equals[] = { "=", "=", " = ", NULL };
	const char *value = pick(known->values);
	char name[WORD_SIZE], *letter;

	do {
		snprintf(name, sizeof(name), "%s", pick(known->names));
		make_slip(name, slip);
	} while (is_other_name(name, *known->names));
	for (letter = one_in(3) ? name : ""; *letter; letter++)
		*letter = toupper(*letter);

	end = stpcpy(end, name);
	if (slip == NO_EQUALS && known < settings + 4)
		return stpcpy(stpcpy(end, one_in(2) ? " " : ""), *known->values);
	return value ? stpcpy(stpcpy(end, pick(equals)), value) : end;
}

/* Returns whether the line has one reading. A flag after a text needs a comma before it. */
static bool make_sample(struct sample *sample, enum slip slip)
{
	static const char * const starts[] = {
		"tm1638", "TM1638", "dtoverlay=tm1638", " tm1638.dtbo", NULL
	};
	static const char * const gaps[] = { ",", ", ", " ", "\t", ";", "; ", ":", NULL };
	const char *gap = pick(gaps), *last = "none";
	char *end = stpcpy(sample->line, pick(starts));
	int count = random() % 8, slip_at = random() % (count ?: 1);
	const struct known *known;
	bool plain = true;

	sample->meant = (struct spec) { "tm1638" };
	while (count--) {
		known = &settings[random() % ARRAY_SIZE(settings)];
		if (spec_find(&sample->meant, *known->names))
			continue;
		spec_append(&sample->meant, *known->names, *known->values);
		end = type_setting(stpcpy(end, gap), known, count == slip_at ? slip : NO_SLIP);

		if (*gap != ',' && !*known->values && strstr("label trigger message", last))
			plain = false;
		if (*gap == ':' && !strcmp(last, "message"))
			plain = false;
		last = *known->names;
	}
	return plain;
}

/* Returns how many of the lines were refused. */
static int try_lines(bool with_slips)
{
	static struct sample sample;
	char meant[TYPED_LIMIT];
	int refused = 0, i;
	struct spec spec;
	const char *read;
	bool plain;

	srandom(1);
	for (i = 0; i < LINES; i++) {
		plain = make_sample(&sample, with_slips ? 1 + random() % (SLIPS - 1) : NO_SLIP);
		snprintf(meant, sizeof(meant), "%s", spec_text(&sample.meant));
		read = parse_line(span_of(sample.line), &spec, NULL) ? spec_text(&spec) : NULL;
		if (read ? strcmp(read, meant) : plain && !with_slips)
			fail_msg("'%s' means '%s', not %s", sample.line, meant, read ?: "a slip");
		refused += !read;
	}
	return refused;
}

static void every_spelling_gives_exactly_its_settings(void **state)
{
	assert_in_range(try_lines(false), 1, LINES / 10);
}

static void a_slip_gives_the_settings_or_a_refusal(void **state)
{
	assert_in_range(try_lines(true), LINES / 3, LINES - 1);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_spelling_gives_exactly_its_settings),
		cmocka_unit_test(a_slip_gives_the_settings_or_a_refusal),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
