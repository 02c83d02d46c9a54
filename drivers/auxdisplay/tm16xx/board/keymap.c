// SPDX-License-Identifier: GPL-2.0-only
/* Reads the properties of a board's keys. */

#include <linux/input/matrix_keypad.h>
#include <linux/input.h>

#include "keymap.h"
#include "property.h"

#define TM16XX_MAX_POLL_MS	10000
#define TM16XX_MAX_DEBOUNCE_MS	1000

static void tm16xx_default_codes(const struct tm16xx_type *type, u16 *codes)
{
	unsigned int key, code = BTN_TRIGGER_HAPPY1;

	for (key = 0; key < TM16XX_KEYS; key++)
		if (tm16xx_has_key(&type->keypad, key / TM16XX_KEY_COLUMNS,
				   key % TM16XX_KEY_COLUMNS))
			codes[key] = code++;
}

/* matrix_keypad_build_keymap() is in a kernel module that insmod would not load. */
static int tm16xx_read_codes(struct device *dev, const struct tm16xx_type *type, u16 *codes)
{
	unsigned long rows = type->keypad.rows;
	u32 entries[TM16XX_KEYS];
	unsigned int count = 0, i;
	u64 seen = 0;
	int ret;

	ret = tm16xx_read_cells(dev, dev_fwnode(dev), "linux,keymap", entries, sizeof(*entries),
				TM16XX_KEYS, &count);
	if (ret)
		return ret;
	if (!count)
		tm16xx_default_codes(type, codes);

	for (i = 0; i < count; i++) {
		unsigned int row = KEY_ROW(entries[i]), column = KEY_COL(entries[i]);
		unsigned int key = row * TM16XX_KEY_COLUMNS + column, code = KEY_VAL(entries[i]);

		if (!tm16xx_has_key(&type->keypad, row, column))
			return tm16xx_invalid(dev,
					      "linux,keymap: no key at row %u, column %u; the %s has rows %*pbl and columns %u-%u\n",
					      row, column, type->name, TM16XX_KEY_ROWS, &rows,
					      type->keypad.first_column, type->keypad.columns - 1);
		if (code > KEY_MAX)
			return tm16xx_invalid(dev, "linux,keymap: code %u; it must be 0 to %u\n",
					      code, KEY_MAX);
		if (seen & BIT_ULL(key))
			return tm16xx_invalid(dev,
					      "linux,keymap: row %u, column %u is listed twice\n",
					      row, column);

		seen |= BIT_ULL(key);
		codes[key] = code;
	}

	return 0;
}

/* The console and desktops treat a device as a keyboard only if it has ordinary key codes. */
static void tm16xx_make_keyboard(u16 *codes)
{
	static const u8 typed[] = {
		KEY_1, KEY_2, KEY_3, KEY_4, KEY_5, KEY_6, KEY_7, KEY_8, KEY_9, KEY_0,
		KEY_A, KEY_B, KEY_C, KEY_D, KEY_E, KEY_F, KEY_G, KEY_H, KEY_I, KEY_J, KEY_K, KEY_L,
		KEY_M, KEY_N, KEY_O, KEY_P, KEY_Q, KEY_R, KEY_S, KEY_T, KEY_U, KEY_V, KEY_W, KEY_X,
		KEY_Y, KEY_Z,
	};
	unsigned int key, button;

	for (key = 0; key < TM16XX_KEYS; key++) {
		button = codes[key] - BTN_TRIGGER_HAPPY1;
		if (button < ARRAY_SIZE(typed))
			codes[key] = typed[button];
	}
}

/* Returns the name of a key property that the node has, or NULL. */
static const char *tm16xx_key_property(struct device *dev)
{
	static const char * const props[] = {
		"linux,keymap", "poll-interval", "debounce-delay-ms", "autorepeat",
		"titanmec,keyboard",
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(props); i++)
		if (device_property_present(dev, props[i]))
			return props[i];

	return NULL;
}

/* Returns 0, or a logged error. */
int tm16xx_read_keymap(struct device *dev, const struct tm16xx_type *type,
		       struct tm16xx_keymap *keymap)
{
	const char *prop = tm16xx_key_property(dev);
	int ret;

	if (!type->keypad.columns)
		return prop ? tm16xx_invalid(dev, "%s: the %s has no keys\n", prop, type->name) : 0;
	if (!prop && device_property_read_bool(dev, "titanmec,no-keys"))
		return 0;

	keymap->has_keys = true;
	keymap->autorepeat = device_property_read_bool(dev, "autorepeat");
	keymap->poll_ms = 20;
	keymap->debounce_ms = 10;

	ret = tm16xx_read_number(dev, "poll-interval", 1, TM16XX_MAX_POLL_MS, &keymap->poll_ms) ?:
	      tm16xx_read_number(dev, "debounce-delay-ms", 0, TM16XX_MAX_DEBOUNCE_MS,
				 &keymap->debounce_ms) ?:
	      tm16xx_read_codes(dev, type, keymap->codes);
	if (ret)
		return ret;

	if (device_property_read_bool(dev, "titanmec,keyboard"))
		tm16xx_make_keyboard(keymap->codes);

	return 0;
}
