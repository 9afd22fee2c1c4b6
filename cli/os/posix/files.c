/* Memory, and reading files, on POSIX systems. */
#include "os/system.h"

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

void os_forget(uint8_t *pages, size_t size)
{
    madvise(pages, size, MADV_DONTNEED);
}

/* ---- Reading ---- */

int os_open_input(os_file *file, const char *path)
{
    *file = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_NOCTTY);
    return *file < 0 ? errno : 0;
}

void os_close_input(os_file file)
{
    close(file);
}

int os_read_some(os_file file, uint8_t *data, size_t size, size_t *count)
{
    ssize_t got;
    while ((got = read(file, data, size)) < 0) {
        if (errno != EINTR)
            return errno;
    }
    *count = (size_t)got;
    return 0;
}

uint64_t os_bytes_left(os_file file)
{
    struct stat status;
    if (fstat(file, &status) != 0 || !S_ISREG(status.st_mode))
        return 0;
    off_t start = lseek(file, 0, SEEK_CUR);
    return start >= 0 && start < status.st_size ? (uint64_t)(status.st_size - start) : 0;
}

int os_skip(os_file file, uint64_t size)
{
    return lseek(file, (off_t)size, SEEK_CUR) < 0 ? errno : 0;
}

bool os_map(buffer *memory, os_file file, size_t size)
{
    if (lseek(file, 0, SEEK_CUR) != 0)
        return false;
    void *data = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_NORESERVE, file, 0);
    if (data != MAP_FAILED)
        *memory = (buffer){data, size};
    return data != MAP_FAILED;
}
