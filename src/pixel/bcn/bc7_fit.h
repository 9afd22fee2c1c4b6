/* Fitting two endpoints and their indices to one subset of a block. */
#ifndef TWZI_BC7_FIT_H
#define TWZI_BC7_FIT_H

#include "bc7_axis.h"

struct subset {
    const floats *pixels[4]; /* 16 for each channel */
    floats member[16];       /* 1 or 0 */
    unsigned alpha;          /* the channel that is alpha; none if it is past the last */
    unsigned code_bits;      /* of an endpoint's channel, with its parity bit */
    unsigned index_bits;
    unsigned parities; /* bit p0 + 2 * p1 allows that pair of parity bits; 0 if there are none */
    struct bc7_effort effort;
};

struct fit {
    floats error;
    floats codes[2][4];
    floats indices[16];
};

/* The state of a fit. With the indices fixed, moving the ends by d0 and d1 from their best places
 * adds stiffness[0] * d0 * d0 + 2 * coupling * d0 * d1 + stiffness[1] * d1 * d1 to the error. */
struct line {
    floats ends[2][4];
    floats stiffness[2], coupling;
    floats count, sums[4];
    floats least_alpha, most_alpha;
};

/* The line from the first pixel to the last along the principal axis. */
LANES_INLINE void start_line(struct line *line, const struct subset *subset, unsigned channels)
{
    struct moments moments = {0};
    line->count = all(0);
    for (unsigned i = 0; i < 16; i++) {
        line->count += subset->member[i];
        UNROLLED
        for (unsigned a = 0; a < channels; a++) {
            floats value = subset->pixels[a][i] * subset->member[i];
            moments.sums[a] += value;
            UNROLLED
            for (unsigned b = 0; b <= a; b++)
                moments.products[pair(a, b)] += value * subset->pixels[b][i];
        }
    }
    floats share = 1.0f / line->count, low = all(0), high = all(0), mean[4];
    struct scatter scatter;
    find_scatter(&scatter, &moments, share, channels);
    refine_axis(&scatter, channels);
    UNROLLED
    for (unsigned c = 0; c < channels; c++) {
        line->sums[c] = moments.sums[c];
        mean[c] = moments.sums[c] * share;
    }
    for (unsigned i = 0; i < 16; i++) {
        floats offset[4];
        UNROLLED
        for (unsigned c = 0; c < channels; c++)
            offset[c] = subset->pixels[c][i] - mean[c];
        floats along = dot(offset, scatter.axis, channels) * subset->member[i];
        low = lesser(low, along);
        high = greater(high, along);
    }
    floats scale = 1.0f / (dot(scatter.axis, scatter.axis, channels) + 1e-6f);
    UNROLLED
    for (unsigned c = 0; c < channels; c++) {
        line->ends[0][c] = mean[c] + scatter.axis[c] * (low * scale);
        line->ends[1][c] = mean[c] + scatter.axis[c] * (high * scale);
    }
    line->least_alpha = all(255);
    line->most_alpha = all(0);
    for (unsigned i = 0; subset->alpha < channels && i < 16; i++) {
        floats alpha = subset->pixels[subset->alpha][i];
        line->least_alpha = lesser(line->least_alpha, alpha + (1.0f - subset->member[i]) * 255.0f);
        line->most_alpha = greater(line->most_alpha, alpha * subset->member[i]);
    }
}

/* Gives each pixel the index nearest to it, and returns the squared error, which is exact if the
 * ends are whole numbers. A pixel of alpha 0 or 255 takes the end that has that alpha. */
LANES_INLINE floats assign_indices(floats indices[16], floats weights[16], const struct line *line,
                                   const struct subset *subset, unsigned channels)
{
    const float top = (float)((1u << subset->index_bits) - 1), step = 64.0f / top;
    floats span[4], rounded_start[4], error = all(0);
    UNROLLED
    for (unsigned c = 0; c < channels; c++) {
        span[c] = line->ends[1][c] - line->ends[0][c];
        rounded_start[c] = line->ends[0][c] + 0.5f;
    }
    floats scale = top / (dot(span, span, channels) + 1e-3f);
    floats origin = dot(span, line->ends[0], channels);
    for (unsigned i = 0; i < 16; i++) {
        floats pixel[4];
        UNROLLED
        for (unsigned c = 0; c < channels; c++)
            pixel[c] = subset->pixels[c][i];
        indices[i] = nearest((dot(pixel, span, channels) - origin) * scale, top);
    }
    for (unsigned i = 0; subset->alpha < channels && i < 16; i++) {
        floats alpha = subset->pixels[subset->alpha][i];
        floats pull = choose(alpha == 255.0f, all(99), choose(alpha == 0.0f, all(-99), all(0)));
        indices[i] = clamp(indices[i] + whole(pull * span[subset->alpha]), top);
    }
    for (unsigned i = 0; i < 16; i++) {
        floats miss[4], weight = whole(indices[i] * step + 0.5f) * (1.0f / 64);
        UNROLLED
        for (unsigned c = 0; c < channels; c++)
            miss[c] = whole(rounded_start[c] + span[c] * weight) - subset->pixels[c][i];
        error += dot(miss, miss, channels) * subset->member[i];
        weights[i] = weight * subset->member[i];
    }
    return error;
}

/* Moves the ends to their best places for the given weights, by least squares. */
LANES_INLINE void solve_ends(struct line *line, const floats weights[16],
                             const struct subset *subset, unsigned channels)
{
    /* A slight pull towards the present ends settles the case where all weights are equal. */
    const float pull = 1.0f / 256;
    floats sum = all(0), squares = all(0), weighted[4] = {0};
    for (unsigned i = 0; i < 16; i++) {
        sum += weights[i];
        squares += weights[i] * weights[i];
        UNROLLED
        for (unsigned c = 0; c < channels; c++)
            weighted[c] += weights[i] * subset->pixels[c][i];
    }
    line->coupling = sum - squares;
    line->stiffness[0] = line->count - sum - line->coupling + pull;
    line->stiffness[1] = squares + pull;
    floats scale =
        1.0f / (line->stiffness[0] * line->stiffness[1] - line->coupling * line->coupling);
    UNROLLED
    for (unsigned c = 0; c < channels; c++) {
        floats first = line->sums[c] - weighted[c] + line->ends[0][c] * pull;
        floats second = weighted[c] + line->ends[1][c] * pull;
        line->ends[0][c] = (first * line->stiffness[1] - second * line->coupling) * scale;
        line->ends[1][c] = (second * line->stiffness[0] - first * line->coupling) * scale;
    }
}

/* The codes that an endpoint's channel can have: stride * n + parity, for n from 0 to `top`. */
struct grid {
    float stride, top;
    float to_steps; /* from a value of 0 to 255 */
    float to_value; /* from a code, before rounding down: the same as repeating its bits */
};

LANES_INLINE struct grid grid_of(const struct subset *subset)
{
    unsigned codes = 1u << subset->code_bits, stride = subset->parities ? 2 : 1;
    unsigned steps = codes / stride;
    return (struct grid){(float)stride, (float)(steps - 1),
                         (float)(codes - 1) / (float)(255 * stride),
                         (float)(256 * (codes + 1)) / (float)(codes * codes)};
}

LANES_INLINE floats nearest_code(const struct grid *grid, floats value, float parity, float bias)
{
    return nearest(value * grid->to_steps + (bias - 0.5f * parity), grid->top) * grid->stride +
           parity;
}

LANES_INLINE floats value_of(const struct grid *grid, floats code)
{
    return whole(code * grid->to_value);
}

LANES_INLINE floats cost_of_moving(const struct line *line, floats first, floats second)
{
    return first * (line->stiffness[0] * first + 2.0f * line->coupling * second) +
           line->stiffness[1] * second * second;
}

/* Rounds the first end down and up, lets the second make up for it, and keeps the cheaper. */
LANES_INLINE floats round_channel(floats codes[2], const struct line *line, const struct grid *grid,
                                  unsigned c, const float parity[2])
{
    floats best = all(FAR), give = line->coupling / line->stiffness[1];
    codes[0] = codes[1] = all(0);
    UNROLLED
    for (unsigned up = 0; up < 2; up++) {
        floats first = nearest_code(grid, line->ends[0][c], parity[0], up ? 0.5f : -0.5f);
        floats moved = value_of(grid, first) - line->ends[0][c];
        floats second = nearest_code(grid, line->ends[1][c] - moved * give, parity[1], 0);
        floats cost = cost_of_moving(line, moved, value_of(grid, second) - line->ends[1][c]);
        codes[0] = choose(cost < best, first, codes[0]);
        codes[1] = choose(cost < best, second, codes[1]);
        best = lesser(best, cost);
    }
    return best;
}

/* Where the subset has alpha 0 or 255, an end must have it too. Returns the cost of the codes, or
 * FAR if the parity bits rule that out. */
LANES_INLINE floats pin_alpha(floats codes[2], const struct line *line, const struct grid *grid,
                              unsigned c, const float parity[2])
{
    const float top = grid->top * grid->stride + grid->stride - 1;
    ints is_upper[2] = {line->ends[0][c] > line->ends[1][c], line->ends[0][c] <= line->ends[1][c]};
    floats moved[2], barred = all(0);
    UNROLLED
    for (unsigned e = 0; e < 2; e++) {
        floats extreme = choose(is_upper[e], line->most_alpha, line->least_alpha);
        ints opaque = extreme == 255.0f, clear = extreme == 0.0f;
        codes[e] = choose(opaque, all(top), choose(clear, all(0), codes[e]));
        if (grid->stride > 1)
            barred = choose(parity[e] > 0 ? clear : opaque, all(FAR), barred);
        moved[e] = value_of(grid, codes[e]) - line->ends[e][c];
    }
    return cost_of_moving(line, moved[0], moved[1]) + barred;
}

/* Moves the ends to the codes that cost least. */
LANES_INLINE void round_ends(floats codes[2][4], struct line *line, const struct subset *subset,
                             unsigned channels)
{
    const struct grid grid = grid_of(subset);
    floats best = all(FAR);
    UNROLLED
    for (unsigned c = 0; c < channels; c++)
        codes[0][c] = codes[1][c] = all(0);
    for (unsigned left = subset->parities ? subset->parities : 1; left; left &= left - 1) {
        const unsigned bits = lowest_bit(left);
        const float parity[2] = {(float)(bits & 1), (float)(bits >> 1)};
        floats tried[4][2], cost = all(0);
        UNROLLED
        for (unsigned c = 0; c < channels; c++) {
            floats unpinned = round_channel(tried[c], line, &grid, c, parity);
            cost += c == subset->alpha ? pin_alpha(tried[c], line, &grid, c, parity) : unpinned;
        }
        UNROLLED
        for (unsigned c = 0; c < channels; c++) {
            codes[0][c] = choose(cost < best, tried[c][0], codes[0][c]);
            codes[1][c] = choose(cost < best, tried[c][1], codes[1][c]);
        }
        best = lesser(best, cost);
    }
    UNROLLED
    for (unsigned c = 0; c < channels; c++) {
        line->ends[0][c] = value_of(&grid, codes[0][c]);
        line->ends[1][c] = value_of(&grid, codes[1][c]);
    }
}

LANES_INLINE void fit_channels(struct fit *fit, const struct subset *subset, unsigned channels)
{
    /* How far each start moves the two ends outwards, in steps of one index. */
    static const float reaches[7][2] = {{0, 0},       {0.7f, 0},     {0, 0.7f},    {-0.35f, -0.35f},
                                        {0.7f, 0.7f}, {-0.5f, 0.2f}, {0.2f, -0.5f}};
    const float step = 1.0f / (float)((1u << subset->index_bits) - 1);
    struct line line;
    floats first[2][4], codes[2][4], indices[16], weights[16];
    start_line(&line, subset, channels);
    UNROLLED
    for (unsigned c = 0; c < channels; c++) {
        first[0][c] = line.ends[0][c];
        first[1][c] = line.ends[1][c];
    }
    *fit = (struct fit){.error = all(FAR)};
    for (unsigned start = 0; start < subset->effort.starts; start++) {
        UNROLLED
        for (unsigned c = 0; c < channels; c++) {
            floats outwards = (first[1][c] - first[0][c]) * step;
            line.ends[0][c] = first[0][c] - outwards * reaches[start][0];
            line.ends[1][c] = first[1][c] + outwards * reaches[start][1];
        }
        assign_indices(indices, weights, &line, subset, channels);
        for (unsigned round = 0; round < subset->effort.rounds; round++) {
            solve_ends(&line, weights, subset, channels);
            round_ends(codes, &line, subset, channels);
            floats error = assign_indices(indices, weights, &line, subset, channels);
            ints better = error < fit->error;
            fit->error = lesser(fit->error, error);
            UNROLLED
            for (unsigned c = 0; c < channels; c++) {
                fit->codes[0][c] = choose(better, codes[0][c], fit->codes[0][c]);
                fit->codes[1][c] = choose(better, codes[1][c], fit->codes[1][c]);
            }
            for (unsigned i = 0; i < 16; i++)
                fit->indices[i] = choose(better, indices[i], fit->indices[i]);
        }
    }
}

/* `channels` is 1, 3 or 4. */
LANES_FUNCTION void fit_subset(struct fit *fit, const struct subset *subset, unsigned channels)
{
    if (channels == 1)
        fit_channels(fit, subset, 1);
    else if (channels == 3)
        fit_channels(fit, subset, 3);
    else
        fit_channels(fit, subset, 4);
}

#endif
