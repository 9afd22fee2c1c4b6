/* Folders, and what a name leads to, on POSIX systems. */
#include "os/os.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

os_entry os_examine(const char *path)
{
    struct stat status;
    os_entry entry = {.is_link = lstat(path, &status) == 0 && S_ISLNK(status.st_mode)};
    if (stat(path, &status) == 0) {
        entry.exists = true;
        entry.is_file = S_ISREG(status.st_mode);
        entry.is_folder = S_ISDIR(status.st_mode);
        snprintf(entry.identity, sizeof entry.identity, "%jx:%jx", (uintmax_t)status.st_dev,
                 (uintmax_t)status.st_ino);
    }
    return entry;
}

int os_list_folder(const char *path, int (*visit)(void *context, const char *name), void *context)
{
    struct dirent **entries;
    /* The program never leaves the C locale, so alphasort compares bytes. */
    int count = scandir(path, &entries, NULL, alphasort);
    if (count < 0)
        return errno;
    int error = 0;
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (!error && strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            error = visit(context, name);
        free(entries[i]);
    }
    free(entries);
    return error;
}

int os_make_folders(const char *path)
{
    for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        if (slash - path >= PATH_MAX)
            return ENAMETOOLONG;
        char folder[PATH_MAX];
        snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        int error = mkdir(folder, 0777) == 0 ? 0 : errno;
        if (error && !os_examine(folder).is_folder)
            return error == EEXIST ? ENOTDIR : error;
    }
    return 0;
}

bool os_is_slash(char character)
{
    return character == '/';
}

size_t os_drive_length(const char *path)
{
    (void)path;
    return 0;
}

uint32_t os_fold_case(uint32_t code)
{
    return code;
}
