/* The tables in tests/vectors: surfaces that independent implementations swizzled. */
#ifndef TESTS_VECTORS_H
#define TESTS_VECTORS_H

#include <stdbool.h>
#include <stdio.h>
#include <twizzle/twizzle.h>

struct vector {
    char line[256];
    twz_surface surface;
    size_t linear_size, swizzled_size;
    uint32_t crc32; /* of the swizzled bytes */
};

/* False at the end of the file. */
bool read_vector(FILE *file, struct vector *vector);

/* The linear data of every vector. */
void fill_vector_input(uint8_t *bytes, size_t size);

uint32_t crc32_of(const uint8_t *bytes, size_t size);

#endif
