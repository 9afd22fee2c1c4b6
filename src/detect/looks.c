#include "looks.h"

#include <stdlib.h>
#include <string.h>

/* The mean log2 of the differences between two lines of pixels, over green, red less green, blue
 * less green, and alpha. The lines are columns (axis 0) or rows. */
static double mismatch(const struct pixel_format *format, const uint8_t *a, const uint8_t *b,
                       unsigned axis, const float *logs)
{
    const size_t step = axis ? 4 : (size_t)4 * format->element_width;
    const size_t count = axis ? format->element_width : format->element_height;
    const bool coloured = format->channels & HAS_BLUE;
    float sum = 0;
    for (size_t i = 0; i < count; i++, a += step, b += step) {
        const int green = a[1] - b[1];
        sum += logs[abs(green)] + logs[abs(a[0] - b[0] - (coloured ? green : 0))] +
               logs[coloured ? abs(a[2] - b[2] - green) : 0] + logs[abs(a[3] - b[3])];
    }
    return sum / (double)count;
}

static bool is_fresh(const struct samples *samples, size_t index)
{
    const size_t size = element_bytes(samples->reading);
    const uint8_t *here = samples->elements[HERE] + size * index;
    return memcmp(here, samples->elements[LEFT] + size * index, size) != 0 &&
           memcmp(here, samples->elements[ABOVE] + size * index, size) != 0;
}

static double odds_of_side(const struct samples *samples, enum place place, unsigned axis,
                           const float *logs)
{
    const struct pixel_format *format = samples->reading->format;
    const size_t size = 4 * element_pixels(samples->reading);
    const size_t line = axis ? (size_t)4 * format->element_width : 4;
    const size_t lines = axis ? format->element_height : format->element_width;
    double inside = 0;
    double near = 0;
    double far = 0;
    double count = 1;
    size_t stranger = samples->count / 2;
    for (size_t i = 0; i < samples->count; i++) {
        if (!is_fresh(samples, i))
            continue;
        do
            stranger = (stranger + 1) % samples->count;
        while (!is_fresh(samples, stranger));
        const uint8_t *here = samples->rgba[HERE] + size * i;
        const uint8_t *facing = samples->rgba[place] + (lines - 1) * line;
        const uint8_t *inner = here + i % (lines - 1) * line;
        inside += mismatch(format, inner, inner + line, axis, logs);
        near += mismatch(format, facing + size * i, here, axis, logs);
        far += mismatch(format, facing + size * stranger, here, axis, logs);
        count++;
    }
    /* As shares, or the format with the most channels would win. */
    return (30 * (far - near) - 10 * within(near - inside, 0, near)) / (far + count) +
           (far - near - 0.3 * near) / count;
}

/* ASTC shows a block that is not valid in magenta, and BC7 has no mode whose first byte is 0. */
static double share_of_errors(const struct samples *samples)
{
    static const uint8_t magenta[8] = {255, 0, 255, 255, 255, 0, 255, 255};
    static const uint8_t zeros[16];
    const struct pixel_format *format = samples->reading->format;
    const size_t size = 4 * element_pixels(samples->reading);
    size_t errors = 0;
    for (size_t i = 0; i < samples->count; i++) {
        const uint8_t *block = samples->elements[HERE] + element_bytes(samples->reading) * i;
        if (twzi_format_id(format) == TWZ_FORMAT_BC7)
            errors += !block[0] && memcmp(block, zeros, sizeof zeros) != 0;
        else if (is_astc(format))
            errors += !memcmp(samples->rgba[HERE] + size * i, magenta, sizeof magenta) &&
                      memcmp(block, zeros, sizeof zeros) != 0;
    }
    return (double)errors / (double)samples->count;
}

/* ASTC starts a block of one colour with 8 bytes that no other format is likely to. */
static double share_of_void_extents(const struct samples *samples)
{
    size_t count = 0;
    for (size_t i = 0; is_astc(samples->reading->format) && i < samples->count; i++)
        count += load_le(samples->elements[HERE] + 16 * i, 8) == 0xfffffffffffffdfc;
    return (double)count / (double)samples->count;
}

double twzi_odds_of_sides(const struct samples *samples)
{
    float logs[512];
    for (size_t i = 0; i < COUNT_OF(logs); i++)
        logs[i] = (float)log_2(1 + (double)i / 2);
    const double across = odds_of_side(samples, LEFT, 0, logs);
    const double down = odds_of_side(samples, samples->sighted ? ABOVE : LEFT, 1, logs);
    const double odds = samples->sighted ? across + down : 2 * (down > across ? down : across);
    return odds * (double)samples->count / ((double)samples->count + 60) -
           25 * sqrt(share_of_errors(samples)) +
           within(1000 * share_of_void_extents(samples), 0, 40);
}

/* Of the elements that differ from their neighbour, those that look the same. */
static double share_unseen(const struct samples *samples)
{
    const size_t size = element_bytes(samples->reading);
    const size_t rgba_size = 4 * element_pixels(samples->reading);
    double changes = 1;
    double unseen = 0;
    for (size_t i = 0; i < samples->count; i++) {
        if (!memcmp(samples->elements[HERE] + size * i, samples->elements[LEFT] + size * i, size))
            continue;
        changes++;
        unseen += !memcmp(samples->rgba[HERE] + rgba_size * i, samples->rgba[LEFT] + rgba_size * i,
                          rgba_size);
    }
    return unseen / changes;
}

static unsigned count_values(const struct samples *samples)
{
    bool seen[256] = {false};
    unsigned count = 0;
    for (size_t i = 0; i < samples->count; i++) {
        count += !seen[samples->elements[HERE][i]];
        seen[samples->elements[HERE][i]] = true;
    }
    return count;
}

struct tones {
    double count;
    double extreme[3], ends[2], full, pure;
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

    tones->ends[0] += green >> 4 == 15 || green >> 4 == 0;
    tones->ends[1] += (green & 15) == 15 || (green & 15) == 0;
    tones->full += green >> 4 == 15 || (green & 15) == 15;
    tones->pure += green == 0 || green == 255;
    for (size_t c = 0; c < 3; c++)
        tones->extreme[c] += pixel[c] < 8 || pixel[c] > 247;
}

double twzi_odds_of_colours(const struct samples *samples, struct evidence *evidence)
{
    const struct pixel_format *format = samples->reading->format;
    const size_t pixels = samples->count * element_pixels(samples->reading);
    struct tones tones = {0};
    for (size_t i = 0; i < pixels; i += pixels / 8192 * 2 + 1)
        add_tone(&tones, samples->rgba[HERE] + 4 * i);

    if (has_pairs(format))
        return -12 * (1 - tones.centred / tones.count);
    double odds = -5 * note(evidence, FACT_HAZY, tones.hazy / tones.count) -
                  5 * note(evidence, FACT_HIDDEN, tones.hidden / tones.count);
    if (format->channels & HAS_BLUE && !format->colours) {
        odds -= (3 * note(evidence, FACT_GARISH, tones.garish / tones.count) +
                 12 * note(evidence, FACT_PURPLE, tones.purple / tones.count)) *
                (reads_blocks(samples->reading) ? 0.6 : 1);
        odds += within(8 * tones.warm / tones.count, -0.6, 0.6);
        /* A colour that is nearly always at an end of its range is more likely alpha. */
        const double gap = fabs(tones.extreme[0] - tones.extreme[2]) / tones.count;
        odds -= 5 * gap * gap;
    } else if (format->channels == (HAS_RED | HAS_GREEN)) {
        /* Mostly a normal map, whose channels stay near the middle. */
        odds -= (5 * fabs(tones.extreme[0] - tones.extreme[1]) +
                 2 * (tones.extreme[0] + tones.extreme[1])) /
                tones.count;
    } else if (format->bits == 8 && !(format->channels & HAS_ALPHA)) {
        /* Likewise half of a byte, unless the values are so few that they are indices. */
        const double most = tones.ends[0] > tones.ends[1] ? tones.ends[0] : tones.ends[1];
        if (tones.pure < 0.8 * tones.count && tones.full > 0.1 * tones.count &&
            count_values(samples) > 8)
            odds -= 6 * within(10 * (most - tones.pure) / (tones.count - tones.pure) - 8, 0, 1);
    }
    return odds - 40 * note(evidence, FACT_UNSEEN, share_unseen(samples));
}
