// SPDX-License-Identifier: GPL-2.0-only
/* A guest that booted with the tm1642 overlay applied, as a Pi does. */

#include "lib/expect.h"

static const struct display booted = { .label = "display", .device = "display@17" };

TEST(the_overlay_gives_text_and_keys_with_every_default)
{
	struct display *d = plug("tm1642");
	int fd;

	/* The chip went into its socket only now. */
	await_refresh(d, 1000);
	control(d, "forget");
	fd = listen_to(d);

	/* The host has sigrok decode this traffic. */
	show(d, "12.34");
	expect_press(d, fd, 1, 2, "01:+H2");
	stop_listening();
	put(d, "brightness", "8");
	await_refresh(d, 1000);
	expect_lit(d, "06 db 4f 66");

	unbind(d);
	put_file("/out/traffic", traffic(d));
	put_file("/out/tm1642.vcd", read_file(MODEL_DIR "/0/vcd", NULL));
}

TEST(doctor_names_the_owner_of_a_busy_pin)
{
	const char *output;
	int status;

	hold_line(24, "onewire");
	assert_int_equal(bind_again(&booted), EBUSY);
	output = run(&status, "tm16xx doctor");
	assert_int_equal(status, 1);
	expect_in(output, "data-gpios: the pin is already in use");
	expect_in(output, "GPIO 24 is held by onewire, and cannot also be data.");

	release_lines();
	plug("tm1642");
	assert_int_equal(bind_again(&booted), 0);
	expect_in(run(NULL, "tm16xx doctor"), "tm1642, width 7, clk 23, data 24, stb 25, keys on");
	unbind(&booted);
}
