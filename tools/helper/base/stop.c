// SPDX-License-Identifier: GPL-2.0-only
/* Waits that Ctrl-C interrupts, so that a command can clean up before it ends. */

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

#include "base/stop.h"

static atomic_int stop_signal;

static void note_signal(int number)
{
	stop_signal = number;
}

/* From now on these signals do not end the program, but interrupt whatever it waits for. */
void catch_stop_signals(void)
{
	struct sigaction action = { .sa_handler = note_signal }, hangup;

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	sigaction(SIGPIPE, &action, NULL);

	/* nohup has asked for this one to be ignored. */
	sigaction(SIGHUP, NULL, &hangup);
	if (hangup.sa_handler != SIG_IGN)
		sigaction(SIGHUP, &action, NULL);
}

bool stop_requested(void)
{
	return stop_signal;
}

/* A shell leaves its loop on Ctrl-C only if the signal is what ends the command. */
int end_by_stop_signal(int status)
{
	if (stop_signal) {
		signal(stop_signal, SIG_DFL);
		raise(stop_signal);
	}
	return status;
}

long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

long long now_ms(void)
{
	return now_ns() / 1000000;
}

/* Returns whether a file is ready. It does not wait at all once a stop has been requested. */
bool wait_for(struct pollfd *files, int count, long long ms)
{
	struct timespec timeout = { ms / 1000, ms % 1000 * 1000000 };
	sigset_t all, usual;
	bool ready;

	/* Block signals, or one could arrive between the check and the wait. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &usual);
	ready = !stop_signal && ppoll(files, count, ms == FOREVER ? NULL : &timeout, &usual) > 0;
	sigprocmask(SIG_SETMASK, &usual, NULL);

	return ready;
}

void pause_ms(long long ms)
{
	if (ms > 0)
		wait_for(NULL, 0, ms);
}
