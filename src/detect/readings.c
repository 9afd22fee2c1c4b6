#include "readings.h"

#include "habits.h"

#include <string.h>

enum {
    FIRST_WINDOWS = 64,
    KEPT_OF_A_SIZE = 10,
    SECOND_WINDOWS = 384
};

static void find_neighbours(int64_t places[3], const struct reading *reading,
                            const struct grid *grid)
{
    const int64_t here = places[HERE];
    places[LEFT] = here - 1;
    places[ABOVE] = here - (has_pairs(reading->format) ? 4 : 2);
    if (!grid)
        return;
    const struct spot spot = grid_spot(grid, here);
    places[LEFT] = grid_address(grid, grid_previous(grid, spot, 0));
    places[ABOVE] = grid_address(grid, grid_previous(grid, spot, 1));
}

/* Sets the reading's score. `grid` may be null. */
static twz_status judge(struct reading *reading, struct evidence *evidence, const struct dump *dump,
                        const struct windows *windows, size_t most, const struct grid *grid,
                        twz_error *error)
{
    const size_t used = (size_t)min_i64((int64_t)most, (int64_t)windows->count);
    const size_t each = WINDOW_BYTES * 8U / reading->format->bits;
    const size_t count = used * each;
    const size_t size = element_bytes(reading);
    const size_t rgba_size = 4 * element_pixels(reading);
    const int64_t last = twzi_count_elements(dump, reading) - 1;
    uint8_t *elements = twzi_allocate(3 * count, size + rgba_size, error);
    if (!elements)
        return TWZ_ERROR_MEMORY;
    uint8_t *rgba = elements + 3 * count * size;

    struct samples samples = {.reading = reading, .count = count, .sighted = grid != NULL};
    for (size_t i = 0; i < count; i++) {
        int64_t places[3] = {
            element_at_byte(reading, windows->bytes[i / each] + (int64_t)size / 2) +
            (int64_t)(i % each)};
        find_neighbours(places, reading, grid);
        for (size_t place = 0; place < 3; place++) {
            const int64_t inside =
                places[place] < 0 || places[place] > last ? places[LEFT] : places[place];
            twzi_gather(elements + (place * count + i) * size, dump, reading,
                        min_i64(max_i64(inside, 0), last));
        }
    }
    for (size_t place = 0; place < 3; place++) {
        samples.elements[place] = elements + place * count * size;
        samples.rgba[place] = rgba + place * count * rgba_size;
    }
    reading->score = 0;
    twz_status status = twzi_show(rgba, dump, reading, elements, 3 * count, error);
    if (status == TWZ_OK)
        status = twzi_model_samples(&reading->score, evidence, &samples, error);
    twzi_free(elements);
    reading->score += note(evidence, ODDS_OF_ELEMENT_SIZE, twzi_odds_of_size(windows, reading));
    return status;
}

static bool meets_clues(const struct reading *reading, const twz_clues *clues)
{
    const twz_surface *surface = &clues->texture.surface;
    const struct pixel_format *format = reading->format;
    if (!format->codec || (surface->bits && surface->bits != format->bits) ||
        (surface->element_width && surface->element_width != format->element_width) ||
        (surface->element_height && surface->element_height != format->element_height))
        return false;
    if (surface->flip && reads_blocks(reading))
        return false;
    return !clues->texture.palette.data || format->colours;
}

/* The formats to try, one for each index until false. Some have a null `format`: skip those. */
static bool format_to_try(struct reading *reading, const struct dump *dump, size_t index)
{
    const twz_clues *clues = dump->clues;
    const twz_texture *known = &clues->texture;
    const bool knows_swap = known->byte_swap || clues->known & TWZ_KNOWN_BYTE_SWAP;
    *reading = (struct reading){0};
    if (known->format) {
        reading->format = twzi_format(known->format);
        reading->byte_swap = knows_swap ? known->byte_swap : 16 * (uint32_t)index;
        return index < (knows_swap || reading->format->bits < 16 ? 1
                        : reading->format->bits == 24            ? 1
                        : reading->format->bits == 32            ? 3
                                                                 : 2);
    }
    const struct usual_format *usual = twzi_usual_format(index);
    if (!usual)
        return false;
    twz_format format = usual->format;
    if (known->palette.data && (format == TWZ_FORMAT_L4 || format == TWZ_FORMAT_L8))
        format = format == TWZ_FORMAT_L4 ? TWZ_FORMAT_PAL4 : TWZ_FORMAT_PAL8;
    reading->format = twzi_format(format);
    reading->byte_swap = knows_swap ? known->byte_swap : usual->byte_swap;
    if ((knows_swap && usual->byte_swap) || !meets_clues(reading, clues))
        reading->format = NULL;
    return true;
}

/* The stretch within which the one layout that parts pixels does so, if that may be the layout. */
static uint32_t parted_bytes(const struct reading *reading, const twz_clues *clues)
{
    const bool known = clues->known & TWZ_KNOWN_LAYOUT;
    if (known ? clues->texture.surface.layout != TWZ_LAYOUT_GAMECUBE
              : twzi_odds_of_format(reading, TWZ_LAYOUT_GAMECUBE) < -2 && !clues->texture.format)
        return 0;
    return twzi_parted_bytes(&(twz_surface){.layout = TWZ_LAYOUT_GAMECUBE,
                                            .element_width = reading->format->element_width,
                                            .element_height = reading->format->element_height,
                                            .bits = reading->format->bits});
}

/* The phase whose first two bytes vary least from block to block, as ASTC's block modes do. That of
 * a block of one colour counts most. */
static uint32_t steadiest_phase(const struct dump *dump, const struct windows *windows)
{
    size_t repeats[16] = {0};
    uint32_t best = 0;
    for (size_t i = 1; i < windows->count; i++) {
        for (int64_t byte = 0; byte < 32; byte++) {
            const int64_t at = windows->bytes[i] + byte;
            const int64_t other = windows->bytes[i - 1] + byte;
            repeats[at % 16] += dump->bytes[at] == dump->bytes[other] &&
                                !((dump->bytes[at + 1] ^ dump->bytes[other + 1]) & 7);
            repeats[at % 16] += load_le(dump->bytes + at, 4) == 0xfffffdfc ? 8 : 0;
        }
    }
    for (uint32_t phase = 1; phase < 16; phase++)
        best = repeats[phase] > repeats[best] ? phase : best;
    return best;
}

/* Elements mostly start with the dump, or end with it. */
static double odds_of_phase(const struct reading *reading, const struct dump *dump)
{
    const int64_t end = byte_of_element(reading, twzi_count_elements(dump, reading));
    return !reading->phase ? 0 : end == (int64_t)dump->size ? -1 : -5;
}

static twz_status try_phases(struct ranking *kept, struct reading reading, const struct dump *dump,
                             const struct windows *windows, twz_error *error)
{
    const twz_clues *clues = dump->clues;
    const uint32_t period =
        max_u32(max_u32(reading.parted, reading.byte_swap / 8), (uint32_t)element_bytes(&reading));
    /* Setting up ASTC's decoder takes milliseconds. */
    const bool few = is_astc(reading.format) && !clues->texture.format;
    const uint32_t steadiest = few ? steadiest_phase(dump, windows) : 0;
    twz_status status = TWZ_OK;
    for (reading.phase = 0; reading.phase < period && status == TWZ_OK; reading.phase++) {
        if (clues->known & TWZ_KNOWN_OFFSET ? reading.phase != clues->offset % period
                                            : few && reading.phase && reading.phase != steadiest)
            continue;
        if (twzi_count_elements(dump, &reading) -
                max_i64(0, element_at_byte(&reading, (int64_t)clues->offset)) <
            4)
            continue;
        status =
            judge(&reading, &(struct evidence){{0}}, dump, windows, FIRST_WINDOWS, NULL, error);
        reading.score += 3 * odds_of_phase(&reading, dump);
        rank(kept, &reading);
    }
    return status;
}

static size_t class_of(const struct reading *reading)
{
    const unsigned bits = reading->format->bits;
    return reading->parted ? 0 : bits == 24 ? 1 : highest_bit(bits);
}

twz_status twzi_rank_readings(struct ranking *readings, const struct dump *dump,
                              const struct windows *windows, twz_error *error)
{
    /* Few samples favour simple models, so at first only elements of one size compete. */
    struct reading firsts[8][KEPT_OF_A_SIZE];
    struct ranking kept[COUNT_OF(firsts)];
    for (size_t i = 0; i < COUNT_OF(kept); i++)
        kept[i] = RANKING_IN(firsts[i]);

    const twz_clues *clues = dump->clues;
    twz_status status = TWZ_OK;
    struct reading reading;
    for (size_t i = 0; status == TWZ_OK && format_to_try(&reading, dump, i); i++) {
        if (!reading.format)
            continue;
        const uint32_t parted = parted_bytes(&reading, clues);
        if (!parted || !(clues->known & TWZ_KNOWN_LAYOUT))
            status = try_phases(&kept[class_of(&reading)], reading, dump, windows, error);
        reading.parted = parted;
        if (parted && status == TWZ_OK)
            status = try_phases(&kept[class_of(&reading)], reading, dump, windows, error);
    }
    for (size_t size = 0; size < COUNT_OF(kept); size++) {
        for (size_t i = 0; i < kept[size].count && status == TWZ_OK; i++) {
            reading = firsts[size][i];
            if (reading.score < firsts[size][0].score - 30)
                break;
            status = judge(&reading, &(struct evidence){{0}}, dump, windows, SECOND_WINDOWS, NULL,
                           error);
            reading.score += 1.5 * odds_of_phase(&reading, dump);
            rank(readings, &reading);
        }
    }
    return status;
}

bool twzi_cut_alike(const struct reading *a, const struct reading *b)
{
    return a->format->bits == b->format->bits && reads_blocks(a) == reads_blocks(b) &&
           a->phase == b->phase && a->parted == b->parted &&
           (a->format->bits > 8 || a->byte_swap == b->byte_swap);
}

twz_status twzi_rank_formats(struct ranking *formats, const struct dump *dump,
                             const struct windows *windows, const struct reading *model,
                             const struct grid *grid, twz_error *error)
{
    twz_status status = TWZ_OK;
    struct reading reading;
    for (size_t i = 0; status == TWZ_OK && format_to_try(&reading, dump, i); i++) {
        reading.phase = model->phase;
        reading.parted = model->parted;
        if (!reading.format || !twzi_cut_alike(&reading, model) ||
            (is_astc(reading.format) && !is_astc(model->format)))
            continue;
        struct judged_format judged = {reading, {{0}}};
        status = judge(&judged.reading, &judged.evidence, dump, windows, MOST_WINDOWS, grid, error);
        twzi_note_periods(&judged.evidence, windows, &reading);
        rank(formats, &judged);
    }
    return status;
}
