// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer's target for the helper's readers. The first byte picks one of them. */

#include <assert.h>

#include "config/misread.h"

static struct config_txt old, new;

/* Returns the text with these lines in the place of those that go. */
static char *edit(struct config_txt *config, const struct spec *specs, int count)
{
	assert(block_prepare(config, NULL));
	return block_edit(config, specs, count);
}

/* What is taken reads back the same, when it is typed again and from config.txt. */
static void fuzz_typed_line(struct span line)
{
	static struct spec spec, again;
	struct refusal why;
	char *text;

	if (!parse_line(line, &spec, &why) || !validate(&spec, &why))
		return;

	text = strdup(spec_text(&spec));
	assert(strlen(text) > TYPED_LIMIT ||
	       (parse_line(span_of(text), &again, NULL) && spec_equal(&spec, &again)));
	free(text);

	config_txt_parse(&old, "config.txt", span_of(""), NULL);
	text = edit(&old, &spec, 1);
	assert(config_txt_parse(&new, "config.txt", span_of(text), NULL));
	assert(new.count == 1 && new.entries->in_block && spec_equal(&new.entries->spec, &spec));
	free(text);
}

static int count_lines(const struct config_txt *config, const struct spec *spec)
{
	int count = 0;

	for_each_entry(entry, config)
		count += entry->applies != NEVER && spec_equal(&entry->spec, spec);
	return count;
}

/* A display that is added changes no other, and leaves no trace in a file that had no block. */
static void fuzz_config(struct span file)
{
	static const struct spec added = { "tm1642", 1, { { "label", "added", true } } };
	struct misreading list[MAX_MISREADINGS];
	char *text;

	if (!config_txt_parse(&old, "config.txt", file, NULL))
		return;
	for_each_entry(entry, &old) {
		entry_misreadings(entry, list);
		entry_fixed_description(entry);
	}
	if (!block_prepare(&old, NULL) || old.count == MAX_ENTRIES)
		return;

	text = block_edit(&old, &added, 1);
	assert(config_txt_parse(&new, "config.txt", span_of(text), NULL));
	free(text);
	assert(new.count == old.count + 1 && count_lines(&new, &added));
	for_each_entry(entry, &old)
		assert(entry->applies == NEVER || count_lines(&new, &entry->spec));

	for_each_entry(entry, &new)
		entry->to_remove = true;
	text = edit(&new, NULL, 0);
	assert(old.block.inside.length || span_is(file, text));
	free(text);
}

/* Each parameter gets a value of its kind. */
static void fuzz_overlay(struct span blob)
{
	static const char * const values[] = {
		[TEXT] = "a\\x41", [NUMBER] = "3", [FLAG] = "on", [BYTES] = "01:00",
	};
	static struct overlay_file overlay;
	struct spec spec = { };
	struct refusal why;

	overlay.blob = blob.text;
	overlay.size = blob.length;
	if (!overlay_file_parse(&overlay) || !overlay.is_ours)
		return;

	validate_with(&overlay, &spec, &why);
	for_each_parameter(parameter, &overlay)
		spec_append(&spec, parameter->name, values[parameter->kind]);
	validate_with(&overlay, &spec, &why);
	description_of_spec(&overlay, &spec);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct span input = { (const char *)data + 1, size - 1 };

	if (size && *data == 't')
		fuzz_typed_line(input);
	else if (size && *data == 'c')
		fuzz_config(input);
	else if (size && *data == 'o')
		fuzz_overlay(input);

	config_txt_free(&old);
	config_txt_free(&new);
	return 0;
}
