// SPDX-License-Identifier: GPL-2.0-only
/* Unbinding under load. For the debug kernel, booted with fw_devlink=off. */

#include "lib/await.h"

static void bind(const struct display *d)
{
	assert_int_equal(bind_again(d), 0);
}

TEST(many_rounds_of_unbind_and_bind)
{
	churn(display_to_churn(1), atoi(getenv("ROUNDS") ?: few ? "40" : "1000"), unbind, bind);
}

TEST(a_row_is_unbound_and_bound_under_load)
{
	churn(display_to_churn(3), few ? 20 : 40, unbind, bind);
}

TEST(the_controller_goes_away_under_a_bound_display)
{
	struct display *d = display_to_churn(1);

	start_users(d);
	wait_for_a_key();
	remove_controller(d);
	assert_true(is_bound(d));
	expect_in_within(20000, log_text(), "GPIO access failed: -");
	/* Several retries later, that is still the only line. */
	sleep_ms(2000);
	end_processes();
	assert_int_equal(log_count("\n"), 1);

	unbind(d);
	control(d, "tm1638");
	add_controller();
	bind(d);
	put_file(path_of(d, "message"), "17");
	expect_lit_soon(d, "06 07");
}
