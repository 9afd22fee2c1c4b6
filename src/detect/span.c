#include "span.h"

enum {
    SAMPLES = 8192,
    BINS = COST_LIMIT / 8,
    LONGEST_HEADER = 1 << 16 /* bytes in which the ends of runs of zeros are looked for */
};

static unsigned cost_to_next(const struct plane *plane, int64_t element)
{
    const unsigned right = cost_of(plane, element, element + 1, 0);
    if (plane->kind != PLANE_BLOCKS)
        return right;
    return min_u32(right, cost_of(plane, element, element + 1, 1));
}

/* The cost of two elements of random bytes, as near as the plane can tell. */
static unsigned cost_of_noise(const struct plane *plane, uint64_t index)
{
    const uint64_t a = scramble(2 * index);
    const uint64_t b = scramble(2 * index + 1);
    if (plane->kind == PLANE_NIBBLES || plane->kind == PLANE_BYTES)
        return plane->costs[a & (plane->kind == PLANE_BYTES ? 0xffff : 0x0f0f)];
    const unsigned stored = plane->reading.format->channels;
    const unsigned shown = stored & HAS_GREY ? 7 | (stored & HAS_ALPHA) : stored;
    unsigned sum = 0;
    for (unsigned c = 0; c < 4; c++) {
        const unsigned shift = stored & HAS_GREY && c < 3 ? 0 : 8 * c;
        const uint8_t pair[2] = {(uint8_t)(a >> shift), (uint8_t)(b >> shift)};
        sum += shown >> c & 1 ? sum_of_differences(pair, pair + 1, 1) : 0;
    }
    /* The sides of a block are means, of colours between two others. */
    return plane->costs[plane->kind == PLANE_BLOCKS ? sum + sum / 3 : 2 * sum];
}

/* Counts an element's bytes by whether they repeat the byte or the element before. Zeros are
 * everywhere, and left out. */
static void count_repeats(unsigned counts[2], const struct plane *plane, int64_t element)
{
    const size_t size = element_bytes(&plane->reading);
    const size_t lag = size < 2 ? 2 : size;
    const size_t at = (size_t)byte_of_element(&plane->reading, element);
    const uint8_t *bytes = plane->dump->bytes;
    for (size_t i = at; i >= lag && i < at + size; i++)
        counts[bytes[i] == bytes[i - 1] || bytes[i] == bytes[i - lag]] += bytes[i] != 0;
}

double twzi_odds_of_bytes(const struct plane *plane, int64_t element)
{
    unsigned counts[2] = {0, 0};
    count_repeats(counts, plane, element);
    float odds =
        (float)counts[0] * plane->repeat_odds[0] + (float)counts[1] * plane->repeat_odds[1];
    const uint8_t *bytes = plane->dump->bytes + byte_of_element(&plane->reading, element);
    for (size_t i = 0; i < element_bytes(&plane->reading); i++)
        odds += plane->value_odds[i][bytes[i]];
    return odds;
}

static void learn_values(struct plane *plane)
{
    const double weight = plane->kind == PLANE_NIBBLES ? 0.25 : 0.5;
    for (size_t place = 0; place < element_bytes(&plane->reading); place++) {
        double counts[256] = {0};
        const int64_t samples = min_i64(plane->count, 2 * SAMPLES);
        for (int64_t i = 0; i < samples; i++) {
            const int64_t element = samples < plane->count ? draw((uint64_t)i, plane->count) : i;
            counts[plane->dump->bytes[(size_t)byte_of_element(&plane->reading, element) + place]]++;
        }
        const double mean = ((double)samples - counts[0]) / 255;
        for (size_t value = 0; value < 256; value++) {
            const double odds = within(log_e((counts[value] + 1) / (mean + 1)), -3, 2);
            plane->value_odds[place][value] = value ? (float)(weight * odds) : 0;
        }
    }
}

static void learn_repeats(struct plane *plane)
{
    unsigned counts[2] = {0, 0};
    for (uint64_t i = 0; i < SAMPLES; i++)
        count_repeats(counts, plane, draw(i, plane->count));
    /* The busiest parts of a picture have fewer than the whole. */
    const double share = within(0.4 * counts[1] / (counts[0] + counts[1] + 1.0), 2.0 / 256, 0.15);
    const double weight = plane->kind == PLANE_NIBBLES ? 0.5 : 1;
    plane->repeat_odds[0] = (float)(weight * log_e((1 - share) * 256 / 254));
    plane->repeat_odds[1] = (float)(weight * log_e(share * 128));
}

/* The stretch in which neighbours are most like the file's and least like noise. */
static void drop_junk(struct plane *plane)
{
    double seen[BINS] = {0};
    double noise[BINS] = {0};
    for (uint64_t i = 0; i < SAMPLES; i++) {
        seen[cost_to_next(plane, draw(i, plane->count - 1)) / 8]++;
        noise[cost_of_noise(plane, i) / 8]++;
    }
    float odds[BINS];
    for (size_t bin = 0; bin < BINS; bin++)
        odds[bin] = (float)within(log_e((seen[bin] + 4) / (noise[bin] + 4)), -1, 1);

    double sum = 0;
    double best = 0;
    int64_t start = 0;
    plane->start = 0;
    plane->end = plane->count;
    for (int64_t i = 0; i + 1 < plane->count; i++) {
        sum += odds[cost_to_next(plane, i) / 8] + twzi_odds_of_bytes(plane, i);
        if (sum < 0) {
            sum = 0;
            start = i + 1;
        } else if (sum > best) {
            best = sum;
            plane->start = start;
            plane->end = i + 2;
        }
    }
    if (plane->end - plane->start < 16) {
        plane->start = 0;
        plane->end = plane->count;
    }
}

/* A header often ends in zeros. */
static void add_ends_of_zeros(struct plane *plane)
{
    const struct dump *dump = plane->dump;
    const size_t limit = (size_t)min_i64((int64_t)dump->size * 7 / 8, LONGEST_HEADER);
    size_t longest = 7;
    size_t run = 0;
    size_t ends[2] = {0, 0};
    for (size_t i = 0; i < limit; i++) {
        if (dump->bytes[i] && run > longest) {
            longest = run;
            ends[ends[0] != 0] = i;
        }
        run = dump->bytes[i] ? 0 : run + 1;
    }
    for (size_t i = 0; i < 2; i++)
        add_to_few(&plane->starts, max_i64(0, element_at_byte(&plane->reading, (int64_t)ends[i])));
}

static void find_busy(struct plane *plane)
{
    size_t found = 0;
    for (uint64_t i = 0; i < 64 * BUSY_SAMPLES && found < BUSY_SAMPLES; i++) {
        const int64_t element = any_element(plane, i);
        const int64_t other = element + 1 + draw(~i, 8);
        if (is_in_span(plane, other) && cost_of_sides(plane, element, 0, other, 0))
            plane->busy[found++] = element;
    }
    plane->blank = found < 64;
    for (; found < BUSY_SAMPLES; found++)
        plane->busy[found] = any_element(plane, found);
}

/* The step from a picture to its padding would outweigh all that happens inside a calm picture. */
static void cap_costs(struct plane *plane)
{
    double sum = 0;
    double count = 1;
    for (uint64_t i = 0; i < SAMPLES; i++) {
        const int64_t a = i % 2 ? any_element(plane, i) : plane->busy[i / 2];
        const int64_t b = i % 2 ? any_element(plane, ~i) : plane->busy[draw(i, BUSY_SAMPLES)];
        if (!twzi_is_zero(plane, a) && !twzi_is_zero(plane, b)) {
            sum += cost_of(plane, a, b, 0);
            count++;
        }
    }
    const uint16_t cap = (uint16_t)within(1.25 * sum / count, 3 * COST_ONE, COST_LIMIT - 1);
    for (size_t i = 0; i < 256 * 256; i++)
        plane->costs[i] = plane->costs[i] < cap ? plane->costs[i] : cap;
}

void twzi_find_span(struct plane *plane)
{
    learn_repeats(plane);
    learn_values(plane);
    drop_junk(plane);
    plane->starts.count = 0;
    add_to_few(&plane->starts, 0);
    add_to_few(&plane->starts, plane->start);
    add_ends_of_zeros(plane);

    const twz_clues *clues = plane->dump->clues;
    if (clues->known & TWZ_KNOWN_OFFSET) {
        plane->start = element_at_byte(&plane->reading, (int64_t)clues->offset);
        plane->end = plane->end > plane->start + 16 ? plane->end : plane->count;
        plane->starts = (struct few){{plane->start}, 1};
    }

    find_busy(plane);
    if (plane->blank) { /* a run of padding was smoother than all else */
        plane->start = clues->known & TWZ_KNOWN_OFFSET ? plane->start : 0;
        plane->end = plane->count;
        find_busy(plane);
    }
    cap_costs(plane);
    double sum = 0;
    for (uint64_t i = 0; i < SAMPLES; i++)
        sum += cost_of(plane, any_element(plane, i), any_element(plane, i + SAMPLES), i & 1);
    plane->unrelated = within(sum / SAMPLES, 1, COST_LIMIT);
}

double twzi_odds_of_cover(const struct plane *plane, int64_t from, int64_t to)
{
    double inside = 1;
    for (size_t i = 0; i < 256; i++)
        inside += plane->busy[i] >= from && plane->busy[i] < to;
    return 9 * log_e(within(inside / 256 / 0.6, 0, 1));
}
