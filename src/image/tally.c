#include "tally.h"

#include <string.h>

/* Weights stop here, which leaves room to multiply them by a distance in 64 bits. */
#define HEAVIEST (1U << 30)

twz_status twzi_tally_new(struct tally *tally, uint32_t size, uint32_t most, twz_error *error)
{
    *tally = (struct tally){.size = size, .most = most, .slot_bits = highest_bit(most) + 3};
    tally->vectors = twzi_allocate(most, size, error);
    tally->weights = twzi_allocate(most, sizeof(uint32_t), error);
    tally->slots = twzi_allocate(1U << tally->slot_bits, sizeof(uint32_t), error);
    return tally->vectors && tally->weights && tally->slots ? TWZ_OK : TWZ_ERROR_MEMORY;
}

void twzi_tally_free(struct tally *tally)
{
    twzi_free(tally->vectors);
    twzi_free(tally->weights);
    twzi_free(tally->slots);
    *tally = (struct tally){0};
}

void twzi_tally_empty(struct tally *tally)
{
    memset(tally->slots, 0, sizeof(uint32_t) << tally->slot_bits);
    tally->count = 0;
}

/* The slot that has the vector, or the free one where it belongs. */
static ALWAYS_INLINE uint32_t *find_slot(const struct tally *tally, const uint8_t *vector,
                                         size_t size)
{
    uint32_t hash = 0;
    for (size_t i = 0; i < size; i += 4)
        hash = scatter(hash + (uint32_t)load_le(vector + i, 4));
    uint32_t at = hash >> (32 - tally->slot_bits);
    while (tally->slots[at] &&
           memcmp(tally->vectors + (tally->slots[at] - 1) * size, vector, size) != 0)
        at = (at + 1) & ((1U << tally->slot_bits) - 1);
    return &tally->slots[at];
}

static ALWAYS_INLINE bool add(struct tally *tally, const uint8_t *vectors, size_t count,
                              uint32_t weight, size_t size)
{
    for (size_t i = 0; i < count; i++, vectors += size) {
        uint32_t *slot = find_slot(tally, vectors, size);
        if (!*slot) {
            if (tally->count == tally->most)
                return false;
            memcpy(tally->vectors + tally->count * size, vectors, size);
            tally->weights[tally->count] = 0;
            *slot = ++tally->count;
        }
        tally->weights[*slot - 1] = min_u32(tally->weights[*slot - 1] + weight, HEAVIEST);
    }
    return true;
}

bool twzi_tally_add(struct tally *tally, const uint8_t *vectors, size_t count, uint32_t weight)
{
    weight = min_u32(weight, HEAVIEST);
    return tally->size == 4 ? add(tally, vectors, count, weight, 4)
                            : add(tally, vectors, count, weight, tally->size);
}

bool twzi_tally_has(const struct tally *tally, const uint8_t *vector)
{
    return *(tally->size == 4 ? find_slot(tally, vector, 4)
                              : find_slot(tally, vector, tally->size)) != 0;
}
