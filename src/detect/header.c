#include "header.h"

enum {
    SEARCHED_BYTES = 512
};

static uint64_t load(const uint8_t *from, unsigned bytes, bool big_endian)
{
    uint64_t value = 0;
    for (unsigned i = 0; i < bytes; i++)
        value = value << 8 | from[big_endian ? i : bytes - 1 - i];
    return value;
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
