#include "model.h"

#include "looks.h"
#include "mixture.h"

#include <stdlib.h>

enum {
    SLOTS = 1 << 16,
    STEPS = 1024 /* differences of differences of bytes */
};

struct histogram {
    float counts[STEPS];
    float total;
};

struct slot {
    uint32_t key, count;
};

struct model {
    struct mixture whole[2], plain[2], parts[16][2];
    struct histogram histograms[16];
    size_t slot_mask;
    struct slot slots[];
};

/* The times that a key came before. Of two keys that share a slot, the later one stays. */
static double recall(struct model *model, uint64_t key)
{
    const uint64_t hash = scramble(key);
    struct slot *slot = &model->slots[hash & model->slot_mask];
    if (slot->key != (uint32_t)(hash >> 32))
        *slot = (struct slot){(uint32_t)(hash >> 32), 0};
    return slot->count++;
}

static uint64_t key_of(const uint8_t *element, size_t size)
{
    uint64_t key = 0;
    for (size_t i = 0; i < size; i++)
        key = (key << 8 | key >> 56) * (i == 8 ? 0x9e3779b97f4a7c15ULL : 1) ^ element[i];
    return scramble(key);
}

static double chance_in(struct histogram *histogram, size_t value, double expected)
{
    const double weight = 24;
    return (histogram->counts[value]++ + weight * expected) / (histogram->total++ + weight);
}

/* The chance of a difference, where most are less than `scale`. */
static double gentle(int step, double scale)
{
    const double distance = scale + abs(step);
    return scale / (2 * distance * distance - 0.5);
}

static double chance_of_step(struct histogram *histogram, int step)
{
    const int place = step + STEPS / 2;
    return chance_in(histogram, (size_t)place, gentle(step, 3));
}

static unsigned channels_to_model(const struct pixel_format *format)
{
    if (format->colours)
        return HAS_GREEN;
    if (has_pairs(format))
        return HAS_GREEN | HAS_ALPHA;
    return format->channels & HAS_GREY ? HAS_GREEN | (format->channels & HAS_ALPHA)
                                       : format->channels;
}

/* Each channel differs little from its neighbours', or as green does. The first chance comes from
 * what was seen so far, and the second only from the notion that small steps are likelier. */
static void chances_of_pixel(double chances[2], struct model *model, const struct samples *samples,
                             size_t index)
{
    const struct pixel_format *format = samples->reading->format;
    const unsigned stored = channels_to_model(format);
    const uint8_t *here = samples->rgba[HERE] + 4 * index;
    const uint8_t *left = samples->rgba[LEFT] + 4 * index;
    const uint8_t *above = samples->rgba[ABOVE] + 4 * index;
    int green_step = 0;
    for (size_t turn = 0; turn < 4; turn++) {
        const size_t c = turn < 2 ? 1 - turn : turn;
        if (!(stored >> c & 1))
            continue;
        unsigned dropped = format->precision[c] ? 8U - format->precision[c] : 0;
        if (twzi_format_id(format) == TWZ_FORMAT_GC_RGB5A3)
            dropped = c == 3 ? 5 : here[3] == 255 ? 3 : 4;
        const int value = here[c] >> dropped;
        const int guess = has_pairs(format) && c == 3 ? above[c]
                          : samples->sighted          ? (left[c] + above[c]) / 2
                                                      : left[c];
        const int step = value - (guess >> dropped);
        const int relative = step - green_step / (1 << dropped);
        const double any = 1.0 / (256 >> dropped);
        struct histogram *histograms = model->histograms + 3 * c;
        const double learnt[3] = {chance_of_step(histograms, step),
                                  chance_in(histograms + 1, (size_t)value, any),
                                  chance_of_step(histograms + 2, relative)};
        const double smooth[6] = {here[c] == left[c] || here[c] == above[c] ? 0.75 : 0,
                                  gentle(step, 1.2),
                                  gentle(step, 6),
                                  gentle(relative, 0.8),
                                  gentle(relative, 3),
                                  any};
        chances[0] *= mix(&model->parts[c][turn && !green_step], learnt, 3);
        chances[1] *= mix(&model->parts[4 + c][turn && !green_step], smooth, 6);
        if (!turn)
            green_step = step * (1 << dropped);
    }
}

/* Each byte has the habits of its place, or repeats one near it. */
static double chance_of_bytes(struct model *model, const struct samples *samples, size_t index)
{
    const size_t size = element_bytes(samples->reading);
    const uint8_t *here = samples->elements[HERE] + size * index;
    const uint8_t *left = samples->elements[LEFT] + size * index;
    const uint8_t *above = samples->elements[ABOVE] + size * index;
    double chance = 1;
    for (size_t i = 0; i < size; i++) {
        const double chances[5] = {chance_in(&model->histograms[i], here[i], 1.0 / 256),
                                   here[i] == left[i], here[i] == above[i],
                                   i >= 1 && here[i] == here[i - 1],
                                   i >= 2 && here[i] == here[i - 2]};
        chance *= mix(&model->parts[i][i && here[i - 1] == left[i - 1]], chances, 5);
    }
    return chance;
}

/* Whether a picture's 8 bits a channel hold about all that a pixel stores. */
static bool shows_all(const struct pixel_format *format)
{
    return format->element_height == 1 &&
           (format->bits <= 16 || format->codec == twzi_format(TWZ_FORMAT_RGBA8)->codec ||
            twzi_format_id(format) == TWZ_FORMAT_ABGR2101010);
}

/* The chance of the bits that a picture does not show. Unused ones are mostly 0. */
static double chance_of_hidden_bits(const struct samples *samples, size_t index)
{
    const uint8_t *element = samples->elements[HERE] + element_bytes(samples->reading) * index;
    switch (twzi_format_id(samples->reading->format)) {
    case TWZ_FORMAT_RGBX8:
    case TWZ_FORMAT_BGRX8:
        return element[3] ? 1.0 / 256 : 1;
    case TWZ_FORMAT_XRGB1555:
        return element[1] >> 7 ? 1.0 / 256 : 1;
    case TWZ_FORMAT_ABGR2101010:
        return 1.0 / 64;
    default:
        return 1;
    }
}

/* Once the samples are many, a description that is 1% shorter is worth log odds of 1. */
static double odds_of_bits(double bits_a_byte)
{
    return -100 * log_e(bits_a_byte + 0.6);
}

/* With and without remembering which values came before. */
static double run_model(struct evidence *evidence, struct model *model,
                        const struct samples *samples)
{
    const struct pixel_format *format = samples->reading->format;
    const size_t size = element_bytes(samples->reading);
    const bool pixels = shows_all(format);
    struct bit_count whole = {1, 0};
    struct bit_count plain = {1, 0};
    double fresh = 0;
    for (size_t i = 0; i < samples->count; i++) {
        const uint64_t here = key_of(samples->elements[HERE] + size * i, size);
        const uint64_t left = key_of(samples->elements[LEFT] + size * i, size);
        const uint64_t above = key_of(samples->elements[ABOVE] + size * i, size);
        double chances[5] = {here == left, here == above, 0, 0, 0};
        double fresh_chances[2] = {0, 0};
        if (here != left && here != above) {
            fresh_chances[0] = fresh_chances[1] =
                pixels ? chance_of_hidden_bits(samples, i) : chance_of_bytes(model, samples, i);
            if (pixels)
                chances_of_pixel(fresh_chances, model, samples, i);
            chances[3] = recall(model, here) / ++fresh;
            const double after_left = recall(model, left + 1) + 1;
            chances[4] = within((recall(model, here * 3 + left) + chances[3]) / after_left, 0, 1);
        }
        chances[2] = fresh_chances[0];
        count_chance(&whole, mix(&model->whole[left == above], chances, 5));
        chances[2] = fresh_chances[1];
        count_chance(&plain, mix(&model->plain[left == above], chances, 3));
    }
    const double bytes = (double)samples->count * format->bits / 8;
    note(evidence, ODDS_OF_BITS, odds_of_bits(bits_counted(&whole) / bytes));
    note(evidence, ODDS_OF_PLAIN_BITS, odds_of_bits(bits_counted(&plain) / bytes));
    return odds_of_bits((bits_counted(&whole) + bits_counted(&plain)) / 2 / bytes);
}

twz_status twzi_model_samples(double *odds, struct evidence *evidence,
                              const struct samples *samples, twz_error *error)
{
    size_t slots = 1024;
    while (slots < SLOTS && slots < 6 * samples->count)
        slots *= 2;
    struct model *model = twzi_allocate(1, sizeof *model + slots * sizeof(struct slot), error);
    if (!model)
        return TWZ_ERROR_MEMORY;
    model->slot_mask = slots - 1;
    *odds = run_model(evidence, model, samples) +
            note(evidence, ODDS_OF_COLOURS, twzi_odds_of_colours(samples, evidence)) +
            note(evidence, ODDS_OF_SIDES,
                 reads_blocks(samples->reading) ? twzi_odds_of_sides(samples) : 0);
    twzi_free(model);
    return TWZ_OK;
}
