/*
 * A separable filter in floats, summed in a fixed order. stb_image_resize has five filters and
 * calls libm, so its results vary between systems.
 */
#include "../base/curves.h"
#include "filters.h"
#include "pixels.h"

#include <math.h>
#include <string.h>

enum {
    BAND_ROWS = 32
};

/* What a clear pixel weighs, where an opaque one weighs 255: so a clear area keeps its colour. */
#define LEAST_WEIGHT (1.0F / 4096)

struct tap {
    uint32_t source;
    float weight;
};

/* One direction: `length` taps for each pixel of the result. */
struct taps {
    struct tap *all;
    uint32_t length;
};

struct resize {
    const twz_picture *picture;
    twz_picture result;
    twz_resampling how;
    struct taps across, down;
    float *narrowed; /* every row of the picture, at the result's width */
    float value_of[256];
    double steps[255]; /* of light, halfway between stored values */
};

/* The pixel that stands at `at`, or -1 for none. */
static int32_t source_at(int32_t at, int32_t size, twz_edge edge)
{
    if (at >= 0 && at < size)
        return at;
    if (edge == TWZ_EDGE_CLAMP)
        return at < 0 ? 0 : size - 1;
    if (edge != TWZ_EDGE_WRAP && edge != TWZ_EDGE_REFLECT)
        return -1;
    const int32_t period = edge == TWZ_EDGE_WRAP ? size : 2 * size;
    const int32_t folded = (at % period + period) % period;
    return folded < size ? folded : period - 1 - folded;
}

static twz_status make_taps(struct taps *taps, uint32_t from, uint32_t to, float shift,
                            const twz_resampling *how, twz_error *error)
{
    const double step = (double)from / to;
    const double stretch = step > 1 && how->filter != TWZ_FILTER_POINT ? step : 1;
    const double reach = twzi_filter_radius(how->filter) * stretch;
    taps->length = (uint32_t)ceil(2 * reach);
    taps->all = twzi_allocate((uint64_t)to * taps->length, sizeof(struct tap), error);
    if (!taps->all)
        return TWZ_ERROR_MEMORY;
    for (uint32_t i = 0; i < to; i++) {
        struct tap *tap = taps->all + (size_t)i * taps->length;
        const double centre = (i + 0.5 - shift) * step;
        const int32_t first = (int32_t)floor(centre - reach + 0.5);
        double total = 0;
        for (uint32_t n = 0; n < taps->length; n++) {
            const int32_t at = first + (int32_t)n;
            if (n && at + 0.5 - centre > reach)
                break;
            const double weight =
                twzi_filter_weight(how->filter, fabs(at + 0.5 - centre) / stretch);
            const int32_t source = source_at(at, (int32_t)from, how->edge);
            if (source >= 0)
                tap[n] = (struct tap){(uint32_t)source, (float)weight};
            if (source >= 0 || how->edge == TWZ_EDGE_ZERO)
                total += weight;
        }
        for (uint32_t n = 0; total != 0 && n < taps->length; n++)
            tap[n].weight = (float)(tap[n].weight / total);
        if (total == 0) /* a shift took the whole filter outside */
            tap[0] = (struct tap){centre < 0.5 * from ? 0 : from - 1, 1};
    }
    return TWZ_OK;
}

static void load_row(const struct resize *job, float *to, uint32_t y)
{
    const uint8_t *from = job->picture->rgba + (size_t)y * job->picture->width * 4;
    for (uint32_t x = 0; x < job->picture->width; x++, from += 4, to += 4) {
        to[3] = (float)from[3] + LEAST_WEIGHT;
        const float weight = job->how.unweighted ? 1 : to[3];
        UNROLLED
        for (size_t c = 0; c < 3; c++)
            to[c] = job->value_of[from[c]] * weight;
    }
}

static twz_status narrow_band(void *context, size_t index, twz_error *error)
{
    const struct resize *job = context;
    float *row = twzi_allocate(job->picture->width, 4 * sizeof(float), error);
    if (!row)
        return TWZ_ERROR_MEMORY;
    const uint32_t top = (uint32_t)index * BAND_ROWS;
    for (uint32_t y = top; y < min_u32(top + BAND_ROWS, job->picture->height); y++) {
        load_row(job, row, y);
        const struct tap *tap = job->across.all;
        for (size_t x = 0; x < job->result.width; x++) {
            float sum[4] = {0};
            for (uint32_t n = 0; n < job->across.length; n++, tap++) {
                for (size_t c = 0; c < 4; c++)
                    sum[c] += tap->weight * row[(size_t)tap->source * 4 + c];
            }
            memcpy(job->narrowed + ((size_t)y * job->result.width + x) * 4, sum, sizeof sum);
        }
    }
    twzi_free(row);
    return TWZ_OK;
}

static uint8_t nearest_byte(float value)
{
    const float raised = value + 0.5F;
    return raised <= 0 ? 0 : raised >= 255 ? 255 : (uint8_t)raised;
}

static void store_row(const struct resize *job, const float *from, uint32_t y)
{
    uint8_t *to = job->result.rgba + (size_t)y * job->result.width * 4;
    for (uint32_t x = 0; x < job->result.width; x++, from += 4, to += 4) {
        const float scale = job->how.unweighted ? 1 : from[3] > LEAST_WEIGHT / 64 ? 1 / from[3] : 0;
        for (size_t c = 0; c < 3; c++)
            to[c] = job->how.linear_light ? steps_reached(job->steps, from[c] * scale)
                                          : nearest_byte(from[c] * scale);
        to[3] = nearest_byte(from[3]);
    }
}

static twz_status finish_band(void *context, size_t index, twz_error *error)
{
    const struct resize *job = context;
    const size_t floats = (size_t)job->result.width * 4;
    float *sums = twzi_allocate(floats, sizeof(float), error);
    if (!sums)
        return TWZ_ERROR_MEMORY;
    const uint32_t top = (uint32_t)index * BAND_ROWS;
    for (uint32_t y = top; y < min_u32(top + BAND_ROWS, job->result.height); y++) {
        memset(sums, 0, floats * sizeof(float));
        for (uint32_t n = 0; n < job->down.length; n++) {
            const struct tap tap = job->down.all[(size_t)y * job->down.length + n];
            const float *row = job->narrowed + tap.source * floats;
            for (size_t i = 0; i < floats; i++)
                sums[i] += tap.weight * row[i];
        }
        store_row(job, sums, y);
    }
    twzi_free(sums);
    return TWZ_OK;
}

static twz_status prepare(struct resize *job, twz_error *error)
{
    const twz_picture *from = job->picture, *to = &job->result;
    for (int i = 0; i < 256; i++)
        job->value_of[i] = job->how.linear_light ? (float)twzi_srgb_to_light(i / 255.0) : (float)i;
    for (int i = 0; job->how.linear_light && i < 255; i++)
        job->steps[i] = twzi_srgb_to_light((i + 0.5) / 255);
    twz_status status =
        make_taps(&job->across, from->width, to->width, job->how.shift_x, &job->how, error);
    if (status == TWZ_OK)
        status =
            make_taps(&job->down, from->height, to->height, job->how.shift_y, &job->how, error);
    if (status != TWZ_OK)
        return status;
    job->narrowed = twzi_allocate((uint64_t)from->height * to->width, 4 * sizeof(float), error);
    return job->narrowed ? TWZ_OK : TWZ_ERROR_MEMORY;
}

twz_status twz_resize(twz_picture *result, uint32_t width, uint32_t height,
                      const twz_picture *picture, const twz_resampling *resampling,
                      const twz_options *options, twz_error *error)
{
    if (!result || !is_picture(picture))
        return FAIL(error, TWZ_ERROR_ARGUMENT,
                    "a picture is missing, empty or too large, or uses a reserved field");
    struct resize job = {.picture = picture};
    if (resampling)
        job.how = *resampling;
    if (twzi_filter_radius(job.how.filter) == 0 || (unsigned)job.how.edge > TWZ_EDGE_IGNORE)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the filter or the edge mode is not known");
    if (USES_RESERVED(&job.how))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the resampling's reserved fields are not zero");
    if (twzi_check_options(options, error) != TWZ_OK)
        return TWZ_ERROR_ARGUMENT;
    if (!(fabsf(job.how.shift_x) <= 1 && fabsf(job.how.shift_y) <= 1))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "a shift must be from -1 to 1");

    twz_status status = twz_picture_new(&job.result, width, height, error);
    if (status == TWZ_OK)
        status = prepare(&job, error);
    if (status == TWZ_OK)
        status = twzi_for_each(options, (size_t)divide_up(picture->height, BAND_ROWS), narrow_band,
                               &job, error);
    if (status == TWZ_OK)
        status =
            twzi_for_each(options, (size_t)divide_up(height, BAND_ROWS), finish_band, &job, error);
    twzi_free(job.across.all);
    twzi_free(job.down.all);
    twzi_free(job.narrowed);
    if (status == TWZ_OK)
        *result = job.result;
    else
        twz_picture_free(&job.result);
    return status;
}
