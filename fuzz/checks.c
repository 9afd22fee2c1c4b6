/* The promises that several targets hold the library to. */
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static twz_error last_error;

_Noreturn void broken(const char *file, int line, const char *promise)
{
    fprintf(stderr, "%s:%d: not true: %s\nthe last error: %s\n", file, line, promise,
            last_error.text);
    abort();
}

twz_error *fresh_error(void)
{
    last_error.text[0] = 0;
    return &last_error;
}

bool succeeded(twz_status status)
{
    if (status == TWZ_OK)
        return true;
    REQUIRE(last_error.text[0] && memchr(last_error.text, 0, sizeof last_error.text));
    REQUIRE(!strchr(last_error.text, '\n'));
    return false;
}

bool same_bytes(const void *a, const void *b, size_t size)
{
    return !size || memcmp(a, b, size) == 0;
}

bool same_picture(const twz_picture *a, const twz_picture *b)
{
    return a->width == b->width && a->height == b->height &&
           same_bytes(a->rgba, b->rgba, (size_t)a->width * a->height * 4);
}

bool is_worth_decoding(twz_format format, struct input input)
{
    if (format < TWZ_FORMAT_ASTC_4X4 || format > TWZ_FORMAT_ASTC_12X12)
        return true;
    uint32_t sum = 0;
    while (input.size)
        sum += take(&input, 1);
    return sum % 64 == 0;
}
