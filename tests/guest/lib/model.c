// SPDX-License-Identifier: GPL-2.0-only
/* A display as the chip model sees it. */

#include "await.h"

/* After its rest, the driver has this long to begin an update. */
#define FIRST_FRAME	(8 * MS)

static const char *socket_file(const struct display *d, const char *name)
{
	return text(MODEL_DIR "/%d/%s", d->socket, name);
}

void control(const struct display *d, const char *command)
{
	put_file(socket_file(d, "control"), command);
}

struct socket_state socket_of(const struct display *d)
{
	int fd = open(socket_file(d, "state"), O_RDONLY);
	struct socket_state state;

	assert_int_equal(read(fd, &state, sizeof(state)), sizeof(state));
	close(fd);
	return state;
}

struct chip chip_of(const struct display *d)
{
	return socket_of(d).wire.chip;
}

/* What the modules on a display's lines have been sent, key reads apart */
struct updates {
	/* The latest one */
	s64 began;
	s64 ended;
	bool under_way;
};

static struct updates updates_of(const struct display *d)
{
	const struct display *first = d - d->place;
	struct updates seen = { };
	int i;

	/* The modules are written in order, so this follows an update back to its start. */
	for (i = first->modules - 1; i >= 0; i--) {
		struct chip chip = chip_of(first + i);

		if (chip.update_ended > seen.ended) {
			seen.began = chip.update_began;
			seen.ended = chip.update_ended;
		} else if (chip.update_began < seen.began &&
			   chip.update_ended > seen.began - UPDATE_GAP) {
			seen.began = chip.update_began;
		}
		seen.under_way |= chip.open && !chip.answering && chip.rose > now() - UPDATE_GAP;
	}
	return seen;
}

/* Sleeps so many nanoseconds, and then for as long as writes go on. */
static struct updates outlast_writes(const struct display *d, struct updates seen, s64 ns)
{
	s64 deadline = now() + ns + 5000 * MS, before;

	do {
		assert_true(now() < deadline);
		before = seen.ended;
		usleep(ns / US);
		seen = updates_of(d);
		ns = UPDATE_GAP;
	} while (seen.ended != before || seen.under_way);
	return seen;
}

/*
 * Waits until the chips have all that the driver was asked for. A quiet bus is not enough:
 * the driver may hold a request back for as long as its last update took, and at least 4 ms.
 */
void settle(const struct display *d)
{
	struct updates seen = outlast_writes(d, updates_of(d), UPDATE_GAP);
	s64 rest_left = seen.ended + (seen.ended - seen.began) - now();

	if (rest_left + FIRST_FRAME > 0)
		outlast_writes(d, seen, rest_left + FIRST_FRAME);
}

void expect_no_faults(const struct display *d)
{
	struct chip chip = chip_of(d);
	int i;

	for (i = 0; i < FAULTS; i++)
		if (chip.faults[i])
			fail_msg("the %s saw %u times: %s", d->chip->name, chip.faults[i],
				 fault_names[i]);
}

/* Clears the logs, but lets no fault go unseen. */
void forget(const struct display *d)
{
	expect_no_faults(d);
	control(d, "forget");
}

const struct frame *frames_of(const struct display *d, int *count)
{
	size_t size;
	const void *frames = read_file(socket_file(d, "frames"), &size);

	*count = size / sizeof(struct frame);
	assert_true(*count < MAX_FRAMES);
	return frames;
}

static const char *list_frames(const struct display *d, bool with_reads)
{
	const char *list = "";
	int count, i;
	const struct frame *frames = frames_of(d, &count);

	for (i = 0; i < count; i++)
		if (with_reads || !is_key_read(d->chip, &frames[i]))
			list = text("%s%s%s", list, *list ? ", " : "",
				    hex(frames[i].bytes, frames[i].length));
	return list;
}

/* The frames so far, as "40, c0 06 5b, 8b". */
const char *traffic(const struct display *d)
{
	return list_frames(d, true);
}

/* The same without key reads. */
const char *writes(const struct display *d)
{
	return list_frames(d, false);
}

int bytes_sent(const struct display *d)
{
	int count, bytes = 0;
	const struct frame *frames = frames_of(d, &count);

	while (count--)
		bytes += frames[count].length;
	return bytes;
}

const char *ram(const struct display *d)
{
	struct chip chip = chip_of(d);

	return hex(chip.ram, d->chip->ram);
}

/* Hex bytes, filled up with zeros to the size of the chip's RAM. */
const char *padded(const struct display *d, const char *bytes)
{
	if (!*bytes)
		bytes = "00";
	return text("%s%s", bytes, repeat(" 00", d->chip->ram - (strlen(bytes) + 1) / 3));
}

/* A hex word a grid, up to the last that is not zero. */
const char *words(const u16 grids[16])
{
	const char *list = "";
	int grid;

	for (grid = 15; grid >= 0; grid--)
		if (*list || grids[grid])
			list = text("%02x%s%s", grids[grid], *list ? " " : "", list);
	return list;
}

static const char *lit_from_pin(const struct display *d, int first)
{
	struct chip chip = chip_of(d);
	u16 grids[16];
	int grid;

	for (grid = 0; grid < 16; grid++)
		grids[grid] = chip_lit(&chip, grid) >> first;
	return words(grids);
}

/* The words of what gives light, with SEG1 in bit 0, as a frame has them. */
const char *lit_pins(const struct display *d)
{
	return lit_from_pin(d, 0);
}

/* The same from the chip's first segment pin, so that a text reads alike on every chip. */
const char *lit(const struct display *d)
{
	return lit_from_pin(d, first_segment(d->chip));
}

/* For a guest in real time, where the host decides how long anything takes. */
void expect_lit_soon(const struct display *d, const char *words)
{
	expect_within(10000, lit(d), words);
}
