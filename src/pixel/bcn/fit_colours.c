/*
 * Chooses the endpoints of a BC1 colour block, for the least squared error.
 *
 * The pixels are sorted along their main axis, and every way of cutting that order into one cluster
 * for each colour is ranked by the error that it would leave with unrounded endpoints. The best few
 * get real endpoints, a channel at a time, since channels are independent once the clusters are
 * fixed. The winner is then nudged for as long as that helps. All of it is integer arithmetic.
 */
#include "blocks.h"

#include <stdlib.h>
#include <string.h>

#define MOST_CUTS 64

/* The pixels that are to be visible, moved to the front. */
struct pixels {
    int16_t values[3][16];
    int32_t is_used[16]; /* all ones or 0 */
    int count;
    int sums[3];
    int squares; /* the sum over all channels */
};

struct fit {
    int codes[3][2]; /* by channel and endpoint */
    enum blend blend;
    int error;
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

static ALWAYS_INLINE int clamp_code(int code, int bits)
{
    int top = (1 << bits) - 1;
    return code < 0 ? 0 : code > top ? top : code;
}

static ALWAYS_INLINE int lesser(int a, int b)
{
    return a < b ? a : b;
}

static ALWAYS_INLINE void place_values(int values[4], int first, int second, int bits,
                                       enum blend blend)
{
    values[0] = widen_code(first, bits);
    values[3] = widen_code(second, bits);
    values[1] = blend_ends(blend, values[0], values[3]);
    values[2] = blend_ends(blend, values[3], values[0]);
}

/* Gives each pixel its nearest place, and the fit its error. */
static ALWAYS_INLINE void measure(const struct pixels *pixels, struct fit *fit, int places[16])
{
    int values[3][4];
    UNROLLED
    for (int c = 0; c < 3; c++)
        place_values(values[c], fit->codes[c][0], fit->codes[c][1], end_bits(c), fit->blend);
    int error = 0;
    for (int i = 0; i < 16; i++) {
        int least = INT32_MAX; /* the distance, above two bits of place */
        UNROLLED
        for (int place = 0; place < 4; place++) {
            int distance = 0;
            UNROLLED
            for (int c = 0; c < 3; c++) {
                int16_t gap = (int16_t)(pixels->values[c][i] - values[c][place]);
                distance += (uint16_t)(gap * gap);
            }
            least = lesser(least, distance << 2 | place);
        }
        places[i] = least & 3;
        error += least >> 2 & pixels->is_used[i];
    }
    fit->error = error;
}

static ALWAYS_INLINE bool keep_if_better(const struct pixels *pixels, struct fit *best,
                                         struct fit fit)
{
    int places[16];
    measure(pixels, &fit, places);
    if (fit.error >= best->error)
        return false;
    *best = fit;
    return true;
}

/* ---- One colour ------------------------------------------------------------------------------ */

/* The codes whose blend is nearest to `target`. GPUs blend with errors that grow with the distance
 * between endpoints, so of equal pairs this takes the closest. */
static ALWAYS_INLINE void match_value(int codes[2], int target, int bits, enum blend blend)
{
    int top = (1 << bits) - 1, whole = shares[blend][3], share = shares[blend][1];
    int least = INT32_MAX;
    for (int second = 0; second <= top; second++) {
        int other = widen_code(second, bits);
        int below = (target * whole - other * share) * top / (255 * (whole - share));
        UNROLLED
        for (int step = 0; step < 2; step++) {
            int first = clamp_code(below + step, bits);
            int miss = abs(blend_ends(blend, widen_code(first, bits), other) - target);
            least = lesser(least, miss << 18 | abs(first - second) << 12 | first << 6 | second);
        }
    }
    codes[0] = least >> 6 & 63;
    codes[1] = least & 63;
}

static ALWAYS_INLINE struct fit fit_mean(const struct pixels *pixels, enum blend blend)
{
    struct fit fit = {.blend = blend};
    UNROLLED
    for (int c = 0; c < 3; c++) {
        int mean = (pixels->sums[c] + pixels->count / 2) / pixels->count;
        match_value(fit.codes[c], mean, end_bits(c), blend);
    }
    return fit;
}

/* ---- Endpoints for given clusters ------------------------------------------------------------ */

/* Solves for the endpoints by least squares, and tries the 4x4 pairs of codes around them. False
 * if all pixels have one colour, which leaves the endpoints open. */
static ALWAYS_INLINE bool fit_clusters(struct fit *fit, const struct clusters *clusters,
                                       enum blend blend)
{
    int whole = shares[blend][3], count = 0, share_sum = 0, share_squares = 0;
    UNROLLED
    for (int place = 0; place < 4; place++) {
        count += clusters->counts[place];
        share_sum += clusters->counts[place] * shares[blend][place];
        share_squares += clusters->counts[place] * shares[blend][place] * shares[blend][place];
    }
    int spread = count * share_squares - share_sum * share_sum;
    if (spread == 0)
        return false;

    fit->blend = blend;
    UNROLLED
    for (int c = 0; c < 3; c++) {
        const int *sums = clusters->sums[c];
        int bits = end_bits(c), top = (1 << bits) - 1, sum = 0, weighted = 0;
        UNROLLED
        for (int place = 0; place < 4; place++) {
            sum += sums[place];
            weighted += sums[place] * shares[blend][place];
        }
        int start = share_squares * sum - share_sum * weighted;
        int end = start + whole * (count * weighted - share_sum * sum);
        int first = clamp_code(start * top / (255 * spread) - 1, bits);
        int second = clamp_code(end * top / (255 * spread) - 1, bits);
        first = lesser(first, top - 3);
        second = lesser(second, top - 3);

        int least = INT32_MAX; /* the error less a constant, above four bits of pair */
        for (int pair = 0; pair < 16; pair++) {
            int values[4], error = 0;
            place_values(values, first + (pair & 3), second + (pair >> 2), bits, blend);
            UNROLLED
            for (int place = 0; place < 4; place++)
                error += (int16_t)values[place] *
                         (int16_t)(clusters->counts[place] * values[place] - 2 * sums[place]);
            least = lesser(least, error * 16 + pair);
        }
        fit->codes[c][0] = first + (int)((unsigned)least & 3);
        fit->codes[c][1] = second + (int)((unsigned)least >> 2 & 3);
    }
    return true;
}

/* Takes the nearest colours as clusters, and fits those, until nothing is gained. */
static ALWAYS_INLINE void settle(const struct pixels *pixels, struct fit *best, enum blend blend)
{
    struct fit fit = *best;
    best->error = INT32_MAX;
    for (;;) {
        int places[16];
        measure(pixels, &fit, places);
        if (fit.error >= best->error)
            return;
        *best = fit;
        struct clusters clusters = {0};
        for (int i = 0; i < pixels->count; i++) {
            clusters.counts[places[i]]++;
            UNROLLED
            for (int c = 0; c < 3; c++)
                clusters.sums[c][places[i]] += pixels->values[c][i];
        }
        if (!fit_clusters(&fit, &clusters, blend))
            return;
    }
}

/* Moves one channel's endpoints by a code each, with pixels free to change their cluster. */
static ALWAYS_INLINE void nudge(const struct pixels *pixels, struct fit *best, enum blend blend)
{
    for (int c = 1, unchanged = 0; unchanged < 3 && best->error > 0; c = (c + 1) % 3) {
        struct fit fit = *best;
        int first = fit.codes[c][0], second = fit.codes[c][1];
        fit.blend = blend;
        unchanged++;
        for (int move = 0; move < 9; move++) {
            fit.codes[c][0] = clamp_code(first + move % 3 - 1, end_bits(c));
            fit.codes[c][1] = clamp_code(second + move / 3 - 1, end_bits(c));
            if (move != 4 && keep_if_better(pixels, best, fit))
                unchanged = 0;
        }
    }
}

/* ---- Cutting the pixels into clusters -------------------------------------------------------- */

/* Sums of the first 0 to 16 pixels along an axis. */
struct order {
    int sums[3][17];
    int centred[17]; /* of their positions on the axis, counted from the mean */
    int variance;    /* the squared error of the mean as the only colour */
};

/* By power iteration on the covariance. The largest component has 10 bits. */
static ALWAYS_INLINE void find_axis(int axis[3], const struct pixels *pixels)
{
    int covariance[3][3], widest = 0;
    for (int a = 0; a < 3; a++) {
        for (int b = 0; b <= a; b++) {
            int products = 0;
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

/* Fills `cuts` with up to `wanted` of the best, in order, and gives their number. */
static ALWAYS_INLINE int rank_cuts(struct cut *cuts, int wanted, const struct order *order,
                                   int count, enum blend blend)
{
    const int *share = shares[blend];
    int outer = share[1], inner = share[2] - share[1], found = 0;
    int64_t bar = 0;
    for (int i = 0; i < count; i++) {
        for (int j = i; j <= (blend == BLEND_HALF ? i : count); j++) {
            int along_before = outer * order->centred[i] + inner * order->centred[j];
            int sum_before = outer * i + inner * j;
            int squares_before = (share[3] * share[3] - share[2] * share[2]) * i +
                                 (share[2] * share[2] - outer * outer) * j;
            for (int k = j; k <= count; k++) {
                int64_t along = along_before + outer * order->centred[k];
                int sum = sum_before + outer * k;
                int spread = count * (squares_before + outer * outer * k) - sum * sum;
                if (along * along <= bar * spread || spread == 0)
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

/* ---- The search ------------------------------------------------------------------------------ */

static ALWAYS_INLINE void search_blend(const struct pixels *pixels, const struct order *order,
                                       struct fit *winner, enum blend blend, twz_quality quality)
{
    struct fit best = {.error = INT32_MAX};
    keep_if_better(pixels, &best, fit_mean(pixels, blend));
    if (order) {
        struct cut cuts[MOST_CUTS];
        int wanted = blend == BLEND_HALF ? 4 : 8;
        int found = rank_cuts(cuts, wanted, order, pixels->count, blend);
        for (int i = 0; i < found && best.error > 0; i++) {
            struct clusters clusters = cut_order(order, cuts[i], pixels->count);
            struct fit fit;
            if (!fit_clusters(&fit, &clusters, blend))
                continue;
            keep_if_better(pixels, &best, fit);
        }
        settle(pixels, &best, blend);
        nudge(pixels, &best, blend);
    }
    (void)quality;
    if (best.error < winner->error)
        *winner = best;
}

/* `visible` has a bit for each pixel of the block. */
static ALWAYS_INLINE struct colour_block pack_fit(const struct pixels *pixels, struct fit fit,
                                                  unsigned visible)
{
    int places[16];
    measure(pixels, &fit, places);
    uint16_t ends[2];
    for (int end = 0; end < 2; end++)
        ends[end] =
            (uint16_t)(fit.codes[0][end] << 11 | fit.codes[1][end] << 5 | fit.codes[2][end]);
    /* Equal endpoints read as BLEND_HALF, but every pixel then has place 0. */
    bool is_half = fit.blend == BLEND_HALF;
    bool turn = is_half ? ends[0] > ends[1] : ends[0] < ends[1];
    static const uint8_t index_of_place[2][4] = {{0, 2, 3, 1}, {0, 2, 2, 1}};
    struct colour_block block = {{ends[turn], ends[!turn]}, 0};
    for (int i = 0, used = 0; i < 16; i++) {
        uint32_t index = 3;
        if (visible >> i & 1) {
            int place = places[used++];
            index = index_of_place[is_half][turn ? 3 - place : place];
        }
        block.indices |= index << 2 * i;
    }
    return block;
}

static ALWAYS_INLINE struct colour_block search(const uint8_t rgba[64], unsigned visible,
                                                bool is_flat, struct colour_rules rules,
                                                twz_quality quality)
{
    struct pixels pixels = {0};
    for (int i = 0; i < 16; i++) {
        if (!(visible >> i & 1))
            continue;
        for (int c = 0; c < 3; c++) {
            pixels.values[c][pixels.count] = rgba[4 * i + c];
            pixels.sums[c] += rgba[4 * i + c];
        }
        pixels.is_used[pixels.count++] = -1;
    }
    if (pixels.count == 0)
        return (struct colour_block){{0, 0}, UINT32_MAX};

    struct order sorted;
    const struct order *order = is_flat ? NULL : &sorted;
    if (order) {
        int axis[3];
        find_axis(axis, &pixels);
        sort_pixels(&sorted, &pixels, axis);
    }
    struct fit best = {.error = INT32_MAX};
    if (pixels.count == 16 && rules.blend == BLEND_THIRDS)
        search_blend(&pixels, order, &best, BLEND_THIRDS, quality);
    else if (pixels.count == 16)
        search_blend(&pixels, order, &best, BLEND_EIGHTHS, quality);
    if (rules.has_half && best.error > 0)
        search_blend(&pixels, order, &best, BLEND_HALF, quality);
    return pack_fit(&pixels, best, visible);
}

#ifdef TWZI_X86
TARGET("avx2")
static struct colour_block search_avx2(const uint8_t rgba[64], unsigned visible, bool is_flat,
                                       struct colour_rules rules, twz_quality quality)
{
    return search(rgba, visible, is_flat, rules, quality);
}
#endif

struct colour_block twzi_fit_colours(const uint8_t rgba[64], struct colour_rules rules,
                                     twz_quality quality, twz_isa isa_in_use)
{
    unsigned visible = 0;
    bool is_flat = true;
    for (size_t i = 0; i < 16; i++) {
        visible |= (unsigned)(!rules.has_half || rgba[4 * i + 3] >= 128) << i;
        is_flat = is_flat && memcmp(rgba, rgba + 4 * i, 3) == 0;
    }
    if (quality == TWZ_QUALITY_FAST && rules.blend == BLEND_THIRDS && visible == 0xFFFF && !is_flat)
        return twzi_fit_colours_with_stb(rgba);
#ifdef TWZI_X86
    if (isa_in_use == TWZ_ISA_AVX2 || isa_in_use == TWZ_ISA_AVX512)
        return search_avx2(rgba, visible, is_flat, rules, quality);
#endif
    (void)isa_in_use;
    return search(rgba, visible, is_flat, rules, quality);
}
