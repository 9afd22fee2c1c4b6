/* What every file of the program needs. */
#ifndef CLI_COMMON_H
#define CLI_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* To MinGW's GCC, "printf" is Microsoft's old one, which the program does not use. */
#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(format_at) __attribute__((format(gnu_printf, format_at, (format_at) + 1)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#else
#define PRINTF_LIKE(format_at)
#endif

/* For the fields of a surface that default to 1. */
static inline uint32_t at_least_one(uint32_t field)
{
    return field ? field : 1;
}

/* A function that returns a failure has already reported it. */
typedef enum exit_status {
    STATUS_OK = 0,
    STATUS_FAILED = 1, /* bad data, or I/O */
    STATUS_USAGE = 2
} exit_status;

#endif
