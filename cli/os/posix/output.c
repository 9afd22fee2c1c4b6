/* Writing files on POSIX systems, whole or not at all. */
#include "os/system.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MAX_LINKS = 40,
    MAX_TEMPORARY_NAMES = 1000
};

/* ---- Temporary files, which an interruption removes ---- */

enum {
    SLOT_FREE,
    SLOT_OPENING,
    SLOT_OPEN
};

/* Static, since a signal handler can reach nothing else. A dump and its palette take two. */
static struct os_temporary {
    atomic_int state;
    char path[PATH_MAX], target[PATH_MAX];
} temporaries[2 * OS_MAX_THREADS];
static atomic_bool stopping;

static const int interruptions[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU};

static void stop(int number)
{
    stopping = true;
    for (size_t i = 0; i < COUNT_OF(temporaries); i++) {
        /* Whoever is opening one holds these signals back, and so is another thread. */
        while (temporaries[i].state == SLOT_OPENING)
            continue;
        if (temporaries[i].state == SLOT_OPEN)
            unlink(temporaries[i].path);
    }
    signal(number, SIG_DFL);
    raise(number);
}

void os_guard_outputs(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    for (size_t i = 0; i < COUNT_OF(interruptions); i++) {
        struct sigaction action;
        if (sigaction(interruptions[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            action.sa_handler = stop;
            sigaction(interruptions[i], &action, NULL);
        }
    }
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
static int create_beside(int *file, struct os_temporary *slot, const char *path, mode_t mode)
{
    int error = follow_links(slot->target, path);
    for (int i = 0; i < MAX_TEMPORARY_NAMES && (i ? error == EEXIST : !error); i++) {
        char name[64];
        snprintf(name, sizeof name, ".twizzle-%ld-%d.tmp", (long)getpid(), i);
        memcpy(slot->path, slot->target, PATH_MAX);
        error = replace_name(slot->path, name);
        if (!error && (*file = open(slot->path, O_WRONLY | O_CREAT | O_EXCL, mode)) < 0)
            error = errno;
    }
    return error;
}

static int open_temporary(os_output *output, const char *path, mode_t mode)
{
    sigset_t held;
    sigset_t before;
    sigemptyset(&held);
    for (size_t i = 0; i < COUNT_OF(interruptions); i++)
        sigaddset(&held, interruptions[i]);
    pthread_sigmask(SIG_BLOCK, &held, &before);

    int error = EMFILE;
    for (size_t i = 0; i < COUNT_OF(temporaries); i++) {
        struct os_temporary *slot = &temporaries[i];
        int expected = SLOT_FREE;
        if (atomic_compare_exchange_strong(&slot->state, &expected, SLOT_OPENING)) {
            error = stopping ? EINTR : create_beside(&output->file, slot, path, mode);
            slot->state = error ? SLOT_FREE : SLOT_OPEN;
            output->temporary = error ? NULL : slot;
            break;
        }
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

/* ---- Outputs ---- */

/* As far as it can: only root may give a file away, and FAT has no modes. */
static void copy_permissions(int file, const struct stat *old)
{
    bool same_group =
        fchown(file, old->st_uid, old->st_gid) == 0 || fchown(file, (uid_t)-1, old->st_gid) == 0;
    /* Another group gets no more than everyone had. */
    mode_t kept = same_group ? 0777 : 0707 | (old->st_mode & 07) << 3;
    fchmod(file, old->st_mode & kept);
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

static int open_output(os_output *output, const char *path)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        output->file = open(path, O_WRONLY | O_NOCTTY);
        return output->file < 0 ? errno : 0;
    }
    /* A rename alone would replace a file that its owner has made read-only. */
    if (exists && access(path, W_OK) != 0)
        return errno;
    int error = open_temporary(output, path, exists ? 0600 : 0666);
    if (!error && exists)
        copy_permissions(output->file, &old);
    return error;
}

void os_begin_output(os_output *output, const char *path)
{
    *output = (os_output){.file = descriptor_named(path)};
    output->is_borrowed = output->file >= 0;
    if (!output->is_borrowed)
        output->error = open_output(output, path);
}

bool os_write(os_output *output, const void *data, size_t size)
{
    const uint8_t *rest = data;
    while (size > 0 && !output->error) {
        ssize_t put = write(output->file, rest, size < OS_MAX_TRANSFER ? size : OS_MAX_TRANSFER);
        if (put > 0) {
            rest += put;
            size -= (size_t)put;
        } else if (put == 0 || errno != EINTR) {
            output->error = put == 0 ? ENOSPC : errno;
        }
    }
    return !output->error;
}

int os_end_output(os_output *output, bool keep)
{
    int error = output->error;
    /* A network file system may keep a full disk to itself until now. */
    if (!output->is_borrowed && output->file >= 0 && close(output->file) != 0 && !error)
        error = errno;
    struct os_temporary *slot = output->temporary;
    if (slot) {
        if (keep && !error && rename(slot->path, slot->target) != 0)
            error = errno;
        if (!keep || error)
            unlink(slot->path);
        slot->state = SLOT_FREE;
    }
    return error;
}
