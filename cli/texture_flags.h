/* The flags that say what a surface's bytes mean, for a file that has no header to say it. */
#ifndef CLI_TEXTURE_FLAGS_H
#define CLI_TEXTURE_FLAGS_H

#include "surface_flags.h"

typedef struct texture_flags {
    surface_flags shape;
    bool cube, half_alpha;
    const char *palette_path, *palette_format;
    uint64_t palette_offset;
    twz_palette_order palette_order;
    bool has_yuv_flags;
    twz_yuv_matrix yuv_matrix;
    twz_yuv_range yuv_range;
} texture_flags;

/* Each fills a texture_flags. */
extern const option_spec cube_option[];
extern const option_spec palette_options[];

typedef struct given_flag {
    bool is_given;
    const char *flag;
} given_flag;

/* Null if none is given. */
const char *first_given(const given_flag *flags, size_t count);

/* The first of the given flags that only a dump can have, or null. */
const char *flag_for_dumps(const texture_flags *flags);

/* The first of the given flags that no picture can have, or null. */
const char *flag_for_textures(const texture_flags *flags);

/* Gives `texture`, whose layout is set, what the flags say beside its surface and format. */
bool apply_texture_flags(twz_texture *texture, const texture_flags *flags);

/* Describes a whole dump, but for its data and palette entries. `finished` is for report_short. */
exit_status describe_dump(twz_texture *texture, surface_flags *finished, const texture_flags *flags,
                          const char *file);

#endif
