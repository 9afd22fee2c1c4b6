/* All that the program asks of the operating system. A port replaces the files beside this one. */
#ifndef CLI_OS_H
#define CLI_OS_H

#include "common.h"

/* Call it first. It makes a closed pipe or a limit on file size an error, not a signal. */
void os_start(void);

/* ---- Memory and files. A call that returns an int gives 0, or an errno value. ---- */

typedef struct buffer {
    uint8_t *data;
    size_t size;
} buffer;

/* Zeroed and aligned to a page. A page costs nothing until it is touched. */
int os_allocate(buffer *memory, size_t size);

/* Also takes a buffer that is all zero, or that a failed call left. */
void os_release(buffer *memory);

/*
 * Loads `size` bytes from `offset` and none after them; "-" is standard input. A file that ends
 * sooner is no error: then `part` stays empty, and `file_size` says how long the file is.
 */
int os_read_part(buffer *part, uint64_t *file_size, const char *path, uint64_t offset, size_t size);

/* Replaces a file whole or not at all. Pipes, devices and "-" are written directly. */
int os_write_file(const char *path, const void *data, size_t size);

/* ---- Threads ---- */

/* The cores that this process may use. */
uint32_t os_core_count(void);

/*
 * Calls work(context, i) once for each i below `count`, starting them in order, on at most
 * `threads` threads, and returns when all are done. The caller's thread is one of them, so it
 * cannot fail: where no more can be started, it takes longer.
 */
void os_parallel_for(uint32_t threads, size_t count, void (*work)(void *context, size_t index),
                     void *context);

#endif
