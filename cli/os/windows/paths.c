/* Paths on Windows, and what a name leads to. */
#include "port.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

enum {
    MAX_PATH_BYTES = 4096 /* as on Linux; the program's own buffers count on a limit */
};

bool os_is_slash(char character)
{
    return character == '/' || character == '\\';
}

size_t os_drive_length(const char *path)
{
    return isalpha((unsigned char)path[0]) && path[1] == ':' ? 2 : 0;
}

/* NTFS compares units of UTF-16 in capitals, whatever the language. */
uint32_t os_fold_case(uint32_t code)
{
    if (code < 0x80)
        return (uint32_t)toupper((int)code);
    wchar_t letter = (wchar_t)code;
    wchar_t capital;
    bool mapped = code <= 0xffff &&
                  LCMapStringW(LOCALE_INVARIANT, LCMAP_UPPERCASE, &letter, 1, &capital, 1) == 1;
    return mapped ? capital : code;
}

char *to_utf8(const wchar_t *text)
{
    int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *narrow = size > 0 ? malloc((size_t)size) : NULL;
    if (narrow)
        WideCharToMultiByte(CP_UTF8, 0, text, -1, narrow, size, NULL, NULL);
    return narrow;
}

bool is_device(const wide_path *path)
{
    return wcsncmp(path->text, L"\\\\.\\", 4) == 0;
}

int widen_path(wide_path *wide, const char *path)
{
    static const wchar_t on_server[] = L"\\\\?\\UNC\\";
    wchar_t typed[MAX_PATH_BYTES];
    wide->text[0] = L'\0';
    if (!*path)
        return ENOENT;
    if (strlen(path) >= MAX_PATH_BYTES)
        return ENAMETOOLONG;
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, typed, MAX_PATH_BYTES))
        return last_error();

    /* Behind the prefix, Windows no longer resolves "..", nor takes a slash for a backslash. */
    wchar_t *full = wide->text + COUNT_OF(on_server);
    const DWORD room = COUNT_OF(wide->text) - COUNT_OF(on_server);
    DWORD length = GetFullPathNameW(typed, room, full, NULL);
    if (!length || length >= room)
        return length ? ENAMETOOLONG : last_error();

    bool has_prefix = !wcsncmp(full, L"\\\\?\\", 4) || !wcsncmp(full, L"\\\\.\\", 4);
    bool is_remote = !has_prefix && full[0] == L'\\';
    size_t added = has_prefix ? 0 : is_remote ? wcslen(on_server) : 4;
    size_t dropped = is_remote ? 2 : 0;
    wmemcpy(wide->text, on_server, added);
    wmemmove(wide->text + added, full + dropped, length + 1 - dropped);
    /* \\.\C:\name is an ordinary file. */
    if (is_device(wide) && wide->text[4] && wcsncmp(wide->text + 5, L":\\", 2) == 0)
        wide->text[2] = L'?';
    return 0;
}

HANDLE open_existing(const wide_path *path, DWORD access, DWORD flags)
{
    return CreateFileW(path->text, access, SHARE_ALL, NULL, OPEN_EXISTING, flags, NULL);
}

int open_error(const wide_path *path)
{
    int error = last_error();
    DWORD attributes = is_device(path) ? 0 : GetFileAttributesW(path->text);
    bool is_folder = attributes != INVALID_FILE_ATTRIBUTES && attributes & FILE_ATTRIBUTE_DIRECTORY;
    return is_folder ? EISDIR : error;
}

bool find_true_path(wide_path *path, HANDLE file)
{
    DWORD length = GetFinalPathNameByHandleW(file, path->text, COUNT_OF(path->text), 0);
    return length && length < COUNT_OF(path->text);
}

/* FNV-1a. */
static void identify_by_name(os_entry *entry, const wide_path *path)
{
    unsigned long long hash = 0xcbf29ce484222325;
    for (const wchar_t *at = path->text; *at; at++)
        hash = (hash ^ os_fold_case(*at)) * 0x100000001b3;
    snprintf(entry->identity, sizeof entry->identity, "%llx", hash);
}

/* ReFS needs 128 bits to number its files, FAT knows only the older call, and some network drives
 * give every file 0. */
void identify(os_entry *entry, HANDLE file)
{
    FILE_ID_INFO newer;
    BY_HANDLE_FILE_INFORMATION older;
    unsigned long long volume = 0;
    unsigned long long number[2] = {0, 0};
    if (GetFileInformationByHandleEx(file, FileIdInfo, &newer, sizeof newer)) {
        volume = newer.VolumeSerialNumber;
        memcpy(number, &newer.FileId, sizeof number);
    } else if (GetFileInformationByHandle(file, &older)) {
        volume = older.dwVolumeSerialNumber;
        number[0] = (unsigned long long)older.nFileIndexHigh << 32 | older.nFileIndexLow;
    }
    wide_path path;
    if (number[0] || number[1])
        snprintf(entry->identity, sizeof entry->identity, "%llx:%llx:%llx", volume, number[1],
                 number[0]);
    else if (find_true_path(&path, file))
        identify_by_name(entry, &path);
}

/* A symbolic link or a junction, and not a file that OneDrive or the like keeps. */
static bool is_link(const wide_path *path)
{
    DWORD attributes = GetFileAttributesW(path->text);
    if (attributes == INVALID_FILE_ATTRIBUTES || !(attributes & FILE_ATTRIBUTE_REPARSE_POINT))
        return false;
    HANDLE file = open_existing(path, 0, FILE_FLAG_BACKUP_SEMANTICS | FILE_FLAG_OPEN_REPARSE_POINT);
    if (file == INVALID_HANDLE_VALUE)
        return true;
    FILE_ATTRIBUTE_TAG_INFO info;
    bool is_other = GetFileInformationByHandleEx(file, FileAttributeTagInfo, &info, sizeof info) &&
                    info.ReparseTag && !IsReparseTagNameSurrogate(info.ReparseTag);
    CloseHandle(file);
    return !is_other;
}

os_entry os_examine(const char *path)
{
    os_entry entry = {0};
    wide_path wide;
    if (widen_path(&wide, path))
        return entry;
    /* To open a named pipe would use up its connection. */
    if (!is_device(&wide)) {
        entry.is_link = is_link(&wide);
        HANDLE file = open_existing(&wide, 0, FILE_FLAG_BACKUP_SEMANTICS);
        if (file == INVALID_HANDLE_VALUE)
            return entry;
        entry.is_folder = GetFileAttributesW(wide.text) & FILE_ATTRIBUTE_DIRECTORY;
        entry.is_file = !entry.is_folder && GetFileType(file) == FILE_TYPE_DISK;
        identify(&entry, file);
        CloseHandle(file);
    }
    entry.exists = true;
    if (!*entry.identity)
        identify_by_name(&entry, &wide);
    return entry;
}
