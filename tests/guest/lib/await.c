// SPDX-License-Identifier: GPL-2.0-only
/* What several tests wait for. */

#include <sys/ioctl.h>
#include <sys/wait.h>

#include "await.h"

/* The chip has taken the last frame of a refresh, or of its first write. */
bool refreshed_since(const struct display *d, s64 time)
{
	int count;
	const struct frame *frames = frames_of(d, &count);

	while (count-- && frames[count].start >= time)
		if (turns_on(d->chip, &frames[count]))
			return true;
	return false;
}

void await_refresh(const struct display *d, int most_ms)
{
	s64 began = now();

	assert_true(comes_within(most_ms, refreshed_since(d, began)));
}

/* Until the chip has answered so many more. */
void await_key_reads(const struct display *d, u32 count)
{
	count += chip_of(d).key_reads;
	assert_true(comes_within(1000, chip_of(d).key_reads >= count));
}

static bool is_polling(pid_t pid)
{
	const char *function = read_file(text("/proc/%d/wchan", pid), NULL);

	return strstr(function, "poll") || strstr(function, "select");
}

/* Until a program has started, and sleeps in poll() or select(). */
void await_poll(pid_t pid)
{
	assert_true(comes_within(1000, is_polling(pid)));
}

/* Until all that was written to a pipe has been read. */
void await_reader(int pipe)
{
	int unread;

	assert_true(comes_within(1000, !ioctl(pipe, FIONREAD, &unread) && !unread));
}

static bool has_ended(pid_t pid)
{
	siginfo_t info = { };

	waitid(P_PID, pid, &info, WEXITED | WNOHANG | WNOWAIT);
	return info.si_pid;
}

/* A child's exit status, KILLED_BY() its signal, or -1 if it still runs after that time. */
int status_within(int ms, pid_t pid)
{
	int status;

	if (!comes_within(ms, has_ended(pid)))
		return -1;

	status = end_process(pid);
	return WIFEXITED(status) ? WEXITSTATUS(status) : KILLED_BY(WTERMSIG(status));
}

/* The log takes ten refusals in five seconds, from all displays together. */
void outlast_log_limit(void)
{
	sleep_ms(5100);
}
