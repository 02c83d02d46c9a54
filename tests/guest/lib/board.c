// SPDX-License-Identifier: GPL-2.0-only
/* Puts chips into sockets, describes them to the kernel, and takes them away. */

#include <libfdt.h>
#include <sys/syscall.h>

#include "test.h"

#define TREE_SIZE	(128 * 1024)
#define CONTROLLERS	"/sys/bus/platform/drivers/tm16xx-model"
#define UNBIND_FILE	DRIVER_DIR "/unbind"

static struct display displays[SOCKETS];
static int num_displays;

/* A chip in the next socket, of which the kernel knows nothing yet. */
struct display *plug(const char *chip)
{
	struct display *d = &displays[num_displays];

	assert_true(num_displays < SOCKETS && sheet_find(chip) >= 0);
	*d = (struct display) {
		.socket = num_displays,
		.chip = &sheets[sheet_find(chip)],
		.label = num_displays ? text("display%d", num_displays) : "display",
		.device = text("display@%x", SOCKET_LINE(num_displays, CLK)),
		.controller = "gpio",
		.modules = 1,
	};
	num_displays++;
	control(d, chip);
	return d;
}

/* Chips on shared lines. The second is the result plus 1, and so on. */
struct display *plug_several(const char *chip, int modules)
{
	struct display *first = plug(chip), *d;

	while (first->modules < modules) {
		d = plug(chip);
		d->place = first->modules++;
		d->device = first->device;
		d->label = text("%s-%d", first->label, first->modules);
		control(d, text("share %d", first->socket));
	}
	return first;
}

static const char *wire_to(const struct display *d, const char *name, enum pin pin, int flags)
{
	enum pin own = d->chip->bus == BUS_STROBE ? STB : DATA;
	const char *list = "";
	int i;

	for (i = 0; i < (pin == own ? d->modules : 1); i++)
		list = text("%s &%s %d %d", list, d->controller, SOCKET_LINE(d->socket + i, pin),
			    flags);
	return text("%s-gpios = <%s>;", name, list);
}

static const char *overlay_source(const struct display *d, const char *base, const char *properties)
{
	static const char format[] =
		"/ { fragment@0 { target-path = \"/\"; __overlay__ { %s { %s }; }; }; };\n";

	base = text("%s titanmec,refresh-interval-ms = <0>; titanmec,boot-message = \"\";", base);
	return text("/dts-v1/; /plugin/;\n%s%s", text(format, d->device, base),
		    text(format, d->device, properties));
}

/* An overlay that adds properties to the node of a shipped one. */
const char *node_source(const struct display *d, const char *properties)
{
	return overlay_source(d, "", properties);
}

static void apply_file(void *tree, const char *path)
{
	int error = fdt_overlay_apply(tree, (void *)read_file(path, NULL));

	if (error)
		fail_msg("applying %s: %s", path, fdt_strerror(error));
}

/* Applies a shipped overlay, if one is named, and then the source. */
bool apply_shipped(struct display *d, const char *overlay, const char *source)
{
	static u64 tree[TREE_SIZE / sizeof(u64)];
	int node;

	assert_int_equal(fdt_open_into(read_file("/sys/firmware/fdt", NULL), tree, TREE_SIZE), 0);
	if (overlay)
		apply_file(tree, text("/overlays/%s.dtbo", overlay));

	put_file("/tmp/board.dts", source);
	run(NULL, "exec dtc -q -o /tmp/board.dtbo /tmp/board.dts");
	apply_file(tree, "/tmp/board.dtbo");

	/* The kernel looks for pin groups only in the tree that it booted with. */
	node = fdt_path_offset(tree, text("/%s", d->device));
	fdt_delprop(tree, node, "pinctrl-names");
	fdt_delprop(tree, node, "pinctrl-0");
	fdt_pack(tree);
	assert_int_equal(write_file(MODEL_DIR "/board", tree, fdt_totalsize(tree)), 0);
	return is_bound(d);
}

/* Returns whether the driver took the description. */
bool describe(struct display *d, const char *properties)
{
	const char *base = text("compatible = \"%s,%s\"; %s %s %s %s",
				d->chip->name[0] == 'f' ? "fdhisi" : "titanmec", d->chip->name,
				wire_to(d, "clk", CLK, d->flags),
				wire_to(d, "data", DATA, d->flags),
				d->chip->bus == BUS_STROBE ? wire_to(d, "stb", STB, 1) : "",
				d->socket ? text("label = \"%s\";", d->label) : "");

	return apply_shipped(d, NULL, overlay_source(d, base, properties));
}

struct display *start(struct display *d, const char *properties)
{
	if (!describe(d, properties))
		fail_msg("the probe of { %s } failed: %s", properties, log_text());
	settle(d);
	return d;
}

struct display *display(const char *chip, const char *properties)
{
	return start(plug(chip), properties);
}

/* The first display, from an overlay whose name starts with its chip's. */
struct display *shipped(const char *overlay, const char *properties)
{
	struct display *d = plug(text("%.*s", (int)strcspn(overlay, "-"), overlay));

	if (!apply_shipped(d, overlay, node_source(d, properties)))
		fail_msg("the probe of %s failed: %s", overlay, log_text());
	settle(d);
	return d;
}

/* Has the kernel itself apply a compiled overlay, which the debug and the newest kernel can. */
void apply_live(const char *path)
{
	size_t size;
	const char *blob = read_file(path, &size);

	assert_int_equal(write_file(MODEL_DIR "/overlay", blob, size), 0);
}

/* A device links to its pin groups, so its probe is put off for a moment. This waits for it. */
bool binds_live(const struct display *d, const char *path)
{
	const char *status = text("/sys/bus/platform/devices/%s/status", d->device);
	const char *refusal = text("%s: error", d->device);
	s64 deadline = now() + 10000 * MS;

	log_mark();
	apply_live(path);
	/* The driver's link is there during any probe, and its files only after a good one. */
	while (access(status, F_OK)) {
		if (log_count(refusal) && !is_bound(d))
			return false;
		assert_true(now() < deadline);
		sleep_ms(10);
	}
	return true;
}

void remove_live(void)
{
	put_file(MODEL_DIR "/overlay", "-");
}

/* Those of Raspberry Pi's interface, the newest first. dtoverlay keeps its list in /tmp. */
void unload_overlays(void)
{
	if (find_path(OVERLAYS_DIR "/*"))
		run(NULL, "cd " OVERLAYS_DIR "; rmdir -- $(ls -r); rm -rf /tmp/.dtoverlays");
}

void remove_boards(void)
{
	put_file(MODEL_DIR "/board", "-");
}

/* Removes the displays, and empties their sockets once they have been checked. */
void reset_boards(bool check)
{
	unload_overlays();
	remove_boards();
	for (; num_displays; num_displays--) {
		if (check)
			expect_no_faults(&displays[num_displays - 1]);
		control(&displays[num_displays - 1], "tm1640");
	}
}

bool is_bound(const struct display *d)
{
	return !access(text(DRIVER_DIR "/%s", d->device), F_OK);
}

void unbind(const struct display *d)
{
	put_file(UNBIND_FILE, d->device);
}

/* Returns 0 or an errno. */
int bind_again(const struct display *d)
{
	return write_file(DRIVER_DIR "/bind", d->device, strlen(d->device));
}

/* The fast GPIO controller, which all displays use unless told otherwise. */
void remove_controller(const struct display *d)
{
	put_file(CONTROLLERS "/unbind", "model-gpio");
}

void add_controller(void)
{
	put_file(CONTROLLERS "/bind", "model-gpio");
}

void unload_driver(void)
{
	assert_return_code(syscall(SYS_delete_module, "tm16xx_gpio", O_NONBLOCK), errno);
}

void load_driver(void)
{
	int fd = open("/tm16xx-gpio.ko", O_RDONLY);

	assert_return_code(syscall(SYS_finit_module, fd, "", 0), errno);
	close(fd);
}

/* Suspend to idle, until the real-time clock wakes the system. */
void suspend_system(void)
{
	put_file("/sys/class/rtc/rtc0/wakealarm", "+3");
	put_file("/sys/power/state", "freeze");
}
