/* The texture that goes into a container or a dump: what the flags make of it, and making it. */
#ifndef CLI_CONVERT_TARGET_H
#define CLI_CONVERT_TARGET_H

#include "job.h"
#include "material.h"

typedef struct target {
    twz_texture texture; /* free it with twz_texture_free, after a failure too */
    char name[256];
    uint64_t offset;
    palette_file palette;
    bool palette_is_named; /* by --palette */
} target;

/* Refuses surface flags that an input with a header leaves with nothing to describe. */
exit_status check_picture_flags(const job *work, const source *input, const twz_texture *texture,
                                const twz_part *part);

/* `path` is the output. A texture without a name is named after the file `namesake`. The result
 * does not point into the material. */
exit_status make_target(target *made, const job *work, const material *from, const char *path,
                        const char *namesake, const twz_options *options);

#endif
