/*
 * Chooses the endpoints of a BC1 colour block, for the least squared error.
 *
 * The pixels are sorted along their main axis, and every way of cutting that order into one cluster
 * for each colour is ranked by the error that it would leave with unrounded endpoints. The best few
 * get real endpoints, a channel at a time, since channels are independent once the clusters are
 * fixed. The finalists are then nudged for as long as that helps. All of it is integer arithmetic.
 */
#include "cuts.h"

#include <stdlib.h>
#include <string.h>

#define MOST_CUTS 64
#define MOST_FINALISTS 8

/* How many cuts get real endpoints, with four colours and with three, and how many of those are
 * nudged. At the fast quality, only blocks that stb_dxt cannot make come here. */
static const struct effort {
    int cuts, half_cuts, finalists;
} efforts[] = {[TWZ_QUALITY_FAST] = {1, 1, 0},
               [TWZ_QUALITY_NORMAL] = {12, 6, 2},
               [TWZ_QUALITY_BEST] = {MOST_CUTS, 24, MOST_FINALISTS}};

struct fit {
    int codes[3][2]; /* by channel and endpoint */
    enum blend blend;
    int error;
};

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
    AS_VECTOR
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
        AS_VECTOR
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

/* The squared distances in one channel from each place to each pixel. */
struct distances {
    int16_t of[4][16];
};

static ALWAYS_INLINE int sum_nearest(const struct distances *a, const struct distances *b)
{
    int sum = 0;
    AS_VECTOR
    for (int i = 0; i < 16; i++) {
        int16_t least = INT16_MAX;
        UNROLLED
        for (int place = 0; place < 4; place++) {
            int16_t distance = (int16_t)(a->of[place][i] + b->of[place][i]);
            least = distance < least ? distance : least;
        }
        sum += least;
    }
    return sum;
}

/* Move 0 to 8 takes each of a channel's two codes one down, nowhere or one up. */
static ALWAYS_INLINE void move_codes(struct fit *fit, int channel, int move)
{
    int *codes = fit->codes[channel];
    codes[0] = clamp_code(codes[0] + move % 3 - 1, end_bits(channel));
    codes[1] = clamp_code(codes[1] + move / 3 - 1, end_bits(channel));
}

static ALWAYS_INLINE void find_distances(struct distances *distances, const struct pixels *pixels,
                                         const int codes[2], int channel, enum blend blend)
{
    enum {
        FAR = INT16_MAX / 3
    }; /* capped, so that three channels add up in 16 bits */
    int values[4];
    place_values(values, codes[0], codes[1], end_bits(channel), blend);
    UNROLLED
    for (int place = 0; place < 4; place++) {
        AS_VECTOR
        for (int i = 0; i < 16; i++) {
            int16_t gap = (int16_t)(pixels->values[channel][i] - values[place]);
            uint16_t square = (uint16_t)(gap * gap);
            distances->of[place][i] = (int16_t)((square < FAR ? square : FAR) & pixels->is_used[i]);
        }
    }
}

/* Tries all 729 ways to move the six codes by up to one, with pixels free to change cluster. */
static ALWAYS_INLINE bool nudge(const struct pixels *pixels, struct fit *best, enum blend blend)
{
    struct distances moved[3][9];
    UNROLLED
    for (int c = 0; c < 3; c++) {
        for (int move = 0; move < 9; move++) {
            struct fit fit = *best;
            move_codes(&fit, c, move);
            find_distances(&moved[c][move], pixels, fit.codes[c], c, blend);
        }
    }
    int least = best->error, moves[3] = {4, 4, 4};
    for (int red = 0; red < 9; red++) {
        for (int blue = 0; blue < 9; blue++) {
            if (sum_nearest(&moved[0][red], &moved[2][blue]) >= least)
                continue;
            struct distances both;
            for (int place = 0; place < 4; place++) {
                AS_VECTOR
                for (int i = 0; i < 16; i++) {
                    both.of[place][i] =
                        (int16_t)(moved[0][red].of[place][i] + moved[2][blue].of[place][i]);
                }
            }
            for (int green = 0; green < 9; green++) {
                int error = sum_nearest(&both, &moved[1][green]);
                if (error < least) {
                    least = error;
                    moves[0] = red;
                    moves[1] = green;
                    moves[2] = blue;
                }
            }
        }
    }
    struct fit fit = *best;
    for (int c = 0; c < 3; c++)
        move_codes(&fit, c, moves[c]);
    return keep_if_better(pixels, best, fit);
}

/* ---- The search ------------------------------------------------------------------------------ */

/* The best few fits so far, in order. Equal errors are taken for the same fit. */
struct shortlist {
    struct fit fits[MOST_FINALISTS];
    int count, room;
};

static ALWAYS_INLINE void offer(struct shortlist *list, const struct pixels *pixels, struct fit fit)
{
    int places[16], at = 0;
    measure(pixels, &fit, places);
    while (at < list->count && list->fits[at].error < fit.error)
        at++;
    if (at == list->room || (at < list->count && list->fits[at].error == fit.error))
        return;
    list->count = lesser(list->count + 1, list->room);
    for (int i = list->count - 1; i > at; i--)
        list->fits[i] = list->fits[i - 1];
    list->fits[at] = fit;
}

static ALWAYS_INLINE void search_blend(const struct pixels *pixels, const struct order *order,
                                       struct fit *winner, enum blend blend, twz_quality quality)
{
    const struct effort *effort = &efforts[quality];
    struct shortlist list;
    list.count = 0;
    list.room = effort->finalists > 0 ? effort->finalists : 1;
    struct cut cuts[MOST_CUTS];
    int wanted = blend == BLEND_HALF ? effort->half_cuts : effort->cuts;
    int found = order ? rank_cuts(cuts, wanted, order, pixels->count, blend) : 0;
    for (int i = 0; i < found; i++) {
        struct clusters clusters = cut_order(order, cuts[i], pixels->count);
        struct fit fit;
        if (fit_clusters(&fit, &clusters, blend))
            offer(&list, pixels, fit);
    }
    for (int i = 0; i < list.count; i++) {
        struct fit fit = list.fits[i];
        /* Nudging seldom gains more than an eighth. */
        bool may_win = i < effort->finalists && fit.error - fit.error / 8 < winner->error;
        while (may_win && fit.error > 0)
            may_win = nudge(pixels, &fit, blend);
        if (fit.error < winner->error)
            *winner = fit;
    }
    if (pixels->variance < winner->error)
        keep_if_better(pixels, winner, fit_mean(pixels, blend));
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
            pixels.variance += rgba[4 * i + c] * rgba[4 * i + c];
        }
        pixels.is_used[pixels.count++] = -1;
    }
    if (pixels.count == 0)
        return (struct colour_block){{0, 0}, UINT32_MAX};
    for (int c = 0; c < 3; c++)
        pixels.variance -= (pixels.sums[c] * pixels.sums[c] + pixels.count - 1) / pixels.count;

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
