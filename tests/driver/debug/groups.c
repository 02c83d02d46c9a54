// SPDX-License-Identifier: GPL-2.0-only
/*
 * The search of other devices' pin groups. For the debug kernel, which checks its memory
 * accesses and, when the overlay goes, that it has let go of every node.
 */

#include "lib/test.h"

/* Another node has the group "held". Ours is a TM1640 on GPIO 23 and 24. */
static const char overlay[] =
	"/dts-v1/; /plugin/;"
	"&gpio { held: held { %s }; ours: ours { brcm,pins = <23 24>; brcm,function = <0>; }; };"
	"&{/} {"
	"	parent {"
	"		compatible = \"simple-bus\"; %s\n"
	"		other {"
	"			pinctrl-names = \"sleep\", \"default\";"
	"			pinctrl-1 = <&held>; %s\n"
	"		};"
	"	};"
	"	display@17 {"
	"		compatible = \"titanmec,tm1640\";"
	"		clk-gpios = <&gpio 23 0>;"
	"		data-gpios = <&gpio 24 0>;"
	"		%s\n"
	"	};"
	"};";

#define UART_ON_23	"brcm,pins = <14 23>; brcm,function = <4>;"
#define BOUND		"compatible = \"simple-pm-bus\";"
#define NO_DRIVER	"compatible = \"test,no-driver-yet\";"
#define DISABLED	"status = \"disabled\";"
#define CLAIM		"pinctrl-names = \"claim\"; pinctrl-0 = <&ours>;"

/* Each argument is the properties of a node. */
static bool binds_with(const struct display *d, const char *group, const char *parent,
		       const char *other, const char *ours)
{
	bool bound;

	put_file("/tmp/groups.dts", text(overlay, group, parent, other, ours));
	run(NULL, "exec dtc -q -o /tmp/groups.dtbo /tmp/groups.dts");

	bound = binds_live(d, "/tmp/groups.dtbo");
	remove_live();
	return bound;
}

static bool binds_beside(const struct display *d, const char *group)
{
	return binds_with(d, group, "", BOUND, CLAIM);
}

TEST(a_pin_in_a_group_is_refused_by_number_or_by_name)
{
	struct display *d = plug("tm1640");

	assert_false(binds_beside(d, UART_ON_23));
	expect_in(log_text(), "clk-gpios: the pin is already in use: other has GPIO 23");

	assert_false(binds_beside(d, "rx { pins = \"gpio2\", \"gpio24\"; function = \"uart\"; };"));
	expect_in(log_text(), "data-gpios: the pin is already in use: other has GPIO 24");
}

TEST(a_group_of_other_pins_or_with_no_function_is_no_obstacle)
{
	struct display *d = plug("tm1640");

	assert_true(binds_beside(d, "pins = \"gpio2\", \"gpio230\"; function = \"uart\";"));
	assert_true(binds_beside(d, "brcm,pins = <23 24>; brcm,pull = <2>;"));
}

TEST(an_enabled_node_holds_its_pins_before_it_has_a_driver)
{
	struct display *d = plug("tm1640");

	assert_false(binds_with(d, UART_ON_23, "", NO_DRIVER, CLAIM));
	expect_in(log_text(), "other has GPIO 23. Use another pin, or disable that node");

	/* A display with no groups of its own would take the pin with its request. */
	assert_false(binds_with(d, UART_ON_23, "", NO_DRIVER, ""));
	expect_in(log_text(), "other has GPIO 23");
}

TEST(a_node_holds_nothing_if_it_or_a_parent_is_disabled)
{
	struct display *d = plug("tm1640");

	assert_true(binds_with(d, UART_ON_23, "", NO_DRIVER DISABLED, CLAIM));
	assert_true(binds_with(d, UART_ON_23, DISABLED, NO_DRIVER, CLAIM));
}

/* The overlays of 0.2.0 call their state "default". This one has no pins, and so is refused. */
TEST(a_display_that_is_not_bound_holds_nothing)
{
	assert_true(binds_with(plug("tm1640"), "brcm,pins = <23 24>; brcm,function = <0>;", "",
			       "compatible = \"titanmec,tm1637\";", CLAIM));
}
