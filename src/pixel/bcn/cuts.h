/* Sorts a block's pixels along their main axis, and finds where best to cut that order into one
 * cluster for each colour. Inline, as it is compiled once for each instruction set. */
#ifndef TWZI_CUTS_H
#define TWZI_CUTS_H

#include "blocks.h"

#include <stdlib.h>

/* GCC vectorises a short loop well only if it has not unrolled it first. */
#if defined(__GNUC__) && !defined(__clang__)
#define AS_VECTOR _Pragma("GCC unroll 1")
#else
#define AS_VECTOR
#endif

/* The pixels that are to be visible, moved to the front. */
struct pixels {
    int16_t values[3][16];
    int16_t is_used[16]; /* all ones or 0 */
    int count;
    int sums[3];
    int variance; /* the error of the exact mean as the only colour, rounded down */
};

/* The pixels of each colour, in the order from endpoint 0 to endpoint 1. BLEND_HALF has its mean
 * twice, so that all blends have four places. */
struct clusters {
    int counts[4];
    int sums[3][4];
};

/* Endpoint 1's share of each place. The last is the whole. */
static const int shares[3][4] = {
    [BLEND_THIRDS] = {0, 1, 2, 3}, [BLEND_EIGHTHS] = {0, 3, 5, 8}, [BLEND_HALF] = {0, 1, 1, 2}};

/* Sums of the first 0 to 16 pixels along an axis. */
struct order {
    int sums[3][17];
    int centred[17]; /* of their positions on the axis, counted from the mean */
};

/* By power iteration on the covariance. The largest component has 10 bits. */
static ALWAYS_INLINE void find_axis(int axis[3], const struct pixels *pixels)
{
    int covariance[3][3], widest = 0;
    for (int a = 0; a < 3; a++) {
        for (int b = 0; b <= a; b++) {
            int products = 0;
            AS_VECTOR
            for (int i = 0; i < 16; i++)
                products += pixels->values[a][i] * pixels->values[b][i];
            covariance[a][b] = covariance[b][a] =
                products * pixels->count - pixels->sums[a] * pixels->sums[b];
        }
        widest = covariance[a][a] > covariance[widest][widest] ? a : widest;
    }
    for (int c = 0; c < 3; c++)
        axis[c] = c == widest;
    for (int round = 0; round < 5; round++) {
        int64_t next[3] = {0}, largest = 1;
        for (int a = 0; a < 3; a++) {
            for (int b = 0; b < 3; b++)
                next[a] += (int64_t)covariance[a][b] * axis[b];
            largest = llabs(next[a]) > largest ? llabs(next[a]) : largest;
        }
        for (int c = 0; c < 3; c++)
            axis[c] = (int)(next[c] * 1023 / largest);
    }
}

static ALWAYS_INLINE void sort_pixels(struct order *order, const struct pixels *pixels,
                                      const int axis[3])
{
    int keys[16], sorted[16], total = 0; /* a key is a position, above four bits of pixel */
    for (int i = 0; i < 16; i++) {
        int position = 0;
        UNROLLED
        for (int c = 0; c < 3; c++)
            position += pixels->values[c][i] * axis[c];
        total += position;
        keys[i] = (i < pixels->count ? position * 16 : 1 << 30) + i;
    }
    for (int i = 0; i < 16; i++) {
        int rank = 0;
        AS_VECTOR
        for (int other = 0; other < 16; other++)
            rank += keys[other] < keys[i];
        sorted[rank] = i;
    }
    *order = (struct order){0};
    for (int i = 0, sum = 0; i < pixels->count; i++) {
        for (int c = 0; c < 3; c++)
            order->sums[c][i + 1] = order->sums[c][i] + pixels->values[c][sorted[i]];
        sum += (keys[sorted[i]] - sorted[i]) / 16;
        order->centred[i + 1] = (total * (i + 1) - sum * pixels->count) / 256;
    }
}

/* Where the second, third and fourth clusters start, and how much of the variance they explain. */
struct cut {
    uint8_t starts[3];
    int64_t gain;
};

/* Fills `cuts` with up to `wanted` of the best, in order, and gives their number. The gain of a
 * least-squares line is the squared covariance of share and position over the shares' variance. */
static ALWAYS_INLINE int rank_cuts(struct cut *cuts, int wanted, const struct order *order,
                                   int count, enum blend blend)
{
    const int *share = shares[blend];
    int outer = share[1], inner = share[2] - share[1], found = 0;
    int64_t bar = 0;
    for (int turn = 0; turn < count; turn++) {
        int i = (turn + count / 5) % count; /* likely cuts first, which raises the bar early */
        for (int j = i; j <= (blend == BLEND_HALF ? i : count); j++) {
            int along_before = outer * order->centred[i] + inner * order->centred[j];
            int sum_before = outer * i + inner * j;
            int squares_before = (share[3] * share[3] - share[2] * share[2]) * i +
                                 (share[2] * share[2] - outer * outer) * j;
            for (int k = j; k <= count; k++) {
                int64_t along = along_before + outer * order->centred[k];
                int sum = sum_before + outer * k;
                /* The 1 breaks ties for clusters at the ends, whose endpoints need no clamping. */
                int spread = count * (squares_before + outer * outer * k) - sum * sum + 1;
                if (along * along <= bar * spread)
                    continue;
                struct cut cut = {{(uint8_t)i, (uint8_t)j, (uint8_t)k}, along * along / spread};
                int at = found < wanted ? found++ : found - 1;
                for (; at > 0 && cuts[at - 1].gain < cut.gain; at--)
                    cuts[at] = cuts[at - 1];
                cuts[at] = cut;
                if (found == wanted)
                    bar = cuts[found - 1].gain;
            }
        }
    }
    return found;
}

static ALWAYS_INLINE struct clusters cut_order(const struct order *order, struct cut cut, int count)
{
    int bounds[5] = {0, cut.starts[0], cut.starts[1], cut.starts[2], count};
    struct clusters clusters;
    UNROLLED
    for (int place = 0; place < 4; place++) {
        clusters.counts[place] = bounds[place + 1] - bounds[place];
        UNROLLED
        for (int c = 0; c < 3; c++)
            clusters.sums[c][place] =
                order->sums[c][bounds[place + 1]] - order->sums[c][bounds[place]];
    }
    return clusters;
}

#endif
