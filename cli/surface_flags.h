/* The flags that describe a surface. They mean the same in every command. */
#ifndef CLI_SURFACE_FLAGS_H
#define CLI_SURFACE_FLAGS_H

#include "command.h"

#include <twizzle/twizzle.h>

/* Start from zero. Do not copy it once finished: `surface` may point to `pattern`. */
typedef struct surface_flags {
    twz_surface surface;
    uint64_t offset;     /* bytes of the file before the surface */
    uint32_t swap_bytes; /* 2 or 4: swizzled data has each such group reversed; otherwise 0 */

    /* What finish_surface works from. */
    bool has_layout, all_mips, flip;
    const char *pattern_text, *x_mask, *y_mask, *z_mask;
    twz_pattern pattern;
} surface_flags;

/* Each fills a surface_flags. */
extern const option_spec shape_options[];  /* the layout, size, element, mips and layers */
extern const option_spec layout_options[]; /* those of single layouts */
extern const option_spec custom_options[]; /* a pattern or masks */
extern const option_spec data_options[];   /* how the bytes lie in a file */
extern const option_spec isa_option[];

/* Completes and checks `flags->surface`. Errors name `file`, which may be null. */
exit_status finish_surface(surface_flags *flags, const char *file);

/* "504x156 in 4x4 blocks of 128 bits with 3 mips on switch" */
void describe_surface(char *text, size_t size, const twz_surface *surface);

#endif
