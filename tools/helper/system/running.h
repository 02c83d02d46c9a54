/* SPDX-License-Identifier: GPL-2.0-only */
/* The displays of the running system: their nodes, their overlays and their probes. */

#ifndef RUNNING_H
#define RUNNING_H

#include "system/device.h"

#define MAX_RUNNING	32

struct running {
	int count;
	struct description displays[MAX_RUNNING];
};

#define for_each_running(it, running) \
	for (__auto_type it = (running)->displays; \
	     it < (running)->displays + (running)->count; it++)

/* How the value of -d names a display. A later way is more exact. */
enum match { NO_MATCH, MATCH_LABEL, MATCH_FOLDER, MATCH_PIN };

/* running.c */
void running_read(struct running *running);
bool running_has(const struct spec *spec);
enum match display_match(const struct description *display, const char *choice);
void running_name(const struct description *display, char name[WORD_SIZE]);

const char *running_module_version(void);
bool running_module_is_older(void);

/* loaded.c */
bool loaded_find(const char *node, struct spec *spec);
bool loaded_push(const struct spec *spec);
bool loaded_pop(void);

/* probe.c */
#define LOG_RECORD_SIZE	2048

bool probe_is_bound(const char *node);
void probe_wait(const char *node);
bool probe_start(const char *node);
bool probe_stop(const char *node);
bool probe_read_error(const char *node, char error[LOG_RECORD_SIZE]);

#endif
