/* Memory, and reading files, on Windows. */
#include "port.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* A smaller file is read, so that nothing keeps it from being replaced. */
    LEAST_MAPPED_BYTES = 1 << 20
};

typedef struct view {
    struct view *next;
    buffer memory;
    os_entry file;
} view;

/* The files that the process has mapped. */
static view *views;
static SRWLOCK views_lock = SRWLOCK_INIT;

static void *take_pages(void *address, size_t size)
{
    return VirtualAlloc(address, size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
}

int os_allocate(buffer *memory, size_t size)
{
    void *data = take_pages(NULL, size);
    *memory = (buffer){data, data ? size : 0};
    return data ? 0 : ENOMEM;
}

void os_expect_pictures(void)
{
}

static void drop_view(view **link)
{
    view *dropped = *link;
    UnmapViewOfFile(dropped->memory.data);
    *link = dropped->next;
    free(dropped);
}

void os_release(buffer *memory)
{
    AcquireSRWLockExclusive(&views_lock);
    view **link = &views;
    while (*link && (*link)->memory.data != memory->data)
        link = &(*link)->next;
    if (*link)
        drop_view(link);
    else if (memory->data)
        VirtualFree(memory->data, 0, MEM_RELEASE);
    ReleaseSRWLockExclusive(&views_lock);
    *memory = (buffer){0};
}

/* Unlocking pages that were never locked takes them out of the working set. */
void os_forget(uint8_t *pages, size_t size)
{
    VirtualUnlock(pages, size);
}

/* The copy takes the view's address. No other thread is there to take it first, since an output
 * replaces an input only after a single conversion. */
static int detach(view **link)
{
    const buffer place = (*link)->memory;
    void *kept = take_pages(NULL, place.size);
    if (!kept)
        return ENOMEM;
    memcpy(kept, place.data, place.size);
    drop_view(link);
    void *copy = take_pages(place.data, place.size);
    if (copy)
        memcpy(copy, kept, place.size);
    VirtualFree(kept, 0, MEM_RELEASE);
    return copy ? 0 : ENOMEM;
}

int detach_views(const char *identity)
{
    int error = 0;
    AcquireSRWLockExclusive(&views_lock);
    for (view **link = &views; *link && !error;) {
        if (strcmp((*link)->file.identity, identity) == 0)
            error = detach(link);
        else
            link = &(*link)->next;
    }
    ReleaseSRWLockExclusive(&views_lock);
    return error;
}

/* ---- Reading ---- */

int os_open_input(os_file *file, const char *path)
{
    if (strcmp(path, "-") == 0) {
        HANDLE self = GetCurrentProcess();
        return DuplicateHandle(self, GetStdHandle(STD_INPUT_HANDLE), self, file, 0, FALSE,
                               DUPLICATE_SAME_ACCESS)
                   ? 0
                   : last_error();
    }
    wide_path wide;
    int error = widen_path(&wide, path);
    if (!error && (*file = open_existing(&wide, GENERIC_READ, 0)) == INVALID_HANDLE_VALUE)
        error = open_error(&wide);
    /* The name is then a pattern that matched nothing. */
    return error == EILSEQ && strpbrk(path, "*?") ? ENOENT : error;
}

void os_close_input(os_file file)
{
    CloseHandle(file);
}

int os_read_some(os_file file, uint8_t *data, size_t size, size_t *count)
{
    DWORD got = 0;
    BOOL done;
    /* A pipe hands on a write of no bytes, so it has ended only once it is broken. */
    do
        done = ReadFile(file, data, (DWORD)size, &got, NULL);
    while (done && !got && PeekNamedPipe(file, NULL, 0, NULL, NULL, NULL));
    *count = got;
    bool has_ended = GetLastError() == ERROR_BROKEN_PIPE || GetLastError() == ERROR_HANDLE_EOF;
    return done || got || has_ended ? 0 : last_error();
}

/* The new position, or -1. */
static int64_t move_by(HANDLE file, uint64_t size)
{
    LARGE_INTEGER step = {.QuadPart = (LONGLONG)size};
    LARGE_INTEGER position;
    return SetFilePointerEx(file, step, &position, FILE_CURRENT) ? position.QuadPart : -1;
}

uint64_t os_bytes_left(os_file file)
{
    LARGE_INTEGER size;
    if (GetFileType(file) != FILE_TYPE_DISK || !GetFileSizeEx(file, &size))
        return 0;
    int64_t start = move_by(file, 0);
    return start >= 0 && start < size.QuadPart ? (uint64_t)(size.QuadPart - start) : 0;
}

int os_skip(os_file file, uint64_t size)
{
    return move_by(file, size) < 0 ? last_error() : 0;
}

bool os_map(buffer *memory, os_file file, size_t size)
{
    if (size < LEAST_MAPPED_BYTES || move_by(file, 0) != 0)
        return false;
    HANDLE mapping = CreateFileMappingW(file, NULL, PAGE_WRITECOPY, 0, 0, NULL);
    if (!mapping)
        return false;
    view *added = calloc(1, sizeof *added);
    void *data = added ? MapViewOfFile(mapping, FILE_MAP_COPY, 0, 0, size) : NULL;
    CloseHandle(mapping);
    if (!data) {
        free(added);
        return false;
    }
    *memory = added->memory = (buffer){data, size};
    identify(&added->file, file);
    AcquireSRWLockExclusive(&views_lock);
    added->next = views;
    views = added;
    ReleaseSRWLockExclusive(&views_lock);
    return true;
}
