// SPDX-License-Identifier: GPL-2.0-only
/* The model's GPIO lines, through libgpiod. */

#include <gpiod.h>

#include "test.h"

static struct gpiod_line_request *keys[KEY_LINE(KEY_SOCKETS, 1, 1)];
static struct gpiod_line_request *held;

static struct gpiod_chip *open_controller(const char *name)
{
	const char *path = find_path(text("/sys/bus/platform/devices/%s/gpiochip*", name));
	struct gpiod_chip *controller;

	assert_non_null(path);
	controller = gpiod_chip_open(text("/dev%s", strrchr(path, '/')));
	assert_non_null(controller);
	return controller;
}

/* Takes a line as an output that is high. */
static struct gpiod_line_request *request(const char *name, unsigned int line, const char *consumer)
{
	struct gpiod_request_config *config = gpiod_request_config_new();
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *lines = gpiod_line_config_new();
	struct gpiod_chip *controller = open_controller(name);
	struct gpiod_line_request *result;

	gpiod_request_config_set_consumer(config, consumer);
	gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
	gpiod_line_settings_set_output_value(settings, GPIOD_LINE_VALUE_ACTIVE);
	gpiod_line_config_add_line_settings(lines, &line, 1, settings);
	result = gpiod_chip_request_lines(controller, config, lines);

	gpiod_chip_close(controller);
	gpiod_line_config_free(lines);
	gpiod_line_settings_free(settings);
	gpiod_request_config_free(config);
	assert_non_null(result);
	return result;
}

/* K and KS count from 1, as in the datasheets. */
void press(const struct display *d, int k, int ks, bool down)
{
	int line = KEY_LINE(d->socket, k, ks);

	if (!keys[line])
		keys[line] = request("model-keys", line, "finger");
	assert_return_code(gpiod_line_request_set_value(keys[line], line, down), errno);
}

/* Until the end of the test. @controller is the name of a platform device. */
struct gpiod_line_request *hold_line_of(const char *controller, int line, const char *consumer)
{
	held = request(controller, line, consumer);
	return held;
}

void hold_line(int line, const char *consumer)
{
	hold_line_of("model-gpio", line, consumer);
}

void release_lines(void)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(keys); i++) {
		if (keys[i])
			gpiod_line_request_release(keys[i]);
		keys[i] = NULL;
	}
	if (held)
		gpiod_line_request_release(held);
	held = NULL;
}

/* Who uses a line of the fast controller, or "unused". */
const char *line_consumer(int line)
{
	struct gpiod_chip *controller = open_controller("model-gpio");
	struct gpiod_line_info *info = gpiod_chip_get_line_info(controller, line);
	const char *name = "unused";

	assert_non_null(info);
	if (gpiod_line_info_is_used(info))
		name = text("%s", gpiod_line_info_get_consumer(info));
	gpiod_line_info_free(info);
	gpiod_chip_close(controller);
	return name;
}
