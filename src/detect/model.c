#include "model.h"

#include "looks.h"
#include "mixture.h"

#include <string.h>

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
    float gentle[STEPS]; /* the chance of each difference before any was seen */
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

static double chance_of_step(struct model *model, struct histogram *histogram, int step)
{
    const size_t place = (size_t)(step + STEPS / 2);
    return chance_in(histogram, place, model->gentle[place]);
}

/* Each channel differs little from its neighbours', or as green does, or has its own habits. */
static double chance_of_pixel(struct model *model, const struct samples *samples, size_t index)
{
    const struct pixel_format *format = samples->reading->format;
    const unsigned stored = format->colours     ? HAS_GREEN
                            : has_pairs(format) ? HAS_GREEN | HAS_ALPHA
                            : format->channels & HAS_GREY
                                ? HAS_GREEN | (format->channels & HAS_ALPHA)
                                : format->channels;
    const uint8_t *here = samples->rgba[HERE] + 4 * index;
    const uint8_t *left = samples->rgba[LEFT] + 4 * index;
    const uint8_t *above = samples->rgba[ABOVE] + 4 * index;
    double chance = 1;
    int green_step = 0;
    for (size_t turn = 0; turn < 4; turn++) {
        const size_t c = turn < 2 ? 1 - turn : turn;
        if (!(stored >> c & 1))
            continue;
        unsigned dropped = format->precision[c] ? 8U - format->precision[c] : 0;
        if (twzi_format_id(format) == TWZ_FORMAT_GC_RGB5A3)
            dropped = c == 3 ? 5 : here[3] == 255 ? 3 : 4;
        const int value = here[c] >> dropped;
        const int from_left = value - (left[c] >> dropped);
        const int from_above = value - (above[c] >> dropped);
        const int step = has_pairs(format) && c == 3 ? from_above
                         : samples->sighted          ? value - ((left[c] + above[c]) / 2 >> dropped)
                                                     : from_left;
        struct histogram *histograms = model->histograms + 3 * c;
        const double chances[3] = {
            chance_of_step(model, histograms, step),
            chance_in(histograms + 1, (size_t)value, 1.0 / (256 >> dropped)),
            chance_of_step(model, histograms + 2, step - green_step / (1 << dropped))};
        chance *= mix(&model->parts[c][turn && !green_step], chances, 3);
        if (!turn)
            green_step = step * (1 << dropped);
    }
    return chance;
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

/* Whether a picture's 8 bits a channel hold all that a pixel stores. */
static bool shows_all(const struct pixel_format *format)
{
    return format->element_height == 1 &&
           (format->bits <= 16 ||
            (format->bits <= 32 && format->codec == twzi_format(TWZ_FORMAT_RGBA8)->codec));
}

/* The bits that a pixel has and its format ignores. */
static uint64_t unused_bits(const struct samples *samples, size_t index)
{
    const uint8_t *element = samples->elements[HERE] + element_bytes(samples->reading) * index;
    switch (twzi_format_id(samples->reading->format)) {
    case TWZ_FORMAT_RGBX8:
    case TWZ_FORMAT_BGRX8:
        return element[3];
    case TWZ_FORMAT_XRGB1555:
        return element[1] >> 7;
    default:
        return 0;
    }
}

static void run_model(struct verdict *verdict, struct model *model, const struct samples *samples)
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
        if (here != left && here != above) {
            chances[2] =
                pixels ? chance_of_pixel(model, samples, i) / (unused_bits(samples, i) ? 256 : 1)
                       : chance_of_bytes(model, samples, i);
            chances[3] = recall(model, here) / ++fresh;
            const double after_left = recall(model, left + 1) + 1;
            chances[4] = within((recall(model, here * 3 + left) + chances[3]) / after_left, 0, 1);
        }
        count_chance(&whole, mix(&model->whole[left == above], chances, 5));
        count_chance(&plain, mix(&model->plain[left == above], chances, 3));
    }
    const double bytes = (double)samples->count * format->bits / 8;
    const double saved = pixels ? 0 : fresh * twzi_bits_saved_by_sides(samples);
    verdict->bits = within((bits_counted(&whole) - saved) / bytes, 0, 64);
    verdict->plain_bits = within((bits_counted(&plain) - saved) / bytes, 0, 64);
}

twz_status twzi_model_samples(struct verdict *verdict, const struct samples *samples,
                              twz_error *error)
{
    size_t slots = 1024;
    while (slots < SLOTS && slots < 6 * samples->count)
        slots *= 2;
    struct model *model = twzi_allocate(1, sizeof *model + slots * sizeof(struct slot), error);
    if (!model)
        return TWZ_ERROR_MEMORY;
    model->slot_mask = slots - 1;
    for (int i = 0; i < STEPS; i++) {
        const double distance = 3 + fabs(i - STEPS / 2.0);
        model->gentle[i] = (float)(1.45 / (distance * distance));
    }
    run_model(verdict, model, samples);
    verdict->looks = twzi_odds_of_colours(samples);
    twzi_free(model);
    return TWZ_OK;
}
