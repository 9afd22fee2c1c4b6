/* One picture of all the findings, side by side and labelled. */
#ifndef CLI_DETECT_SHEET_H
#define CLI_DETECT_SHEET_H

#include "search.h"

/* The type comes from the extension, and is otherwise PNG. `count` is at least 1. */
exit_status save_sheet(const char *path, const finding *found, size_t count, const source *input,
                       const twz_options *options);

#endif
