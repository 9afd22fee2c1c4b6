/* Text without the C library, which libtwizzle does not link. */
#ifndef TWZI_TEXT_H
#define TWZI_TEXT_H

#include "compiler.h"

#include <twizzle/twizzle.h>

/* Keeps what fits, always terminated, and counts everything. */
struct text {
    char *chars;
    size_t size, length;
};

struct text twzi_text_start(char *chars, size_t size);

/* These two know %s, %c and %u. */
void twzi_text_add(struct text *text, const char *format, ...) PRINTF_LIKE(2);
COLD void twzi_explain(twz_error *error, const char *format, ...) PRINTF_LIKE(2);

/* Fills `error`, if there is one, and gives `status`. */
#define FAIL(error, status, ...) (twzi_explain(error, __VA_ARGS__), (status))

static inline char lower_case(char letter)
{
    return (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
}

#endif
