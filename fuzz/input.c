/* Turning a run's bytes into numbers and buffers, and saving seeds. */
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>

uint32_t take(struct input *input, unsigned bytes)
{
    uint32_t value = 0;
    for (unsigned i = 0; i < bytes && input->size; i++, input->size--)
        value |= (uint32_t)*input->data++ << 8 * i;
    return value;
}

uint32_t take_number(struct input *input)
{
    const uint32_t first = take(input, 1);
    if (first < 240)
        return first;
    if (first < 248)
        return (first - 240) << 8 | take(input, 1);
    if (first < 254)
        return (1u << take(input, 1) % 32) + first % 3 - 1;
    return take(input, 4);
}

uint8_t *allocate(size_t size)
{
    uint8_t *memory = calloc(size ? size : 1, 1);
    REQUIRE(memory);
    return memory;
}

/* Loops that only fill memory would drown the coverage of the code under test, and slow it. */
#ifdef __clang__
#define UNWATCHED __attribute__((no_sanitize("coverage", "address", "undefined")))
#else
#define UNWATCHED
#endif

UNWATCHED uint8_t *noise(uint32_t seed, size_t size)
{
    uint8_t *memory = allocate(size);
    uint64_t state = seed;
    for (size_t i = 0; i < size; i++) {
        state = state * 6364136223846793005u + 1442695040888963407u;
        memory[i] = (uint8_t)(state >> 56);
    }
    return memory;
}

UNWATCHED uint8_t *repeated(struct input input, size_t size)
{
    if (!input.size)
        return noise(0, size);
    uint8_t *memory = allocate(size);
    for (size_t i = 0; i < size; i++)
        memory[i] = i < input.size ? input.data[i] : memory[i - input.size];
    return memory;
}

void add_seed(struct seeds *seeds, const void *bytes, size_t size)
{
    char path[4096];
    REQUIRE(snprintf(path, sizeof path, "%s/%04u", seeds->folder, seeds->count++) <
            (int)sizeof path);
    FILE *file = fopen(path, "wb");
    REQUIRE(file);
    REQUIRE(fwrite(bytes, 1, size, file) == size);
    REQUIRE(fclose(file) == 0);
}
