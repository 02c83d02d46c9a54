// SPDX-License-Identifier: GPL-2.0-only
/* The reader of typed lines: known spellings, and lines made at random from known settings. */

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "parse/typed.h"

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

static const char *read_line(const char *line)
{
	struct typing typing = { };
	static struct spec spec;

	typed_line(&typing, span_of(line), &spec);
	return typing.refused ? NULL : spec_text(&spec);
}

static void a_line_as_people_type_it_becomes_the_firmwares_form(void **state)
{
	static const char * const rows[][2] = {
		{ "TM1637", "tm1637" },
		{ "tm1637,CLK=5,DIO=6", "tm1637,clk=5,data=6" },
		{ "tm1640,sclk=5,din=6", "tm1640,clk=5,data=6" },
		{ "tm1650,scl=5,sda=6", "tm1650,clk=5,data=6" },
		{ "tm1637, clk=5, data=6", "tm1637,clk=5,data=6" },
		{ "tm1637 clk=5 data=6", "tm1637,clk=5,data=6" },
		{ "tm1640:clk=5", "tm1640,clk=5" },
		{ "tm1640,clk=GPIO5", "tm1640,clk=5" },
		{ "tm1640,digits=3:2:1:0", "tm1640,digits=03:02:01:00" },
		{ "tm1640,speed=100k", "tm1640,speed=100000" },
		{ "tm1640,align=centre", "tm1640,align=center" },
		{ "tm1640.dtbo", "tm1640" },
		{ " DTOVERLAY = TM1637_Clock;clk = 05;;dio2=BCM 13, # hall",
		  "tm1637-clock,clk=5,data2=13" },
		{ "tm1638 strobe=GPIO010 clk=0x11 retain Max-Brightness=2 anode=Y",
		  "tm1638,stb=10,clk=17,retain,max_brightness=2,anode=on" },
		{ "tm1638,speed=12.5 kHz,poll=50ms,refresh=2s",
		  "tm1638,speed=12500,poll=50,refresh=2000" },
		{ "tm1640 digits=a 9 0x10 speed=1MHz", "tm1640,digits=0a:09:10,speed=1000000" },
		{ "tm1640, message=Hi  There, align=Right",
		  "tm1640,message=Hi  There,align=right" },
		{ "tm1640 message=T = 5 C clk=5", "tm1640,message=T = 5 C,clk=5" },
		{ "tm1640,label=Hall clk=5", "tm1640,label=Hall,clk=5" },
		{ "tm1640,message= a; clk=5 retain ,label=my retain" },
		{ "tm1640,message=-n,label=-e" },
		{ "tm1642,clk=0,clk=1,anode,retain=off,digits=0A:0100,message=" },
		{ "tm1640\tclk=5\r\n\x20\n", "tm1640,clk=5" },
		{ "tm1637,,DIO=6,,clk=5,", "tm1637,data=6,clk=5" },
		{ "tm1637;label=clock;clk=5", "tm1637,label=clock,clk=5" },
		{ "tm1637:label=clock:clk=5:retain", "tm1637,label=clock,clk=5,retain" },
		{ "tm1640,message=a:clk=5" },
		{ "tm1640,digits=03020100" },
		{ "tm1640,label=my x=1" },
		{ "tm1640,speed=100k hz", "tm1640,speed=100000" },
		{ "tm1640,digits=04" },
		{ "tm1640,digits=0", "tm1640,digits=00" },
		{ "fd650", "tm1650" },
		{ "FD650-4digit", "tm1650-4digit" },
		{ "fd628", "tm1628" },
		{ "pt6964,cs=5", "tm1628,stb=5" },
		{ "aip1640", "tm1640" },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(rows); i++)
		assert_string_equal(read_line(rows[i][0]) ?: "refused", rows[i][1] ?: rows[i][0]);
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
	const char *read;
	bool plain;

	srandom(1);
	for (i = 0; i < LINES; i++) {
		plain = make_sample(&sample, with_slips ? 1 + random() % (SLIPS - 1) : NO_SLIP);
		snprintf(meant, sizeof(meant), "%s", spec_text(&sample.meant));
		read = read_line(sample.line);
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
		cmocka_unit_test(a_line_as_people_type_it_becomes_the_firmwares_form),
		cmocka_unit_test(every_spelling_gives_exactly_its_settings),
		cmocka_unit_test(a_slip_gives_the_settings_or_a_refusal),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
