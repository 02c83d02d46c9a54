// SPDX-License-Identifier: GPL-2.0-only
/*
 * Starts and stops the driver on one device, which is named by its node.
 *
 * The kernel probes the device of a new overlay in a worker, often after dtoverlay has returned.
 * The device's link in the driver's folder is there during any probe, even one that then fails.
 * The file status is there only after a probe has succeeded.
 */

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "system/display.h"
#include "system/running.h"

#define WAIT_STEP_US	100000
#define WAIT_STEPS	30

static bool has_file(const char *node, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), DRIVER_DIR "/%s/%s", node, name);
	return !access(path, F_OK);
}

/* This is reliable only after probe_wait(). */
bool probe_is_bound(const char *node)
{
	return has_file(node, ".");
}

/* Gives the worker time to start, and waits for its probe. This changes nothing. */
void probe_wait(const char *node)
{
	int step;

	for (step = 0; step < WAIT_STEPS && !has_file(node, "status"); step++) {
		if (step && !probe_is_bound(node))
			break;
		usleep(WAIT_STEP_US);
	}
}

/* The driver logs only errors. This line in the log says that the earlier ones are out of date. */
static void log_action(const char *node, const char *action)
{
	int fd = open("/dev/kmsg", O_WRONLY);

	dprintf(fd, "<6>tm16xx: %s: %s\n", node, action);
	close(fd);
}

/* @action is bind or unbind. */
static bool ask_driver(const char *node, const char *action)
{
	int fd = open_in(DRIVER_DIR, action, O_WRONLY);
	bool done;

	if (fd < 0)
		return false;
	log_action(node, action);
	done = write(fd, node, strlen(node)) > 0;
	close(fd);
	return done;
}

/* A write to bind waits for a probe in progress, or else runs one. So the answer is final. */
bool probe_start(const char *node)
{
	probe_wait(node);
	return ask_driver(node, "bind") || probe_is_bound(node);
}

/* The display goes dark and frees its pins, but its node stays. */
bool probe_stop(const char *node)
{
	return ask_driver(node, "unbind");
}

/*
 * Finds the driver's last error about a device, or the pin controller's before it. The result
 * is empty if there is none. Returns whether the log may be read.
 */
bool probe_read_error(const char *node, char error[LOG_RECORD_SIZE])
{
	char driver[NAME_MAX + 32], claim[NAME_MAX + 32], action[NAME_MAX + 32];
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK), length;
	char record[LOG_RECORD_SIZE];
	const char *text;

	*error = '\0';
	if (fd < 0)
		return false;

	snprintf(driver, sizeof(driver), ";tm16xx-gpio %s: error ", node);
	snprintf(claim, sizeof(claim), "; cannot claim for %s\n", node);
	snprintf(action, sizeof(action), ";tm16xx: %s: ", node);
	while ((length = read(fd, record, sizeof(record) - 1)) > 0 || errno == EPIPE) {
		record[length < 0 ? 0 : length] = '\0';
		text = strstr(record, driver);
		if (text)
			strcpy(error, text + strlen(driver));
		else if (strstr(record, claim))
			strcpy(error, strstr(record, "pin ") ?: record);
		else if (strstr(record, action))
			*error = '\0';
	}
	close(fd);

	error[strcspn(error, "\n")] = '\0';
	return true;
}
