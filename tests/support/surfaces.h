/* Random valid surfaces, patterns and regions, and the instruction sets to try them on. */
#ifndef TESTS_SURFACES_H
#define TESTS_SURFACES_H

#include "random.h"

#include <twizzle/twizzle.h>

/* The next instruction set that this CPU has; start from TWZ_ISA_BEST, which also ends the list. */
twz_isa next_isa(twz_isa isa);

#define FOR_EACH_ISA(isa) for ((isa) = next_isa(TWZ_ISA_BEST); (isa); (isa) = next_isa(isa))

size_t layout_count(void);

/* A permutation of a small tile; about half have XOR terms. */
twz_pattern random_pattern(struct random *random);

/* Of at most `most_bytes` swizzled. A custom surface points to `pattern`, which this fills. */
twz_surface random_surface(struct random *random, twz_layout layout, size_t most_bytes,
                           twz_pattern *pattern);

/* Also gives the exact size of its linear buffer. */
twz_region random_region(struct random *random, const twz_surface *surface, size_t *linear_size);

/* Fails the test, naming the surface and the first byte that differs. */
void assert_same_bytes(const twz_surface *surface, const char *what, const uint8_t *got,
                       const uint8_t *expected, size_t size);

#endif
