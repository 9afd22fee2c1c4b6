/* A command is a file in commands/ that fills one of these, and a line in main.c. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "common.h"

typedef struct option_spec {
    const char *flag;  /* "--size"; null ends a list */
    const char *value; /* "WxH" in the help; null if it takes none */
    const char *help;
    /* Stores `text` in `field`, or reports why not. */
    bool (*read)(void *field, const char *flag, const char *text);
    size_t offset; /* of the field, in the struct that its group fills */
    char letter;   /* the short form, if any */
} option_spec;

/* Options that belong together, and the part of a command's settings that they fill. */
typedef struct option_group {
    const char *title;          /* null carries on under the one before */
    const option_spec *options; /* null ends a list */
    size_t offset;
} option_group;

typedef struct command {
    const char *name;
    const char *summary; /* a line in the list of commands */
    const char *usage;   /* what follows the name */
    const char *about;
    const char *examples;
    const option_group *groups;
    size_t least_files, most_files;
    /* argv[0] is the command's name. */
    exit_status (*run)(const struct command *self, int argc, char **argv);
} command;

#endif
