#include "report.h"

#include "text.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_PART = 2048, /* bytes of a file's name, or of a cause, that are shown */
    MAX_NAME = 40    /* nothing longer is a slip of the finger */
};

#define ERASE_LINE "\r\033[K"

/* A fact about the process's one terminal, which every message must know. */
static atomic_bool bar_is_shown;

void report_progress(size_t done, size_t total)
{
    static const char full[] = "##############################";
    int width = (int)strlen(full);
    bar_is_shown = done < total;
    if (done < total)
        fprintf(stderr, "\r[%-*.*s] %zu/%zu", width, (int)(strlen(full) * done / total), full, done,
                total);
    else
        fputs(ERASE_LINE, stderr);
    fflush(stderr);
}

void report(const char *file, const char *format, ...)
{
    char cause[MAX_PART];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);

    char line[2 * MAX_PART + 2];
    snprintf(line, sizeof line, "%.*s: %s", MAX_PART, file ? file : "twizzle", cause);
    char escaped[4 * sizeof line];
    text_escape(escaped, sizeof escaped, line);
    fflush(stdout); /* which on Windows is held back even from a console */
    fprintf(stderr, "%s%s\n", bar_is_shown ? ERASE_LINE : "", escaped);
    fflush(stderr);
}

exit_status report_no_memory(void)
{
    report(NULL, "not enough memory");
    return STATUS_FAILED;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* The fewest letters to add, drop, change or exchange with a neighbour, to turn `a` into `b`. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t a_length = strlen(a);
    size_t b_length = strlen(b);
    if (a_length > MAX_NAME || b_length > MAX_NAME)
        return SIZE_MAX;

    size_t cost[MAX_NAME + 1][MAX_NAME + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            bool differ = tolower((unsigned char)a[i - 1]) != tolower((unsigned char)b[j - 1]);
            size_t add_or_drop = least(cost[i - 1][j], cost[i][j - 1]) + 1;
            cost[i][j] = least(cost[i - 1][j - 1] + differ, add_or_drop);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[a_length][b_length];
}

void choices_add(choices *known, const char *name)
{
    text_append(known->list, sizeof known->list, "%s%s", known->list[0] ? ", " : "", name);

    size_t distance = edit_distance(known->typed, name);
    size_t typed_length = strlen(known->typed);
    bool begins_it = typed_length >= 3 && strncmp(known->typed, name, typed_length) == 0;
    bool is_near = begins_it || distance <= strlen(name) / 3;
    if (is_near && (!known->nearest || distance < known->distance)) {
        known->nearest = name;
        known->distance = distance;
    }
}

void report_unknown(const char *kind, const choices *known)
{
    if (known->nearest)
        report(NULL, "unknown %s '%s': did you mean %s? (known: %s)", kind, known->typed,
               known->nearest, known->list);
    else
        report(NULL, "unknown %s '%s' (known: %s)", kind, known->typed, known->list);
}
