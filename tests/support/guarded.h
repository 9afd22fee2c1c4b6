/* Buffers between pages that fault when touched. */
#ifndef TESTS_GUARDED_H
#define TESTS_GUARDED_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct guarded {
    uint8_t *bytes;
    size_t size;
    uint8_t *mapping;
    size_t mapping_size;
};

/* The buffer lies `gap` bytes from the guard page after it (`at_end`), or from the one before. */
struct guarded guarded_new(size_t size, bool at_end, size_t gap);

/* Fails the test if a byte between the buffer and its guards has changed. */
void guarded_free(struct guarded *buffer);

#endif
