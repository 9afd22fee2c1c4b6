#include "looks.h"

#include <stdlib.h>
#include <string.h>

/* Sums of log2(1 + difference), for green, red less green, blue less green, and alpha. */
struct mismatch {
    double channels[4];
};

static void add_mismatch(struct mismatch *sum, const struct pixel_format *format, const uint8_t *a,
                         const uint8_t *b, unsigned axis, const float *logs)
{
    const size_t pitch = (size_t)4 * format->element_width;
    const size_t step = axis ? 4 : pitch;
    const size_t count = axis ? format->element_width : format->element_height;
    const bool coloured = format->channels & HAS_BLUE;
    a += axis ? (format->element_height - 1U) * pitch : pitch - 4;
    float sums[4] = {0};
    for (size_t i = 0; i < count; i++, a += step, b += step) {
        const int green = a[1] - b[1];
        sums[0] += logs[abs(green)];
        sums[1] += logs[abs(a[0] - b[0] - (coloured ? green : 0))];
        sums[2] += logs[coloured ? abs(a[2] - b[2] - green) : 0];
        sums[3] += logs[abs(a[3] - b[3])];
    }
    for (size_t c = 0; c < 4; c++)
        sum->channels[c] += sums[c] / (double)count;
}

static bool is_fresh(const struct samples *samples, size_t index)
{
    const size_t size = element_bytes(samples->reading);
    const uint8_t *here = samples->elements[HERE] + size * index;
    return memcmp(here, samples->elements[LEFT] + size * index, size) != 0 &&
           memcmp(here, samples->elements[ABOVE] + size * index, size) != 0;
}

static double saved_by(const struct samples *samples, enum place place, unsigned axis,
                       const float *logs)
{
    const struct pixel_format *format = samples->reading->format;
    const size_t size = 4 * element_pixels(samples->reading);
    struct mismatch near = {{0}};
    struct mismatch far = {{0}};
    double count = 1;
    size_t stranger = samples->count / 2;
    for (size_t i = 0; i < samples->count; i++) {
        if (!is_fresh(samples, i))
            continue;
        do
            stranger = (stranger + 1) % samples->count;
        while (!is_fresh(samples, stranger));
        const uint8_t *here = samples->rgba[HERE] + size * i;
        add_mismatch(&near, format, samples->rgba[place] + size * i, here, axis, logs);
        add_mismatch(&far, format, samples->rgba[place] + size * stranger, here, axis, logs);
        count++;
    }
    double saved = 0;
    for (size_t c = 0; c < 4; c++) {
        const double ratio = within(near.channels[c] / (far.channels[c] + 1e-9), 0, 1);
        saved += far.channels[c] - near.channels[c] * (1 + 0.15 * ratio * ratio * ratio);
    }
    return saved / count;
}

/* ASTC shows a block that is not valid in magenta. */
static double share_of_errors(const struct samples *samples)
{
    static const uint8_t magenta[8] = {255, 0, 255, 255, 255, 0, 255, 255};
    const size_t size = 4 * element_pixels(samples->reading);
    size_t errors = 0;
    for (size_t i = 0; size >= sizeof magenta && i < samples->count; i++)
        errors += !memcmp(samples->rgba[HERE] + size * i, magenta, sizeof magenta);
    return (double)errors / (double)samples->count;
}

double twzi_bits_saved_by_sides(const struct samples *samples)
{
    float logs[512];
    for (size_t i = 0; i < COUNT_OF(logs); i++)
        logs[i] = (float)log_2(1 + (double)i / 2);
    double saved = saved_by(samples, LEFT, 0, logs);
    if (samples->sighted) {
        saved += saved_by(samples, ABOVE, 1, logs);
    } else {
        const double downwards = saved_by(samples, LEFT, 1, logs);
        saved = 2 * (downwards > saved ? downwards : saved);
    }
    const bool astc = twzi_format_id(samples->reading->format) >= TWZ_FORMAT_ASTC_4X4 &&
                      twzi_format_id(samples->reading->format) <= TWZ_FORMAT_ASTC_12X12;
    return (reads_blocks(samples->reading) ? saved : saved / 2) -
           (astc ? 30 * share_of_errors(samples) : 0);
}

struct tones {
    double count;
    double garish, purple, warm, hazy, hidden, centred;
};

static void add_tone(struct tones *tones, const uint8_t *pixel)
{
    const int red = pixel[0];
    const int green = pixel[1];
    const int blue = pixel[2];
    tones->count++;
    tones->garish += (abs(red - green) + abs(blue - green)) / 255.0;
    /* Green mostly lies between the other two. */
    const int low = red < blue ? red : blue;
    const int high = red + blue - low;
    tones->purple += (green < low ? low - green : green > high ? (green - high) / 2 : 0) / 255.0;
    tones->warm += (red - blue) * (64 + green) / 255.0 / 255;
    tones->hazy += pixel[3] > 8 && pixel[3] < 247;
    tones->hidden += pixel[3] <= 8 && high + green > 24 && (low < 247 || green < 247);
    tones->centred += abs(pixel[3] - 128) < 64;
}

double twzi_odds_of_colours(const struct samples *samples)
{
    const struct pixel_format *format = samples->reading->format;
    const size_t pixels = samples->count * element_pixels(samples->reading);
    struct tones tones = {0};
    for (size_t i = 0; i < pixels; i += pixels / 8192 * 2 + 1)
        add_tone(&tones, samples->rgba[HERE] + 4 * i);

    if (has_pairs(format))
        return -12 * (1 - tones.centred / tones.count);
    double odds = -5 * tones.hazy / tones.count - 5 * tones.hidden / tones.count;
    if (format->channels & HAS_BLUE && !format->colours) {
        odds -= (3 * tones.garish + 12 * tones.purple) / tones.count;
        odds += within(8 * tones.warm / tones.count, -0.6, 0.6);
    }
    return odds;
}
