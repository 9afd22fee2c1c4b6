/* Counting the distinct vectors among many: a hash table that keeps the order of arrival. */
#ifndef TWZI_TALLY_H
#define TWZI_TALLY_H

#include "../base/base.h"

struct tally {
    uint32_t size;        /* of a vector in bytes: a multiple of 4 */
    uint32_t count, most; /* of distinct vectors */
    uint8_t *vectors;
    uint32_t *weights;
    uint32_t *slots; /* a vector's number plus 1, or 0 */
    unsigned slot_bits;
};

/* `most` is not 0. A tally may be freed after a failure, or while it is all zero. */
twz_status twzi_tally_new(struct tally *tally, uint32_t size, uint32_t most, twz_error *error);
void twzi_tally_free(struct tally *tally);
void twzi_tally_empty(struct tally *tally);

/* Adds `weight` for each of `count` vectors. Stops and gives false at one that has no room. */
bool twzi_tally_add(struct tally *tally, const uint8_t *vectors, size_t count, uint32_t weight);
bool twzi_tally_has(const struct tally *tally, const uint8_t *vector);

/* The top bits of the result depend on every bit of `value`. */
static inline uint32_t scatter(uint32_t value)
{
    value *= 0x9e3779b1U;
    return (value ^ value >> 15) * 0x9e3779b1U;
}

#endif
