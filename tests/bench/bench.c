// SPDX-License-Identifier: GPL-2.0-only
/*
 * The figures of Documentation/development/performance.md, written to /out/figures. A missed
 * target is reported and fails nothing. A fault in the model fails the run.
 */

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

/* As in the sheets' circuit of 10 k and 100 pF. */
static struct display *wired(const char *chip, const char *properties)
{
	struct display *d = plug(chip);

	control(d, "rise 1200");
	return start(d, properties);
}

static int bytes_for(const struct display *d, const char *file, const char *value)
{
	forget(d);
	put(d, file, value);
	return bytes_sent(d);
}

TEST(bytes)
{
	struct display *d = display("tm1642", "titanmec,boot-message = \"1234567\";");

	report("One digit changes", bytes_for(d, "message", "1234568"), 2, "bytes");
	listen_to(d);
	sleep_ms(50);
	stop_listening();
	sleep_ms(50);
	report("  after a key read", bytes_for(d, "message", "1234569"), 3, "bytes");
	report("The same text again", bytes_for(d, "message", "1234569"), 0, "bytes");
	report("Brightness", bytes_for(d, "brightness", "8"), 1, "bytes");
	put(d, "segments", "06 5b 4f 66");
	report("One digit changes through segments", bytes_for(d, "segments", "06 5b 4f 67"), 2,
	       "bytes");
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
		report(text("A rise of 1.2 us, as measured on a %s", chip->name),
		       atof(wire_status(d, "data_rise_ns")) / US, NO_TARGET, "us");
	report(text("Clock of a %s", chip->name), atof(wire_status(d, "clock_hz")) / 1000,
	       NO_TARGET, "kHz");
}

static double one_digit_us(const char *chip, const char *setting, const char *properties)
{
	struct display *d = plug(chip);
	double time;

	control(d, "rise 1200");
	control(d, setting);
	show(start(d, properties), "1237");
	bytes_for(d, "message", "1238");
	time = bus_us(d);
	reset_boards(true);
	return time;
}

TEST(one_digit)
{
	static const char top[] = "clock-frequency = <1000000>;", plain[] = "posted 0";

	report("Bus time, one digit", one_digit_us("tm1642", plain, ""), 97, "us");
	report("  at 500 kHz", one_digit_us("tm1642", plain, FAST), NO_TARGET, "us");
	report("  at 1 MHz", one_digit_us("tm1642", plain, top), 48, "us");
	report("  tm1640", one_digit_us("tm1640", plain, ""), NO_TARGET, "us");
	report("  tm1650", one_digit_us("tm1650", plain, ""), NO_TARGET, "us");
	report("  tm1637", one_digit_us("tm1637", plain, ""), 400, "us");
	report("    with 10 nF", one_digit_us("tm1637", TEN_NF, ""), NO_TARGET, "us");
}

TEST_EACH(of_each_bus, full_frame)
{
	struct display *d = wired(chip->name, REFRESHED);

	show(d, "1234567890123456" + 16 - atoi(get(d, "num_chars")));
	forget(d);
	sleep_ms(1000);
	report(text("Bus time, a refresh of a %s", chip->name), bus_us(d), NO_TARGET, "us");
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
	report("    the writer alone", cpu_us_a_second(tasks + 1, 1, 10), NO_TARGET, "us/s");
	assert_true(strlen(lit(d)) == 16 * 3 - 1);
	end_process(tasks[1]);
	reset_boards(true);
}

TEST(ticking_clock)
{
	double plain = clock_in_user_space("plain");

	report("CPU, 16-digit clock: libgpiod baseline", plain, NO_TARGET, "us/s");
	report("  the baseline, paced", clock_in_user_space("paced"), NO_TARGET, "us/s");
	report_clock("  driver and writer, refresh off", "", plain / 4);
	report_clock("  driver and writer, refresh on", REFRESHED, plain);
}

static double polling_percent(const struct display *d, bool listening)
{
	pid_t thread = thread_of(d);
	double cost;

	if (listening)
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
	report(what, polling_percent(d, true), most_percent, "%");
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
static struct display *on_a_pi_5(const char *chip, const char *properties)
{
	struct display *d = plug(chip);

	control(d, "posted 1");
	control(d, "rise 1200");
	return start(d, properties);
}

TEST_EACH(of_each_bus, on_a_pi_5)
{
	struct display *d = on_a_pi_5(chip->name, "");

	report(text("Pi 5, %s: clock", chip->name), atof(wire_status(d, "clock_hz")) / 1000,
	       NO_TARGET, "kHz");
	show(d, "1237");
	bytes_for(d, "message", "1238");
	report("  bus time, one digit", bus_us(d), NO_TARGET, "us");
	if (chip->key_bytes)
		report_polling("  CPU, key polling", d, NO_TARGET, NO_TARGET);
}

TEST(less_polling)
{
	struct display *slow = plug("tm1637");

	control(slow, TEN_NF);
	report("  tm1637 with 10 nF", polling_percent(start(slow, ""), true), NO_TARGET, "%");
	report("  tm1642 with only KS1 mapped",
	       polling_percent(wired("tm1642", "linux,keymap = <0x1c>;"), true), NO_TARGET, "%");
	report("  with no listener", polling_percent(wired("tm1642", ""), false), 0, "%");
}

static double latency_ms(const struct display *d)
{
	return (double)worst_key_latency(d, 200) / MS;
}

TEST(latency)
{
	struct display *slow = plug("tm1637");

	control(slow, TEN_NF);
	control(slow, "drive 3000");
	report("Key to event, worst: tm1642", latency_ms(display("tm1642", REFRESHED)), 35, "ms");
	report("  tm1637", latency_ms(wired("tm1637", REFRESHED)), 35, "ms");
	report("  tm1637 with 10 nF", latency_ms(start(slow, REFRESHED)), 35, "ms");
}

static double wakeups_a_second(const struct display *d)
{
	pid_t thread = thread_of(d);
	struct usage before = usage_of(thread);

	sleep_ms(1000 * SECONDS);
	return (double)usage_since(thread, before).wakeups / SECONDS;
}

TEST(idle)
{
	report("Idle wake-ups, refresh off", wakeups_a_second(display("tm1642", "")), 0, "/s");
	report("  refresh on", wakeups_a_second(display("tm1642", REFRESHED)), 1, "/s");
	sleep_ms(300000);
	report("Load average of both, after five more minutes",
	       atof(read_file("/proc/loadavg", NULL)), 0, "");
	report("Idle wake-ups of a tm1637, refresh on",
	       wakeups_a_second(wired("tm1637", REFRESHED)), 1, "/s");
}

static double longest_poll_gap_ms(const struct display *d)
{
	s64 last = 0, longest = 0;
	int count, i;
	const struct frame *frames = frames_of(d, &count);

	for (i = 0; i < count; i++) {
		if (frames[i].bytes[0] != 0x42)
			continue;
		if (last && frames[i].start - last > longest)
			longest = frames[i].start - last;
		last = frames[i].start;
	}
	assert_true(longest > 0);
	return (double)longest / MS;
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

	assert_string_equal(lit(d), "6f 6f 6f 6f");
	report("10,000 writes: CPU for each", writer.cpu_ns / 10000.0 / US, NO_TARGET, "us");
	report("  writes that slept", writer.wakeups - 1, 0, "");
	report("  frames sent", chip_of(d).frames - chip_of(d).key_reads, NO_TARGET, "");
	report("  longest time between 20 ms key polls", longest_poll_gap_ms(d), 25, "ms");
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
	const struct frame *frames;
	struct display *d;
	int count;

	report("CPU, a scroll step with 40 bytes of text", shorter, NO_TARGET, "us");
	report("  with 4000 bytes", step_us(4000), shorter * 1.01, "us");

	d = display("tm1640", WIDTH(1));
	put(d, "scroll_step_ms", "37");
	show(d, "17");
	forget(d);
	sleep_ms(1002 * 37);
	frames = frames_of(d, &count);
	report("Drift over 1000 steps of 37 ms",
	       llabs(frames[1000].start - frames[0].start - 37000 * MS) / 1000.0, 50, "us");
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

	report("CPU, a changed digit on one tm1638", digit_on_one, NO_TARGET, "us");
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
