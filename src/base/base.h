/* What every part of libtwizzle-texture uses: errors, memory, and work on the caller's threads. */
#ifndef TWZI_BASE_H
#define TWZI_BASE_H

#include "../swizzle/compiler.h"

#include <stdbool.h>
#include <twizzle/texture.h>

/* GCC would unroll a loop over the lanes first, and then fail to make vectors of it. */
#if defined(__GNUC__) && !defined(__clang__)
#define ROLLED _Pragma("GCC unroll 1")
#else
#define ROLLED
#endif

COLD void twzi_describe(twz_error *error, const char *format, ...) PRINTF_LIKE(2);

/* Fills `error`, if there is one, and gives `status`. */
#define FAIL(error, status, ...) (twzi_describe(error, __VA_ARGS__), (status))

/* All memory comes from here, zeroed, and goes back through twzi_free. Null, with `error` filled
 * for TWZ_ERROR_MEMORY, where `count * size` is past 4 GiB or not to be had. */
void *twzi_allocate(uint64_t count, size_t size, twz_error *error);
void twzi_free(void *memory);

/* Null is fine. The only failure is TWZ_ERROR_ARGUMENT. */
twz_status twzi_check_options(const twz_options *options, twz_error *error);

/* Runs task(context, i) for each i below `count`, and gives the failure with the lowest i. */
twz_status twzi_for_each(const twz_options *options, size_t count,
                         twz_status (*task)(void *context, size_t index, twz_error *error),
                         void *context, twz_error *error);

/* Whether `name` is one of `words`, which are in lower case and parted by spaces. Ignores case. */
bool twzi_is_one_of(const char *name, const char *words);

static inline uint32_t min_u32(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static inline uint32_t max_u32(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

static inline uint64_t divide_up(uint64_t value, uint64_t divisor)
{
    return (value + divisor - 1) / divisor;
}

static inline uint64_t round_up(uint64_t value, uint64_t multiple)
{
    return divide_up(value, multiple) * multiple;
}

/* Little-endian numbers of 1 to 8 bytes, at any address. */
static ALWAYS_INLINE uint64_t load_le(const uint8_t *from, unsigned bytes)
{
    uint64_t value = 0;
    UNROLLED
    for (unsigned i = 0; i < bytes; i++)
        value |= (uint64_t)from[i] << 8 * i;
    return value;
}

static ALWAYS_INLINE void store_le(uint8_t *to, uint64_t value, unsigned bytes)
{
    UNROLLED
    for (unsigned i = 0; i < bytes; i++)
        to[i] = (uint8_t)(value >> 8 * i);
}

#endif
