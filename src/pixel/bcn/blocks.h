/* The two kinds of block that BC1 to BC5 are made of, and the values that their indices choose. */
#ifndef TWZI_BLOCKS_H
#define TWZI_BLOCKS_H

#include "../../base/base.h"

/* ---- Colour: two RGB565 endpoints and 2 bits a pixel ----------------------------------------- */

struct colour_block {
    uint16_t ends[2];
    uint32_t indices; /* pixel 0 lowest */
};

/* Where indices 2 and 3 lie between the endpoints. */
enum blend {
    BLEND_THIRDS,
    BLEND_EIGHTHS, /* the GameCube's 3/8 and 5/8 */
    BLEND_HALF     /* index 2 is the mean, and index 3 is transparent */
};

struct colour_rules {
    enum blend blend; /* of a block with four colours */
    bool has_half;    /* whether ends[0] <= ends[1] means BLEND_HALF */
};

/* Of red, green or blue in an endpoint. */
static ALWAYS_INLINE int end_bits(int channel)
{
    return channel == 1 ? 6 : 5;
}

static ALWAYS_INLINE int end_code(unsigned end, int channel)
{
    return (int)(channel == 0 ? end >> 11 : channel == 1 ? end >> 5 & 63 : end & 31);
}

static ALWAYS_INLINE int widen_code(int code, int bits)
{
    return code << (8 - bits) | code >> (2 * bits - 8);
}

/* The value next to endpoint `own`. GPUs differ in the last bit; most decoders round down. */
static ALWAYS_INLINE int blend_ends(enum blend blend, int own, int other)
{
    if (blend == BLEND_THIRDS)
        return (uint16_t)(2 * own + other) / 3;
    return blend == BLEND_EIGHTHS ? (5 * own + 3 * other) >> 3 : (own + other) >> 1;
}

/* A pixel with alpha below 128 becomes transparent where the rules have BLEND_HALF. */
struct colour_block twzi_fit_colours(const uint8_t rgba[64], struct colour_rules rules,
                                     twz_quality quality, twz_isa isa_in_use);

/* Four colours by thirds, whatever the alpha. */
struct colour_block twzi_fit_colours_with_stb(const uint8_t rgba[64]);

/* ---- One channel: two 8-bit endpoints and 3 bits a pixel ------------------------------------- */

/* A signed endpoint's level is its value plus 127, so levels start at 0 in both forms. */
static ALWAYS_INLINE int top_level(bool is_signed)
{
    return is_signed ? 254 : 255;
}

/* `sum / parts` levels as 0 to 255. */
static ALWAYS_INLINE uint8_t show_level(int sum, unsigned parts, bool is_signed)
{
    if (is_signed)
        return (uint8_t)(((unsigned)sum * 255 + 127 * parts) / (254 * parts));
    return (uint8_t)((unsigned)sum / parts);
}

/* A block has eight values in a ramp, or six and both extremes. */
static ALWAYS_INLINE void channel_values(uint8_t values[8], int first, int second, bool has_eight,
                                         bool is_signed)
{
    values[0] = show_level(first, 1, is_signed);
    values[1] = show_level(second, 1, is_signed);
    if (has_eight) {
        UNROLLED
        for (int i = 1; i < 7; i++)
            values[i + 1] = show_level((7 - i) * first + i * second, 7, is_signed);
        return;
    }
    UNROLLED
    for (int i = 1; i < 5; i++)
        values[i + 1] = show_level((5 - i) * first + i * second, 5, is_signed);
    values[6] = 0;
    values[7] = 255;
}

/* Gives a BC4 block as a little-endian word. Samples of 0 and 255 stay exact. */
uint64_t twzi_fit_channel(const uint8_t samples[16], bool is_signed, twz_quality quality);

#endif
