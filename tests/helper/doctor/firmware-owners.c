// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who the doctor takes for a pin's holder, in the guest of firmware.c. Each case edits a copy
 * of the running tree, in which a bus and its group have the display's DATA pin, GPIO 24.
 */

#include "lib/boot.h"

#define TREE		"/sys/firmware/devicetree/base"
#define GROUP		"model-gpio/i2c1"
#define BUS		"soc/i2c@7e804000"
#define PHANDLE		"'\\0\\0\\1\\0'"
#define GPIO_14		"'\\0\\0\\0\\16'"

#define WITH_A_BUS \
	"mkdir -p " GROUP " " BUS ";" \
	"printf " PHANDLE " >" GROUP "/phandle;" \
	"printf '\\0\\0\\0\\2\\0\\0\\0\\30' >" GROUP "/brcm,pins;" \
	"printf '\\0\\0\\0\\4' >" GROUP "/brcm,function;" \
	"printf 'default\\0' >" BUS "/pinctrl-names;" \
	"printf " PHANDLE " >" BUS "/pinctrl-0;" \
	"printf '\\0\\0\\1\\1' >" BUS "/phandle;"

static const char *doctor_after(const char *edit, int status)
{
	const char *copy = "rm -rf /tmp/tree; cp -r " TREE " /tmp/tree; cd /tmp/tree;";

	run(NULL, text("set -e; %s %s %s", copy, WITH_A_BUS, edit));
	return fails(status, with_mounts("mount --bind /tmp/tree " TREE, "tm16xx doctor"));
}

TEST(an_enabled_node_holds_its_default_groups_with_no_driver)
{
	static const char * const edits[] = {
		"",
		"printf 'okay\\0' >" BUS "/status",
		"cd " BUS "; printf 'sleep\\0default\\0' >pinctrl-names; mv pinctrl-0 pinctrl-1",
		"cd " GROUP "; rm brcm*; mkdir sda; printf 'gpio2\\0gpio24\\0' >sda/pins;"
		"printf 'i2c1\\0' >sda/function",
	};
	int i;

	boot_with("dtoverlay=tm1637-clock\n");
	for (i = 0; i < ARRAY_SIZE(edits); i++)
		expect_in(doctor_after(edits[i], 1), "GPIO 24 is held by i2c@7e804000, and cannot");
}

TEST(these_hold_nothing_and_the_display_is_sound)
{
	static const char * const edits[] = {
		/* A group that only sets a pull, also where the device has a driver */
		"mv " GROUP "/brcm,function " GROUP "/brcm,pull",
		"mv " GROUP "/brcm,function " GROUP "/brcm,pull; mv " BUS "/pinctrl-* model-keys",
		"printf 'disabled\\0' >" BUS "/status",
		"printf 'disabled\\0' >soc/status",
		"printf 'sleep\\0default\\0' >" BUS "/pinctrl-names",
		"cd " GROUP "; rm brcm,pins; printf 'gpio2\\0gpio240\\0' >pins",
		"mv " GROUP " model-expander",
		/* The controller's own state, and a display that is not bound */
		"mv " BUS "/pinctrl-* model-gpio",
		"printf 'wxicore,aip1640\\0titanmec,tm1640\\0' >" BUS "/compatible",
	};
	int i;

	boot_with("dtoverlay=tm1637-clock\n");
	for (i = 0; i < ARRAY_SIZE(edits); i++)
		assert_null(strstr(doctor_after(edits[i], 0), "held"));
}

TEST(a_bus_is_turned_off_by_the_pis_own_parameter)
{
	boot_with("dtoverlay=tm1637-clock\n[cm4]");
	expect_in(doctor_after("", 1), "delete the line of " CONFIG " that turns it on");

	paste(doctor_after("cd __overrides__; printf '\\0\\0\\1\\1status\\0' | tee i2c i2c_arm;"
			   "printf '\\0\\0\\1\\1clock-frequency:0\\0' >i2c_arm_baudrate;"
			   "printf '\\0\\0\\1\\2status\\0' >another_bus", 1), "printf ");
	expect_in(read_file(CONFIG, NULL), "[cm4]\n[all]\ndtparam=i2c_arm=off\n");
}

TEST(the_consoles_uart_is_turned_off_in_the_firmware)
{
	const char *edit = "mv " BUS " soc/serial@7e215040;"
			   "printf " GPIO_14 " >" GROUP "/brcm,pins;"
			   "printf " GPIO_14 " >cell; cd display@17;"
			   "dd if=../cell of=data-gpios bs=4 seek=1 conv=notrunc";

	boot_with("dtoverlay=tm1637-clock,data=14\n");
	paste(doctor_after(edit, 1), "printf ");
	expect_in(read_file(CONFIG, NULL), "\n[all]\nenable_uart=0\n");
}

/* From 6.19, gpiolib keeps a pin that several nodes name, under this label. */
TEST(a_shared_pin_is_not_held_by_shared)
{
	struct display *d = boot_with("dtoverlay=tm1637-clock\n");

	unbind(d);
	hold_line(23, "shared");
	expect_in(fails(1, "tm16xx doctor"), "GPIO 23 is held by several nodes of the device tree");
}

TEST(a_tree_with_no_gpio_symbol_is_named_as_the_cause)
{
	const char *cause = "has no symbol 'gpio'", *output;
	const char *edit = "rm -r soc display@17/compatible __symbols__/gpio";

	boot_with("dtoverlay=tm1640,clk=5,data=6\n");
	assert_null(strstr(run(NULL, "tm16xx doctor"), cause));

	output = doctor_after(edit, 0);
	expect_in(output, cause);
	assert_null(strstr(output, "sudo reboot"));
}
