/* Errors and notices: one line each on stderr, safe for a terminal whatever names it holds. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "common.h"

/* Prints "file: cause", or "twizzle: cause" for a null file. Any thread may call it. */
PRINTF_LIKE(2) void report(const char *file, const char *format, ...);

exit_status report_no_memory(void);

/* Draws a bar, or removes it once `done` is `total`. Only for a terminal. */
void report_progress(size_t done, size_t total);

/* The names that a mistyped one could have been. Start with {.typed = name}. */
typedef struct choices {
    const char *typed;
    const char *nearest; /* null while none is near */
    size_t distance;
    char list[1024];
} choices;

/* `name` must outlive `known`. */
void choices_add(choices *known, const char *name);

/* Reports an unknown `kind` of name with the nearest choice, and lists them all. */
void report_unknown(const char *kind, const choices *known);

#endif
