/* The twizzle program: finds the command, and runs it. */
#include "files.h"
#include "options.h"
#include "os/os.h"
#include "report.h"
#include "text.h"

#include <twizzle/twizzle.h>

#include <errno.h>
#include <stdio.h>
#include <string.h>

extern const command convert_command, info_command, replace_command, detect_command;
extern const command swizzle_command, unswizzle_command, pattern_command, formats_command;
extern const command tex3ds_command, pvrtex_command;

static const command *const commands[] = {
    &convert_command,   &info_command,    &replace_command, &detect_command, &swizzle_command,
    &unswizzle_command, &pattern_command, &formats_command, &tex3ds_command, &pvrtex_command,
};

/* The commands that stand in for other tools, and run when the program is called by their name. */
static const command *const front_ends[] = {&tex3ds_command, &pvrtex_command};

static void print_overview(void)
{
    puts("Usage: twizzle COMMAND [options]\n\n"
         "Turns console textures into pictures and back, and moves texture data between\n"
         "row order and the orders that console GPUs want.\n\n"
         "Commands:");
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        printf("  %-12s %s\n", commands[i]->name, commands[i]->summary);
    puts("\nOptions:\n"
         "  -h, --help   print this help; after a command, its options and examples\n"
         "  --version    print the version\n\n"
         "Examples:\n"
         "  twizzle convert hero.nutexb -o hero.png\n"
         "  twizzle replace hero.nutexb hero.png -o new.nutexb\n"
         "  twizzle detect dump.bin\n"
         "  twizzle unswizzle --layout switch --size 256x256 --bits 32 in.bin -o out.bin\n"
         "  twizzle pattern --layout 3ds --size 256x256 --bits 16\n"
         "  twizzle swizzle --help\n\n"
         "Exit status: 0, 1 for bad data or I/O, 2 for bad usage.");
}

/* Reports a name that is not there, and returns null. */
static const command *find_command(const char *name)
{
    choices known = {.typed = name};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(commands[i]->name, name) == 0)
            return commands[i];
        choices_add(&known, commands[i]->name);
    }
    if (name[0] == '-')
        report(NULL, "a command must come before '%s' (known: %s)", name, known.list);
    else
        report_unknown("command", &known);
    return NULL;
}

static bool asks_for_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0;
}

static bool is_called(const char *program, const char *name)
{
    char called[32];
    const char *file = path_name(program);
    snprintf(called, sizeof called, "%.*s", length_without_extension(file), file);
    return text_same_name(called, name);
}

/* A front end has no table that tells files from options, so it does as a shell would. */
static exit_status run_command(const command *chosen, int argc, char **argv)
{
    size_t count = (size_t)argc;
    for (size_t i = 0; i < COUNT_OF(front_ends); i++) {
        if (chosen == front_ends[i])
            argv = os_expand_wildcards(argv, &count);
    }
    return argv ? chosen->run(chosen, (int)count, argv) : report_no_memory();
}

static exit_status run(int argc, char **argv)
{
    for (size_t i = 0; argc && i < COUNT_OF(front_ends); i++) {
        if (is_called(argv[0], front_ends[i]->name))
            return run_command(front_ends[i], argc, argv);
    }
    if (argc < 2) {
        report(NULL, "a command is missing (see twizzle --help)");
        return STATUS_USAGE;
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("twizzle %s\n", twz_version());
        return STATUS_OK;
    }
    bool help = asks_for_help(argv[1]);
    if (help && argc == 2) {
        print_overview();
        return STATUS_OK;
    }
    const command *chosen = find_command(argv[help ? 2 : 1]);
    if (!chosen)
        return STATUS_USAGE;
    if (help) {
        print_help(chosen);
        return STATUS_OK;
    }
    return run_command(chosen, argc - 1, argv + 1);
}

int run_program(int argc, char **argv)
{
    exit_status status = run(argc, argv);
    /* Commands print without checking: the stream remembers a failure until here. */
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == STATUS_OK) {
        report("standard output", "cannot write: %s", os_error_text(errno));
        status = STATUS_FAILED;
    }
    return (int)status;
}
