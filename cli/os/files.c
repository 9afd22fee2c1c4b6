/* Memory and files on POSIX systems. */
#include "os.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MAX_TRANSFER = 1 << 30, /* some systems refuse 2 GiB in one call */
    MAX_LINKS = 40,
    MAX_TEMPORARY_NAMES = 1000
};

void os_start(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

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
    uint64_t most = data ? MAX_TRANSFER : sizeof dropped;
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

int os_read_part(buffer *part, uint64_t *file_size, const char *path, uint64_t offset, size_t size)
{
    *part = (buffer){0};
    *file_size = 0;
    if (strcmp(path, "-") == 0)
        return read_part(part, file_size, STDIN_FILENO, offset, size);
    int file = open(path, O_RDONLY | O_NOCTTY);
    if (file < 0)
        return errno;
    int error = read_part(part, file_size, file, offset, size);
    close(file);
    return error;
}

/* ---- Writing ---- */

static int write_bytes(int file, const uint8_t *data, size_t size)
{
    while (size > 0) {
        ssize_t put = write(file, data, size < MAX_TRANSFER ? size : MAX_TRANSFER);
        if (put == 0)
            return ENOSPC;
        if (put < 0 && errno != EINTR)
            return errno;
        if (put > 0) {
            data += put;
            size -= (size_t)put;
        }
    }
    return 0;
}

static int write_and_close(int file, const void *data, size_t size)
{
    int error = write_bytes(file, data, size);
    /* A network file system may keep a full disk to itself until now. */
    if (close(file) != 0 && !error)
        error = errno;
    return error;
}

/* Puts `name` in place of the last part of `path`, or of all of it if `name` is absolute. */
static int replace_name(char path[PATH_MAX], const char *name)
{
    const char *slash = name[0] == '/' ? NULL : strrchr(path, '/');
    size_t kept = slash ? (size_t)(slash + 1 - path) : 0;
    int length = snprintf(path + kept, PATH_MAX - kept, "%s", name);
    return (size_t)length < PATH_MAX - kept ? 0 : ENAMETOOLONG;
}

/* Not realpath, which fails on a link to a file that is yet to be made. */
static int follow_links(char target[PATH_MAX], const char *path)
{
    target[0] = '\0';
    int error = replace_name(target, path);
    for (int i = 0; i < MAX_LINKS && !error; i++) {
        char next[PATH_MAX];
        ssize_t length = readlink(target, next, sizeof next - 1);
        if (length < 0)
            return 0;
        next[length] = '\0';
        error = replace_name(target, next);
    }
    return error ? error : ELOOP;
}

/* Not mkstemp, whose files ignore the umask and the folder's default permissions. */
static int create_beside(int *file, char temporary[PATH_MAX], const char *target, mode_t mode)
{
    int error = EEXIST;
    for (int i = 0; i < MAX_TEMPORARY_NAMES && error == EEXIST; i++) {
        char name[64];
        snprintf(name, sizeof name, ".twizzle-%ld-%d.tmp", (long)getpid(), i);
        snprintf(temporary, PATH_MAX, "%s", target);
        error = replace_name(temporary, name);
        if (!error && (*file = open(temporary, O_WRONLY | O_CREAT | O_EXCL, mode)) < 0)
            error = errno;
    }
    return error;
}

/* As far as it can: only root may give a file away, and FAT has no modes. */
static void copy_permissions(int file, const struct stat *old)
{
    bool same_group =
        fchown(file, old->st_uid, old->st_gid) == 0 || fchown(file, (uid_t)-1, old->st_gid) == 0;
    /* Another group gets no more than everyone had. */
    mode_t kept = same_group ? 0777 : 0707 | (old->st_mode & 07) << 3;
    fchmod(file, old->st_mode & kept);
}

/* `old` is null for a new file. */
static int replace_file(const char *target, const struct stat *old, const void *data, size_t size)
{
    char temporary[PATH_MAX];
    int file = -1;
    int error = create_beside(&file, temporary, target, old ? 0600 : 0666);
    if (error)
        return error;
    if (old)
        copy_permissions(file, old);
    error = write_and_close(file, data, size);
    if (!error && rename(temporary, target) != 0)
        error = errno;
    if (error)
        unlink(temporary);
    return error;
}

/* These mean a stream that is open already, even where it leads to an ordinary file. */
static int descriptor_named(const char *path)
{
    static const char folder[] = "/dev/fd/";
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return STDOUT_FILENO;
    if (strncmp(path, folder, strlen(folder)) != 0)
        return -1;
    const char *digits = path + strlen(folder);
    char *end;
    long number = strtol(digits, &end, 10);
    return end > digits && !*end && number >= 0 && number < INT_MAX ? (int)number : -1;
}

int os_write_file(const char *path, const void *data, size_t size)
{
    int file = descriptor_named(path);
    if (file >= 0)
        return write_bytes(file, data, size);

    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        file = open(path, O_WRONLY | O_NOCTTY);
        return file < 0 ? errno : write_and_close(file, data, size);
    }
    /* A rename alone would replace a file that its owner has made read-only. */
    if (exists && access(path, W_OK) != 0)
        return errno;
    char target[PATH_MAX];
    int error = follow_links(target, path);
    if (error)
        return error;

    /* An interruption waits until the temporary file has gone. */
    sigset_t held;
    sigset_t before;
    sigemptyset(&held);
    sigaddset(&held, SIGHUP);
    sigaddset(&held, SIGINT);
    sigaddset(&held, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &held, &before);
    error = replace_file(target, exists ? &old : NULL, data, size);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}
