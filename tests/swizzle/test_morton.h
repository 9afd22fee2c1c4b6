/* The reference for Morton codes: a bit at a time. */
#ifndef TESTS_MORTON_H
#define TESTS_MORTON_H

#include <stdint.h>

struct shape {
    unsigned axes, bits;
};

/* In the order of enum morton_shape. */
static const struct shape shapes[] = {{2, 32}, {2, 64}, {3, 32}, {3, 64}};

static inline uint64_t reference_encode(struct shape shape, const uint32_t point[3])
{
    uint64_t code = 0;
    for (unsigned bit = 0; bit < shape.bits / shape.axes * shape.axes; bit++)
        code |= (uint64_t)(point[bit % shape.axes] >> bit / shape.axes & 1) << bit;
    return code;
}

static inline uint32_t reference_decode(struct shape shape, uint64_t code, unsigned axis)
{
    uint32_t value = 0;
    for (unsigned bit = 0; bit < shape.bits / shape.axes; bit++)
        value |= (uint32_t)(code >> (bit * shape.axes + axis) & 1) << bit;
    return value;
}

/* Worked from the definition, apart from all the code. */
static const struct known_code {
    struct shape shape;
    uint32_t point[3];
    uint64_t code;
} known_codes[] = {
    {{2, 32}, {5, 3, 0}, 27},
    {{2, 32}, {255, 0, 0}, 0x5555},
    {{2, 32}, {0, 0xffff, 0}, 0xaaaaaaaa},
    {{2, 32}, {0x1234, 0x00ff, 0}, 0x0104afba},
    {{2, 64}, {0xffffffff, 0, 0}, 0x5555555555555555},
    {{2, 64}, {0x12345678, 0x80000001, 0}, 0x8104051011141542},
    {{3, 32}, {5, 9, 1}, 1095},
    {{3, 32}, {0, 0, 0x3ff}, 0x24924924},
    {{3, 32}, {0x3ff, 0x3ff, 0x3ff}, 0x3fffffff},
    {{3, 64}, {5, 9, 1}, 1095},
    {{3, 64}, {0x100000, 0, 0x100000}, 0x5000000000000000},
    {{3, 64}, {0x1fffff, 0x1fffff, 0x1fffff}, 0x7fffffffffffffff},
};

#endif
