/*
 * Codes are sorted by brightness, the sum of their R, G and B, and measured a group at a time. The
 * search goes outwards from the vector's own brightness, until the difference in brightness alone
 * puts a group further off than the best so far. That is exact, and leaves most groups unread.
 */
#include "search.h"

#include <string.h>

enum {
    LANES = 16,
    MOST_BRIGHTNESS = 3 * 255 * MOST_VECTOR_PIXELS
};

struct group {
    int32_t darkest, brightest;
    uint32_t codes[LANES];
    int16_t channels[MOST_VECTOR_BYTES][LANES];
};

struct search {
    struct match (*find)(const struct search *search, const uint8_t *vector);
    bool opaque; /* alpha plays no part */
    uint32_t pixels, group_count;
    uint8_t alphas[256];  /* what a pixel's alpha is taken as */
    uint8_t weights[256]; /* of colour, by that alpha */
    uint8_t first_group[MOST_BRIGHTNESS + 1];
    struct group groups[MOST_CODES / LANES];
};

static ALWAYS_INLINE int32_t brightness_of(const uint8_t *vector, uint32_t pixels)
{
    int32_t sum = 0;
    for (uint32_t p = 0; p < pixels; p++, vector += 4)
        sum += vector[0] + vector[1] + vector[2];
    return sum;
}

/* 16 bits hold it, so a vector takes twice as many. */
static ALWAYS_INLINE uint32_t squared_error(int16_t a, int16_t b)
{
    const int16_t difference = (int16_t)(a - b);
    return (uint16_t)(difference * difference);
}

/* The better of `best` and the group's best. A rank is a distance above a code's 8 bits. */
static ALWAYS_INLINE uint64_t rank_group(const struct search *search, const struct group *group,
                                         const uint8_t *vector, uint64_t best, uint32_t pixels,
                                         bool opaque)
{
    uint32_t sums[LANES] = {0};
    for (size_t at = 0; at < 4 * (size_t)pixels; at += 4) {
        const int16_t(*channels)[LANES] = &group->channels[at];
        const int16_t red = vector[at], green = vector[at + 1], blue = vector[at + 2];
        const uint8_t alpha = search->alphas[vector[at + 3]];
        const uint32_t weight = search->weights[alpha];
        const uint32_t penalty = is_opaque_or_clear(alpha) ? ALPHA_PENALTY : 0;
        ROLLED
        for (size_t i = 0; i < LANES; i++) {
            const uint32_t colour = squared_error(red, channels[0][i]) +
                                    squared_error(green, channels[1][i]) +
                                    squared_error(blue, channels[2][i]);
            const uint32_t cover = squared_error(alpha, channels[3][i]);
            sums[i] +=
                opaque ? colour : colour * weight + cover * ALPHA_WEIGHT + (cover ? penalty : 0);
        }
    }

    uint32_t least = UINT32_MAX;
    uint64_t rank = 0;
    if (opaque) {
        /* Without weights, a whole rank fits in a lane. */
        ROLLED
        for (size_t i = 0; i < LANES; i++)
            least = min_u32(least, sums[i] << 8 | group->codes[i]);
        rank = (uint64_t)(least >> 8) * OPAQUE_WEIGHT << 8 | (least & 255);
    } else {
        uint32_t code = UINT32_MAX;
        ROLLED
        for (size_t i = 0; i < LANES; i++)
            least = min_u32(least, sums[i]);
        ROLLED
        for (size_t i = 0; i < LANES; i++)
            code = min_u32(code, group->codes[i] | (sums[i] == least ? 0U : 256U));
        rank = (uint64_t)least << 8 | code;
    }
    return rank < best ? rank : best;
}

/* Errors in n channels that add up to `gap` have squares that add up to gap * gap / n or more. */
static ALWAYS_INLINE bool within_reach(int32_t gap, uint32_t weight, uint32_t pixels, uint64_t best)
{
    return (uint64_t)(gap * gap) * weight <= (best >> 8) * 3 * pixels;
}

static ALWAYS_INLINE struct match find_as(const struct search *search, const uint8_t *vector,
                                          uint32_t pixels, bool opaque)
{
    uint32_t weight = OPAQUE_WEIGHT;
    for (uint32_t p = 0; p < pixels && !opaque; p++)
        weight = min_u32(weight, search->weights[search->alphas[vector[4 * p + 3]]]);

    const struct group *groups = search->groups;
    const int32_t own = brightness_of(vector, pixels);
    const uint32_t first = search->first_group[own];
    uint64_t best = rank_group(search, &groups[first], vector, UINT64_MAX, pixels, opaque);
    for (uint32_t g = first; g-- && within_reach(own - groups[g].brightest, weight, pixels, best);)
        best = rank_group(search, &groups[g], vector, best, pixels, opaque);
    for (uint32_t g = first + 1;
         g < search->group_count && within_reach(groups[g].darkest - own, weight, pixels, best);
         g++)
        best = rank_group(search, &groups[g], vector, best, pixels, opaque);
    return (struct match){(uint32_t)(best & 255), (uint32_t)(best >> 8)};
}

static ALWAYS_INLINE struct match find_sized(const struct search *search, const uint8_t *vector,
                                             uint32_t pixels)
{
    return search->opaque ? find_as(search, vector, pixels, true)
                          : find_as(search, vector, pixels, false);
}

/* Palettes and 2x2 blocks get copies of their own. */
static ALWAYS_INLINE struct match find(const struct search *search, const uint8_t *vector)
{
    if (search->pixels == 1)
        return find_sized(search, vector, 1);
    if (search->pixels == 4)
        return find_sized(search, vector, 4);
    return find_sized(search, vector, search->pixels);
}

static struct match find_portable(const struct search *search, const uint8_t *vector)
{
    return find(search, vector);
}

#ifdef TWZI_X86
TARGET("avx2") static struct match find_avx2(const struct search *search, const uint8_t *vector)
{
    return find(search, vector);
}

TARGET("avx512f,avx512bw,avx512vl")
static struct match find_avx512(const struct search *search, const uint8_t *vector)
{
    return find(search, vector);
}
#endif

struct search *twzi_search_new(bool clear_colours, const twz_options *options, twz_error *error)
{
    struct search *search = twzi_allocate(1, sizeof *search, error);
    if (!search)
        return NULL;
    for (uint32_t alpha = 0; alpha < 256; alpha++)
        search->weights[alpha] = (uint8_t)max_u32(colour_weight(alpha), clear_colours);
    search->find = find_portable;
#ifdef TWZI_X86
    const twz_isa isa = twz_isa_in_use(options ? options->isa : TWZ_ISA_BEST);
    if (isa == TWZ_ISA_AVX2 || isa == TWZ_ISA_AVX512)
        search->find = isa == TWZ_ISA_AVX2 ? find_avx2 : find_avx512;
#else
    (void)options;
#endif
    return search;
}

static void prepare_alphas(struct search *search, const struct codebook *book, bool round_alpha)
{
    uint32_t lowest = 255, highest = 0;
    for (uint32_t i = 0; i < book->count * book->pixels; i++) {
        const uint8_t alpha = book->codes[4 * i + 3];
        lowest = min_u32(lowest, alpha);
        highest = max_u32(highest, alpha);
        round_alpha &= is_opaque_or_clear(alpha);
    }
    search->opaque = round_alpha && lowest == 255;
    for (uint32_t alpha = 0; alpha < 256; alpha++)
        search->alphas[alpha] = (uint8_t)(!round_alpha ? alpha : alpha < 128 ? lowest : highest);
}

void twzi_search_prepare(struct search *search, const struct codebook *book, bool round_alpha)
{
    const size_t size = 4 * book->pixels;
    uint32_t sorted[MOST_CODES] = {0}; /* a brightness above a code's 8 bits */
    for (uint32_t code = 0; code < book->count; code++) {
        const uint32_t key =
            (uint32_t)brightness_of(book->codes + code * size, book->pixels) << 8 | code;
        uint32_t at = code;
        for (; at && sorted[at - 1] > key; at--)
            sorted[at] = sorted[at - 1];
        sorted[at] = key;
    }

    search->pixels = book->pixels;
    search->group_count = (uint32_t)divide_up(book->count, LANES);
    for (uint32_t g = 0; g < search->group_count; g++) {
        struct group *group = &search->groups[g];
        group->darkest = (int32_t)(sorted[g * LANES] >> 8);
        for (uint32_t i = 0; i < LANES; i++) {
            /* Spare lanes repeat the last code. */
            const uint32_t key = sorted[min_u32(g * LANES + i, book->count - 1)];
            group->brightest = (int32_t)(key >> 8);
            group->codes[i] = key & 255;
            for (size_t c = 0; c < size; c++)
                group->channels[c][i] = book->codes[(key & 255) * size + c];
        }
        const size_t from = g ? (size_t)group->darkest : 0;
        memset(search->first_group + from, (int)g, 3 * 255 * book->pixels + 1 - from);
    }
    prepare_alphas(search, book, round_alpha);
}

struct match twzi_search(const struct search *search, const uint8_t *vector)
{
    return search->find(search, vector);
}
