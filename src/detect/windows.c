#include "windows.h"

#include <string.h>

enum {
    OUTLINE_NIBBLES = 10, /* of zeros, that are taken for background */
    NOISE_BYTES = 240     /* around a window */
};

/* With the contrast that a picture's own columns seldom reach, and that which an element has. */
static const struct {
    unsigned bytes;
    double weak, strong;
} periods[PERIODS] = {{1, 0.0012, 0.01}, {2, 0.025, 0.2}, {4, 0.03, 0.25}, {8, 0.05, 0.25},
                      {16, 0.12, 0.42},  {3, 0.02, 0.15}, {64, 0.15, 0.6}};

static bool is_like_noise(const struct dump *dump, int64_t window)
{
    if (dump->size < NOISE_BYTES)
        return false;
    const uint8_t *bytes =
        dump->bytes + min_i64(max_i64(0, window - 96), (int64_t)dump->size - NOISE_BYTES);
    static const size_t lags[] = {1, 2, 3, 4, 8, 16};
    unsigned repeats = 0;
    for (size_t lag = 0; lag < COUNT_OF(lags); lag++) {
        for (size_t i = lags[lag]; i < NOISE_BYTES; i++)
            repeats += bytes[i] == bytes[i - lags[lag]];
    }
    return repeats <= 10;
}

/* Unless that is what the texture looks like. */
static void drop_noise(struct windows *windows, const struct dump *dump)
{
    size_t kept = 0;
    for (size_t i = 0; i < windows->count; i++)
        kept += !is_like_noise(dump, windows->bytes[i]);
    windows->noise = kept * 32 <= windows->count;
    if (kept < 8 || kept * 5 < windows->count * 2)
        return;
    kept = 0;
    for (size_t i = 0; i < windows->count; i++) {
        if (!is_like_noise(dump, windows->bytes[i]))
            windows->bytes[kept++] = windows->bytes[i];
    }
    windows->count = kept;
}

static void divide(struct windows *windows)
{
    for (size_t i = 0; i < windows->count; i++) {
        size_t before = 0;
        for (size_t j = 0; j < windows->count; j++)
            before += windows->bytes[j] < windows->bytes[i];
        windows->parts[i] = 4 * before / windows->count % 2;
    }
}

static void choose(struct windows *windows, const struct dump *dump)
{
    const twz_clues *clues = dump->clues;
    const int64_t first = (clues->known & TWZ_KNOWN_OFFSET ? (int64_t)clues->offset : 0);
    const int64_t places = ((int64_t)dump->size - first) / WINDOW_BYTES;
    windows->count = 0;
    /* A stride near the golden ratio visits every place, and is spread evenly at any time. */
    int64_t stride = (int64_t)((double)places * 0.6180339887) | 1;
    for (int64_t a = 0; a != 1 && places > 1; stride += a != 1) {
        a = stride;
        for (int64_t b = places; b;) {
            const int64_t rest = a % b;
            a = b;
            b = rest;
        }
    }
    for (int64_t i = 0; i < places && windows->count < MOST_WINDOWS; i++) {
        const int64_t at = first + i * stride % places * WINDOW_BYTES;
        const uint8_t *bytes = dump->bytes + at;
        if (memcmp(bytes, bytes + 16, WINDOW_BYTES - 16) != 0 &&
            memcmp(bytes, bytes + 3, WINDOW_BYTES - 3) != 0)
            windows->bytes[windows->count++] = at;
    }
    for (int64_t i = 0; windows->count < 4 && i < places; i++)
        windows->bytes[windows->count++] = first + i * WINDOW_BYTES;
}

struct histogram {
    uint32_t parts[2][256];
};

/* The triangular discrimination of two histograms, less what chance would give. What only one
 * part of the dump shows counts less. */
static double difference(const struct histogram *a, const struct histogram *b)
{
    double sum = 0;
    double anywhere = 0;
    double total = 1;
    for (size_t value = 0; value < 256; value++) {
        const double both = (double)a->parts[0][value] + a->parts[1][value] + b->parts[0][value] +
                            b->parts[1][value];
        const double gaps = ((double)a->parts[0][value] - b->parts[0][value]) *
                            ((double)a->parts[1][value] - b->parts[1][value]);
        const double gap = (double)a->parts[0][value] + a->parts[1][value] - b->parts[0][value] -
                           b->parts[1][value];
        sum += both > 0 ? 4 * gaps / both : 0;
        anywhere += both > 0 ? gap * gap / both - 1 : 0;
        total += both;
    }
    return within((0.6 * sum + 0.4 * anywhere) / total, 0, 1);
}

static double contrast_of(const struct windows *windows, const struct dump *dump, unsigned period,
                          struct histogram *counts)
{
    const unsigned places = max_u32(period, 2);
    memset(counts, 0, places * sizeof *counts);
    for (size_t i = 0; i < windows->count; i++) {
        const size_t part = windows->parts[i];
        unsigned place = (unsigned)(windows->bytes[i] % period);
        for (size_t byte = 0; byte < WINDOW_BYTES; byte++) {
            const uint8_t value = dump->bytes[(size_t)windows->bytes[i] + byte];
            counts[place].parts[part][period > 1 ? value : value & 15]++;
            counts[1].parts[part][value >> 4] += period == 1;
            place = place + 1 < period ? place + 1 : 0;
        }
    }
    double sum = 0;
    double most = 0;
    for (unsigned place = 0; place < places; place++) {
        const double gap = difference(&counts[place], &counts[(place + places / 2) % places]);
        sum += gap;
        most = gap > most ? gap : most;
    }
    return period > 16 ? sum / places : (sum / places + most) / 2;
}

/* Grey in all of R, G and B has no contrast, but changes only from one pixel to the next. */
static double echo_of(const struct windows *windows, const struct dump *dump, unsigned period)
{
    const unsigned places = max_u32(period, 2);
    const unsigned part = max_u32(1, period / 2);
    double changes[64] = {0};
    for (size_t i = 0; i < windows->count; i++) {
        const uint8_t *bytes = dump->bytes + windows->bytes[i];
        for (size_t byte = 0; byte + 2 * part <= WINDOW_BYTES; byte++) {
            if (period > 1) {
                changes[((size_t)windows->bytes[i] + byte) % period] +=
                    memcmp(bytes + byte, bytes + byte + part, part) != 0;
                continue;
            }
            changes[0] += bytes[byte] >> 4 != (bytes[byte] & 15);
            changes[1] += bytes[byte] >> 4 != (bytes[byte + 1] & 15);
        }
    }
    double least = changes[0];
    double most = 1;
    for (unsigned place = 0; place < places; place++) {
        least = changes[place] < least ? changes[place] : least;
        most = changes[place] > most ? changes[place] : most;
    }
    return within(1.2 - 5 * least / most, 0, 1);
}

/* From 0 to 1, evenly in the logarithm. */
static double ramp(double value, double low, double high)
{
    return within(log_2((value + 1e-6) / low) / log_2(high / low), 0, 1);
}

/* An empty background gives way to something drawn only between elements. Counts the nibbles at
 * which it does so, and at which it comes back, by their place in 4 bytes. */
static void count_outlines(double counts[2][8], const struct windows *windows,
                           const struct dump *dump)
{
    for (size_t i = 0; i < windows->count; i++) {
        const size_t first = 2 * (size_t)windows->bytes[i];
        size_t run = 0;
        for (size_t at = first; at < first + 2 * WINDOW_BYTES; at++) {
            if (!nibble_at(dump->bytes, at)) {
                run++;
                if (run == OUTLINE_NIBBLES && at >= first + run)
                    counts[1][(at + 1 - run) % 8]++;
                continue;
            }
            counts[0][at % 8] += run >= OUTLINE_NIBBLES;
            run = 0;
        }
    }
}

/* How surely those places keep to a period of so many nibbles, beyond keeping to half of it. */
static double keeping_of(double counts[2][8], unsigned period)
{
    double most[2] = {0, 0};
    for (unsigned side = 0; side < 4; side++) {
        const unsigned step = period >> side % 2;
        double best = 0;
        for (unsigned phase = 0; phase < step; phase++) {
            double sum = 0;
            for (unsigned place = phase; place < 8; place += step)
                sum += counts[side / 2][place];
            best = sum > best ? sum : best;
        }
        most[side % 2] += best;
    }
    return within((most[0] / (most[1] + 4) - 0.8) / 0.1, 0, 1);
}

twz_status twzi_choose_windows(struct windows *windows, const struct dump *dump, twz_error *error)
{
    struct histogram *counts = twzi_allocate(64, sizeof *counts, error);
    if (!counts)
        return TWZ_ERROR_MEMORY;
    choose(windows, dump);
    drop_noise(windows, dump);
    divide(windows);
    double outlines[2][8] = {{0}};
    count_outlines(outlines, windows, dump);
    for (size_t i = 0; i < PERIODS; i++) {
        const unsigned bytes = periods[i].bytes;
        windows->contrast[i] = contrast_of(windows, dump, bytes, counts);
        windows->echo[i] = bytes <= 4 ? echo_of(windows, dump, bytes) : 0;
        /* The edges of padding keep to every period, but bring no contrast. */
        if (bytes == 1 || (bytes != 3 && bytes <= 4 && windows->contrast[i] > periods[i].weak / 2))
            windows->echo[i] = within(keeping_of(outlines, 2 * bytes), windows->echo[i], 1);
        /* The columns of a narrow tile differ too, but little from one to the next. */
        double sharpest = 0;
        for (unsigned place = 0; bytes >= 4 && place < bytes; place++) {
            double step = 1;
            for (unsigned size = 1; size <= 4 && size < bytes; size *= 2)
                step = within(difference(&counts[place], &counts[(place + size) % bytes]), 0, step);
            sharpest = step > sharpest ? step : sharpest;
        }
        if (bytes >= 4)
            windows->contrast[i] = within(windows->contrast[i], 0, 1.5 * sharpest);
        windows->noise = windows->noise && windows->contrast[i] < 0.05;
    }
    twzi_free(counts);
    return TWZ_OK;
}

/* How clearly a period shows, from 0 to 1. */
static double strength_of(const struct windows *windows, size_t index)
{
    const double strength =
        ramp(windows->contrast[index], periods[index].weak, periods[index].strong);
    return strength > windows->echo[index] ? strength : windows->echo[index];
}

double twzi_odds_of_size(const struct windows *windows, const struct reading *reading)
{
    const twz_format format = twzi_format_id(reading->format);
    unsigned size = reading->parted ? reading->parted : reading->format->bits / 8U;
    /* A larger element sees more of its surroundings, which makes any data easier to describe. */
    double odds = -5 * log_2(reading->format->bits);
    /* Of these, two channels may be alike, so the period of one is enough. */
    if (format == TWZ_FORMAT_BC5 || format == TWZ_FORMAT_BC5_SNORM) {
        odds -= 20 * (0.7 - ramp(windows->contrast[4], 0.005, 0.06));
        size = strength_of(windows, 4) > 0.5 ? 16 : 8;
        odds -= size == 16 ? 12 : 0;
    } else if (format == TWZ_FORMAT_RG8 || format == TWZ_FORMAT_GR8) {
        odds -= 35 * (1 - ramp(windows->contrast[1], 0.002, 0.03));
        size = strength_of(windows, 1) > 0.5 ? 2 : 1;
    } else if (has_pairs(reading->format)) { /* U and V take turns by columns */
        size = windows->contrast[3] > windows->contrast[2] ? 8 : 4;
        odds -= 40 * (1 - strength_of(windows, 1)) + 40 * windows->echo[2];
    }
    if (size > 1 && size <= 4) /* their bytes are numbers, whose halves differ */
        odds -= 20 * (1 - strength_of(windows, 0));
    for (size_t i = 0; i < PERIODS; i++) {
        const unsigned bytes = periods[i].bytes;
        const double strength = strength_of(windows, i);
        if (bytes == 16 && size == 16 && strength_of(windows, 3) > 0.8) /* blocks, in any case */
            odds -= 40 * (1 - ramp(windows->contrast[i], 0.015, 0.15));
        else if (bytes == size)
            odds -= (size == 1 ? 25 : 80) * (1 - strength);
        else if (!size || size % bytes != 0 || (reading->parted && bytes > 2))
            odds -= (windows->echo[i] > 0.5 && windows->contrast[i] < periods[i].strong ? 20
                     : size < 2 && windows->contrast[i] < 0.35                          ? 34
                                                                                        : 50) *
                    strength * strength;
    }
    return odds;
}

void twzi_note_periods(struct evidence *evidence, const struct windows *windows,
                       const struct reading *reading)
{
    for (size_t i = 0; i < PERIODS; i++) {
        const unsigned bits = 8 * periods[i].bytes;
        const bool two = bits == 2U * reading->format->bits;
        if (bits != reading->format->bits && !two)
            continue;
        note(evidence, two ? FACT_CONTRAST_OF_TWO : FACT_CONTRAST,
             log_2(1 + windows->contrast[i] / periods[i].weak));
        note(evidence, two ? FACT_ECHO_OF_TWO : FACT_ECHO, windows->echo[i]);
    }
}
