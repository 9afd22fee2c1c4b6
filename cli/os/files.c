/* Memory, and reading files, on POSIX systems. */
#include "os.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

int os_allocate(buffer *memory, size_t size)
{
    *memory = (buffer){0};
    void *data = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (data == MAP_FAILED)
        return ENOMEM;
#ifdef MADV_HUGEPAGE
    /* Faulting in 4 KiB pages takes several times as long as swizzling them. */
    madvise(data, size, MADV_HUGEPAGE);
#endif
    *memory = (buffer){data, size};
    return 0;
}

/* Left alone, glibc maps each such buffer afresh, and page faults are half of a short command. */
void os_expect_pictures(void)
{
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    const size_t huge_page = (size_t)2 << 20;
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
    mallopt(M_TOP_PAD, 12 << 20);
    mallopt(M_TRIM_THRESHOLD, 24 << 20);
    char *volatile block = malloc(huge_page); /* which makes the heap grow */
    const uintptr_t end = (uintptr_t)sbrk(0);
    const size_t skip = (0 - (uintptr_t)block) % huge_page;
    /* Another allocator, such as a sanitizer's, has the block elsewhere. */
    if (block && end - (uintptr_t)block < 8 * huge_page)
        madvise(block + skip, end - (uintptr_t)block - skip, MADV_HUGEPAGE);
    free(block);
#endif
}

void os_release(buffer *memory)
{
    if (memory->data)
        munmap(memory->data, memory->size);
    *memory = (buffer){0};
}

/* ---- Reading ---- */

/* Reads `size` bytes or up to the end, adding them to `count`. With null `data` they are dropped.
 */
static int read_bytes(int file, uint8_t *data, uint64_t size, uint64_t *count)
{
    uint8_t dropped[1 << 16];
    uint64_t most = data ? OS_MAX_TRANSFER : sizeof dropped;
    for (uint64_t done = 0; done < size;) {
        size_t step = (size_t)(size - done < most ? size - done : most);
        ssize_t got = read(file, data ? data + done : dropped, step);
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return errno;
        if (got > 0) {
            done += (uint64_t)got;
            *count += (uint64_t)got;
        }
    }
    return 0;
}

static int read_part(buffer *part, uint64_t *file_size, int file, uint64_t offset, size_t size)
{
    struct stat status;
    if (fstat(file, &status) != 0)
        return errno;

    uint64_t end = offset + size;
    /* Standard input may be a file that is partly read. Files in /proc claim to be empty. */
    off_t start = S_ISREG(status.st_mode) ? lseek(file, 0, SEEK_CUR) : -1;
    if (start >= 0 && start < status.st_size) {
        *file_size = (uint64_t)(status.st_size - start);
        if (*file_size < end)
            return 0;
        if (lseek(file, (off_t)offset, SEEK_CUR) < 0)
            return errno;
        *file_size = offset;
    } else {
        int error = read_bytes(file, NULL, offset, file_size);
        if (error || *file_size < offset)
            return error;
    }

    /* A stream takes pages only as its bytes arrive. Without room for them all it is still counted,
     * since being too short is the better explanation. */
    int no_memory = os_allocate(part, size);
    int error = read_bytes(file, part->data, size, file_size);
    if (error || *file_size < end) {
        os_release(part);
        return error;
    }
    return no_memory;
}

static int open_input(const char *path)
{
    return strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_NOCTTY);
}

int os_read_part(buffer *part, uint64_t *file_size, const char *path, uint64_t offset, size_t size)
{
    *part = (buffer){0};
    *file_size = 0;
    int file = open_input(path);
    if (file < 0)
        return errno;
    int error = read_part(part, file_size, file, offset, size);
    close(file);
    return error;
}

static int load_stream(os_contents *contents, int file, uint64_t enough)
{
    for (size_t room = 1 << 16;; room *= 2) {
        buffer larger;
        if (room > SIZE_MAX / 2 || os_allocate(&larger, room))
            return ENOMEM;
        if (contents->size)
            memcpy(larger.data, contents->memory.data, contents->size);
        os_release(&contents->memory);
        contents->memory = larger;

        uint64_t size = contents->size;
        int error =
            read_bytes(file, larger.data + size, (room < enough ? room : enough) - size, &size);
        contents->size = (size_t)size;
        if (error || size < room || size == enough)
            return error;
        if (size >= OS_MAX_STREAM)
            return EFBIG;
    }
}

static int load(os_contents *contents, int file, uint64_t enough)
{
    struct stat status;
    if (fstat(file, &status) != 0)
        return errno;
    if (S_ISREG(status.st_mode) && status.st_size > 0 && lseek(file, 0, SEEK_CUR) == 0 &&
        (uint64_t)status.st_size <= PTRDIFF_MAX) {
        size_t size = (size_t)status.st_size;
        void *data = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_NORESERVE, file, 0);
        if (data != MAP_FAILED) {
            *contents = (os_contents){.memory = {data, size}, .size = size};
            return 0;
        }
    }
    return load_stream(contents, file, enough);
}

int os_load(os_contents *contents, const char *path, uint64_t enough)
{
    *contents = (os_contents){0};
    int file = open_input(path);
    if (file < 0)
        return errno;
    int error = load(contents, file, enough);
    close(file);
    if (error)
        os_release(&contents->memory);
    return error;
}

void os_drain(os_contents *contents, os_output *output)
{
    enum {
        STEP = 4 << 20 /* whole pages on every system */
    };
    for (size_t done = 0; done < contents->size; done += STEP) {
        size_t step = contents->size - done < STEP ? contents->size - done : STEP;
        if (!os_write(output, contents->memory.data + done, step))
            break;
        madvise(contents->memory.data + done, step, MADV_DONTNEED);
    }
    os_release(&contents->memory);
}
