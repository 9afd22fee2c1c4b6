#include "header.h"

enum {
    SEARCHED_BYTES = 512,
    STATED_BYTES = 128, /* in which a number is tried for no other reason than that it is there */
    MOST_STATED = 4
};

static uint64_t load(const uint8_t *from, unsigned bytes, bool big_endian)
{
    uint64_t value = 0;
    for (unsigned i = 0; i < bytes; i++)
        value = value << 8 | from[big_endian ? i : bytes - 1 - i];
    return value;
}

static void state_origin(struct statements *statements, const struct dump *dump,
                         const struct reading *reading, size_t at, uint64_t offset)
{
    const int64_t origin = element_at_byte(reading, (int64_t)offset);
    if (offset >= at + 4 && offset < dump->size && statements->origins.count < MOST_STATED &&
        byte_of_element(reading, origin) == (int64_t)offset)
        add_to_few(&statements->origins, origin);
}

static void state_size(struct statements *statements, const struct dump *dump,
                       const struct reading *reading, uint64_t width, uint64_t height)
{
    if (width < 8 || height < 8 || width > TWZ_MAX_SIDE || height > TWZ_MAX_SIDE ||
        width > 64 * height || height > 64 * width)
        return;
    const uint64_t sides[2] = {divide_up(width, reading->format->element_width),
                               divide_up(height, reading->format->element_height)};
    const uint64_t bytes = sides[0] * sides[1] * reading->format->bits / 8;
    for (unsigned axis = 0; axis < 2; axis++) {
        if (bytes <= dump->size && 64 * bytes > dump->size &&
            statements->sides[axis].count < MOST_STATED)
            add_to_few(&statements->sides[axis], (int64_t)sides[axis]);
    }
}

void twzi_read_statements(struct statements *statements, const struct dump *dump,
                          const struct reading *reading)
{
    *statements = (struct statements){0};
    const size_t length = (size_t)min_i64(STATED_BYTES, (int64_t)dump->size);
    for (unsigned bytes = 4; bytes >= 2; bytes /= 2) {
        for (size_t at = 0; at + bytes + bytes <= length; at += bytes) {
            for (unsigned big_endian = 0; big_endian < 2; big_endian++) {
                const uint64_t value = load(dump->bytes + at, bytes, big_endian);
                if (bytes == 4)
                    state_origin(statements, dump, reading, at, value);
                state_size(statements, dump, reading, value,
                           load(dump->bytes + at + bytes, bytes, big_endian));
            }
        }
    }
}

double twzi_odds_of_header(const struct dump *dump, int64_t offset, const twz_surface *surface)
{
    const size_t length = (size_t)min_i64(SEARCHED_BYTES, offset);
    bool has_size = false;
    bool has_offset = false;
    for (unsigned kind = 0; kind < 4; kind++) {
        const unsigned bytes = kind < 2 ? 2 : 4;
        const bool big_endian = kind % 2;
        for (size_t at = 0; at + bytes <= length; at += bytes) {
            const uint64_t value = load(dump->bytes + at, bytes, big_endian);
            has_offset = has_offset || (bytes == 4 && value == (uint64_t)offset);
            has_size =
                has_size || (value == surface->width && at + bytes + bytes <= length &&
                             load(dump->bytes + at + bytes, bytes, big_endian) == surface->height);
        }
    }
    return 5 * has_size + 3 * has_offset;
}
