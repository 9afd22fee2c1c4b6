/* What the vector kernels are told to do: moves of bits within bytes, and moves of bytes. */
#ifndef TWZI_MORTON_TABLES_H
#define TWZI_MORTON_TABLES_H

#include <stdbool.h>
#include <stdint.h>
#include <twizzle/morton.h>

/* Where each bit of a byte goes, in the two forms that CPUs take. */
struct bit_moves {
    uint8_t low[16], high[16]; /* the result for each value of a nibble */
    bool uses_low, uses_high;
    uint64_t matrix; /* for GF2P8AFFINEQB: byte 7 - n selects the source of bit n */
};

enum {
    DROP = 8
};

#define MOVED(to) (1 << (to)&255)
#define NIBBLE_TABLE(a, b, c, d) TWZI_16(0, MOVED(a), MOVED(b), MOVED(c), MOVED(d))
#define MATRIX_BIT(from, to) (UINT64_C(1) << (56 + (from)) >> 4 * (to) >> 4 * (to))
/* The arguments are the new places of bits 0 to 7. A nibble is dropped whole or not at all. */
#define BIT_MOVES(a, b, c, d, e, f, g, h)                                                          \
    {                                                                                              \
        .low = {NIBBLE_TABLE(a, b, c, d)}, .high = {NIBBLE_TABLE(e, f, g, h)},                     \
        .uses_low = (a) < DROP, .uses_high = (e) < DROP,                                           \
        .matrix = MATRIX_BIT(0, a) | MATRIX_BIT(1, b) | MATRIX_BIT(2, c) | MATRIX_BIT(3, d) |      \
                  MATRIX_BIT(4, e) | MATRIX_BIT(5, f) | MATRIX_BIT(6, g) | MATRIX_BIT(7, h)        \
    }

/* 2D, by axis: a nibble of the coordinate to its bits in a byte of the code. */
static const struct bit_moves spread_low[2] = {
    BIT_MOVES(0, 2, 4, 6, DROP, DROP, DROP, DROP),
    BIT_MOVES(1, 3, 5, 7, DROP, DROP, DROP, DROP),
};
static const struct bit_moves spread_high[2] = {
    BIT_MOVES(DROP, DROP, DROP, DROP, 0, 2, 4, 6),
    BIT_MOVES(DROP, DROP, DROP, DROP, 1, 3, 5, 7),
};
/* 2D: a byte of the code to a nibble of x and, above it, a nibble of y. */
static const struct bit_moves separate = BIT_MOVES(0, 4, 1, 5, 2, 6, 3, 7);

/* 3D, by axis: bit n goes to (3n + axis) mod 8, and back. */
static const struct bit_moves fold[3] = {
    BIT_MOVES(0, 3, 6, 1, 4, 7, 2, 5),
    BIT_MOVES(1, 4, 7, 2, 5, 0, 3, 6),
    BIT_MOVES(2, 5, 0, 3, 6, 1, 4, 7),
};
static const struct bit_moves unfold[3] = {
    BIT_MOVES(0, 3, 6, 1, 4, 7, 2, 5),
    BIT_MOVES(5, 0, 3, 6, 1, 4, 7, 2),
    BIT_MOVES(2, 5, 0, 3, 6, 1, 4, 7),
};

/* The tables below give the source of each byte. They are as long as the widest vectors need, and
 * narrower ones read the start. */
#define EACH4(f, n, k) f(n, k), f((n) + 1, k), f((n) + 2, k), f((n) + 3, k)
#define EACH16(f, n, k)                                                                            \
    EACH4(f, n, k), EACH4(f, (n) + 4, k), EACH4(f, (n) + 8, k), EACH4(f, (n) + 12, k)
#define EACH64(f, n, k)                                                                            \
    EACH16(f, n, k), EACH16(f, (n) + 16, k), EACH16(f, (n) + 32, k), EACH16(f, (n) + 48, k)

#define EVERY_OTHER(n, first) (2 * (n) + (first))
static const uint8_t even_bytes[64] = {EACH64(EVERY_OTHER, 0, 0)};
static const uint8_t odd_bytes[64] = {EACH64(EVERY_OTHER, 0, 1)};

/* What differs between 3D codes of 32 and of 64 bits. */
struct shape3 {
    uint8_t tripled[128];  /* for each byte of the codes, the byte of a coordinate that feeds it */
    uint8_t thirds[3][64]; /* for each byte of a coordinate, the three bytes that it feeds */
    uint64_t x_mask;       /* these two are repeated to fill 64 bits */
    uint64_t coordinate_mask;
};

/* `size` is the bytes of a coordinate. */
#define TRIPLED(n, size) ((n) / (2 * (size)) * (size) + (n) % (2 * (size)) / 3)
#define FIRST_FED(n, size) ((n) / (size)*2 * (size) + (n) % (size)*3)
#define SECOND_FED(n, size) (FIRST_FED(n, size) + 1)
#define THIRD_FED(n, size) (FIRST_FED(n, size) + 2)

static const struct shape3 shape3_32 = {
    .tripled = {EACH64(TRIPLED, 0, 2), EACH64(TRIPLED, 64, 2)},
    .thirds = {{EACH64(FIRST_FED, 0, 2)}, {EACH64(SECOND_FED, 0, 2)}, {EACH64(THIRD_FED, 0, 2)}},
    .x_mask = TWZ_MORTON3_X32 * UINT64_C(0x100000001),
    .coordinate_mask = 0x03ff03ff03ff03ff,
};
static const struct shape3 shape3_64 = {
    .tripled = {EACH64(TRIPLED, 0, 4), EACH64(TRIPLED, 64, 4)},
    .thirds = {{EACH64(FIRST_FED, 0, 4)}, {EACH64(SECOND_FED, 0, 4)}, {EACH64(THIRD_FED, 0, 4)}},
    .x_mask = TWZ_MORTON3_X64,
    .coordinate_mask = 0x001fffff001fffff,
};

#endif
