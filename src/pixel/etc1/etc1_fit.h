/*
 * Fitting a base and a table to half a block, in each lane.
 *
 * Colours and errors are whole numbers below 2^24, which floats hold exactly. An error leaves out
 * the sum of the pixels' squares, which no choice changes, and so may be negative.
 */
#ifndef TWZI_ETC1_FIT_H
#define TWZI_ETC1_FIT_H

#include "../lanes.h"
#include "etc1_batch.h"

/* `base` has 8 bits in a seed, and is a code of 4 or 5 bits otherwise. */
struct fit {
    floats error, base[3], table, small, large;
};

struct half {
    floats pixels[8][3];
    struct fit seeds[ETC1_MOST_SEEDS + 1]; /* fits with a free base, best first, and a spare */
};

/* The codes that a base may take. */
struct window {
    floats low[3], high[3];
};

/* A pixel's error with a colour is `square` plus its dot product with `slope`. */
struct shade {
    floats modifier, slope[3], square;
};

LANES_INLINE struct fit choose_fit(ints condition, const struct fit *yes, const struct fit *no)
{
    return (struct fit){choose(condition, yes->error, no->error),
                        {choose(condition, yes->base[0], no->base[0]),
                         choose(condition, yes->base[1], no->base[1]),
                         choose(condition, yes->base[2], no->base[2])},
                        choose(condition, yes->table, no->table),
                        choose(condition, yes->small, no->small),
                        choose(condition, yes->large, no->large)};
}

/* `top` is the highest code: 15 or 31. */
LANES_INLINE floats widen(floats code, float top)
{
    return whole(code * (top > 15 ? 8.25f : 17));
}

/* In the order of the selectors. */
LANES_INLINE void make_shades(struct shade shades[4], const floats base[3], const struct fit *fit)
{
    const floats modifiers[4] = {fit->small, fit->large, -fit->small, -fit->large};
    UNROLLED
    for (unsigned s = 0; s < 4; s++) {
        shades[s].modifier = modifiers[s];
        shades[s].square = all(0);
        UNROLLED
        for (unsigned c = 0; c < 3; c++) {
            const floats sum = base[c] + modifiers[s];
            const floats value = s < 2 ? lesser(sum, all(255)) : greater(sum, all(0));
            shades[s].slope[c] = value * -2.0f;
            shades[s].square += value * value;
        }
    }
}

LANES_INLINE floats error_with(const struct shade *shade, const floats pixel[3])
{
    return (shade->square + shade->slope[0] * pixel[0]) +
           (shade->slope[1] * pixel[1] + shade->slope[2] * pixel[2]);
}

LANES_INLINE floats error_of(const struct half *half, const floats base[3], const struct fit *fit)
{
    struct shade shades[4];
    make_shades(shades, base, fit);
    floats sum = all(0);
    for (unsigned i = 0; i < 8; i++) {
        const floats *pixel = half->pixels[i];
        sum += lesser(lesser(error_with(&shades[0], pixel), error_with(&shades[1], pixel)),
                      lesser(error_with(&shades[2], pixel), error_with(&shades[3], pixel)));
    }
    return sum;
}

LANES_INLINE floats nearest_modifier(const struct shade shades[4], const floats pixel[3])
{
    floats least = error_with(&shades[0], pixel), modifier = shades[0].modifier;
    UNROLLED
    for (unsigned s = 1; s < 4; s++) {
        const floats error = error_with(&shades[s], pixel);
        modifier = choose(error < least, shades[s].modifier, modifier);
        least = lesser(error, least);
    }
    return modifier;
}

/* Moves the base by the mean of what the pixels miss. A clamped value would not follow the base, so
 * it has no say. */
LANES_FUNCTION void refine(struct fit *seed, const struct half *half)
{
    struct shade shades[4];
    make_shades(shades, seed->base, seed);
    floats misses[3] = {all(0), all(0), all(0)}, counts[3] = {all(0), all(0), all(0)};
    for (unsigned i = 0; i < 8; i++) {
        const floats modifier = nearest_modifier(shades, half->pixels[i]);
        UNROLLED
        for (unsigned c = 0; c < 3; c++) {
            const floats value = seed->base[c] + modifier;
            const floats weight = choose(value == clamp(value, 255), all(1), all(0));
            misses[c] += weight * (half->pixels[i][c] - value);
            counts[c] += weight;
        }
    }
    for (unsigned c = 0; c < 3; c++)
        seed->base[c] = nearest(seed->base[c] + misses[c] / greater(counts[c], all(1)), 255);
}

/* `count` seeds are in order. Starts often end near one another, and would round alike: the worse
 * of two such goes last. */
LANES_FUNCTION void insert_seed(struct fit *seeds, unsigned count, struct fit *seed)
{
    for (unsigned i = 0; i < count; i++) {
        const floats gap = (seeds[i].base[0] + seeds[i].base[1] + seeds[i].base[2]) -
                           (seed->base[0] + seed->base[1] + seed->base[2]);
        const ints alike = (seeds[i].table == seed->table) & (gap * gap < all(16));
        const ints better = seed->error < seeds[i].error;
        const struct fit loser = choose_fit(better, &seeds[i], seed);
        seeds[i] = choose_fit(better, seed, &seeds[i]);
        *seed = loser;
        seed->error = choose(alike, all(FAR), seed->error);
    }
    seeds[count] = *seed;
}

LANES_FUNCTION void find_seeds(struct half *half, const struct etc1_plan *plan)
{
    /* From the mean to a first guess, in halves of the small and the large modifier. */
    static const int8_t starts[7][2] = {{0, 0}, {1, 1}, {-1, -1}, {2, 0}, {-2, 0}, {0, 2}, {0, -2}};
    floats sums[3] = {all(0), all(0), all(0)};
    for (unsigned i = 0; i < 8; i++) {
        for (unsigned c = 0; c < 3; c++)
            sums[c] += half->pixels[i][c];
    }
    for (unsigned i = 0; i < 8u * plan->starts; i++) {
        const uint8_t *table = etc1_tables[i % 8];
        const int halves = starts[i / 8][0] * table[0] + starts[i / 8][1] * table[1];
        struct fit seed;
        seed.table = all((float)(i % 8));
        seed.small = all(table[0]);
        seed.large = all(table[1]);
        for (unsigned c = 0; c < 3; c++)
            seed.base[c] = nearest(sums[c] * 0.125f + (float)halves * 0.5f, 255);
        for (unsigned round = 0; round < plan->rounds; round++)
            refine(&seed, half);
        seed.error = error_of(half, seed.base, &seed);
        insert_seed(half->seeds, min_u32(i, plan->seeds), &seed);
    }
}

/*
 * The best way to round a seed, within a window. Modifiers can make up for an error in brightness
 * but not in hue, so of the eight ways only the four nearest the grey line through the seed are
 * tried: the channels go up one by one, starting with the one that is nearest its next code.
 */
LANES_FUNCTION void round_seeds(struct fit *best, const struct half *half, unsigned seeds,
                                const struct window *window, float top)
{
    *best = half->seeds[0];
    best->error = all(FAR);
    for (unsigned i = 0; i < seeds; i++) {
        struct fit fit = half->seeds[i];
        floats below[3], past[3], turns[3];
        UNROLLED
        for (unsigned c = 0; c < 3; c++) {
            below[c] = greater(lesser(whole(fit.base[c] * top / 255.0f), window->high[c] - 1.0f),
                               window->low[c]);
            past[c] = fit.base[c] * 2.0f - widen(below[c], top) - widen(below[c] + 1.0f, top);
            past[c] = past[c] * 4.0f + (float)c; /* no ties */
        }
        UNROLLED
        for (unsigned c = 0; c < 3; c++)
            turns[c] = choose(past[(c + 1) % 3] > past[c], all(1), all(0)) +
                       choose(past[(c + 2) % 3] > past[c], all(1), all(0));
        for (unsigned step = 0; step < 4; step++) {
            floats base[3];
            UNROLLED
            for (unsigned c = 0; c < 3; c++) {
                fit.base[c] = choose(turns[c] < all((float)step), below[c] + 1.0f, below[c]);
                base[c] = widen(fit.base[c], top);
            }
            fit.error = error_of(half, base, &fit);
            *best = choose_fit(fit.error < best->error, &fit, best);
        }
    }
}

#endif
