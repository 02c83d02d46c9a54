// SPDX-License-Identifier: GPL-2.0-only
/*
 * The figures of Documentation/development/performance.md, written to /out/figures. A missed
 * target is reported and fails nothing. A fault in the model fails the run.
 */

#include "../guest/lib/expect.h"
#include "../guest/lib/realtime.h"

#define NO_TARGET	(-1.0)
#define SECONDS		60
/* Through 10 k, 10 nF takes 50 us to a Pi's high level and 120 us to the chip's. */
#define TEN_NF		"rise 120000 70000"
#define FAST		"clock-frequency = <500000>;"

static void report(const char *what, double value, double most, const char *unit)
{
	FILE *file = fopen("/out/figures", "a");

	fprintf(file, "%-62s %8.*f %-8s", what, value == (long)value ? 0 : value < 20 ? 2 : 1,
		value, unit);
	if (most != NO_TARGET)
		fprintf(file, " %-4s (at most %.4g)", value <= most ? "met" : "MISS", most);
	fputc('\n', file);
	fclose(file);
}

#define note(what, value, unit)	report(what, value, NO_TARGET, unit)

/* As in the sheets' circuit of 10 k and 100 pF. */
static struct display *wired(const char *chip, const char *properties)
{
	return start(plug_with(chip, "rise 1200"), properties);
}

/* From the first start to the last stop since the log was cleared. */
static double bus_us(const struct display *d)
{
	int count;
	const struct frame *frames = frames_of(d, &count);

	assert_true(count > 0);
	return (double)(frames[count - 1].end - frames[0].start) / US;
}

TEST_EACH(of_each_bus, rise)
{
	struct display *d = wired(chip->name, "");

	if (chip->key_bytes)
		note(text("A rise of 1.2 us, as measured on a %s", chip->name),
		     wire_number(d, "data_rise_ns") / 1000.0, "us");
	note(text("Clock of a %s", chip->name), clock_hz(d) / 1000.0, "kHz");
}

/* @setting is for the model. */
static struct display *wired_with(const char *chip, const char *setting, const char *properties)
{
	struct display *d = plug_with(chip, "rise 1200");

	control(d, setting);
	return start(d, properties);
}

static double one_digit_us(const struct display *d)
{
	show(d, "1237");
	forget(d);
	show(d, "1238");
	return bus_us(d);
}

TEST(one_digit)
{
	report("Bus time, one digit", one_digit_us(wired("tm1642", "")), 97, "us");
	note("  at 500 kHz", one_digit_us(wired("tm1642", FAST)), "us");
	report("  at 1 MHz", one_digit_us(wired("tm1642", "clock-frequency = <1000000>;")), 48,
	       "us");
	note("  tm1640", one_digit_us(wired("tm1640", "")), "us");
	note("  tm1650", one_digit_us(wired("tm1650", "")), "us");
	report("  tm1637", one_digit_us(wired("tm1637", "")), 400, "us");
	note("    with 10 nF", one_digit_us(wired_with("tm1637", TEN_NF, "")), "us");
}

TEST_EACH(of_each_bus, full_frame)
{
	struct display *d = wired(chip->name, REFRESHED);

	show(d, "1234567890123456" + 16 - atoi(get(d, "num_chars")));
	forget(d);
	sleep_ms(1000);
	note(text("Bus time, a refresh of a %s", chip->name), bus_us(d), "us");
}

/* What some tasks use together, once they have started. */
static double cpu_us_a_second(const pid_t *tasks, int count, int seconds)
{
	s64 total = 0;
	int i;

	sleep_ms(2500);
	for (i = 0; i < count; i++)
		total -= usage_of(tasks[i]).cpu_ns;
	sleep_ms(1000 * seconds);
	for (i = 0; i < count; i++)
		total += usage_of(tasks[i]).cpu_ns;
	return (double)total / US / seconds;
}

static double clock_in_user_space(const char *manner)
{
	const char *controller = find_path("/sys/bus/platform/devices/model-gpio/gpiochip*");
	struct display *d = plug("tm1640");
	pid_t task = spawn(text("baseline /dev%s %s", strrchr(controller, '/'), manner));
	double cost = cpu_us_a_second(&task, 1, SECONDS);

	assert_true(strlen(lit(d)) == 16 * 3 - 1);
	end_process(task);
	reset_boards(true);
	return cost;
}

static void report_clock(const char *what, const char *properties, double most)
{
	struct display *d = display("tm1640", properties);
	pid_t tasks[] = { thread_of(d), spawn("tm16xx clock '%Y%m%d  %H%M%S'") };

	report(what, cpu_us_a_second(tasks, 2, SECONDS), most, "us/s");
	note("    the writer alone", cpu_us_a_second(tasks + 1, 1, 10), "us/s");
	assert_true(strlen(lit(d)) == 16 * 3 - 1);
	end_process(tasks[1]);
	reset_boards(true);
}

TEST(ticking_clock)
{
	double plain = clock_in_user_space("plain");

	note("CPU, 16-digit clock: libgpiod baseline", plain, "us/s");
	note("  the baseline, paced", clock_in_user_space("paced"), "us/s");
	report_clock("  driver and writer, refresh off", "", plain / 4);
	report_clock("  driver and writer, refresh on", REFRESHED, plain);
}

static double polling_percent(const struct display *d)
{
	pid_t thread = thread_of(d);
	double cost;

	listen_to(d);
	cost = cpu_us_a_second(&thread, 1, 2);
	stop_listening();
	return cost / 10000;
}

/* Of the second poll since the log was cleared. */
static double poll_us(const struct display *d)
{
	int count;
	const struct frame *frames = frames_of(d, &count);

	assert_true(count > 1 && is_key_read(d->chip, &frames[1]));
	return (double)(frames[1].end - frames[1].start) / US;
}

static void report_polling(const char *what, struct display *d, double most_percent, double most_us)
{
	forget(d);
	report(what, polling_percent(d), most_percent, "%");
	report("  bus time of a poll", poll_us(d), most_us, "us");
	reset_boards(true);
}

/*
 * A chip that acknowledges gets 2% of a core, since its pull-up sets its clock and it needs
 * 19 clocks or more for a poll. These bus times include the model's own work for each key bit.
 */
TEST_EACH(with_keys, polling)
{
	const char *what = text("CPU, key polling on a %s", chip->name);

	if (!with_key_bytes(chip)) {
		report_polling(what, wired(chip->name, ""), 2, NO_TARGET);
		return;
	}
	report_polling(what, wired(chip->name, ""), 1.3, 250);
	report_polling("  at 500 kHz", wired(chip->name, FAST), NO_TARGET, 218);
}

/*
 * Here the model stands for Raspberry Pi's own pin driver. bench.sh runs this again
 * with mainline's real one, whose registers are always behind the link.
 */
TEST_EACH(of_each_bus, on_a_pi_5)
{
	struct display *d = wired_with(chip->name, "posted 1", "");

	note(text("Pi 5, %s: clock", chip->name), clock_hz(d) / 1000.0, "kHz");
	note("  bus time, one digit", one_digit_us(d), "us");
	if (chip->key_bytes)
		report_polling("  CPU, key polling", d, NO_TARGET, NO_TARGET);
}

TEST(less_polling)
{
	note("  tm1637 with 10 nF", polling_percent(wired_with("tm1637", TEN_NF, "")), "%");
	note("  tm1642 with only KS1 mapped",
	     polling_percent(wired("tm1642", "linux,keymap = <0x1c>;")), "%");
}

static double latency_ms(const struct display *d)
{
	return (double)worst_key_latency(d, 200) / MS;
}

TEST(latency)
{
	struct display *slow = plug_with("tm1637", TEN_NF);

	control(slow, "drive 3000");
	report("Key to event, worst: tm1642", latency_ms(display("tm1642", REFRESHED)), 35, "ms");
	report("  tm1637", latency_ms(wired("tm1637", REFRESHED)), 35, "ms");
	report("  tm1637 with 10 nF", latency_ms(start(slow, REFRESHED)), 35, "ms");
}

TEST(burst)
{
	struct display *d = display("tm1642", "");
	int fd = open(path_of(d, "message"), O_WRONLY), i;
	struct usage writer;
	char digits[8];

	listen_to(d);
	sleep_ms(50);
	forget(d);
	writer = usage_of(getpid());
	for (i = 0; i < 10000; i++)
		assert_true(write(fd, digits, sprintf(digits, "%d", i)) > 0);
	sleep_ms(50);
	writer = usage_since(getpid(), writer);
	close(fd);

	expect_lit(d, "6f 6f 6f 6f");
	note("10,000 writes: CPU for each", writer.cpu_ns / 10000.0 / US, "us");
	report("  writes that slept", writer.wakeups - 1, 0, "");
}

static double step_us(int length)
{
	struct display *d = display("tm1640", "");
	pid_t thread = thread_of(d);
	double cost;

	put(d, "scroll_step_ms", "100");
	show(d, repeat("0123456789", length / 10));
	cost = cpu_us_a_second(&thread, 1, 10) / 10;
	reset_boards(true);
	return cost;
}

TEST(scrolling)
{
	double shorter = step_us(40);

	note("CPU, a scroll step with 40 bytes of text", shorter, "us");
	report("  with 4000 bytes", step_us(4000), shorter * 1.01, "us");
}

static double displays_us(int count)
{
	pid_t threads[SOCKETS];
	double cost;
	int i;

	for (i = 0; i < count; i++) {
		struct display *d = display("tm1640", REFRESHED);

		show(d, repeat("0123456789", 4));
		threads[i] = thread_of(d);
	}
	cost = cpu_us_a_second(threads, count, 20);
	reset_boards(true);
	return cost;
}

TEST(ten_displays)
{
	double one = displays_us(1);

	report("CPU, ten scrolling displays over one", displays_us(10) / one, 10.1, "times");
}

static struct display *row(int modules, const char *properties)
{
	struct display *d = plug_several("tm1638", modules);
	int i;

	for (i = 0; i < modules; i++)
		control(d + i, "rise 1200");
	show(start(d, properties), repeat("12345678", modules));
	return d;
}

/* The writer's and the thread's, for the last digit of a full row. */
static double changed_digit_us(int modules)
{
	struct display *d = row(modules, "");
	const char *rest = repeat("8", 8 * modules - 1);
	const char *one = text("%s1", rest), *seven = text("%s7", rest);
	int fd = open(path_of(d, "message"), O_WRONLY), i;
	pid_t thread = thread_of(d);
	struct usage before, writer;
	s64 total;

	show(d, seven);
	before = usage_of(thread);
	writer = usage_of(getpid());
	for (i = 0; i < 500; i++, sleep_ms(10))
		assert_true(write(fd, i & 1 ? seven : one, 8 * modules) > 0);
	total = usage_since(getpid(), writer).cpu_ns + usage_since(thread, before).cpu_ns;
	close(fd);
	reset_boards(true);
	return total / 500.0 / US;
}

static struct usage ten_refreshes(int modules)
{
	pid_t thread = thread_of(row(modules, REFRESHED));
	struct usage usage = usage_of(thread);

	sleep_ms(10000);
	usage = usage_since(thread, usage);
	reset_boards(true);
	return usage;
}

TEST(eight_modules)
{
	struct usage one = ten_refreshes(1), eight = ten_refreshes(8);
	double digit_on_one = changed_digit_us(1), digit_on_eight = changed_digit_us(8);
	struct display *d = row(8, REFRESHED);
	int i;

	note("CPU, a changed digit on one tm1638", digit_on_one, "us");
	report("  on eight, over one", digit_on_eight / digit_on_one, 1.1, "times");
	/* Eight times the frames. The 2.5% are for the model, which has to switch between chips. */
	report("CPU, a refresh of eight over one", (double)eight.cpu_ns / one.cpu_ns, 8.2, "times");
	report("  wake-ups for it", eight.wakeups / 10.0, 1, "");

	for (i = 0; i < 7; i++)
		listen_to(d + i);
	report("Key to event, worst, with keys open on eight", latency_ms(d + 7), 35, "ms");
}

TEST(real_time_tasks)
{
	const struct burden *burden;

	for (burden = burdens; burden->name; burden++)
		report(text("Real-time wait: %s", burden->name),
		       (double)longest_real_time_wait(burden) / US, 1000, "us");
}

TEST(rest)
{
	struct display *d = eight_scrolling_matrices();

	report("CPU, eight matrices that scroll flat out at 50 kHz",
	       100 * share_of_a_core(d, 1000), 52, "%");
}
