// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO that the device tree names: its controller, its number and its place on the board. */

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "overlay/pin.h"

#define ALLWINNER_BANK_SIZE	32
#define GPIO_SYMBOL		"__symbols__/gpio"

static bool find_controller(unsigned int phandle, char dir[PATH_MAX])
{
	glob_t chips;
	size_t count = list_files(GPIO_DIR, "gpiochip*", &chips);

	*dir = '\0';
	while (count--)
		if (has_cell(chips.gl_pathv[count], "of_node/phandle", phandle))
			snprintf(dir, PATH_MAX, "%s", chips.gl_pathv[count]);
	globfree(&chips);
	return *dir;
}

static bool compatible_has(const char *controller, const char *text)
{
	char list[256];
	int length = read_file(controller, "of_node/compatible", list, sizeof(list));

	return length > 0 && memmem(list, length, text, strlen(text));
}

/* Our overlays are made for the header's controller, and leave their pin groups in it. */
static bool is_pi_controller(const char *controller)
{
	glob_t groups;
	bool has_groups = list_files(controller, "of_node/tm16xx-pins@*", &groups);

	globfree(&groups);
	return has_groups || compatible_has(controller, "brcm,bcm2835-gpio") ||
	       compatible_has(controller, "brcm,bcm2711-gpio") ||
	       compatible_has(controller, "raspberrypi,rp1-gpio");
}

/* The last of several cells holds the flags. Those before it name the pin. */
static void name_pin(const char *controller, const unsigned int *cells, int count, struct pin *pin)
{
	int length, i;

	if (count == 3 && compatible_has(controller, "allwinner,")) {
		/* The always-on controller's banks start at PL. */
		char first_bank = compatible_has(controller, "-r-pinctrl") ? 'L' : 'A';

		pin->gpio = cells[0] * ALLWINNER_BANK_SIZE + cells[1];
		sprintf(pin->label, "P%c%u", first_bank + cells[0], cells[1]);
		return;
	}

	pin->gpio = count <= 2 ? cells[0] : UNKNOWN_GPIO;
	length = sprintf(pin->label, "%u", cells[0]);
	for (i = 1; i < count - 1; i++)
		length += sprintf(pin->label + length, ":%u", cells[i]);
}

/*
 * Reads the entry at the start of a GPIO list. Returns the number of its cells, or 0
 * if it is cut short or its controller has no driver.
 */
int pin_read(const unsigned int *cells, int count, struct pin *pin)
{
	char controller[PATH_MAX];
	unsigned int size;

	if (count < 2 || !find_controller(cells[0], controller) ||
	    !read_cells(controller, "of_node/#gpio-cells", &size, 1) ||
	    !size || size >= MAX_ENTRY_CELLS || (int)size >= count)
		return 0;

	snprintf(pin->controller, sizeof(pin->controller), "%s", base_name(controller));
	snprintf(pin->node, sizeof(pin->node), GPIO_DIR "/%s/of_node", pin->controller);
	pin->on_pi = is_pi_controller(controller);
	name_pin(controller, cells + 1, size, pin);
	return 1 + size;
}

/**
 * pin_from_gpio() - describe the pin that an overlay's parameter would name
 * @gpio: its number, on the controller that has the symbol "gpio"
 * @pin: the result. Its controller is empty if that has no driver.
 *
 * Return: whether the running tree has that symbol.
 */
bool pin_from_gpio(unsigned int gpio, struct pin *pin)
{
	char path[sizeof(pin->node) - sizeof(TREE_DIR)], controller[PATH_MAX];
	unsigned int phandle;

	if (read_file(TREE_DIR, GPIO_SYMBOL, path, sizeof(path)) <= 0)
		return false;

	*pin = (struct pin) { .module = -1, .gpio = gpio, .on_pi = true };
	sprintf(pin->label, "%u", gpio);
	snprintf(pin->node, sizeof(pin->node), TREE_DIR "%s", path);
	if (read_cells(pin->node, "phandle", &phandle, 1) && find_controller(phandle, controller))
		snprintf(pin->controller, sizeof(pin->controller), "%s", base_name(controller));
	return true;
}

/**
 * tree_lacks_gpio_symbol() - check for the one symbol that our overlays need
 *
 * Mainline's tree for the Pi 5 has none. A container or a chroot may show no tree at all.
 *
 * Return: whether there is a running tree, and it lacks the symbol.
 */
bool tree_lacks_gpio_symbol(void)
{
	return !access(TREE_DIR "/compatible", F_OK) && access(TREE_DIR "/" GPIO_SYMBOL, F_OK);
}

/* Returns the pin's place on a Raspberry Pi's header, or 0. */
int header_pin(const struct pin *pin)
{
	static const unsigned char by_gpio[] = {
		27, 28,  3,  5,  7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
		 8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
	};

	return pin->on_pi && pin->gpio < sizeof(by_gpio) ? by_gpio[pin->gpio] : 0;
}
