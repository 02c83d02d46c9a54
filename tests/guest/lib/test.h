/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the guest tests are written with. Each test starts with empty sockets,
 * and fails if any chip has seen a fault by its end.
 */

#ifndef TEST_H
#define TEST_H

#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <cmocka.h>

#include "../../model/socket.h"

#define US		1000LL
#define MS		1000000LL

/* The flags of such a line in a device tree */
#define OPEN_DRAIN	6

#define DRIVER_DIR	"/sys/bus/platform/drivers/tm16xx-gpio"
#define OVERLAYS_DIR	"/sys/kernel/config/device-tree/overlays"

/* main.c */

extern bool few;

void test_add(const char *file, const char *name, void (*fn)(const struct sheet *chip),
	      bool (*which)(const struct sheet *chip));

/* A test that runs for each chip that a function below picks. */
#define TEST_EACH(which, name)						\
	static void test_##name(const struct sheet *chip);		\
	static void __attribute__((__constructor__)) reg_##name(void)	\
	{								\
		test_add(__FILE__, #name, test_##name, which);		\
	}								\
	static void test_##name(const struct sheet *chip)
#define TEST(name)	TEST_EACH(NULL, name)

bool any_chip(const struct sheet *chip);
bool with_keys(const struct sheet *chip);
bool with_key_bytes(const struct sheet *chip);
bool with_bursts(const struct sheet *chip);
bool of_each_bus(const struct sheet *chip);

/* commands.c */

const char *grid_frame(const struct sheet *chip, int grid, u8 byte);
bool is_key_read(const struct sheet *chip, const struct frame *frame);
bool turns_on(const struct sheet *chip, const struct frame *frame);
int first_brightness(const struct sheet *chip);
int first_segment(const struct sheet *chip);
int usual_k(const struct sheet *chip);
int key_delay_ms(const struct sheet *chip);

/* util.c: strings last until the end of the test. */

const char *text(const char *format, ...) CMOCKA_PRINTF_ATTRIBUTE(1, 2);
void free_texts(void);
const char *repeat(const char *piece, int count);
const char *hex(const u8 *bytes, int count);
s64 now(void);
void sleep_ms(s64 ms);
int write_file(const char *path, const void *data, size_t length);
void put_file(const char *path, const char *value);
const char *read_file(const char *path, size_t *length);
const char *find_path(const char *pattern);
const char *run(int *status, const char *command);
const char *fails(int expected, const char *command);
pid_t spawn(const char *command);
void adopt(pid_t pid);
int end_process(pid_t pid);
void end_processes(void);
void seed(u32 value);
u32 below(u32 limit);
void shuffle(int *values, int count);
void log_mark(void);
int log_count(const char *needle);
const char *log_text(void);

void expect_in_at(const char *haystack, const char *needle, const char *file, int line);
#define expect_in(haystack, needle) expect_in_at(haystack, needle, __FILE__, __LINE__)

/* board.c */

struct display {
	int socket;
	const struct sheet *chip;
	/* Of the LED-class device, and of the platform device */
	const char *label;
	const char *device;
	/* "gpio" or "expander", and the flags of the clock and data lines */
	const char *controller;
	int flags;
	/* The modules in its node, which follow it in the sockets, and its own place there */
	int modules;
	int place;
};

struct display *plug(const char *chip);
struct display *plug_several(const char *chip, int modules);
const char *node_source(const struct display *d, const char *properties);
bool describe(struct display *d, const char *properties);
struct display *start(struct display *d, const char *properties);
struct display *display(const char *chip, const char *properties);
struct display *shipped(const char *overlay, const char *properties);
bool apply_shipped(struct display *d, const char *overlay, const char *source);
void apply_live(const char *path);
bool binds_live(const struct display *d, const char *path);
void remove_live(void);
void unload_overlays(void);
void remove_boards(void);
void reset_boards(bool check);
bool is_bound(const struct display *d);
void unbind(const struct display *d);
int bind_again(const struct display *d);
void remove_controller(const struct display *d);
void add_controller(void);
void unload_driver(void);
void load_driver(void);
void suspend_system(void);

/* Descriptions have no refresh and no boot message unless they say so. */
#define REFRESHED	"/delete-property/ titanmec,refresh-interval-ms;"
#define WIDTH(n)	"display-width-chars = <" #n ">;"
#define DIGITS(list)	"titanmec,digit-order = /bits/ 8 <" list ">;"
#define SEGMENTS(list)	"titanmec,segment-order = /bits/ 8 <" list ">;"
#define ANODE		"titanmec,common-anode;"
#define MATRIX		"titanmec,matrix;"
#define LISTED(bytes)	"titanmec,icons = [" bytes "];"
#define LINKS(cells)	"titanmec,linked-leds = <" cells ">;"
#define FIELDS(widths)	"titanmec,fields = <" widths ">;"
#define COLON_AFTER(n)	"titanmec,colon-after = <" #n ">;"
#define NODES(nodes)	"digits { #address-cells = <1>; #size-cells = <0>; " nodes " };"
#define DIGIT(name, reg, rest) \
	"digit@" #name " { reg = <" #reg ">; segments = " rest "; };"
#define SEVEN(g)	"<" #g " 0  " #g " 1  " #g " 2  " #g " 3  " #g " 4  " #g " 5  " #g " 6>"
#define ICONS(nodes)	"leds { #address-cells = <2>; #size-cells = <0>; " nodes " };"

/* sysfs.c */

const char *path_of(const struct display *d, const char *file);
int try_put(const struct display *d, const char *file, const void *data, size_t length);
void put(const struct display *d, const char *file, const char *value);
const char *get(const struct display *d, const char *file);
const char *wire_status(const struct display *d, const char *file);
void show(const struct display *d, const char *message);
void set_led(const struct display *d, const char *name, const char *file, const char *value);

struct usage {
	s64 cpu_ns;
	long wakeups;
};

pid_t thread_of(const struct display *d);
struct usage usage_of(pid_t pid);
struct usage usage_since(pid_t pid, struct usage then);

/* model.c */

void control(const struct display *d, const char *command);
struct socket_state socket_of(const struct display *d);
struct chip chip_of(const struct display *d);
void settle(const struct display *d);
void expect_no_faults(const struct display *d);
void forget(const struct display *d);
const struct frame *frames_of(const struct display *d, int *count);
const char *traffic(const struct display *d);
const char *writes(const struct display *d);
int bytes_sent(const struct display *d);
const char *ram(const struct display *d);
const char *words(const u16 grids[16]);
const char *lit_pins(const struct display *d);
const char *lit(const struct display *d);
void expect_lit_soon(const struct display *d, const char *words);
const char *padded(const struct display *d, const char *bytes);

/* RAM holds these bytes, then zeros. */
#define expect_ram(d, bytes) ({						\
	const struct display *d_ = (d);					\
	assert_string_equal(ram(d_), padded(d_, bytes));		\
})

/* layout.c */

#define POINT	14
#define COLON	15

enum style { CATHODE, COMMON_ANODE, IRREGULAR };

/* A board, known LED by LED. */
struct layout {
	const struct sheet *chip;
	int width;
	int segments;
	bool turned;
	/* 16 * grid + segment pin, or -1 */
	int led[18][16];
	const char *properties;
};

bool random_layout(struct layout *layout, const struct sheet *chip, enum style style, int width,
		   int segments);
bool led_is_lit(const struct chip *chip, int led);
void expect_random_text(const struct display *d, const struct layout *layout);

/* lines.c */

void press(const struct display *d, int k, int ks, bool down);
struct gpiod_line_request *hold_line_of(const char *controller, int line, const char *consumer);
void hold_line(int line, const char *consumer);
void release_lines(void);
const char *line_consumer(int line);

/* users.c */

struct display *display_to_churn(int modules);
void start_users(const struct display *d);
void wait_for_a_key(void);
void churn(struct display *d, int rounds, void (*leave)(const struct display *d),
	   void (*come)(const struct display *d));

/* events.c */

const char *event_device(const struct display *d);
int listen_to(const struct display *d);
void stop_listening(void);
const char *take_events(int fd);
const char *events(int fd);
s64 last_event_time(void);
s64 worst_key_latency(const struct display *d, int changes);
void expect_all_to_work(const struct display *d);

#endif
