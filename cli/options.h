/* Reads a command's arguments, and prints its help, from its table of options. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "command.h"

typedef struct arguments {
    char **files; /* the arguments that are no options */
    size_t file_count;
    exit_status status; /* to exit with, if the command is not to run */
} arguments;

/* Fills `settings`. Returns false after an error, or after answering --help. */
bool parse_arguments(arguments *parsed, const command *self, void *settings, int argc, char **argv);

void print_help(const command *self);

/* Options that several commands take, and what each fills. */
extern const option_spec output_option[];  /* a const char * */
extern const option_spec json_option[];    /* a bool */
extern const option_spec threads_option[]; /* a uint32_t, left at 0 for the command to choose */

/* Reports it if output_option was not given. */
bool has_output(const char *path);

#endif
