// SPDX-License-Identifier: GPL-2.0-only
/* The tm16xx helper: finds the command, and hands it its options and words. */

#include "base/memory.h"
#include "command/command.h"
#include "parse/parse.h"

#define MAX_OPTIONS	16

static const struct command * const commands[] = {
	&overlays_command,
	&add_command,
	&set_command,
	&unset_command,
	&remove_command,
	&test_command,
	&doctor_command,
	&wiring_command,
	&show_command,
	&clock_command,
	&keys_command,
	NULL
};

static const struct option common_options[] = {
	{ "display", required_argument, NULL, 'd' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

static void print_usage(FILE *out)
{
	int i;

	fputs("Usage: tm16xx COMMAND [OPTION]...\n\nCommands:\n", out);
	for (i = 0; commands[i]; i++)
		fprintf(out, "  %-10s %s\n", commands[i]->name, commands[i]->summary);
	fputs("\n"
	      "Options:\n"
	      "  -d, --display NAME   the display to use, if there are several\n"
	      "  -h, --help           show this text, or after a command that command's options\n"
	      "  -V, --version        show the version\n", out);
}

/* An option has a letter after its dashes, so -5.2 and --:-- are text. */
static bool is_option(const char *word)
{
	return *word == '-' && isalpha((unsigned char)word[strspn(word, "-")]);
}

/* The long option that a word such as --for or --for=5 names, or abbreviates. */
static const struct option *find_option(const struct option *options, const char *word)
{
	if (!options || strncmp(word, "--", 2))
		return NULL;

	for (word += 2; options->name; options++)
		if (!strncmp(options->name, word, strcspn(word, "=")))
			return options;
	return NULL;
}

/* An option may stand before its command, so its value must not be taken for one. */
static bool value_follows(const char *word)
{
	const struct option *option = find_option(common_options, word);
	int i;

	for (i = 0; commands[i] && !option; i++)
		option = find_option(commands[i]->options, word);
	return option ? option->has_arg && !strchr(word, '=') : !strcmp(word, "-d");
}

/* Returns the index of the command's name, or argc if there is none. */
static int command_index(int argc, char **argv)
{
	int i = 1;

	while (i < argc && is_option(argv[i]))
		i += 1 + value_follows(argv[i]);
	if (i < argc && !strcmp(argv[i], "--"))
		i++;
	return i < argc ? i : argc;
}

static const struct command *find_command(const char *name)
{
	const char *names[ARRAY_SIZE(commands)] = { };

	for (int i = 0; commands[i]; i++) {
		if (!strcmp(commands[i]->name, name))
			return commands[i];
		names[i] = commands[i]->name;
	}
	errx(EXIT_USAGE, "There is no command '%s'.%s\nTo list the commands, run:\n  tm16xx --help",
	     name, suggest_name(name, names));
}

/* Follows the message about a wrong option or word. */
static void exit_with_example(const struct command *command)
{
	const char *example = strstr(command->help ?: "", "Example");

	if (example)
		fprintf(stderr, "%sFor more, run:\n  tm16xx %s --help\n", example, command->name);
	else
		print_usage(stderr);
	exit(EXIT_USAGE);
}

static int append_options(struct option *all, int count, const struct option *more)
{
	while (more && more->name && count < MAX_OPTIONS)
		all[count++] = *more++;
	return count;
}

static void take_option(const struct command *command, struct request *request, int argc,
			char **argv)
{
	struct option options[MAX_OPTIONS + 1] = { };
	char letters[2 * MAX_OPTIONS];
	int option;

	append_options(options, append_options(options, 0, common_options), command->options);
	snprintf(letters, sizeof(letters), "+d:hV%s", command->short_options ?: "");

	option = getopt_long(argc, argv, letters, options, NULL);
	switch (option) {
	case 'd':
		request->display = optarg;
		break;
	case 'h':
		if (command->help)
			fputs(command->help, stdout);
		else
			print_usage(stdout);
		exit(EXIT_SUCCESS);
	case 'V':
		puts("tm16xx " VERSION);
		exit(EXIT_SUCCESS);
	case '?':
		exit_with_example(command);
		break;
	default:
		command->take_option(option, optarg);
	}
}

static void keep_word(const struct command *command, struct request *request, char *word)
{
	if (request->num_words == command->max_words) {
		warnx("%s: unexpected '%s'", command->name, word);
		exit_with_example(command);
	}
	request->words[request->num_words++] = word;
}

int main(int argc, char **argv)
{
	static const struct command no_command;
	int name_at = command_index(argc, argv), status;
	const struct command *command = name_at < argc ? find_command(argv[name_at]) : &no_command;
	struct request request = { .words = must_have(calloc(argc + 1, sizeof(char *))) };
	bool options_ended = false;

	while (optind < argc) {
		if (optind == name_at) {
			optind++;
		} else if (!options_ended && !strcmp(argv[optind], "--")) {
			options_ended = true;
			optind++;
		} else if (!options_ended && is_option(argv[optind])) {
			take_option(command, &request, argc, argv);
		} else {
			keep_word(command, &request, argv[optind++]);
		}
	}

	if (!command->run)
		exit_with_example(command);

	status = command->run(&request);
	free(request.words);
	return status;
}
