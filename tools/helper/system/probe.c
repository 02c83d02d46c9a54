// SPDX-License-Identifier: GPL-2.0-only
/*
 * Starts and stops the driver on one device, which is named by its node.
 *
 * The kernel probes the device of a new overlay in a worker, often after dtoverlay has returned.
 * The device's link in the driver's folder is there during any probe, even one that then fails.
 * The file status is there only after a probe has succeeded.
 */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "system/display.h"
#include "system/probe.h"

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

/* The driver logs only errors. This line tells the doctor that the earlier ones are past. */
static int log_success(const char *node, const char *state)
{
	int fd = open("/dev/kmsg", O_WRONLY);

	dprintf(fd, "<6>" LOG_HAS_WORKED "%s\n", node, state);
	close(fd);
	return 0;
}

static int write_node(const char *file, const char *node)
{
	int fd = open_in(DRIVER_DIR, file, O_WRONLY);
	int error = fd < 0 || write(fd, node, strlen(node)) < 0 ? errno : 0;

	close(fd);
	return error;
}

/*
 * A write to bind waits for a probe in progress, or else runs one, so the answer is final.
 * Returns 0 or an errno. That is EAGAIN if the probe is deferred, and ENODEV with no device.
 */
int probe_start(const char *node)
{
	int error;

	probe_wait(node);
	error = write_node("bind", node);
	return probe_is_bound(node) ? log_success(node, "started") : error;
}

/* The display goes dark and frees its pins, but its node stays. Returns 0 or an errno. */
int probe_stop(const char *node)
{
	return write_node("unbind", node) ?: log_success(node, "stopped");
}
