/* The flags that describe a surface. They mean the same in every command. */
#ifndef CLI_SURFACE_FLAGS_H
#define CLI_SURFACE_FLAGS_H

#include "command.h"

#include <twizzle/texture.h>

/* Start from zero. Once finished it must outlive its copies: `surface` may point to `pattern`. */
typedef struct surface_flags {
    twz_surface surface;
    twz_format format;   /* TWZ_FORMAT_NONE with --bits */
    uint64_t offset;     /* bytes of the file before the surface */
    uint32_t swap_bytes; /* 2 or 4: swizzled data has each such group reversed; otherwise 0 */

    bool has_offset, has_pipe_bank; /* for a search, 0 is a clue too */

    /* What finish_surface works from. */
    bool has_layout, all_mips, flip;
    const char *format_name, *pattern_text, *x_mask, *y_mask, *z_mask;
    twz_pattern pattern;
} surface_flags;

/* Each fills a surface_flags. */
extern const option_spec shape_options[];   /* the layout, size, format, mips and layers */
extern const option_spec element_options[]; /* in place of a format */
extern const option_spec layout_options[];  /* those of single layouts */
extern const option_spec custom_options[];  /* a pattern or masks */
extern const option_spec data_options[];    /* how the bytes lie in a file */
extern const option_spec isa_option[];

/* These fit option_spec.read, and fill a surface_flags. */
bool read_layout(void *field, const char *flag, const char *text);
bool read_mips(void *field, const char *flag, const char *text);

/* Whether there is a --layout, a pattern or a mask. */
bool gives_layout(const surface_flags *flags);

/* The first step of finish_surface: settles the layout, or reports why it cannot. */
bool choose_layout(surface_flags *flags);

/* Completes and checks `flags->surface`. Errors name `file`, which may be null. */
exit_status finish_surface(surface_flags *flags, const char *file);

/* "504x156 in 4x4 blocks of 128 bits with 3 mips on switch", or with a format "8x8 bc1 on psp" */
void describe_surface(char *text, size_t size, const twz_surface *surface, twz_format format);

#endif
