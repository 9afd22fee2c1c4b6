/* All that the program asks of the operating system. Each folder here is a port. */
#ifndef CLI_OS_H
#define CLI_OS_H

#include "common.h"

#define OS_MAX_THREADS 128
#define OS_MAX_TRANSFER (1U << 30) /* some systems refuse 2 GiB in one call */
#define OS_MAX_STREAM (1ULL << 32) /* bytes that os_load takes from a pipe or a device */

/* ---- The process. Arguments, paths and printed text are UTF-8 on Windows too. ---- */

/* The port calls it, once a closed pipe or a limit on file size is an error and not a signal, and
 * an interruption removes unfinished outputs. */
int run_program(int argc, char **argv);

typedef enum os_shell {
    SHELL_POSIX,
    SHELL_CMD,
    SHELL_POWERSHELL
} os_shell;

/* The shell that most likely started the program. */
os_shell os_user_shell(void);

/* Where shells leave it to programs, puts the names that match in place of each word with * or ?,
 * unless none does or it starts with a dash. Call it once. Null means no memory. */
char **os_expand_wildcards(char **words, size_t *count);

/* Whether standard error is a terminal that can redraw a line. */
bool os_errors_on_terminal(void);

/* Readies the heap for work that takes and frees buffers of a few MiB. Call it before any thread.
 */
void os_expect_pictures(void);

/* ---- Memory and files. A call that returns an int gives 0, or an errno value. ---- */

const char *os_error_text(int error);

#ifdef _WIN32
typedef void *os_file;
#else
typedef int os_file;
#endif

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

/* A file's bytes. Changing them does not change the file. */
typedef struct os_contents {
    buffer memory; /* for os_release */
    size_t size;
} os_contents;

/* Of an ordinary file only the pages that are touched are read. A stream is read to its end, or
 * until there are `enough` bytes. */
int os_load(os_contents *contents, const char *path, uint64_t enough);

/* Replaces a file whole or not at all. Pipes, devices and "-" are written directly. */
typedef struct os_output {
    int error; /* the first; os_end_output returns it */
    os_file file;
    bool is_borrowed;
    struct os_temporary *temporary;
} os_output;

void os_begin_output(os_output *output, const char *path);
bool os_write(os_output *output, const void *data, size_t size);
/* Writes `contents` and releases it as it goes, so that a large file takes little memory. */
void os_drain(os_contents *contents, os_output *output);
/* Follows every os_begin_output. Without `keep`, the old file stays. */
int os_end_output(os_output *output, bool keep);

/* ---- Folders ---- */

typedef struct os_entry {
    bool exists, is_file, is_folder; /* after following links */
    bool is_link;
    char identity[56]; /* the same for all names of one file; empty if it does not exist */
} os_entry;

os_entry os_examine(const char *path);

/* Calls `visit` with each name but "." and "..", in the order of their bytes, while it gives 0. */
int os_list_folder(const char *path, int (*visit)(void *context, const char *name), void *context);

/* Makes the missing folders that lead to the last slash of `path`. */
int os_make_folders(const char *path);

/* Whether it parts the names in a path. */
bool os_is_slash(char character);

/* The bytes of a drive, such as "C:", at the start of `path`. */
size_t os_drive_length(const char *path);

/* One character for all those that the system takes for the same in a name. */
uint32_t os_fold_case(uint32_t code);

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
