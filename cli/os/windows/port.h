/* What the files of the Windows port share. */
#ifndef CLI_OS_WINDOWS_PORT_H
#define CLI_OS_WINDOWS_PORT_H

#include "os/system.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <errno.h>

/* No other program is kept from a file because this one has it open. */
#define SHARE_ALL (FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE)

/* GetLastError, as an errno value that is never 0. */
int last_error(void);

/* From malloc, or null. */
char *to_utf8(const wchar_t *text);

/* Strings that the list owns. Start with {0}. */
typedef struct string_list {
    char **items;
    size_t count, room;
} string_list;

/* Takes `text`, which is from malloc or null, even when it fails. */
int add_string(string_list *list, char *text);

/* An absolute path behind \\?\, which lifts the limit of 260 characters, or a device's. */
typedef struct wide_path {
    wchar_t text[8192];
} wide_path;

int widen_path(wide_path *wide, const char *path);

/* Whether it is NUL, a named pipe or the like. */
bool is_device(const wide_path *path);

/* Opens a file or a folder that exists. */
HANDLE open_existing(const wide_path *path, DWORD access, DWORD flags);

/* Why a path could not be opened as a file. Call it at once. */
int open_error(const wide_path *path);

/* Where an open file is, with every link followed. */
bool find_true_path(wide_path *path, HANDLE file);

/* Fills the identity of `entry`. */
void identify(os_entry *entry, HANDLE file);

/* Windows replaces no file that is mapped, so this turns the views of one into copies. */
int detach_views(const char *identity);

#endif
