#include "dither.h"

#include <string.h>

/* Errors are in 1/4096 of a channel's step: 256 for the strength, times 16 for the shares. */
enum {
    FULL_STRENGTH = 256,
    STEP = 16 * FULL_STRENGTH
};

struct diffusion {
    const twz_picture *picture;
    const struct ditherer *ditherer;
    int32_t strength;
    int32_t (*errors[2])[4]; /* that have come to the pixels of this row and the next */
};

/* Gives `share` sixteenths of an error to a pixel, if it is in the picture. */
static ALWAYS_INLINE void pass_on(const struct diffusion *job, uint32_t x, uint32_t y,
                                  const int32_t error[4], int32_t alpha, int32_t share)
{
    const twz_picture *picture = job->picture;
    if (x >= picture->width || y >= picture->height)
        return;
    int32_t *to = job->errors[y & 1][x];
    const int32_t its_alpha = picture->rgba[((size_t)y * picture->width + x) * 4 + 3];
    if (its_alpha <= alpha) {
        for (size_t c = 0; c < 4; c++)
            to[c] += error[c] * share;
        return;
    }
    /* A faint pixel may be far off in colour, and that must show no more in its neighbour. */
    for (size_t c = 0; c < 3; c++)
        to[c] += error[c] * share * alpha / its_alpha;
    to[3] += error[3] * share;
}

/* `ahead` is 1, or -1 wrapped round. */
static void dither_pixel(const struct diffusion *job, uint32_t x, uint32_t y, uint32_t ahead)
{
    const struct ditherer *ditherer = job->ditherer;
    const size_t number = (size_t)y * job->picture->width + x;
    const uint8_t *pixel = job->picture->rgba + 4 * number;
    const uint8_t alpha = pixel[3];
    const unsigned kept =
        alpha == 0 ? 15
                   : ditherer->exact_channels(ditherer->context, pixel) | (alpha == 255 ? 8 : 0);

    int32_t wanted[4], error[4];
    uint8_t colour[4];
    UNROLLED
    for (size_t c = 0; c < 4; c++) {
        /* Clamped, so that error cannot pile up where nothing can be stored to pay it off. */
        const int32_t sum = pixel[c] * STEP + (kept >> c & 1 ? 0 : job->errors[y & 1][x][c]);
        wanted[c] = sum < 0 ? 0 : sum > 255 * STEP ? 255 * STEP : sum;
        colour[c] = (uint8_t)((wanted[c] + STEP / 2) / STEP);
    }
    ditherer->store(ditherer->context, number, colour);
    if (kept == 15)
        return;
    UNROLLED
    for (size_t c = 0; c < 4; c++) {
        /* A pixel that came out clear shows no colour to be wrong. */
        const bool shows = c == 3 || colour[3];
        error[c] = shows ? (wanted[c] - colour[c] * STEP) * job->strength / STEP : 0;
    }
    pass_on(job, x + ahead, y, error, alpha, 7);
    pass_on(job, x - ahead, y + 1, error, alpha, 3);
    pass_on(job, x, y + 1, error, alpha, 5);
    pass_on(job, x + ahead, y + 1, error, alpha, 1);
}

twz_status twzi_dither(const twz_picture *picture, const struct ditherer *ditherer, float strength,
                       twz_error *error)
{
    const uint32_t width = picture->width;
    int32_t(*errors)[4] = twzi_allocate(2 * (uint64_t)width, sizeof *errors, error);
    if (!errors)
        return TWZ_ERROR_MEMORY;
    const int32_t whole = strength >= 1  ? FULL_STRENGTH
                          : strength > 0 ? (int32_t)(strength * FULL_STRENGTH)
                                         : 0;
    const struct diffusion job = {picture, ditherer, whole, {errors, errors + width}};
    for (uint32_t y = 0; y < picture->height; y++) {
        /* Every other row runs backwards, or the error would draw slanting streaks. */
        for (uint32_t i = 0; i < width; i++)
            dither_pixel(&job, y & 1 ? width - 1 - i : i, y, y & 1 ? UINT32_MAX : 1);
        memset(job.errors[y & 1], 0, width * sizeof *errors);
    }
    twzi_free(errors);
    return TWZ_OK;
}

struct levels {
    uint8_t *rgba;
    uint8_t nearest[4][256];
};

static unsigned exact_levels(const void *context, const uint8_t pixel[4])
{
    const struct levels *levels = context;
    unsigned exact = 0;
    UNROLLED
    for (unsigned c = 0; c < 4; c++)
        exact |= (unsigned)(levels->nearest[c][pixel[c]] == pixel[c]) << c;
    return exact;
}

static void store_levels(const void *context, size_t number, uint8_t colour[4])
{
    const struct levels *levels = context;
    UNROLLED
    for (size_t c = 0; c < 4; c++)
        levels->rgba[4 * number + c] = colour[c] = levels->nearest[c][colour[c]];
}

/* The value of a level of 1 to 8 bits: a GPU repeats the bits until there are 8. */
static uint32_t level_value(uint32_t level, uint32_t bits)
{
    uint32_t value = level << (8 - bits);
    for (; bits < 8; bits *= 2)
        value |= value >> bits;
    return value;
}

twz_status twzi_dither_to_bits(twz_picture *picture, const uint8_t precision[4], float strength,
                               twz_error *error)
{
    struct levels levels = {.rgba = picture->rgba};
    for (size_t c = 0; c < 4; c++) {
        const uint32_t bits = precision[c] ? min_u32(precision[c], 8) : 8;
        for (uint32_t value = 0, level = 0; value < 256; value++) {
            if (level + 1 < 1U << bits &&
                2 * value > level_value(level, bits) + level_value(level + 1, bits))
                level++;
            levels.nearest[c][value] = (uint8_t)level_value(level, bits);
        }
    }
    const struct ditherer ditherer = {exact_levels, store_levels, &levels};
    return twzi_dither(picture, &ditherer, strength, error);
}
