/* Loading and saving files with a report of any failure, and the parts of their paths. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "os/os.h"

/* Longer than any path that a system takes, so one that was cut short to fit is refused. */
#define PATH_BYTES 4352

/* Whether it is "-". */
bool is_standard_stream(const char *path);

/* What messages call a path that may be "-". */
const char *input_name(const char *path);
const char *output_name(const char *path);

/* What follows the last slash; and what follows its last dot, or "" if there is none. */
const char *path_name(const char *path);
const char *path_extension(const char *path);

/* Whether anything stands before the name. */
bool has_folder(const char *path);

/* The bytes of `path` before the dot of its extension, for "%.*s". */
int length_without_extension(const char *path);

/* Whether both lead to one file, or would once it was made. */
bool is_same_file(const char *a, const char *b);

/* Whether writing `output` would put another file in the place of `input`. */
bool would_replace(const char *output, const char *input);

/* For an input that is its own output, and holds more than that would. */
exit_status report_partial_overwrite(const char *path);

/* Reports an output that is one of the inputs. `path` may be null. */
bool spares_files(const char *path, const char *const *inputs, size_t count);

#define WHOLE_FILE UINT64_MAX
exit_status load_file(os_contents *contents, const char *path, uint64_t enough);

/* os_end_output, keeping the file. */
exit_status finish_output(os_output *output, const char *path);
/* Likewise, unless `status` is a failure: for a file that must not change without another. */
exit_status finish_output_after(exit_status status, os_output *output, const char *path);
exit_status save_bytes(const char *path, const void *data, size_t size);

/* Makes the folders that `path` lies in. */
exit_status make_folders(const char *path);

#endif
