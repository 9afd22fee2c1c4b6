/* Seeded random numbers, the same on every machine. */
#ifndef TESTS_RANDOM_H
#define TESTS_RANDOM_H

#include <stddef.h>
#include <stdint.h>

struct random {
    uint64_t state; /* start it at any seed */
};

uint64_t random_next(struct random *random);
/* From `low` to `high`, both included. */
uint32_t random_between(struct random *random, uint32_t low, uint32_t high);
void random_fill(struct random *random, void *bytes, size_t size);

#define RANDOM_PICK(random, array)                                                                 \
    ((array)[random_between(random, 0, (uint32_t)(sizeof(array) / sizeof((array)[0]) - 1))])

#endif
