/* twizzle pattern --infer and --numbered. Both take finished flags of a linear surface. */
#ifndef CLI_INFERENCE_H
#define CLI_INFERENCE_H

#include "surface_flags.h"

typedef struct pair_files {
    const char *linear, *swizzled;
    uint64_t linear_offset; /* --offset is the swizzled file's */
} pair_files;

/* Prints what turns one file into the other. It fails if nothing does. */
exit_status infer_pattern(const pair_files *files, const surface_flags *flags, bool as_json);

/* Writes the numbered surface: as a picture if the extension names one, otherwise raw. */
exit_status save_numbered(const char *path, const surface_flags *flags);

#endif
