/* Listing and making folders on Windows. */
#include "port.h"

#include <stdlib.h>
#include <string.h>
#include <wchar.h>

int add_string(string_list *list, char *text)
{
    if (text && list->count == list->room) {
        size_t room = 2 * list->room + 64;
        char **larger = realloc(list->items, room * sizeof *larger);
        if (larger)
            *list = (string_list){larger, list->count, room};
    }
    if (!text || list->count == list->room) {
        free(text);
        return ENOMEM;
    }
    list->items[list->count++] = text;
    return 0;
}

static int read_names(string_list *names, const char *folder)
{
    wide_path pattern;
    int error = widen_path(&pattern, folder);
    if (error)
        return error;
    size_t length = wcslen(pattern.text);
    length -= pattern.text[length - 1] == L'\\';
    if (length + 3 > COUNT_OF(pattern.text))
        return ENAMETOOLONG;
    wmemcpy(pattern.text + length, L"\\*", 3);

    WIN32_FIND_DATAW found;
    HANDLE search = FindFirstFileW(pattern.text, &found);
    if (search == INVALID_HANDLE_VALUE) /* an empty drive has not even "." */
        return GetLastError() == ERROR_FILE_NOT_FOUND ? 0 : last_error();
    do {
        if (wcscmp(found.cFileName, L".") != 0 && wcscmp(found.cFileName, L"..") != 0)
            error = add_string(names, to_utf8(found.cFileName));
    } while (!error && FindNextFileW(search, &found));
    if (!error && GetLastError() != ERROR_NO_MORE_FILES)
        error = last_error();
    FindClose(search);
    return error;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

int os_list_folder(const char *path, int (*visit)(void *context, const char *name), void *context)
{
    string_list names = {0};
    int error = read_names(&names, path);
    if (names.count)
        qsort(names.items, names.count, sizeof *names.items, compare_names);
    for (size_t i = 0; i < names.count; i++) {
        error = error ? error : visit(context, names.items[i]);
        free(names.items[i]);
    }
    free(names.items);
    return error;
}

int os_make_folders(const char *path)
{
    wide_path folder;
    int error = widen_path(&folder, path);
    if (error || is_device(&folder))
        return error;
    /* Only the last failure counts, as the first names may be a server's, or not ours to see. */
    for (wchar_t *at = folder.text + 4; (at = wcschr(at, L'\\')) != NULL && error != ENOTDIR;) {
        const wchar_t next = *++at;
        *at = L'\0';
        error = CreateDirectoryW(folder.text, NULL) ? 0 : open_error(&folder);
        error = error == EISDIR ? 0 : error == EEXIST ? ENOTDIR : error;
        *at = next;
    }
    return error;
}
