/* What differs between compilers and CPU families. */
#ifndef TWZI_COMPILER_H
#define TWZI_COMPILER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__x86_64__) || defined(__i386__) || defined(_M_X64) || defined(_M_IX86)
#define TWZI_X86 1
#elif (defined(__aarch64__) && defined(__ARM_NEON) && !defined(__AARCH64EB__)) || defined(_M_ARM64)
#define TWZI_NEON 1
#endif

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define TWZI_BIG_ENDIAN 1
#endif

#ifdef __GNUC__
/* Instruction sets are chosen function by function, so no file needs a compiler flag. */
#define TARGET(features) __attribute__((target(features)))

#define NEVER_INLINE __attribute__((noinline))
#define COLD __attribute__((cold))
#define MAY_ALIAS __attribute__((may_alias))
#define PREFETCH(address) __builtin_prefetch(address)
/* To MinGW's GCC, "printf" is Microsoft's old one, which C11 code does not get. */
#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(format_at) __attribute__((format(gnu_printf, format_at, (format_at) + 1)))
#else
#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#endif
/* Under a sanitizer, every copy of the kernels would take minutes to compile. */
#ifdef TWZI_FEW_COPIES
#define ALWAYS_INLINE inline
#define UNROLLED
#else
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 16")
#endif
#else
#include <intrin.h>
#define TARGET(features)
#define ALWAYS_INLINE __forceinline
#define NEVER_INLINE __declspec(noinline)
#define COLD
#define MAY_ALIAS
#define PRINTF_LIKE(format_at)
#define PREFETCH(address) ((void)(address))
#define UNROLLED
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

static inline bool any_set(const uint64_t *words, size_t count)
{
    uint64_t any = 0;
    for (size_t i = 0; i < count; i++)
        any |= words[i];
    return any != 0;
}

/* Whether a caller's struct asks for something that only a later version knows. */
#define USES_RESERVED(given) any_set((given)->reserved, COUNT_OF((given)->reserved))

/* The number of the lowest set bit. `value` is not 0. */
static inline unsigned lowest_bit(uint64_t value)
{
#ifdef __GNUC__
    return (unsigned)__builtin_ctzll(value);
#else
    unsigned long bit;
    if (_BitScanForward(&bit, (uint32_t)value))
        return bit;
    _BitScanForward(&bit, (uint32_t)(value >> 32));
    return bit + 32;
#endif
}

/* The number of the highest set bit. `value` is not 0. */
static inline unsigned highest_bit(uint32_t value)
{
#ifdef __GNUC__
    return 31 - (unsigned)__builtin_clz(value);
#else
    unsigned long bit;
    _BitScanReverse(&bit, value);
    return bit;
#endif
}

#endif
