/* A described surface or texture as the flags that would describe it again. */
#ifndef CLI_ARGS_H
#define CLI_ARGS_H

#include "json.h"
#include "texture_flags.h"

typedef struct arg {
    const char *flag;
    const char *text; /* a value that is not in `figures` */
    char figures[36];
} arg;

typedef struct arg_list {
    size_t count;
    arg items[32];
} arg_list;

/* The layout and its options come first, then the size and format. The list points to the texts of
 * `flags`. */
void list_args(arg_list *args, const texture_flags *flags);

/* Null for a flag that takes none. */
const char *value_of(const arg *item);

/* Each word after a space, and quoted for the shell. */
void print_args(const arg_list *args);

/* As the array "args". */
void write_args(json_writer *json, const arg_list *args);

#endif
