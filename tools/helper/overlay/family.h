/* SPDX-License-Identifier: GPL-2.0-only */
/* The chips of the binding: the driver's own table, and other makers' compatible chips. */

#ifndef FAMILY_H
#define FAMILY_H

const struct tm16xx_type *family_find(const char *name);
const char *family_original(const char *name);

#endif
