// SPDX-License-Identifier: GPL-2.0-only
/* A display as the chip model sees it. */

#include "await.h"

/* A bus that has had no write for this long has finished its update. */
#define QUIET_MS	12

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

/* Counts the frames that are no key reads, and says whether one is under way. */
static u32 count_writes(const struct display *d, bool *busy)
{
	struct chip chip;
	u32 count = 0;
	int i = 0;

	*busy = false;
	do {
		chip = chip_of(d + i);
		count += chip.frames - chip.key_reads;
		*busy |= chip.open && !chip.answering && chip.rose > now() - QUIET_MS * MS;
	} while (++i < d->modules);
	return count;
}

/*
 * Waits until the display's chips have been sent nothing but key reads for a while. The driver
 * rests for as long as an update took, so a row of modules needs more time before and after.
 */
void settle(const struct display *d)
{
	int further_modules = (d - d->place)->modules - 1, rounds = 0;
	s64 began = now();
	u32 before, after;
	bool busy;

	if (further_modules)
		sleep_ms(4 * further_modules);

	after = count_writes(d, &busy);
	do {
		assert_true(now() < began + 5000 * MS);
		before = after;
		sleep_ms(QUIET_MS);
		after = count_writes(d, &busy);
		rounds++;
	} while (after != before || busy);

	if (further_modules && rounds > 1)
		sleep_ms((now() - began) / MS - QUIET_MS);
}

/*
 * The same after a probe, whose update is the longest and may be over already. On the debug kernel
 * the rest after it can outlast two calls of settle(), and the driver then merges their writes.
 */
void settle_after_probe(const struct display *d)
{
	const struct frame *frames, *first, *last;
	int count;

	settle(d);
	frames = frames_of(d, &count);
	if (!count)
		return;

	last = &frames[count - 1];
	first = last;
	while (first > frames && first->start - first[-1].end < QUIET_MS * MS &&
	       !is_key_read(d->chip, first - 1))
		first--;
	while (now() + QUIET_MS * MS < last->end + (last->end - first->start))
		sleep_ms(1);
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
