/*
 * The Dreamcast's YUV422, in full range. Each word has its Y on top, and below that U in an even
 * column and V in an odd one. A texel without a partner, such as the 1x1 mip, is RGB565.
 */
#include "fields.h"
#include "rows.h"

enum {
    CANDIDATES = 16 /* for U and V: a square of 4x4, as the decoder's divisions cut up to 1 off */
};

static ALWAYS_INLINE int16_t clamped(int16_t value, int16_t lowest, int16_t highest)
{
    const int16_t raised = (int16_t)(value < lowest ? lowest : value);
    return (int16_t)(raised > highest ? highest : raised);
}

/* What U and V, less 128, add to Y in each channel. */
static ALWAYS_INLINE void find_tint(int16_t tint[3], int16_t u, int16_t v)
{
    tint[0] = (int16_t)((int16_t)(11 * v) / 8);
    tint[1] = (int16_t) - ((int16_t)(11 * u + 22 * v) / 32);
    tint[2] = (int16_t)((int16_t)(110 * u) / 64);
}

static void code_lone_texel(const uint8_t *element, const uint8_t *pixel, bool encoding)
{
    const struct coding coding = {.format = twzi_format(TWZ_FORMAT_RGB565),
                                  .elements = (uint8_t *)element,
                                  .rgba = (uint8_t *)pixel,
                                  .columns = 1,
                                  .rows = 1};
    (encoding ? twzi_packed_codec.encode : twzi_packed_codec.decode)(&coding, NULL);
}

static void decode_row(const struct coding *coding, const uint8_t *restrict elements,
                       uint8_t *restrict rgba)
{
    for (size_t pairs = coding->columns / 2; pairs--; elements += 4, rgba += 8) {
        int16_t tint[3];
        find_tint(tint, (int16_t)(elements[0] - 128), (int16_t)(elements[2] - 128));
        UNROLLED
        for (size_t c = 0; c < 3; c++) {
            rgba[c] = (uint8_t)clamped((int16_t)(elements[1] + tint[c]), 0, 255);
            rgba[4 + c] = (uint8_t)clamped((int16_t)(elements[3] + tint[c]), 0, 255);
        }
        rgba[3] = rgba[7] = 255;
    }
    if (coding->columns % 2)
        code_lone_texel(elements, rgba, false);
}

/* The Y that comes nearest to a pixel under that tint. */
static ALWAYS_INLINE int16_t best_y(const uint8_t *pixel, const int16_t tint[3])
{
    const int16_t sum = (int16_t)(pixel[0] + pixel[1] + pixel[2] + 1 - tint[0] - tint[1] - tint[2]);
    return (int16_t)((uint16_t)clamped(sum, 0, 3 * 255) / 3);
}

static ALWAYS_INLINE uint32_t error_of(const uint8_t *pixel, const int16_t tint[3])
{
    const int16_t y = best_y(pixel, tint);
    uint32_t sum = 0;
    UNROLLED
    for (size_t c = 0; c < 3; c++) {
        const int16_t error = (int16_t)(clamped((int16_t)(y + tint[c]), 0, 255) - pixel[c]);
        sum += (uint16_t)(error * error);
    }
    return sum;
}

/* The lowest of the four values of U or V to try, from 187 / 8 of the exact one. */
static int16_t first_candidate(int32_t scaled)
{
    return clamped((int16_t)((8 * scaled + 187 * 256) / 187 - 257), -128, 124);
}

static void encode_pair(uint8_t *elements, const uint8_t *rgba)
{
    /* Nearest to the exact values first, so that a grey has no tint. */
    static const int16_t u_steps[CANDIDATES] = {1, 2, 1, 2, 0, 0, 1, 2, 3, 3, 1, 2, 0, 3, 0, 3};
    static const int16_t v_steps[CANDIDATES] = {1, 1, 2, 2, 1, 2, 0, 0, 1, 2, 3, 3, 0, 0, 3, 3};
    /* The decoder's equations, solved for the pair's mean. */
    const int32_t red = rgba[0] + rgba[4] - rgba[1] - rgba[5];
    const int32_t blue = rgba[2] + rgba[6] - rgba[1] - rgba[5];
    const int16_t u = first_candidate(6 * blue - 2 * red), v = first_candidate(6 * red - blue);

    uint32_t best = UINT32_MAX;
    ROLLED
    for (uint32_t i = 0; i < CANDIDATES; i++) {
        int16_t tried[3];
        find_tint(tried, (int16_t)(u + u_steps[i]), (int16_t)(v + v_steps[i]));
        best = min_u32(best, (error_of(rgba, tried) + error_of(rgba + 4, tried)) * CANDIDATES + i);
    }
    const int16_t best_u = (int16_t)(u + u_steps[best % CANDIDATES]);
    const int16_t best_v = (int16_t)(v + v_steps[best % CANDIDATES]);
    int16_t tint[3];
    find_tint(tint, best_u, best_v);
    elements[0] = (uint8_t)(best_u + 128);
    elements[1] = (uint8_t)best_y(rgba, tint);
    elements[2] = (uint8_t)(best_v + 128);
    elements[3] = (uint8_t)best_y(rgba + 4, tint);
}

static void encode_row(const struct coding *coding, uint8_t *elements, const uint8_t *rgba)
{
    for (size_t pairs = coding->columns / 2; pairs--; elements += 4, rgba += 8)
        encode_pair(elements, rgba);
    if (coding->columns % 2)
        code_lone_texel(elements, rgba, true);
}

BY_ROWS(decode, decode_row)
BY_ROWS(encode, encode_row)

const struct codec twzi_yuv422_codec = {decode, encode};
