/* Checks a decoder against 4x4 blocks whose pixels are known. */
#ifndef TESTS_KNOWN_BLOCKS_H
#define TESTS_KNOWN_BLOCKS_H

#include "one_row.h"

#include <stdlib.h>
#include <string.h>

/* Bytes in hex. Pixels are RGBA, and repeat if there are fewer than 16. */
struct known_block {
    twz_format format;
    const char *block, *pixels;
};

static inline uint8_t hex_byte(const char *hex, size_t index)
{
    char digits[3] = {hex[2 * index], hex[2 * index + 1], 0};
    return (uint8_t)strtoul(digits, NULL, 16);
}

static inline void check_known_blocks(const struct known_block *known, size_t count, int tolerance)
{
    for (size_t n = 0; n < count; n++) {
        const struct pixel_format *format = twzi_format(known[n].format);
        uint8_t block[16], rgba[64];
        assert_int_equal(strlen(known[n].block), format->bits / 4);
        for (size_t i = 0; i < format->bits / 8; i++)
            block[i] = hex_byte(known[n].block, i);
        decode_row(known[n].format, rgba, block, 1);
        for (size_t i = 0; i < 64; i++) {
            int expected = hex_byte(known[n].pixels, i % (strlen(known[n].pixels) / 2));
            if (abs(rgba[i] - expected) > tolerance)
                fail_msg("%s %s: byte %u is %d, not %d", format->name, known[n].block, (unsigned)i,
                         rgba[i], expected);
        }
    }
}

#endif
