/* Writing files on Windows, whole or not at all. */
#include "port.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

enum {
    MAX_TEMPORARY_NAMES = 1000,
    LONGEST_WAIT_MS = 512,
    MAX_WRITE = 16 << 20 /* network drives refuse much more in one call */
};

/* ---- Temporary files, which an interruption removes ---- */

typedef struct os_temporary {
    struct os_temporary *next;
    wide_path path, target;
    os_entry old;
} temporary;

/* Static, since the console's handler can reach nothing else. */
static temporary *temporaries;
static SRWLOCK temporaries_lock = SRWLOCK_INIT;

/* It runs on a thread of its own, and keeps the lock so that no more files are made. */
static BOOL WINAPI stop(DWORD event)
{
    (void)event;
    AcquireSRWLockExclusive(&temporaries_lock);
    for (const temporary *file = temporaries; file; file = file->next)
        DeleteFileW(file->path.text);
    return FALSE;
}

void os_guard_outputs(void)
{
    SetConsoleCtrlHandler(stop, TRUE);
}

static int create_beside(HANDLE *file, temporary *made, SECURITY_DESCRIPTOR *permissions)
{
    SECURITY_ATTRIBUTES security = {sizeof security, permissions, FALSE};
    made->path = made->target;
    wchar_t *name = wcsrchr(made->path.text, L'\\') + 1;
    size_t room = COUNT_OF(made->path.text) - (size_t)(name - made->path.text);
    /* No name comes twice: one that is still being deleted would be refused. */
    static unsigned serial;
    int error = EEXIST;
    for (int i = 0; i < MAX_TEMPORARY_NAMES && error == EEXIST; i++) {
        char text[64];
        snprintf(text, sizeof text, ".twizzle-%lu-%u.tmp", GetCurrentProcessId(), serial++);
        if (!MultiByteToWideChar(CP_UTF8, 0, text, -1, name, (int)room))
            return ENAMETOOLONG;
        *file = CreateFileW(made->path.text, GENERIC_WRITE, SHARE_ALL, &security, CREATE_NEW,
                            FILE_ATTRIBUTE_NORMAL, NULL);
        error = *file == INVALID_HANDLE_VALUE ? last_error() : 0;
    }
    return error;
}

/* Who may use the file, from malloc; or null, for what the folder gives. */
static SECURITY_DESCRIPTOR *read_permissions(const wide_path *path)
{
    DWORD size = 0;
    GetFileSecurityW(path->text, DACL_SECURITY_INFORMATION, NULL, 0, &size);
    SECURITY_DESCRIPTOR *permissions = size ? malloc(size) : NULL;
    if (permissions &&
        GetFileSecurityW(path->text, DACL_SECURITY_INFORMATION, permissions, size, &size))
        return permissions;
    free(permissions);
    return NULL;
}

/* `old` is the file that is there, if any. */
static int open_temporary(os_output *output, const wide_path *path, HANDLE old)
{
    temporary *made = calloc(1, sizeof *made);
    if (!made)
        return ENOMEM;
    made->old.exists = old != INVALID_HANDLE_VALUE;
    /* The path may be a link, or a short name, or in another case. */
    if (!made->old.exists || !find_true_path(&made->target, old))
        made->target = *path;
    SECURITY_DESCRIPTOR *permissions = NULL;
    if (made->old.exists) {
        identify(&made->old, old);
        permissions = read_permissions(&made->target);
    }

    AcquireSRWLockExclusive(&temporaries_lock);
    int error = create_beside(&output->file, made, permissions);
    if (!error) {
        made->next = temporaries;
        output->temporary = temporaries = made;
    }
    ReleaseSRWLockExclusive(&temporaries_lock);
    free(permissions);
    if (error)
        free(made);
    return error;
}

/* A virus scanner or the search index may hold either file for a moment. */
static int put_in_place(const temporary *made)
{
    int error = made->old.exists ? detach_views(made->old.identity) : 0;
    for (DWORD wait_ms = 1; !error; wait_ms *= 2) {
        if (MoveFileExW(made->path.text, made->target.text, MOVEFILE_REPLACE_EXISTING))
            break;
        int cause = last_error();
        /* The old file could be written, so a denial means that it is open elsewhere. */
        bool is_held = cause == EBUSY || (cause == EACCES && made->old.exists);
        if (is_held && wait_ms <= LONGEST_WAIT_MS)
            Sleep(wait_ms);
        else
            error = is_held ? EBUSY : cause;
    }
    return error;
}

static void forget_temporary(temporary *made)
{
    AcquireSRWLockExclusive(&temporaries_lock);
    temporary **link = &temporaries;
    while (*link != made)
        link = &(*link)->next;
    *link = made->next;
    ReleaseSRWLockExclusive(&temporaries_lock);
    free(made);
}

/* ---- Outputs ---- */

static int open_output(os_output *output, const char *path)
{
    wide_path wide;
    int error = widen_path(&wide, path);
    if (error)
        return error;
    /* This also finds a file that is read-only, or that another program has locked. */
    HANDLE old = open_existing(&wide, GENERIC_WRITE, 0);
    if (old == INVALID_HANDLE_VALUE) {
        error = open_error(&wide);
        return error == ENOENT && !is_device(&wide) ? open_temporary(output, &wide, old) : error;
    }
    if (is_device(&wide) || GetFileType(old) != FILE_TYPE_DISK) {
        output->file = old;
        return 0;
    }
    error = open_temporary(output, &wide, old);
    CloseHandle(old);
    return error;
}

void os_begin_output(os_output *output, const char *path)
{
    *output = (os_output){.file = INVALID_HANDLE_VALUE, .is_borrowed = strcmp(path, "-") == 0};
    if (output->is_borrowed)
        output->file = GetStdHandle(STD_OUTPUT_HANDLE);
    else
        output->error = open_output(output, path);
}

bool os_write(os_output *output, const void *data, size_t size)
{
    for (size_t done = 0; done < size && !output->error;) {
        DWORD put = 0;
        DWORD step = (DWORD)(size - done < MAX_WRITE ? size - done : MAX_WRITE);
        if (!WriteFile(output->file, (const uint8_t *)data + done, step, &put, NULL))
            output->error = last_error();
        else if (!put)
            output->error = ENOSPC;
        done += put;
    }
    return !output->error;
}

int os_end_output(os_output *output, bool keep)
{
    int error = output->error;
    bool is_open = !output->is_borrowed && output->file != INVALID_HANDLE_VALUE;
    if (is_open && !CloseHandle(output->file) && !error)
        error = last_error();
    if (output->temporary) {
        if (keep && !error)
            error = put_in_place(output->temporary);
        if (!keep || error)
            DeleteFileW(output->temporary->path.text);
        forget_temporary(output->temporary);
    }
    return error;
}
