/*
 * What ETC1's decoder, search and encoder share.
 *
 * A block is a 64-bit word: big-endian in the standard, little-endian on the 3DS. It has two
 * halves, each with a base colour and a table. A pixel adds one of its table's four modifiers to R,
 * G and B. Pixels are numbered column by column.
 */
#ifndef TWZI_ETC1_H
#define TWZI_ETC1_H

#include "../format.h"

/* Where the fields start. A pixel's bit at 0 asks for the large modifier. */
enum {
    ETC1_NEGATE_AT = 16,
    ETC1_FLIP_AT = 32,         /* the halves are top and bottom, not left and right */
    ETC1_DIFFERENTIAL_AT = 33, /* bases of 5 bits, the second as a difference; otherwise of 4 */
    ETC1_TABLE_AT = 37,        /* the second half's is 3 bits lower */
    ETC1_RED_AT = 56           /* green is a byte lower, and blue two */
};

/* Small and large. */
static const uint8_t etc1_tables[8][2] = {{2, 8},   {5, 17},  {9, 29},   {13, 42},
                                          {18, 60}, {24, 80}, {33, 106}, {47, 183}};

static inline int etc1_modifier(unsigned table, unsigned selector)
{
    const int size = etc1_tables[table][selector & 1];
    return selector & 2 ? -size : size;
}

static inline unsigned etc1_half_of(unsigned pixel, bool flip)
{
    return pixel >> (flip ? 1 : 3) & 1;
}

static inline uint8_t etc1_clamp(int value)
{
    return (uint8_t)(value < 0 ? 0 : value > 255 ? 255 : value);
}

static inline int etc1_widen(unsigned code, bool differential)
{
    return (int)(differential ? code << 3 | code >> 2 : code * 17);
}

static inline uint64_t etc1_reverse_bytes(uint64_t word)
{
    uint64_t reversed = 0;
    for (unsigned i = 0; i < 8; i++)
        reversed = reversed << 8 | (word >> 8 * i & 255);
    return reversed;
}

twz_status twzi_etc1_decode(const struct coding *coding, twz_error *error);

#endif
