/* One input to one output or to a folder of its parts, or several inputs joined in one output. */
#ifndef CLI_CONVERT_TASK_H
#define CLI_CONVERT_TASK_H

#include "job.h"
#include "names.h"
#include "source.h"

typedef struct task {
    const job *work;
    twz_options options;
    const name_set *inputs; /* the identities of the files that --all must not overwrite */
    char left_out[160];     /* what the input has beyond what was written, for a notice; or empty */
    /* With --detect, a file that is no texture may fail in silence, and then says that it did. */
    bool may_pass_over, passed_over;
} task;

/* Refuses an output that is the input's palette, or the input itself if part of it would be lost.
 * Call it once a part is chosen, which reads the palette. */
exit_status spare_source(const job *work, const source *input, const char *path);

/* With --all, `output` is a folder. */
exit_status convert_file(task *state, const char *input, const char *output);

exit_status join_files(task *state, char *const *inputs, size_t count, const char *output);

#endif
