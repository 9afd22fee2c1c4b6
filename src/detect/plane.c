#include "plane.h"

#include "affinity.h"
#include "span.h"

#include <string.h>

enum {
    CHUNK_PIXELS = 1 << 19,
    MOST_DIFFERENCE = 8 * 255
};

/* The mean of the pixels from `first` on, `stride` bytes apart. */
static void average(uint8_t *to, const uint8_t *first, size_t stride, unsigned count)
{
    if (count == 2) {
        for (size_t c = 0; c < 4; c++)
            to[c] = (uint8_t)((first[c] + first[stride + c]) / 2);
        return;
    }
    for (size_t c = 0; c < 4; c++) {
        unsigned sum = 0;
        for (size_t i = 0; i < count; i++)
            sum += first[i * stride + c];
        to[c] = (uint8_t)(sum / max_u32(1, count));
    }
}

static void take_sides(uint8_t *to, const uint8_t *rgba, unsigned width, unsigned height)
{
    const size_t pitch = (size_t)4 * width;
    for (size_t half = 0; half < 2; half++, to += 4) {
        const uint8_t *row = rgba + half * (height - height / 2) * pitch;
        const uint8_t *column = rgba + half * (width - width / 2) * 4;
        average(to, row, pitch, height / 2);
        average(to + 8, column, 4, width / 2);
        average(to + 16, row + pitch - 4, pitch, height / 2);
        average(to + 24, column + (height - 1) * pitch, 4, width / 2);
    }
}

static twz_status fill_colours(struct plane *plane, twz_error *error)
{
    const struct reading *reading = &plane->reading;
    const size_t size = element_bytes(reading);
    const size_t pixels = element_pixels(reading);
    const size_t chunk = (size_t)min_i64(plane->count, (int64_t)(CHUNK_PIXELS / pixels));
    const bool blocks = plane->kind == PLANE_BLOCKS;
    plane->features = plane->memory = twzi_allocate((uint64_t)plane->count, blocks ? 32 : 4, error);
    uint8_t *elements = twzi_allocate(chunk, size + (blocks ? 4 * pixels : 0), error);
    twz_status status = plane->memory && elements ? TWZ_OK : TWZ_ERROR_MEMORY;

    for (size_t first = 0; status == TWZ_OK && first < (size_t)plane->count; first += chunk) {
        const size_t count = (size_t)min_i64((int64_t)chunk, plane->count - (int64_t)first);
        uint8_t *rgba = blocks ? elements + chunk * size : plane->memory + 4 * first;
        for (size_t i = 0; i < count; i++)
            twzi_gather(elements + i * size, plane->dump, reading, (int64_t)(first + i));
        status = twzi_show(rgba, plane->dump, reading, elements, count, error);
        for (size_t i = 0; blocks && i < count; i++)
            take_sides(plane->memory + 32 * (first + i), rgba + 4 * pixels * i,
                       reading->format->element_width, reading->format->element_height);
        for (size_t i = 0; has_pairs(reading->format) && i < count; i++)
            rgba[4 * i + 3] = 0; /* U and V take turns */
    }
    twzi_free(elements);
    for (unsigned sum = 0; sum <= MOST_DIFFERENCE; sum++)
        plane->costs[sum] = (uint16_t)(COST_ONE * log_2(1 + sum / 6.0) + 0.5);
    return status;
}

static twz_status fill_values(struct plane *plane, twz_error *error)
{
    const struct reading *reading = &plane->reading;
    plane->features = plane->dump->bytes + reading->phase;
    if (reading->byte_swap) {
        const size_t size = (size_t)plane->count * reading->format->bits / 8;
        plane->memory = twzi_allocate(size, 1, error);
        if (!plane->memory)
            return TWZ_ERROR_MEMORY;
        for (size_t i = 0; i < size; i++)
            plane->memory[i] = plane->features[i ^ (reading->byte_swap / 8 - 1)];
        plane->features = plane->memory;
    }
    return twzi_learn_costs(plane, error);
}

twz_status twzi_open_plane(struct plane *plane, const struct dump *dump,
                           const struct reading *reading, twz_error *error)
{
    const unsigned bits = reading->format->bits;
    plane->dump = dump;
    plane->reading = *reading;
    plane->kind = reads_blocks(reading) ? PLANE_BLOCKS
                  : bits == 4           ? PLANE_NIBBLES
                  : bits == 8           ? PLANE_BYTES
                                        : PLANE_PIXELS;
    plane->count = twzi_count_elements(dump, reading);
    twzi_read_statements(&plane->stated, dump, reading);
    plane->memory = NULL;
    plane->costs = twzi_allocate(256 * 256, sizeof plane->costs[0], error);
    if (!plane->costs)
        return TWZ_ERROR_MEMORY;
    const twz_status status = bits <= 8 ? fill_values(plane, error) : fill_colours(plane, error);

    if (status == TWZ_OK)
        twzi_find_span(plane);
    return status;
}

void twzi_close_plane(struct plane *plane)
{
    twzi_free(plane->costs);
    twzi_free(plane->memory);
    plane->costs = NULL;
    plane->memory = NULL;
}

bool twzi_is_zero(const struct plane *plane, int64_t element)
{
    static const uint8_t zeros[16];
    uint8_t bytes[16];
    twzi_gather(bytes, plane->dump, &plane->reading, element);
    return !memcmp(bytes, zeros, element_bytes(&plane->reading));
}
