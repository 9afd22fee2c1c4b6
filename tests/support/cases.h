/* For tests that are tables of surfaces. */
#ifndef TESTS_CASES_H
#define TESTS_CASES_H

#include "testing.h"

#include <string.h>
#include <twizzle/twizzle.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* The layout, width, height and bits of a twz_surface, then any other fields by name. */
/* clang-format off */
#define SURFACE(name, w, h, ...)                                                                   \
    {.layout = TWZ_LAYOUT_##name, .width = (w), .height = (h), .bits = __VA_ARGS__}
/* clang-format on */
#define BLOCK(side) .element_width = (side), .element_height = (side)

static inline void assert_says(const twz_error *error, const char *words)
{
    if (!strstr(error->text, words) || strchr(error->text, '\n'))
        fail_msg("\"%s\" is not one line with \"%s\"", error->text, words);
}

#endif
