/*
 * Preloaded into the command, it makes allocation number FAIL_ALLOCATION fail, counting from 1. At
 * the end it writes to the file ALLOCATION_LOG how many there were, and how many were not freed.
 * For glibc, which lets a library take the place of its allocator.
 */
#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

#ifdef __GLIBC__
/* NOLINTBEGIN(*-reserved-identifier,cert-dcl*,readability-inconsistent-declaration-parameter-name)
 */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);
void __libc_free(void *memory);

static long doomed;
static atomic_long made, held;

__attribute__((constructor)) static void start(void)
{
    /* Buffers that the C library would keep to the end. */
    static char output[BUFSIZ];
    setvbuf(stdout, output, _IOFBF, sizeof output);
    const char *number = getenv("FAIL_ALLOCATION");
    doomed = number ? strtol(number, NULL, 10) : 0;
    made = held = 0;
}

__attribute__((destructor)) static void finish(void)
{
    const long total = made;
    const long kept = held;
    doomed = 0;
    const char *path = getenv("ALLOCATION_LOG");
    FILE *log = path ? fopen(path, "w") : NULL;
    if (log) {
        fprintf(log, "%ld %ld\n", total, kept);
        fclose(log);
    }
}

static bool fails(void)
{
    if (++made != doomed)
        return false;
    errno = ENOMEM;
    return true;
}

static void *hold(void *memory)
{
    held += memory != NULL;
    return memory;
}

void *malloc(size_t size)
{
    return fails() ? NULL : hold(__libc_malloc(size));
}

void *calloc(size_t count, size_t size)
{
    return fails() ? NULL : hold(__libc_calloc(count, size));
}

void *realloc(void *memory, size_t size)
{
    if (!memory)
        return malloc(size);
    return fails() ? NULL : __libc_realloc(memory, size);
}

void free(void *memory)
{
    held -= memory != NULL;
    __libc_free(memory);
}

/* The command maps its files and large buffers by the 64-bit name. */
void *mmap64(void *place, size_t size, int access, int flags, int file, int64_t offset);

void *mmap64(void *place, size_t size, int access, int flags, int file, int64_t offset)
{
    return fails() ? MAP_FAILED : mmap(place, size, access, flags, file, (off_t)offset);
}
/* NOLINTEND(*-reserved-identifier,cert-dcl*,readability-inconsistent-declaration-parameter-name) */
#endif
