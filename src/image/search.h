/* Finding the code that is nearest to a vector. Both are 1 to 16 RGBA pixels. */
#ifndef TWZI_SEARCH_H
#define TWZI_SEARCH_H

#include "../base/base.h"

enum {
    MOST_CODES = 256,
    MOST_VECTOR_PIXELS = 16,
    MOST_VECTOR_BYTES = 4 * MOST_VECTOR_PIXELS
};

struct codebook {
    uint32_t pixels; /* in a code */
    uint32_t count;
    uint8_t codes[MOST_CODES * MOST_VECTOR_BYTES]; /* with no gaps */
};

/*
 * The distance from a pixel to a code's is the sum of
 *   - the squared errors of R, G and B, times colour_weight of the pixel's own alpha,
 *   - the squared error of alpha, times ALPHA_WEIGHT, and
 *   - ALPHA_PENALTY, if the pixel is opaque or clear and the code's is not the same.
 * The penalty outweighs all else in 4 pixels, and the sum for 16 fits 31 bits.
 */
enum {
    OPAQUE_WEIGHT = 64,
    ALPHA_WEIGHT = 64, /* against an arbitrary background it shows as much as one channel */
    ALPHA_PENALTY = 100000000
};

/* What shows of an error grows with alpha, so its square grows with alpha's. */
static inline uint32_t colour_weight(uint32_t alpha)
{
    return (alpha * alpha + 1023) >> 10;
}

static inline bool is_opaque_or_clear(uint32_t alpha)
{
    return alpha == 0 || alpha == 255;
}

struct match {
    uint32_t code, distance;
};

/* A codebook laid out for searching. Any number of threads may search it at once. */
struct search;

/* Null where memory is short; free it with twzi_free. With `clear_colours`, the colour of a clear
 * pixel counts as that of the faintest; otherwise not at all. */
struct search *twzi_search_new(bool clear_colours, const twz_options *options, twz_error *error);

/*
 * The codebook has at least one code, and is copied. With `round_alpha`, where no code is partly
 * transparent, a pixel's alpha is taken as the nearest that a code has. So codes without alpha are
 * matched by colour alone, and one bit of alpha is cut at a half.
 */
void twzi_search_prepare(struct search *search, const struct codebook *book, bool round_alpha);

/* The first of the nearest codes. */
struct match twzi_search(const struct search *search, const uint8_t *vector);

#endif
