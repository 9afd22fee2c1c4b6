/* Writing the three kinds of output. */
#ifndef CLI_CONVERT_SAVE_H
#define CLI_CONVERT_SAVE_H

#include "target.h"

exit_status save_picture(const char *path, picture_type type, const twz_picture *picture,
                         const twz_options *options);

/* Writes a container, or one target as a dump with its palette. */
exit_status save_targets(const char *path, const job *work, target *targets, size_t count);

#endif
