/* SPDX-License-Identifier: GPL-2.0-only */
/* A GPIO that the device tree names. */

#ifndef PIN_H
#define PIN_H

#include <stdbool.h>

/* An entry of a GPIO list is a phandle, then the cells that its controller asks for. */
#define MAX_ENTRY_CELLS	5

#define UNKNOWN_GPIO	(~0U)

/* What to say where tree_lacks_gpio_symbol() */
#define NO_GPIO_SYMBOL \
	"This device tree has no symbol 'gpio', so the firmware cannot apply our overlays. " \
	"Boot a kernel with Raspberry Pi's own device trees."

struct pin {
	/* The overlays' parameter for it, such as clk or stb2 */
	char name[16];
	/* The module that has it alone, from 0; or -1 if all share it */
	int module;
	/* Its controller, such as gpiochip0, and its number there or UNKNOWN_GPIO */
	char controller[32];
	unsigned int gpio;
	/* That controller's folder in the device tree */
	char node[256];
	/* What the board's users call it, such as 23 or PC4 */
	char label[40];
	/* Its controller is the one behind a Raspberry Pi's header. */
	bool on_pi;
};

int pin_read(const unsigned int *cells, int count, struct pin *pin);
bool pin_from_gpio(unsigned int gpio, struct pin *pin);
bool tree_lacks_gpio_symbol(void);
int header_pin(const struct pin *pin);

#endif
