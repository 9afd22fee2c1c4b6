/* The inputs of twizzle convert --detect. */
#ifndef CLI_CONVERT_DETECTED_H
#define CLI_CONVERT_DETECTED_H

#include "task.h"

/* In place of open_source: a file without a header is read as its best candidate. */
exit_status open_detected(source *input, task *state, const char *path);

#endif
