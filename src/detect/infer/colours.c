/* Giving equal elements equal numbers, so that the search need not know their size. */
#include "inquiry.h"

#include <string.h>

/* Open addressing. A colour is 1 more than the place of its element in `values`. */
struct dictionary {
    uint32_t *buckets;
    uint32_t mask, count;
    uint8_t *values;
    size_t bytes; /* of a value */
};

static uint32_t *bucket_of(const struct dictionary *dictionary, const uint8_t *value)
{
    const size_t bytes = dictionary->bytes;
    uint64_t hash = 0;
    for (size_t i = 0; i < bytes; i += 8)
        hash = scramble(hash ^ load_le(value + i, bytes - i < 8 ? (unsigned)(bytes - i) : 8));
    for (uint32_t at = (uint32_t)hash;; at++) {
        uint32_t *bucket = &dictionary->buckets[at & dictionary->mask];
        if (!*bucket || memcmp(dictionary->values + (*bucket - 1) * bytes, value, bytes) == 0)
            return bucket;
    }
}

static const uint8_t *element_at(const uint8_t *data, size_t index, uint32_t bits, uint8_t *nibble)
{
    if (bits != 4)
        return data + index * (bits / 8);
    *nibble = data[index / 2] >> index % 2 * 4 & 15;
    return nibble;
}

static void fill_colours(struct colours *colours, const struct inquiry *inquiry,
                         struct dictionary *dictionary)
{
    const uint32_t bits = inquiry->shape.bits;
    const uint32_t *extent = inquiry->extent;
    uint8_t nibble;
    uint32_t *to = colours->linear;
    for (uint32_t row = 0; row < extent[1] * extent[2]; row++) {
        const uint32_t y = row % extent[1];
        const size_t stored = inquiry->shape.flip ? row - y + (extent[1] - 1 - y) : row;
        for (uint32_t x = 0; x < extent[0]; x++) {
            const uint8_t *value =
                element_at(inquiry->linear + stored * inquiry->mip.row_bytes, x, bits, &nibble);
            uint32_t *bucket = bucket_of(dictionary, value);
            if (!*bucket) {
                memcpy(dictionary->values + dictionary->count * dictionary->bytes, value,
                       dictionary->bytes);
                *bucket = ++dictionary->count;
            }
            *to++ = *bucket;
        }
    }
    colours->different = dictionary->count;
    for (uint32_t slot = 0; slot < colours->slots; slot++)
        colours->swizzled[slot] =
            *bucket_of(dictionary, element_at(inquiry->swizzled, slot, bits, &nibble));
}

twz_status twzi_find_colours(struct colours *colours, const struct inquiry *inquiry,
                             twz_error *error)
{
    const uint32_t bits = inquiry->shape.bits;
    const uint32_t count = inquiry->extent[0] * inquiry->extent[1] * inquiry->extent[2];
    const uint64_t slots = (uint64_t)inquiry->swizzled_size * 8 / bits;
    /* No tile pads a surface further, and a small surface may lie in a large dump. */
    const uint64_t most = 256 * (uint64_t)count + (1 << 18);
    *colours = (struct colours){.count = count, .slots = TWZ_MAX_INFER_ELEMENTS};
    if (slots < colours->slots || most < colours->slots)
        colours->slots = (uint32_t)(slots < most ? slots : most);

    const uint32_t different = bits < INFER_BITS ? min_u32(count, 1U << bits) : count;
    struct dictionary dictionary = {.mask = (2U << bits_to_count(different)) - 1,
                                    .bytes = (bits + 7) / 8};
    dictionary.buckets = twzi_allocate((uint64_t)dictionary.mask + 1, sizeof(uint32_t), error);
    dictionary.values = twzi_allocate(different, dictionary.bytes, error);
    colours->linear = twzi_allocate(count, sizeof(uint32_t), error);
    colours->swizzled = twzi_allocate(colours->slots, sizeof(uint32_t), error);
    colours->tally = twzi_allocate((uint64_t)different + 1, sizeof(int32_t), error);
    const bool has_memory = dictionary.buckets && dictionary.values && colours->linear &&
                            colours->swizzled && colours->tally;
    if (has_memory)
        fill_colours(colours, inquiry, &dictionary);
    twzi_free(dictionary.buckets);
    twzi_free(dictionary.values);
    return has_memory ? TWZ_OK : TWZ_ERROR_MEMORY;
}

void twzi_free_colours(struct colours *colours)
{
    twzi_free(colours->linear);
    twzi_free(colours->swizzled);
    twzi_free(colours->tally);
}

bool twzi_has_all_elements(const struct colours *colours, const struct inquiry *inquiry,
                           twz_error *reason)
{
    for (uint32_t slot = 0; slot < colours->slots; slot++)
        colours->tally[colours->swizzled[slot]]++;
    uint32_t missing = 0;
    uint32_t first = 0;
    for (uint32_t i = 0; i < colours->count; i++) {
        if (--colours->tally[colours->linear[i]] < 0 && missing++ == 0)
            first = i;
    }
    colours->tally[0] = 0;
    for (uint32_t i = 0; i < colours->count; i++)
        colours->tally[colours->linear[i]] = 0;

    const uint32_t row = first / inquiry->extent[0];
    if (missing)
        twzi_describe(reason,
                      "the two are no permutation of the same elements: the swizzled data lacks "
                      "%u of the %u, the first at x %u, y %u, z %u",
                      (unsigned)missing, (unsigned)colours->count,
                      (unsigned)(first % inquiry->extent[0]), (unsigned)(row % inquiry->extent[1]),
                      (unsigned)(row / inquiry->extent[1]));
    return !missing;
}
