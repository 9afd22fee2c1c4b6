/*
 * Put before a source, this makes clang take the branches meant for MSVC and refuse GNU C. MinGW's
 * headers need GNU C, so all that the sources use are read first.
 */
#ifndef TESTS_LIKE_MSVC_H
#define TESTS_LIKE_MSVC_H

#ifdef WITH_WINDOWS_H
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#endif

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <immintrin.h>
#include <intrin.h>
#include <inttypes.h>
#include <io.h>
#include <limits.h>
#include <math.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <zlib.h>

#undef __GNUC__
#undef __clang__
#undef __MINGW32__
#undef __x86_64__
#undef __BYTE_ORDER__
#undef __SIZEOF_INT128__
#undef __forceinline
#undef __declspec
#undef FAR /* zlib's */
#undef strcasecmp
#undef strncasecmp

#pragma GCC poison __attribute__ __asm__ __typeof__ __int128 __extension__
#pragma GCC poison __builtin_clz __builtin_clzll __builtin_ctz __builtin_ctzll __builtin_expect
#pragma GCC poison __builtin_popcount __builtin_popcountll __builtin_bswap32 __builtin_bswap64
#pragma GCC poison __builtin_prefetch __builtin_unreachable __builtin_mul_overflow
#pragma GCC poison ssize_t strcasecmp strncasecmp

#endif
