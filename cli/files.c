#include "files.h"

#include "report.h"
#include "text.h"

#include <stdio.h>
#include <string.h>

bool is_standard_stream(const char *path)
{
    return strcmp(path, "-") == 0;
}

const char *input_name(const char *path)
{
    return is_standard_stream(path) ? "standard input" : path;
}

const char *output_name(const char *path)
{
    return is_standard_stream(path) ? "standard output" : path;
}

const char *path_name(const char *path)
{
    const char *name = path + os_drive_length(path);
    for (const char *at = name; *at; at++) {
        if (os_is_slash(*at))
            name = at + 1;
    }
    return name;
}

bool has_folder(const char *path)
{
    return path_name(path) != path;
}

const char *path_extension(const char *path)
{
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot > name ? dot + 1 : "";
}

int length_without_extension(const char *path)
{
    const char *extension = path_extension(path);
    return (int)(*extension ? (size_t)(extension - 1 - path) : strlen(path));
}

static os_entry folder_of(const char *path)
{
    char folder[PATH_BYTES];
    snprintf(folder, sizeof folder, "%.*s.", (int)(path_name(path) - path), path);
    return os_examine(folder);
}

static bool is_same_name(const char *a, const char *b)
{
    while (*a && *b) {
        if (text_take_folded(&a) != text_take_folded(&b))
            return false;
    }
    return *a == *b;
}

bool is_same_file(const char *a, const char *b)
{
    os_entry first = os_examine(a);
    os_entry second = os_examine(b);
    if (!first.exists && !second.exists) {
        if (!is_same_name(path_name(a), path_name(b)))
            return false;
        first = folder_of(a);
        second = folder_of(b);
    }
    return strcmp(first.identity, second.identity) == 0;
}

bool would_replace(const char *output, const char *input)
{
    return !is_standard_stream(output) && !is_standard_stream(input) &&
           os_examine(output).is_file && is_same_file(output, input);
}

bool spares_files(const char *path, const char *const *inputs, size_t count)
{
    for (size_t i = 0; path && i < count; i++) {
        if (would_replace(path, inputs[i])) {
            report(path, "this is an input too, and would be overwritten");
            return false;
        }
    }
    return true;
}

exit_status report_partial_overwrite(const char *path)
{
    report(path, "this is the input too, and part of it would be lost (give the output another "
                 "name, or see twizzle replace)");
    return STATUS_USAGE;
}

exit_status load_file(os_contents *contents, const char *path, uint64_t enough)
{
    int error = os_load(contents, path, enough);
    if (error)
        report(input_name(path), "cannot read: %s", os_error_text(error));
    return error ? STATUS_FAILED : STATUS_OK;
}

exit_status finish_output(os_output *output, const char *path)
{
    int error = os_end_output(output, true);
    if (error)
        report(output_name(path), "cannot write: %s", os_error_text(error));
    return error ? STATUS_FAILED : STATUS_OK;
}

exit_status finish_output_after(exit_status status, os_output *output, const char *path)
{
    if (!status)
        return finish_output(output, path);
    os_end_output(output, false);
    return status;
}

exit_status save_bytes(const char *path, const void *data, size_t size)
{
    os_output output;
    os_begin_output(&output, path);
    os_write(&output, data, size);
    return finish_output(&output, path);
}

exit_status make_folders(const char *path)
{
    int error = os_make_folders(path);
    if (error)
        report(path, "cannot make the folder: %s", os_error_text(error));
    return error ? STATUS_FAILED : STATUS_OK;
}
