/* Choosing a mode, a partition and a rotation for each block of a batch. */
#ifndef TWZI_BC7_SEARCH_H
#define TWZI_BC7_SEARCH_H

#include "bc7_fit.h"

/* The same as struct bc7_fields. */
struct encoding {
    floats error;
    floats mode, partition, rotation, selector;
    floats ends[3][2][4];
    floats indices[2][16];
};

struct search {
    floats pixels[4][16];
    /* By partition: the scatter of its subsets off their axes, and along them. */
    floats off_axis[64], on_axis[64];
    struct encoding best;
    const struct bc7_plan *plan;
    bool opaque;
};

/* ---- Ranking partitions ---------------------------------------------------------------------- */

/* Sets `to` to `from` plus or minus `change`. */
LANES_INLINE void add_moments(struct moments *to, const struct moments *from, float sign,
                              const struct moments *change, unsigned channels)
{
    UNROLLED
    for (unsigned c = 0; c < channels; c++)
        to->sums[c] = from->sums[c] + sign * change->sums[c];
    UNROLLED
    for (unsigned p = 0; p < pairs(channels); p++)
        to->products[p] = from->products[p] + sign * change->products[p];
}

LANES_INLINE void add_scatter(struct search *search, unsigned partition,
                              const struct moments *moments, unsigned count, unsigned channels)
{
    struct scatter scatter;
    find_scatter(&scatter, moments, all(1.0f / (float)count), channels);
    floats along = scatter_along(&scatter, channels);
    search->on_axis[partition] += along;
    search->off_axis[partition] += scatter.total - along;
}

LANES_INLINE void measure_channels(struct search *search, unsigned subsets, unsigned channels)
{
    struct moments of_pixel[16], of_block = {0};
    for (unsigned i = 0; i < 16; i++) {
        UNROLLED
        for (unsigned a = 0; a < channels; a++) {
            of_pixel[i].sums[a] = search->pixels[a][i];
            UNROLLED
            for (unsigned b = 0; b <= a; b++)
                of_pixel[i].products[pair(a, b)] = search->pixels[a][i] * search->pixels[b][i];
        }
        add_moments(&of_block, &of_block, 1, &of_pixel[i], channels);
    }
    for (unsigned p = 0; p < 64; p++) {
        struct moments rest = of_block;
        unsigned rest_count = 16;
        search->on_axis[p] = search->off_axis[p] = all(0);
        for (unsigned s = 1; s < subsets; s++) {
            struct moments part = {0};
            unsigned count = 0;
            uint32_t left = twzi_partitions[subsets - 2][p].subsets >> (s - 1) & 0x55555555;
            for (; left; left &= left - 1, count++)
                add_moments(&part, &part, 1, &of_pixel[lowest_bit(left) / 2], channels);
            add_scatter(search, p, &part, count, channels);
            add_moments(&rest, &rest, -1, &part, channels);
            rest_count -= count;
        }
        add_scatter(search, p, &rest, rest_count, channels);
    }
}

LANES_FUNCTION void measure_partitions(struct search *search, unsigned subsets)
{
    if (search->opaque)
        measure_channels(search, subsets, 3);
    else
        measure_channels(search, subsets, 4);
}

/* Gives the partition with the lowest estimate, and strikes it out. */
LANES_INLINE floats take_likeliest(floats estimates[64], unsigned count)
{
    floats lowest = all(FAR), partition = all(0);
    for (unsigned p = 0; p < count; p++) {
        partition = choose(estimates[p] < lowest, all((float)p), partition);
        lowest = lesser(lowest, estimates[p]);
    }
    for (unsigned p = 0; p < count; p++)
        estimates[p] = choose(partition == (float)p, all(FAR), estimates[p]);
    return partition;
}

/* ---- Trying modes ---------------------------------------------------------------------------- */

LANES_FUNCTION void keep_better(struct encoding *best, const struct encoding *tried)
{
    ints better = tried->error < best->error;
    best->error = lesser(best->error, tried->error);
    best->mode = choose(better, tried->mode, best->mode);
    best->partition = choose(better, tried->partition, best->partition);
    best->rotation = choose(better, tried->rotation, best->rotation);
    best->selector = choose(better, tried->selector, best->selector);
    for (unsigned e = 0; e < 6; e++) {
        UNROLLED
        for (unsigned c = 0; c < 4; c++) {
            floats *end = &best->ends[e / 2][e % 2][c];
            *end = choose(better, tried->ends[e / 2][e % 2][c], *end);
        }
    }
    for (unsigned i = 0; i < 16; i++) {
        UNROLLED
        for (unsigned plane = 0; plane < 2; plane++)
            best->indices[plane][i] =
                choose(better, tried->indices[plane][i], best->indices[plane][i]);
    }
}

/* Modes with one index a pixel. Returns the error. */
LANES_FUNCTION floats try_partition(struct search *search, unsigned number, const floats *partition,
                                    struct bc7_effort effort)
{
    static const uint8_t parities[] = {
        [NO_PARITY] = 0, [PARITY_PER_SUBSET] = 0x9, [PARITY_PER_ENDPOINT] = 0xF};
    const struct bc7_mode *mode = &bc7_modes[number];
    struct subset subset;
    UNROLLED
    for (unsigned c = 0; c < 4; c++)
        subset.pixels[c] = search->pixels[c];
    subset.alpha = 3;
    subset.code_bits = mode->colour_bits + (mode->parity != NO_PARITY ? 1u : 0u);
    subset.index_bits = mode->index_bits[0];
    /* Alpha shares the parity bits, and is 255 only where they are set. */
    subset.parities = search->opaque && mode->alpha_bits ? 0x8 : parities[mode->parity];
    subset.effort = effort;

    ints layout = {0};
    for (unsigned lane = 0; lane < LANES; lane++)
        LANE(layout, lane) =
            (int32_t)bc7_partition(mode->subsets, (unsigned)LANE(*partition, lane)).subsets;
    struct encoding tried = {.mode = all((float)number), .partition = *partition};
    for (int s = 0; s < mode->subsets; s++) {
        for (int i = 0; i < 16; i++)
            subset.member[i] = choose((layout >> 2 * i & 3) == s, all(1), all(0));
        struct fit fit;
        fit_subset(&fit, &subset, search->opaque ? 3 : 4);
        tried.error += fit.error;
        UNROLLED
        for (unsigned e = 0; e < 2; e++) {
            UNROLLED
            for (unsigned c = 0; c < 4; c++)
                tried.ends[s][e][c] = c == 3 && search->opaque ? all(255) : fit.codes[e][c];
        }
        for (unsigned i = 0; i < 16; i++)
            tried.indices[0][i] += fit.indices[i] * subset.member[i];
    }
    keep_better(&search->best, &tried);
    return tried.error;
}

/* Fits the likeliest partitions roughly, and the best of them with the plan's full effort. */
LANES_FUNCTION void try_partitions(struct search *search, unsigned number)
{
    const struct bc7_mode *mode = &bc7_modes[number];
    const unsigned count = 1u << mode->partition_bits, tries = search->plan->tries[number];
    /* The share of the scatter along an axis that the steps between indices leave as error. */
    const float loss = mode->index_bits[0] == 2 ? 0.05f : 0.012f;
    floats estimates[64], lowest = all(FAR), best = all(0);
    if (tries == 0)
        return;
    for (unsigned p = 0; p < count; p++)
        estimates[p] = search->off_axis[p] + search->on_axis[p] * loss;
    for (unsigned i = 0; i < tries; i++) {
        floats partition = take_likeliest(estimates, count), error = all(0);
        if (tries > 1)
            error = try_partition(search, number, &partition, (struct bc7_effort){1, 1});
        best = choose(error < lowest, partition, best);
        lowest = lesser(lowest, error);
    }
    try_partition(search, number, &best, search->plan->effort);
}

/* Modes 4 and 5: three channels on one line, and the other by itself. */
LANES_FUNCTION void try_rotation(struct search *search, unsigned number, unsigned rotation,
                                 unsigned selector)
{
    const struct bc7_mode *mode = &bc7_modes[number];
    const unsigned apart = (rotation + 3) % 4;
    struct encoding tried = {.mode = all((float)number),
                             .rotation = all((float)rotation),
                             .selector = all((float)selector)};
    struct subset subset;
    subset.parities = 0;
    subset.effort = search->plan->effort;
    for (unsigned i = 0; i < 16; i++)
        subset.member[i] = all(1);
    for (unsigned plane = 0; plane < 2; plane++) {
        const unsigned channels = plane ? 1 : 3;
        subset.alpha = 4;
        for (unsigned c = 0; c < channels; c++) {
            unsigned source = plane ? apart : c == apart ? 3 : c;
            subset.pixels[c] = search->pixels[source];
            if (source == 3)
                subset.alpha = c;
        }
        subset.code_bits = plane ? mode->alpha_bits : mode->colour_bits;
        subset.index_bits = mode->index_bits[plane ^ selector];
        struct fit fit;
        fit_subset(&fit, &subset, channels);
        tried.error += fit.error;
        for (unsigned c = 0; c < channels; c++) {
            tried.ends[0][0][3 * plane + c] = fit.codes[0][c];
            tried.ends[0][1][3 * plane + c] = fit.codes[1][c];
        }
        for (unsigned i = 0; i < 16; i++)
            tried.indices[plane][i] = fit.indices[i];
    }
    keep_better(&search->best, &tried);
}

LANES_INLINE void try_modes(struct search *search)
{
    const uint8_t *tries = search->plan->tries;
    const floats none = all(0);
    try_partition(search, 6, &none, search->plan->effort);
    for (unsigned rotation = 0; rotation < tries[5]; rotation++)
        try_rotation(search, 5, rotation, 0);
    /* With a constant alpha set apart, mode 4 is only a coarser mode 6. */
    for (unsigned rotation = search->opaque; rotation < tries[4]; rotation++) {
        try_rotation(search, 4, rotation, 0);
        try_rotation(search, 4, rotation, 1);
    }
    measure_partitions(search, 2);
    try_partitions(search, 1);
    try_partitions(search, 3);
    try_partitions(search, 7);
    if (tries[0] || tries[2]) {
        measure_partitions(search, 3);
        try_partitions(search, 0);
        try_partitions(search, 2);
    }
}

LANES_INLINE void take_lane(struct bc7_fields *fields, const struct encoding *from, unsigned lane)
{
    fields->mode = (uint8_t)LANE(from->mode, lane);
    fields->partition = (uint8_t)LANE(from->partition, lane);
    fields->rotation = (uint8_t)LANE(from->rotation, lane);
    fields->selector = (uint8_t)LANE(from->selector, lane);
    for (unsigned e = 0; e < 6; e++) {
        UNROLLED
        for (unsigned c = 0; c < 4; c++)
            fields->ends[e / 2][e % 2][c] = (uint8_t)LANE(from->ends[e / 2][e % 2][c], lane);
    }
    for (unsigned i = 0; i < 16; i++) {
        UNROLLED
        for (unsigned plane = 0; plane < 2; plane++)
            fields->indices[plane][i] = (uint8_t)LANE(from->indices[plane][i], lane);
    }
}

LANES_INLINE void search_batch(struct bc7_batch *batch)
{
    struct search search;
    search.plan = batch->plan;
    search.opaque = batch->opaque;
    for (unsigned first = 0; first < batch->count; first += LANES) {
        for (unsigned i = 0; i < 16; i++) {
            ints colours = {0};
            UNROLLED
            for (unsigned lane = 0; lane < LANES; lane++)
                LANE(colours, lane) = (int32_t)load_le(batch->pixels[first + lane][i], 4);
            UNROLLED
            for (unsigned c = 0; c < 4; c++)
                search.pixels[c][i] = CONVERT(colours >> (int)(8 * c) & 255, floats);
        }
        search.best = (struct encoding){.error = all(FAR)};
        try_modes(&search);
        for (unsigned lane = 0; lane < LANES; lane++)
            take_lane(&batch->found[first + lane], &search.best, lane);
    }
}

#endif
