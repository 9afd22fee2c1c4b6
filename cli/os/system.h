/* What a port provides for the files in this folder, beside os.h. */
#ifndef CLI_OS_SYSTEM_H
#define CLI_OS_SYSTEM_H

#include "os.h"

/* Called once, before any output. See run_program. */
void os_guard_outputs(void);

#ifndef _WIN32
/* Called once, before any thread. Keeps threads from using up a capped address space. */
void os_ration_threads(void);
#endif

int os_open_input(os_file *file, const char *path);
void os_close_input(os_file file);

/* `size` is at most OS_MAX_TRANSFER. A `count` of 0 is the end. */
int os_read_some(os_file file, uint8_t *data, size_t size, size_t *count);

/* Of an ordinary file, which as standard input may be partly read. 0 where only reading can tell:
 * for a stream, and for files such as those in /proc, which claim to be empty. */
uint64_t os_bytes_left(os_file file);
int os_skip(os_file file, uint64_t size);

/* Gives a private view of a whole file, for os_release; or false, and then it must be read. */
bool os_map(buffer *memory, os_file file, size_t size);

/* Gives up the memory behind whole pages that will not be used again. */
void os_forget(uint8_t *pages, size_t size);

#endif
