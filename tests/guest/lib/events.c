// SPDX-License-Identifier: GPL-2.0-only
/* A display's event device. */

#include <glob.h>
#include <libgen.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <time.h>

#include "await.h"

static struct { int fd, delay_ms; } listeners[SOCKETS];
static int num_listeners;
static s64 last_time;

/* Its path, or NULL. */
const char *event_device(const struct display *d)
{
	const char *inputs = text(DRIVER_DIR "/%s/input/input*/phys", d->device), *path = NULL;
	const char *wanted = text("%s/input%d\n", d->device, d->place);
	char phys[64];
	glob_t found;
	FILE *file;
	size_t i;

	/* The device may go at any moment. */
	glob(inputs, 0, NULL, &found);
	for (i = 0; i < found.gl_pathc && !path; i++) {
		file = fopen(found.gl_pathv[i], "r");
		if (!file)
			continue;
		if (fgets(phys, sizeof(phys), file) && !strcmp(phys, wanted))
			path = find_path(text("%s/event*", dirname(found.gl_pathv[i])));
		fclose(file);
	}
	globfree(&found);
	return path ? text("/dev/input%s", strrchr(path, '/')) : NULL;
}

int listen_to(const struct display *d)
{
	int fd;

	assert_non_null(event_device(d));
	fd = open(event_device(d), O_RDWR | O_NONBLOCK | O_CLOEXEC);
	assert_return_code(fd, errno);
	listeners[num_listeners].fd = fd;
	listeners[num_listeners++].delay_ms = key_delay_ms(d->chip);
	return fd;
}

void stop_listening(void)
{
	while (num_listeners)
		close(listeners[--num_listeners].fd);
}

/*
 * The key events so far: + for down, - for up and * for a repeat, then the code.
 * BTN_TRIGGER_HAPPY7 is H7. A scan code goes before its key, as "11:+H7".
 */
const char *take_events(int fd)
{
	const char *list = "", *scan = "";
	struct input_event event;

	while (read(fd, &event, sizeof(event)) == sizeof(event)) {
		bool happy = event.code >= BTN_TRIGGER_HAPPY1;

		if (event.type == EV_MSC && event.code == MSC_SCAN)
			scan = text("%02x:", event.value);
		if (event.type != EV_KEY)
			continue;

		list = text("%s%s%s%c%s%d", list, *list ? " " : "", scan, "-+*"[event.value],
			    happy ? "H" : "", event.code - (happy ? BTN_TRIGGER_HAPPY1 - 1 : 0));
		scan = "";
		last_time = event.input_event_sec * 1000 * MS + event.input_event_usec * US;
	}
	return list;
}

/* The same, once the chip and the default poll and debounce have had their time. */
const char *events(int fd)
{
	int i;

	for (i = 0; i < num_listeners; i++)
		if (listeners[i].fd == fd && listeners[i].delay_ms)
			sleep_ms(listeners[i].delay_ms);
	sleep_ms(100);
	return take_events(fd);
}

s64 last_event_time(void)
{
	return last_time;
}

/* Presses and releases a key, through every phase of the poll and of the refresh. */
s64 worst_key_latency(const struct display *d, int changes)
{
	struct pollfd keys = { .fd = listen_to(d), .events = POLLIN };
	int k = usual_k(d->chip), clock = CLOCK_MONOTONIC, i;
	s64 worst = 0, pressed;

	assert_return_code(ioctl(keys.fd, EVIOCSCLOCKID, &clock), errno);
	for (i = 0; i < changes; i++) {
		usleep(21400 / changes * i);
		pressed = now();
		/* Of a TM1637's answers, this one takes longest. */
		press(d, k, d->chip->ks_pins, !(i & 1));
		assert_int_equal(poll(&keys, 1, 1000), 1);
		assert_string_not_equal(take_events(keys.fd), "");
		if (last_event_time() - pressed > worst)
			worst = last_event_time() - pressed;
	}
	stop_listening();
	return worst;
}

/* The next events, as soon as there are any. */
const char *await_events(int fd, int most_ms)
{
	poll(&(struct pollfd) { .fd = fd, .events = POLLIN }, 1, most_ms);
	return take_events(fd);
}

/* Presses the first key and the last, each alone, and changes the text meanwhile. */
void expect_all_to_work(const struct display *d)
{
	int k = usual_k(d->chip), first = sheet_first_ks(d->chip), fd = listen_to(d), ks;
	int delay_ms = key_delay_ms(d->chip);
	const char *seen;

	for (ks = first; ks <= d->chip->ks_pins; ks += d->chip->ks_pins - first) {
		const char *words = ks == first ? "06 07 06 07" : "07 06 07 06";

		put_file(path_of(d, "message"), ks == first ? "1717" : "7171");
		press(d, k, ks, true);
		/* On the slowest lines it waits for the text, and is told after its two reads. */
		seen = await_events(fd, 160 + delay_ms);
		lights_within(130, d, words);
		press(d, k, ks, false);
		seen = text("%s %s", seen, await_events(fd, 90 + delay_ms));
		expect_in(seen, text("%d%d:+H", k - 1, ks - 1));
		expect_in(seen, text(" %d%d:-H", k - 1, ks - 1));
		assert_ptr_equal(strchr(seen, ' '), strrchr(seen, ' '));
		assert_string_equal(lit(d), words);
	}
	stop_listening();
	assert_string_equal(log_text(), "");
	expect_no_faults(d);
}
