/* What twizzle convert was asked for. Once prepared it never changes, so threads share it. */
#ifndef CLI_CONVERT_JOB_H
#define CLI_CONVERT_JOB_H

#include "choice.h"
#include "coding.h"
#include "detect/clues.h"

typedef enum srgb_mark {
    SRGB_KEPT,
    SRGB_SET,
    SRGB_CLEARED
} srgb_mark;

typedef struct job {
    texture_flags flags;
    surface_flags to_flags; /* --to-layout, --to-format and --to-mips */
    bool detects;           /* then `flags` are clues, for the inputs without a header */
    clue_flags loose;
    choice chosen;
    coding coding;
    const char *output, *to;
    srgb_mark srgb;
    bool all;
    optional_index compression;  /* a twz_compression */
    optional_index vq_codes;     /* 0 for no VQ */
    optional_index global_index; /* of the first texture */

    /* From prepare_job. With neither a picture nor a container, the output is a dump. */
    bool to_folder;
    const char *extension;
    picture_type picture;
    twz_container container;
    bool header_first; /* as in source_request */
} job;

/* Settles what the output is, and refuses what is wrong whatever the inputs hold. */
exit_status prepare_job(job *work, char *const *inputs, size_t count);

/* Whether the flags ask for layers or slices, which several inputs could give. */
bool asks_for_stack(const job *work);

#endif
