// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's files. The kernel's line-display module is in no stock
 * configuration and cannot fold a point into a digit, so it is not used.
 */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "sysfs.h"

#define TM16XX_LINK_SIZE	sizeof("linedisp.2147483647")
/* The settings, eight more files of a text, and the display's frame and map */
#define TM16XX_MAX_FILES	(TM16XX_SETTINGS + 8 + 2)

/**
 * struct tm16xx_file - a file of the display or of a field
 * @attr: its attribute; sysfs passes only this to a callback
 * @field: the field that it belongs to, which may be the display's whole row
 * @source: what it holds, if it is message, segments, columns or notice
 * @setting: what it holds, if it is a setting
 */
struct tm16xx_file {
	struct device_attribute attr;
	struct tm16xx_field *field;
	enum tm16xx_source source;
	const struct tm16xx_setting *setting;
};

/* The display's own folder, or that of a field */
struct tm16xx_folder {
	struct attribute_group group;
	char name[16];
	struct tm16xx_field *field;
	unsigned int count;
	struct tm16xx_file files[TM16XX_MAX_FILES];
	struct attribute *attrs[TM16XX_MAX_FILES + 1];
};

static DEFINE_IDA(tm16xx_ida);

static struct tm16xx_display *tm16xx_from_dev(struct device *dev)
{
	struct led_classdev *led = dev_get_drvdata(dev);

	return container_of(led, struct tm16xx_display, led);
}

static struct tm16xx_content *tm16xx_content_of(struct device *dev)
{
	return &tm16xx_from_dev(dev)->content;
}

static const struct tm16xx_file *tm16xx_file_of(struct device_attribute *attr)
{
	return container_of(attr, struct tm16xx_file, attr);
}

static struct tm16xx_field *tm16xx_field_of(struct device_attribute *attr)
{
	return tm16xx_file_of(attr)->field;
}

/* Returns TM16XX_WHOLE_ROW, or the N of the file's folder fieldN. */
static unsigned int tm16xx_field_number(struct device *dev, struct device_attribute *attr)
{
	return tm16xx_field_of(attr) - tm16xx_content_of(dev)->fields;
}

/* Ends a write of @count bytes that has succeeded. */
static ssize_t tm16xx_accepted(struct device *dev, size_t count)
{
	tm16xx_bus_redraw(tm16xx_from_dev(dev)->bus);

	return count;
}

/* Ends a write that has changed nothing. Only invalid input has a cause to log. */
static ssize_t tm16xx_refused(struct device *dev, struct device_attribute *attr, int error,
			      const struct tm16xx_reason *why)
{
	unsigned int number = tm16xx_field_number(dev, attr);

	if (error != -EINVAL && error != -ERANGE)
		return error;

	if (number == TM16XX_WHOLE_ROW)
		dev_warn_ratelimited(dev, "%s\n", why->text);
	else
		dev_warn_ratelimited(dev, "field%u/%s\n", number, why->text);

	return error;
}

static ssize_t text_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct tm16xx_file *file = tm16xx_file_of(attr);

	return tm16xx_field_emit_text(file->field, file->source, buf);
}

static ssize_t text_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	const struct tm16xx_file *file = tm16xx_file_of(attr);
	struct tm16xx_reason why;
	int ret = tm16xx_field_set_text(file->field, file->source, buf, count, &why);

	return ret ? tm16xx_refused(dev, attr, ret, &why) : tm16xx_accepted(dev, count);
}

static ssize_t fits_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct tm16xx_reason why;
	int ret = tm16xx_field_try_message(tm16xx_field_of(attr), buf, count, &why);

	return ret ? tm16xx_refused(dev, attr, ret, &why) : count;
}

static ssize_t showing_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", tm16xx_field_showing(tm16xx_field_of(attr)));
}

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", tm16xx_field_of(attr)->wiring.width);
}

static ssize_t scroll_passes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%llu\n", tm16xx_field_passes(tm16xx_field_of(attr)));
}

static ssize_t setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct tm16xx_file *file = tm16xx_file_of(attr);
	const char * const *choices = file->setting->choices;
	struct tm16xx_style style;
	unsigned int value, i;
	int length = 0;

	tm16xx_field_get_style(file->field, &style);
	value = *tm16xx_value_of(&style, file->setting);
	if (!choices)
		return sysfs_emit(buf, "%u\n", value);

	for (i = 0; choices[i]; i++)
		length += sysfs_emit_at(buf, length, i == value ? "[%s]%c" : "%s%c", choices[i],
					choices[i + 1] ? ' ' : '\n');

	return length;
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	const struct tm16xx_file *file = tm16xx_file_of(attr);
	struct tm16xx_reason why;
	unsigned int value;
	int ret;

	ret = tm16xx_setting_parse(file->setting, file->setting->file, buf, count, &value, &why);
	if (ret)
		return tm16xx_refused(dev, attr, ret, &why);

	tm16xx_field_set(file->field, file->setting, value);

	return tm16xx_accepted(dev, count);
}

/* How many icons a blink file may name. They are the display's, so a field's names none. */
static unsigned int tm16xx_icons_for(struct device *dev, struct device_attribute *attr)
{
	if (tm16xx_field_number(dev, attr) != TM16XX_WHOLE_ROW)
		return 0;

	/* Pairs with tm16xx_name_icon(). */
	return smp_load_acquire(&tm16xx_from_dev(dev)->num_icons);
}

static ssize_t blink_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tm16xx_display *display = tm16xx_from_dev(dev);
	struct tm16xx_style style;
	unsigned int i;
	int length;

	tm16xx_field_get_style(tm16xx_field_of(attr), &style);
	length = sysfs_emit(buf, "%*pbl", TM16XX_MAX_POSITIONS, style.blink.positions);
	if (style.blink.colon)
		length += sysfs_emit_at(buf, length, "%scolon", length ? " " : "");
	for (i = 0; i < tm16xx_icons_for(dev, attr); i++)
		if (test_bit(display->icons[i].led, style.blink.icons))
			length += sysfs_emit_at(buf, length, "%s%s", length ? " " : "",
						display->icons[i].name);

	return length + sysfs_emit_at(buf, length, "\n");
}

static ssize_t blink_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct tm16xx_display *display = tm16xx_from_dev(dev);
	struct tm16xx_field *field = tm16xx_field_of(attr);
	struct tm16xx_reason why;
	struct tm16xx_blink blink;
	int ret;

	ret = tm16xx_blink_parse(field->wiring.width, display->icons, tm16xx_icons_for(dev, attr),
				 buf, count, &blink, &why);
	if (ret)
		return tm16xx_refused(dev, attr, ret, &why);

	tm16xx_content_set_blink(&display->content, field, &blink);

	return tm16xx_accepted(dev, count);
}

static ssize_t map_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tm16xx_field *row = tm16xx_field_of(attr);
	size_t size = tm16xx_map_size(row->wiring.kind);
	struct tm16xx_style style;

	tm16xx_field_get_style(row, &style);
	memcpy(buf, &style.map, size);

	return size;
}

static ssize_t map_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	struct tm16xx_content *content = tm16xx_content_of(dev);
	size_t size = tm16xx_map_size(content->wiring->kind);
	unsigned int i;

	if (count != size) {
		dev_warn_ratelimited(dev, "%s: %zu bytes; it takes %zu in one write\n",
				     attr->attr.name, count, size);
		return -EINVAL;
	}

	for (i = 0; i <= content->wiring->num_fields; i++)
		tm16xx_field_set_map(&content->fields[i], buf);

	return tm16xx_accepted(dev, count);
}

static ssize_t frame_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tm16xx_content *content = tm16xx_content_of(dev);
	const struct tm16xx_type *type = content->wiring->type;
	unsigned int words = content->wiring->chips * type->grids, i;
	struct tm16xx_state states[TM16XX_MAX_CHIPS];
	int length = 0;

	tm16xx_content_render(content, states);
	for (i = 0; i < words; i++)
		length += sysfs_emit_at(buf, length, "%0*x%c", 2 * type->grid_bytes,
					states[i / type->grids].image.grid[i % type->grids],
					i + 1 < words ? ' ' : '\n');

	return length;
}

static ssize_t frame_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct tm16xx_reason why;
	int ret;

	ret = tm16xx_content_set_frame(tm16xx_content_of(dev), buf, count, &why);

	return ret ? tm16xx_refused(dev, attr, ret, &why) : tm16xx_accepted(dev, count);
}

static struct tm16xx_file *tm16xx_add_file(struct tm16xx_folder *folder, const char *name,
					   typeof(text_show) *show, typeof(text_store) *store)
{
	struct tm16xx_file *file = &folder->files[folder->count];

	sysfs_attr_init(&file->attr.attr);
	file->attr.attr.name = name;
	file->attr.attr.mode = (show ? 0444 : 0) | (store ? 0200 : 0);
	file->attr.show = show;
	file->attr.store = store;
	file->field = folder->field;
	folder->attrs[folder->count++] = &file->attr.attr;

	return file;
}

static void tm16xx_add_text_file(struct tm16xx_folder *folder, enum tm16xx_source source)
{
	const char *name = tm16xx_source_names[source];

	tm16xx_add_file(folder, name, text_show, text_store)->source = source;
}

static void tm16xx_fill_folder(struct tm16xx_folder *folder, enum tm16xx_kind kind)
{
	const struct tm16xx_setting *setting;

	tm16xx_add_text_file(folder, TM16XX_MESSAGE);
	tm16xx_add_text_file(folder, kind == TM16XX_MATRIX ? TM16XX_COLUMNS : TM16XX_SEGMENTS);
	tm16xx_add_text_file(folder, TM16XX_NOTICE);
	tm16xx_add_file(folder, "showing", showing_show, NULL);
	tm16xx_add_file(folder, "num_chars", num_chars_show, NULL);
	tm16xx_add_file(folder, "scroll_passes", scroll_passes_show, NULL);
	tm16xx_add_file(folder, "blink", blink_show, blink_store);
	tm16xx_add_file(folder, "fits", NULL, fits_store);
	for (setting = tm16xx_settings; setting < tm16xx_settings + TM16XX_SETTINGS; setting++)
		tm16xx_add_file(folder, setting->file, setting_show,
				setting_store)->setting = setting;

	/* Only the folder of a field has a name. */
	if (folder->group.name)
		return;

	tm16xx_add_file(folder, "frame", frame_show, frame_store);
	if (kind != TM16XX_MATRIX)
		tm16xx_add_file(folder, kind == TM16XX_SEG7 ? "map_seg7" : "map_seg14", map_show,
				map_store);
}

/*
 * Describes the files of a display and of its fields. The LED core creates them, so they are
 * all there when udev hears of the display.
 */
int tm16xx_sysfs_prepare(struct tm16xx_display *display)
{
	const struct tm16xx_wiring *wiring = display->content.wiring;
	struct tm16xx_folder *folder;
	unsigned int field;

	for (field = 0; field <= wiring->num_fields; field++) {
		folder = devm_kzalloc(display->dev, sizeof(*folder), GFP_KERNEL);
		if (!folder)
			return -ENOMEM;

		if (field != TM16XX_WHOLE_ROW) {
			snprintf(folder->name, sizeof(folder->name), "field%u", field);
			folder->group.name = folder->name;
		}
		folder->field = &display->content.fields[field];
		folder->group.attrs = folder->attrs;
		tm16xx_fill_folder(folder, wiring->kind);
		display->folders[field] = &folder->group;
	}
	display->led.groups = display->folders;

	return 0;
}

static void tm16xx_enable_poll(struct tm16xx_display *display)
{
	struct kernfs_node *own = display->led.dev->kobj.sd, *folder;
	unsigned int field;

	for (field = 0; display->folders[field]; field++) {
		const char *name = display->folders[field]->name;

		folder = name ? sysfs_get_dirent(own, name) : sysfs_get(own);
		tm16xx_field_set_files(&display->content.fields[field], folder);
		sysfs_put(folder);
	}
}

static const char *tm16xx_link_name(struct tm16xx_display *display, char name[TM16XX_LINK_SIZE])
{
	scnprintf(name, TM16XX_LINK_SIZE, "linedisp.%d", display->id);

	return name;
}

static void tm16xx_sysfs_unlink(void *data)
{
	char name[TM16XX_LINK_SIZE];
	struct tm16xx_display *display = data;

	sysfs_remove_link(&display->dev->kobj, tm16xx_link_name(display, name));
	ida_free(&tm16xx_ida, display->id);
}

/*
 * Call this once the LED-class device is registered. It makes poll() work, and adds the link
 * that scripts for other line displays look for.
 */
int tm16xx_sysfs_finish(struct tm16xx_display *display)
{
	char name[TM16XX_LINK_SIZE];

	tm16xx_enable_poll(display);

	display->id = ida_alloc(&tm16xx_ida, GFP_KERNEL);
	if (display->id < 0)
		return display->id;

	return devm_add_action_or_reset(display->dev, tm16xx_sysfs_unlink, display) ?:
	       sysfs_create_link(&display->dev->kobj, &display->led.dev->kobj,
				 tm16xx_link_name(display, name));
}
