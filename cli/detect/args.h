/* A finding as the flags of twizzle convert. */
#ifndef CLI_DETECT_ARGS_H
#define CLI_DETECT_ARGS_H

#include "search.h"

typedef struct arg {
    const char *flag;
    const char *text; /* a value that is not in `figures` */
    char figures[36];
} arg;

typedef struct arg_list {
    size_t count;
    arg items[24];
} arg_list;

/* The layout, size and format come first. The list points into `found`. */
void list_args(arg_list *args, const finding *found);

/* Null for a flag that takes none. */
const char *value_of(const arg *item);

#endif
