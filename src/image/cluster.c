/*
 * In each round every point joins its nearest code, every code moves to the mean of its points, and
 * the codes that serve their points worst each get one of those points as a new code. So the
 * codebook grows where the error is, and a code that has lost its points is used again.
 *
 * Snapped codes move only in whole steps and soon stick. They are free until they have settled, and
 * snapped in the last rounds, which fit them to each other and replace any that fell together.
 */
#include "cluster.h"

#include <string.h>

enum {
    BAND_POINTS = 8192,
    MOST_GAIN = 1 << 24, /* keeps sums of gains within 64 bits */
    SNAPPED_ROUNDS = 3,
    ROUGH_POINTS = 48, /* for each code, while the codebook grows */

    /* In sixteenths of the way to the mean. Means drift the same way for many rounds, so going
     * past them saves rounds. */
    PLAIN_STRIDE = 16,
    LONG_STRIDE = 28
};

/* Sums over one pixel of a code's points. */
struct pixel_sums {
    uint64_t colour[3], colour_weight;
    uint64_t alpha, opaque, clear;
};

struct cluster {
    uint64_t weight;
    uint64_t gain; /* the most that more codes could take off its error */
    uint64_t seed_score;
    uint32_t seed; /* the point to make a new code of */
};

struct work {
    const struct quantiser *quantiser;
    const twz_options *options;
    struct codebook *book;
    struct search *search;
    size_t size; /* of a vector */
    uint32_t count, round;
    uint32_t step;  /* a round looks at one point in so many */
    bool has_alpha; /* some point is not opaque */

    uint8_t *points;
    const uint32_t *weights;
    uint32_t *floors; /* each point's distance to the nearest code that could be stored */
    struct match *matches;

    struct cluster clusters[MOST_CODES];
    struct pixel_sums *sums;
};

/* Alpha is taken as it would be stored, since a format without it shows every pixel's colour. */
static void prepare_points(struct work *work, const uint8_t *vectors)
{
    memcpy(work->points, vectors, work->count * work->size);
    snap_vectors(work->quantiser, work->points, work->count);
    for (size_t at = 0; at < work->count * work->size; at += 4) {
        uint8_t *pixel = work->points + at;
        int32_t error = 0;
        for (size_t c = 0; c < 3; c++) {
            error += (pixel[c] - vectors[at + c]) * (pixel[c] - vectors[at + c]);
            pixel[c] = vectors[at + c];
        }
        work->has_alpha |= pixel[3] != 255;
        work->floors[at / work->size] += (uint32_t)error * colour_weight(pixel[3]);
    }
}

/* Starts with a code for each way that the points are opaque or clear, if all ways would fit. Then
 * no point pays the alpha penalty, and as codes move none ever does. */
static void seed_first_codes(struct work *work)
{
    struct codebook *book = work->book;
    const bool all_fit = 1U << book->pixels <= work->quantiser->most;
    bool seen[MOST_CODES] = {false};
    for (uint32_t i = 0; i < (all_fit ? work->count : 1); i++) {
        const uint8_t *point = work->points + i * work->size;
        uint32_t mask = 0;
        for (uint32_t p = 0; p < book->pixels && all_fit; p++)
            mask = mask << 1 | point[4 * p + 3] >> 7;
        if (seen[mask])
            continue;
        seen[mask] = true;
        uint8_t *code = memcpy(book->codes + book->count++ * work->size, point, work->size);
        for (size_t at = 3; at < work->size; at += 4)
            code[at] = code[at] < 128 ? 0 : 255;
    }
}

static twz_status match_band(void *context, size_t band, twz_error *error)
{
    (void)error;
    const struct work *work = context;
    const uint32_t end = min_u32((uint32_t)(band + 1) * BAND_POINTS, work->count);
    for (size_t i = band * BAND_POINTS + work->round % work->step; i < end; i += work->step)
        work->matches[i] = twzi_search(work->search, work->points + i * work->size);
    return TWZ_OK;
}

static void add_pixel(struct pixel_sums *sums, const uint8_t *pixel, uint64_t weight)
{
    /* Clear pixels give their colour only to a code that has next to no others. */
    const uint64_t shown = pixel[3] ? weight * colour_weight(pixel[3]) << 8 : weight;
    for (size_t c = 0; c < 3; c++)
        sums->colour[c] += shown * pixel[c];
    sums->colour_weight += shown;
    if (pixel[3] == 255)
        sums->opaque += weight;
    else if (pixel[3] == 0)
        sums->clear += weight;
    else
        sums->alpha += weight * pixel[3];
}

static void add_up_clusters(struct work *work)
{
    const uint32_t pixels = work->book->pixels;
    memset(work->clusters, 0, sizeof work->clusters);
    memset(work->sums, 0, sizeof *work->sums * work->book->count * pixels);
    for (uint32_t i = work->round % work->step; i < work->count; i += work->step) {
        const struct match match = work->matches[i];
        const uint64_t weight = work->weights[i];
        for (size_t p = 0; p < pixels; p++)
            add_pixel(&work->sums[match.code * pixels + p], work->points + i * work->size + 4 * p,
                      weight);

        struct cluster *cluster = &work->clusters[match.code];
        const uint32_t avoidable = match.distance - min_u32(match.distance, work->floors[i]);
        const uint64_t gain = weight * min_u32(avoidable, MOST_GAIN);
        cluster->weight += weight;
        cluster->gain += gain;
        /* A chance in proportion to the gain: the very worst point is often a stray. */
        const uint64_t score =
            (gain << 8) / ((scatter(i + (work->round << 20)) >> 16) + 1) + !!gain;
        if (score > cluster->seed_score) {
            cluster->seed_score = score;
            cluster->seed = i;
        }
    }
}

/* Moves a value `stride` sixteenths of the way to a mean. */
static uint8_t step_to_mean(uint8_t value, uint64_t sum, uint64_t weight, int32_t stride)
{
    const int32_t mean = (int32_t)(sum / weight * 256 + sum % weight * 256 / weight);
    const int32_t moved = value * 4096 + (mean - value * 256) * stride + 2048;
    return (uint8_t)(moved < 0 ? 0 : min_u32((uint32_t)moved / 4096, 255));
}

/* Drops the codes that have no points. */
static void move_codes(struct work *work, int32_t stride)
{
    struct codebook *book = work->book;
    uint32_t kept = 0;
    for (uint32_t k = 0; k < book->count; k++) {
        const uint64_t weight = work->clusters[k].weight;
        if (!weight)
            continue;
        for (size_t p = 0; p < book->pixels; p++) {
            const struct pixel_sums *sums = &work->sums[k * book->pixels + p];
            const uint8_t *from = book->codes + k * work->size + 4 * p;
            uint8_t *to = book->codes + kept * work->size + 4 * p;
            for (size_t c = 0; c < 3; c++)
                to[c] = step_to_mean(from[c], sums->colour[c], sums->colour_weight, stride);
            if (sums->opaque || sums->clear)
                to[3] = sums->opaque >= sums->clear ? 255 : 0;
            else
                to[3] = step_to_mean(from[3], sums->alpha, weight, PLAIN_STRIDE);
        }
        work->clusters[kept++] = work->clusters[k];
    }
    book->count = kept;
}

static void add_codes(struct work *work, uint32_t wanted)
{
    struct codebook *book = work->book;
    const uint32_t old_count = book->count;
    while (book->count < wanted) {
        struct cluster *worst = work->clusters;
        for (uint32_t k = 1; k < old_count; k++)
            if (work->clusters[k].gain > worst->gain)
                worst = &work->clusters[k];
        if (!worst->gain)
            return;
        worst->gain = 0;
        memcpy(book->codes + book->count++ * work->size, work->points + worst->seed * work->size,
               work->size);
    }
}

/* Doubling would split good codes along with the bad. */
static uint32_t grown(uint32_t count)
{
    return count + count / 2 + 1;
}

static twz_status run_round(struct work *work, int32_t stride, twz_error *error)
{
    /* A growing codebook is rough anyway. With alpha, a rare point may be all that a code has. */
    const bool is_rough =
        !work->has_alpha && work->book->count < work->quantiser->most && stride == LONG_STRIDE;
    for (work->step = 1; is_rough && work->step < 16 &&
                         work->count / work->step > ROUGH_POINTS * work->book->count;)
        work->step *= 2;
    /* Rounding would hide the errors in alpha that call for new codes. */
    twzi_search_prepare(work->search, work->book, !work->has_alpha);
    const twz_status status = twzi_for_each(
        work->options, (size_t)divide_up(work->count, BAND_POINTS), match_band, work, error);
    if (status != TWZ_OK)
        return status;
    add_up_clusters(work);
    move_codes(work, stride);
    const uint32_t count = work->book->count;
    add_codes(work, min_u32(grown(count), work->quantiser->most));
    work->round++;
    return TWZ_OK;
}

static twz_status run_rounds(struct work *work, twz_error *error)
{
    const twz_quality quality = work->options ? work->options->quality : TWZ_QUALITY_NORMAL;
    uint32_t free_rounds = quality == TWZ_QUALITY_FAST ? 1 : quality == TWZ_QUALITY_BEST ? 40 : 5;
    for (uint32_t count = 1; count < work->quantiser->most; count = grown(count))
        free_rounds++;

    twz_status status = TWZ_OK;
    seed_first_codes(work);
    for (uint32_t i = 0; i < free_rounds + SNAPPED_ROUNDS && status == TWZ_OK; i++) {
        status = run_round(work, i && i < free_rounds ? LONG_STRIDE : PLAIN_STRIDE, error);
        if (i >= free_rounds)
            snap_vectors(work->quantiser, work->book->codes, work->book->count);
    }
    return status;
}

twz_status twzi_cluster(struct codebook *book, const struct tally *tally,
                        const struct quantiser *quantiser, const twz_options *options,
                        twz_error *error)
{
    struct work work = {
        .quantiser = quantiser,
        .options = options,
        .book = book,
        .search = twzi_search_new(false, options, error),
        .size = tally->size,
        .count = tally->count,
        .points = twzi_allocate(tally->count, tally->size, error),
        .weights = tally->weights,
        .floors = twzi_allocate(tally->count, sizeof(uint32_t), error),
        .matches = twzi_allocate(tally->count, sizeof(struct match), error),
        .sums = twzi_allocate(quantiser->most * book->pixels, sizeof(struct pixel_sums), error),
    };
    twz_status status = TWZ_ERROR_MEMORY;
    if (work.search && work.points && work.floors && work.matches && work.sums) {
        prepare_points(&work, tally->vectors);
        status = run_rounds(&work, error);
    }
    twzi_free(work.search);
    twzi_free(work.points);
    twzi_free(work.floors);
    twzi_free(work.matches);
    twzi_free(work.sums);
    return status;
}
