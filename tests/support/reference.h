/*
 * The reference: each console's address formula written out plainly, applied one byte or nibble at
 * a time. It shares nothing with the library, and is itself held to the vectors.
 */
#ifndef TESTS_REFERENCE_H
#define TESTS_REFERENCE_H

#include <stdbool.h>
#include <twizzle/twizzle.h>

struct reference_mip {
    twz_surface surface; /* with the defaults filled in */
    uint32_t mip;
    uint32_t width, height, depth; /* in elements */
    uint64_t offset, size;         /* swizzled, in bits and in bytes */
};

struct reference_mip reference_mip(const twz_surface *surface, uint32_t mip, uint32_t layer);
size_t reference_swizzled_size(const twz_surface *surface);

/* As twz_address_of gives it. */
uint64_t reference_address(const struct reference_mip *mip, uint32_t x, uint32_t y, uint32_t z,
                           uint32_t byte);

/* Copies the elements of a region, and touches nothing else. */
void reference_region(const twz_surface *surface, const twz_region *region, bool swizzling,
                      uint8_t *swizzled, uint8_t *linear);

/* Copies all elements, and touches no padding. Returns the linear size. */
size_t reference_surface(const twz_surface *surface, bool swizzling, uint8_t *swizzled,
                         uint8_t *linear);

/* From reference_layouts.c: bits from the start of the mip, and the mip's bytes. */
uint64_t reference_formula(const struct reference_mip *mip, uint32_t x, uint32_t y, uint32_t z,
                           uint32_t byte, uint64_t *size);
/* Bytes that the distance between layers is a multiple of. */
uint64_t reference_layer_alignment(const struct reference_mip *top);

static inline uint32_t at_least_1(uint32_t value)
{
    return value ? value : 1;
}

static inline uint32_t count_of_parts(uint32_t value, uint32_t part)
{
    return (value + part - 1) / part;
}

#endif
