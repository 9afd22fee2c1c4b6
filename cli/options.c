#include "options.h"

#include "os/os.h"
#include "report.h"
#include "text.h"
#include "values.h"

#include <getopt.h>
#include <stdio.h>
#include <string.h>

const option_spec output_option[] = {
    {"--output", "FILE", "where to write; - is standard output", read_text, 0, 'o'},
    {0},
};

const option_spec json_option[] = {
    {"--json", NULL, "print JSON, for programs", read_flag, 0, 0},
    {0},
};

const option_spec threads_option[] = {
    {"--jobs", "N", "use at most N threads (default: as many as help)", read_count, 0, 'j'},
    {0},
};

bool has_output(const char *path)
{
    if (!path)
        report(NULL, "-o is missing (a file to write, or - for standard output)");
    return path != NULL;
}

static const option_spec help_option = {"--help", NULL, "print this help", NULL, 0, 'h'};

static void print_option(const option_spec *spec)
{
    char form[64] = "";
    if (spec->letter)
        text_append(form, sizeof form, "-%c, ", spec->letter);
    text_append(form, sizeof form, "%s %s", spec->flag, spec->value ? spec->value : "");
    printf("  %-20s %s\n", form, spec->help);
}

void print_help(const command *self)
{
    printf("Usage: twizzle %s %s\n\n%s", self->name, self->usage, self->about);
    for (const option_group *group = self->groups; group->options; group++) {
        if (group->title)
            printf("\n%s:\n", group->title);
        for (const option_spec *spec = group->options; spec->flag; spec++)
            print_option(spec);
    }
    print_option(&help_option);
    printf("\nExamples:\n%s", self->examples);
}

enum {
    MAX_OPTIONS = 96,
    CODE_FILE = 1,    /* getopt's answer for an argument that is no option */
    CODE_LONG = 0x100 /* plus the place in the table, for an option without a letter */
};

/* A command's groups as one list, in the forms that getopt_long wants. */
typedef struct option_table {
    size_t count;
    const option_spec *specs[MAX_OPTIONS];
    void *fields[MAX_OPTIONS];
    struct option longs[MAX_OPTIONS + 1];
    char letters[2 * MAX_OPTIONS + 3];
} option_table;

static void add_option(option_table *table, const option_spec *spec, void *field)
{
    size_t at = table->count++;
    table->specs[at] = spec;
    table->fields[at] = field;
    table->longs[at] = (struct option){
        .name = spec->flag + strlen("--"),
        .has_arg = spec->value ? required_argument : no_argument,
        .val = spec->letter ? spec->letter : CODE_LONG + (int)at,
    };
    if (spec->letter)
        text_append(table->letters, sizeof table->letters, "%c%s", spec->letter,
                    spec->value ? ":" : "");
}

static void fill_table(option_table *table, const command *self, char *settings)
{
    /* "-" keeps the arguments in order; ":" tells a missing value from an unknown option. */
    *table = (option_table){.letters = "-:"};
    add_option(table, &help_option, NULL);
    for (const option_group *group = self->groups; group->options; group++) {
        for (const option_spec *spec = group->options; spec->flag && table->count < MAX_OPTIONS;
             spec++)
            add_option(table, spec, settings + group->offset + spec->offset);
    }
}

/*
 * Finds the option that getopt read from `word` as `code`, or reports that there is none. getopt
 * takes abbreviations and we do not: --mip would pass for --mips, and a new flag could break a
 * script.
 */
static bool find_option(size_t *at, const option_table *table, const command *self,
                        const char *word, int code)
{
    char typed[128];
    snprintf(typed, sizeof typed, "%.*s", (int)strcspn(word, "="), word);
    bool is_long = word[1] == '-';
    choices known = {.typed = typed + (is_long ? 2 : 1)};
    for (*at = 0; *at < table->count; ++*at) {
        const struct option *option = &table->longs[*at];
        if (is_long ? strcmp(option->name, known.typed) == 0 : option->val == code)
            return true;
        choices_add(&known, option->name);
    }
    if (known.nearest)
        report(NULL, "unknown option '%s': did you mean --%s?", typed, known.nearest);
    else
        report(NULL, "unknown option '%s' (see twizzle %s --help)", typed, self->name);
    return false;
}

static bool check_files(const arguments *parsed, const command *self)
{
    if (parsed->file_count > self->most_files) {
        report(NULL, "unexpected argument '%s' (usage: twizzle %s %s)",
               parsed->files[self->most_files], self->name, self->usage);
        return false;
    }
    if (parsed->file_count < self->least_files) {
        report(NULL, "an input file is missing (usage: twizzle %s %s)", self->name, self->usage);
        return false;
    }
    for (size_t i = 0; i < parsed->file_count; i++) {
        if (!parsed->files[i][0]) {
            report(NULL, "the name of an input file is empty");
            return false;
        }
    }
    return true;
}

bool parse_arguments(arguments *parsed, const command *self, void *settings, int argc, char **argv)
{
    option_table table;
    fill_table(&table, self, settings);
    /* The files gather at the front of argv, which getopt has already passed. */
    *parsed = (arguments){.files = argv + 1, .status = STATUS_USAGE};

    while (optind < argc) {
        const char *word = argv[optind];
        int code = getopt_long(argc, argv, table.letters, table.longs, NULL);
        if (code == -1)
            break;
        if (code == CODE_FILE) {
            parsed->files[parsed->file_count++] = optarg;
            continue;
        }
        bool refused = code == ':' || code == '?';
        size_t at;
        if (!find_option(&at, &table, self, word, refused ? optopt : code))
            return false;
        const option_spec *spec = table.specs[at];
        if (refused) {
            report(NULL, "%s %s%s", spec->flag, spec->value ? "needs a value: " : "takes no value",
                   spec->value ? spec->value : "");
            return false;
        }
        if (spec == &help_option) {
            print_help(self);
            parsed->status = STATUS_OK;
            return false;
        }
        if (!spec->read(table.fields[at], spec->flag, optarg))
            return false;
    }
    for (int i = optind; i < argc; i++)
        parsed->files[parsed->file_count++] = argv[i];
    parsed->files = os_expand_wildcards(parsed->files, &parsed->file_count);
    if (!parsed->files)
        parsed->status = report_no_memory();
    return parsed->files && check_files(parsed, self);
}
