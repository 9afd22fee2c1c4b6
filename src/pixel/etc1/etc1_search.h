/* The search for the best ETC1 block, in each lane: both flips, and both ways to store the bases.
 */
#ifndef TWZI_ETC1_SEARCH_H
#define TWZI_ETC1_SEARCH_H

#include "etc1_fit.h"

#include <string.h>

struct block {
    floats error, flip, differential;
    struct fit fits[2];
};

LANES_INLINE void consider(struct block *best, const struct fit fits[2], ints allowed, bool flip,
                           bool differential)
{
    const floats error = fits[0].error + fits[1].error;
    const ints better = allowed & (error < best->error);
    best->error = choose(better, error, best->error);
    best->flip = choose(better, all(flip), best->flip);
    best->differential = choose(better, all(differential), best->differential);
    for (unsigned h = 0; h < 2; h++)
        best->fits[h] = choose_fit(better, &fits[h], &best->fits[h]);
}

/* The codes of half `h` that go with the other half's: the second less the first is -4 to 3. */
LANES_INLINE void window_beside(struct window *window, const floats other[3], unsigned h)
{
    for (unsigned c = 0; c < 3; c++) {
        window->low[c] = clamp(other[c] - (h ? 4.0f : 3.0f), 31);
        window->high[c] = clamp(other[c] + (h ? 3.0f : 4.0f), 31);
    }
}

LANES_INLINE void fit_apart(struct fit fits[2], const struct half halves[2], unsigned seeds,
                            float top)
{
    const struct window any = {{all(0), all(0), all(0)}, {all(top), all(top), all(top)}};
    for (unsigned h = 0; h < 2; h++)
        round_seeds(&fits[h], &halves[h], seeds, &any, top);
}

LANES_INLINE bool any_is_set(floats values)
{
    bool any = false;
    for (unsigned lane = 0; lane < LANES; lane++)
        any |= LANE(values, lane) != 0;
    return any;
}

LANES_FUNCTION void try_halves(struct block *best, const struct half halves[2],
                               const struct etc1_plan *plan, bool flip)
{
    struct fit apart[2], fits[2];
    fit_apart(apart, halves, plan->seeds, 31);
    floats excess[3], too_far = all(0);
    for (unsigned c = 0; c < 3; c++) {
        const floats difference = apart[1].base[c] - apart[0].base[c];
        excess[c] = difference - lesser(greater(difference, all(-4)), all(3));
        too_far += excess[c] * excess[c];
    }
    consider(best, apart, too_far == all(0), flip, true);

    /* The first half gives way by a share of the excess, then each is fitted beside the other. */
    static const float shares[3] = {0.5f, 0, 1};
    for (unsigned i = 0; i < plan->compromises; i++) {
        const ints hopeful = (too_far > all(0)) & (apart[0].error + apart[1].error < best->error);
        if (!any_is_set(choose(hopeful, all(1), all(0))))
            break;
        for (unsigned c = 0; c < 3; c++)
            fits[0].base[c] = apart[0].base[c] + whole(excess[c] * shares[i]);
        for (unsigned h = 2; h--;) {
            struct window window;
            window_beside(&window, fits[!h].base, h);
            round_seeds(&fits[h], &halves[h], plan->seeds, &window, 31);
        }
        consider(best, fits, hopeful, flip, true);
    }

    fit_apart(fits, halves, plan->seeds, 15);
    consider(best, fits, fits[0].error < all(FAR), flip, false);
}

/* The two planes of the selectors, as numbers of 16 bits. */
LANES_FUNCTION void find_selectors(floats *large, floats *negate, const struct block *block,
                                   floats pixels[16][3])
{
    *large = *negate = all(0);
    for (unsigned n = 16; n--;) {
        const floats second = choose(block->flip > all(0), all((float)etc1_half_of(n, true)),
                                     all((float)etc1_half_of(n, false)));
        struct fit fit = choose_fit(second > all(0), &block->fits[1], &block->fits[0]);
        for (unsigned c = 0; c < 3; c++)
            fit.base[c] = choose(block->differential > all(0), widen(fit.base[c], 31),
                                 widen(fit.base[c], 15));
        struct shade shades[4];
        make_shades(shades, fit.base, &fit);
        const floats modifier = nearest_modifier(shades, pixels[n]);
        *large += *large + choose(greater(modifier, -modifier) == fit.large, all(1), all(0));
        *negate += *negate + choose(modifier < all(0), all(1), all(0));
    }
}

LANES_FUNCTION void search_lanes(struct etc1_batch *batch, unsigned first)
{
    floats pixels[16][3];
    for (unsigned n = 0; n < 16; n++) {
        ints words;
        for (unsigned lane = 0; lane < LANES; lane++)
            LANE(words, lane) =
                (int32_t)(load_le(&batch->pixels[first + lane][n % 4 * 16 + (n & 12)], 4) &
                          0xFFFFFF);
        for (int c = 0; c < 3; c++)
            pixels[n][c] = CONVERT(words >> 8 * c & 255, floats);
    }

    struct block best = {.error = all(FAR)};
    for (unsigned flip = 0; flip < 2; flip++) {
        struct half halves[2];
        unsigned counts[2] = {0};
        for (unsigned n = 0; n < 16; n++) {
            const unsigned h = etc1_half_of(n, flip);
            memcpy(halves[h].pixels[counts[h]++], pixels[n], sizeof pixels[n]);
        }
        find_seeds(&halves[0], batch->plan);
        find_seeds(&halves[1], batch->plan);
        try_halves(&best, halves, batch->plan, flip);
    }

    floats large, negate;
    find_selectors(&large, &negate, &best, pixels);
    for (unsigned lane = 0; lane < LANES; lane++) {
        struct etc1_fields *fields = &batch->found[first + lane];
        fields->flip = LANE(best.flip, lane) > 0;
        fields->differential = LANE(best.differential, lane) > 0;
        fields->selectors =
            (uint32_t)LANE(negate, lane) << ETC1_NEGATE_AT | (uint32_t)LANE(large, lane);
        for (unsigned h = 0; h < 2; h++) {
            fields->tables[h] = (uint8_t)LANE(best.fits[h].table, lane);
            for (unsigned c = 0; c < 3; c++)
                fields->codes[h][c] = (uint8_t)LANE(best.fits[h].base[c], lane);
        }
    }
}

/* Lanes past the count work on whatever the batch last held there. */
LANES_INLINE void search_batch(struct etc1_batch *batch)
{
    for (unsigned first = 0; first < batch->count; first += LANES)
        search_lanes(batch, first);
}

#endif
