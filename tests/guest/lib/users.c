// SPDX-License-Identifier: GPL-2.0-only
/* Processes that use all of a TM1638 display, while it comes and goes. */

#include <poll.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "test.h"

#define ICON	"alarm"

enum user { WRITER, TRIGGER, FINGER, LISTENER, USERS };

/* What the users, each a process, have achieved so far. */
static struct {
	int done[USERS];
	int key_events;
} *progress;

static bool write_text(const char *path, const char *value)
{
	return !write_file(path, value, strlen(value));
}

static bool write_something(const struct display *d)
{
	static const char * const cases[][2] = {
		{ "message", "a text that is long enough to scroll" }, { "scroll_step_ms", "1" },
		{ "frame", "ff 1 2" }, { "message", "12.34" }, { "brightness", "8" },
		{ "align", "right" }, { "scroll_mode", "bounce" }, { "blink", "1 colon" },
		{ "blink", ICON }, { "message", "\n" }, { "field1/message", "it scrolls too" },
		{ "field1/scroll_step_ms", "1" }, { "field2/blink", "0" },
	};
	const char * const *chosen = cases[below(ARRAY_SIZE(cases))];
	int fd = open(path_of(d, chosen[0]), O_RDWR);
	char old[64];
	bool done;

	/* The LED core's own files are not safe to read while it registers any LED. */
	done = (!strcmp(chosen[0], "brightness") || read(fd, old, sizeof(old)) > 0) &&
	       write(fd, chosen[1], strlen(chosen[1])) > 0;
	close(fd);
	return done;
}

static bool start_a_trigger(const struct display *d)
{
	const char *led = text("/sys/class/leds/%s", below(2) ? ICON : d->label);

	if (!below(3))
		return write_text(text("%s/trigger", led), "heartbeat");
	return write_text(text("%s/trigger", led), "timer") &&
	       write_text(text("%s/delay_on", led), "1") &&
	       write_text(text("%s/delay_off", led), "1");
}

static bool move_a_finger(const struct display *d)
{
	press(d + d->modules - 1, 3, 1 + below(8), below(2));
	return true;
}

/* Keeps the event device open for as long as it lives. */
static bool listen_until_it_goes(const struct display *d)
{
	struct pollfd device = { .events = POLLIN };
	unsigned int remap[2] = { 0x20, KEY_A + below(8) };
	struct input_event event;

	device.fd = open(event_device(d + d->modules - 1) ?: "", O_RDWR);
	if (device.fd < 0)
		return false;

	progress->done[LISTENER]++;
	ioctl(device.fd, EVIOCSKEYCODE, remap);
	while (poll(&device, 1, -1) > 0 && read(device.fd, &event, sizeof(event)) > 0)
		progress->key_events += event.type == EV_KEY;
	close(device.fd);
	return false;
}

void start_users(const struct display *d)
{
	static bool (* const acts[USERS])(const struct display *d) = {
		write_something, start_a_trigger, move_a_finger, listen_until_it_goes,
	};
	int user;
	pid_t pid;

	progress = mmap(NULL, sizeof(*progress), PROT_READ | PROT_WRITE,
			MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	for (user = 0; user < USERS; user++) {
		pid = fork();
		while (!pid) {
			if (acts[user](d))
				progress->done[user]++;
			sleep_ms(5 + below(20));
		}
		adopt(pid);
	}
}

static void wait_for_more(const int *counter)
{
	s64 deadline = now() + 20000 * MS;
	int before = __atomic_load_n(counter, __ATOMIC_RELAXED);

	while (__atomic_load_n(counter, __ATOMIC_RELAXED) == before) {
		assert_true(now() < deadline);
		sleep_ms(2);
	}
}

void wait_for_a_key(void)
{
	wait_for_more(&progress->key_events);
}

/* Each round ends only when a writer and a listener have reached this display. */
void churn(struct display *d, int rounds, void (*leave)(const struct display *d),
	   void (*come)(const struct display *d))
{
	int round;

	start_users(d);
	for (round = 1; round <= rounds; round++) {
		while (__atomic_load_n(&progress->done[LISTENER], __ATOMIC_RELAXED) < round)
			wait_for_more(&progress->done[WRITER]);
		wait_for_more(&progress->done[WRITER]);
		if (!(round % 20))
			wait_for_a_key();

		leave(d);
		assert_false(is_bound(d));
		assert_false(chip_of(d).on || chip_of(d + d->modules - 1).on);
		come(d);
		assert_true(is_bound(d));
	}
	end_processes();
	assert_true(progress->done[TRIGGER] >= rounds / 10);

	write_text("/sys/class/leds/" ICON "/trigger", "none");
	put_file(path_of(d, "trigger"), "none");
	put_file(path_of(d, "align"), "left");
	put_file(path_of(d, "blink"), "\n");
	put_file(path_of(d, "message"), "17");
	put_file(path_of(d, "brightness"), "1");
	expect_lit_soon(d, "06 07");
}

struct display *display_to_churn(int modules)
{
	return start(plug_several("tm1638", modules), "clock-frequency = <1000000>;"
		     "titanmec,fields = <4 4>;"
		     ICONS("led@0,8 { reg = <0 8>; label = \"" ICON "\"; };"));
}
