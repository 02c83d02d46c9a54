// SPDX-License-Identifier: GPL-2.0-only
/* The tm16xx helper: finds the command, and hands it its options and words. */

#include "command/command.h"
#include "parse/parse.h"

#define COMMON_OPTIONS	3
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

/* The options of every command. The command's own are appended once it is known. */
static struct option options[MAX_OPTIONS + 1] = {
	{ "display", required_argument, NULL, 'd' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
};

static void print_usage(FILE *out)
{
	fputs("Usage: tm16xx COMMAND [OPTION]...\n\nCommands:\n", out);
	for (int i = 0; commands[i]; i++)
		fprintf(out, "  %-10s %s\n", commands[i]->name, commands[i]->summary);
	fputs("\n"
	      "Options:\n"
	      "  -d, --display NAME   the display to use, if there are several\n"
	      "  -h, --help           show this help, or the help of the command\n"
	      "  -V, --version        show the version\n", out);
}

/* An option has a letter after its dashes, so -5.2 and --:-- are text. */
static bool is_option(const char *word)
{
	return *word == '-' && isalpha(word[strspn(word, "-")]);
}

/* Finds the long option that a word such as --for or --for=5 names, or abbreviates. */
static const struct option *find_option(const struct option *list, const char *word)
{
	for (; list && list->name && word[1] == '-'; list++)
		if (!strncmp(list->name, word + 2, strcspn(word + 2, "=")))
			return list;
	return NULL;
}

/* An option may come before the command, so its value must not be mistaken for the command. */
static bool value_follows(const char *word)
{
	const struct option *option = find_option(options, word);

	for (int i = 0; commands[i] && !option; i++)
		option = find_option(commands[i]->options, word);
	return option ? option->has_arg && !strchr(word, '=') : !strcmp(word, "-d");
}

/* Returns the index of the command's name. It is argc or more if there is none. */
static int command_index(int argc, char **argv)
{
	int i = 1;

	while (i < argc && is_option(argv[i]))
		i += 1 + value_follows(argv[i]);
	return i < argc && !strcmp(argv[i], "--") ? i + 1 : i;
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

static void take_option(const struct command *command, struct request *request, int option)
{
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

int main(int argc, char **argv)
{
	static const struct command no_command;
	int name_at = command_index(argc, argv);
	const struct command *command = name_at < argc ? find_command(argv[name_at]) : &no_command;
	/* The words are collected at the start of argv, which has been read by then. */
	struct request request = { .words = argv + 1 };
	bool options_ended = false;
	char letters[MAX_OPTIONS];

	for (int i = 0; command->options && command->options[i].name; i++)
		options[min(COMMON_OPTIONS + i, MAX_OPTIONS - 1)] = command->options[i];
	snprintf(letters, sizeof(letters), "+d:hV%s", command->short_options ?: "");

	while (optind < argc) {
		if (optind == name_at) {
			optind++;
		} else if (!options_ended && !strcmp(argv[optind], "--")) {
			options_ended = true;
			optind++;
		} else if (!options_ended && is_option(argv[optind])) {
			take_option(command, &request,
				    getopt_long(argc, argv, letters, options, NULL));
		} else if (request.num_words < command->max_words) {
			request.words[request.num_words++] = argv[optind++];
		} else {
			warnx("%s: unexpected '%s'", command->name, argv[optind]);
			exit_with_example(command);
		}
	}
	request.words[request.num_words] = NULL;

	if (!command->run)
		exit_with_example(command);
	return command->run(&request);
}
