/* Files and folders to a folder, on all cores. */
#ifndef CLI_CONVERT_BATCH_H
#define CLI_CONVERT_BATCH_H

#include "job.h"

/* A file that fails is reported, and the rest go on. */
exit_status convert_batch(const job *work, char *const *inputs, size_t count);

/* The notice that an input held more than was written, if `left_out` is not empty. */
void report_left_out(const char *input, const char *left_out);

#endif
