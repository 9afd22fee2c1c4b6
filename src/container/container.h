/* What a container provides, and what the frame around the containers does for it. */
#ifndef TWZI_CONTAINER_H
#define TWZI_CONTAINER_H

#include "../pixel/format.h"
#include "bytes.h"

/* One texture of an open file. It may be at fault while the others are sound. */
struct entry {
    twz_texture texture; /* its `memory`, such as a name or unpacked data, goes with the file */
    twz_status status;
    twz_error error;
};

struct twz_file {
    twz_container container;
    struct reader bytes;
    struct entry *entries;
    size_t count;
};

/* A container's number for a format. Reading takes any row, and writing the format's first. A table
 * ends with TWZ_FORMAT_NONE. */
struct format_code {
    twz_format format;
    uint32_t code;
    uint32_t srgb_code; /* 0 where there is none */
};

/* Rows for ASTC's block sizes, which DXGI and BNTX number in the same order. */
#define EACH_ASTC(ROW)                                                                             \
    ROW(TWZ_FORMAT_ASTC_4X4, 0), ROW(TWZ_FORMAT_ASTC_5X4, 1), ROW(TWZ_FORMAT_ASTC_5X5, 2),         \
        ROW(TWZ_FORMAT_ASTC_6X5, 3), ROW(TWZ_FORMAT_ASTC_6X6, 4), ROW(TWZ_FORMAT_ASTC_8X5, 5),     \
        ROW(TWZ_FORMAT_ASTC_8X6, 6), ROW(TWZ_FORMAT_ASTC_8X8, 7), ROW(TWZ_FORMAT_ASTC_10X5, 8),    \
        ROW(TWZ_FORMAT_ASTC_10X6, 9), ROW(TWZ_FORMAT_ASTC_10X8, 10),                               \
        ROW(TWZ_FORMAT_ASTC_10X10, 11), ROW(TWZ_FORMAT_ASTC_12X10, 12),                            \
        ROW(TWZ_FORMAT_ASTC_12X12, 13)

enum holds {
    HOLDS_SEVERAL = 1,
    HOLDS_MIPS = 2,
    HOLDS_LAYERS = 4,
    HOLDS_DEPTH = 8,
    HOLDS_BLOCK_HEIGHT = 16,
    HOLDS_CROP = 32,     /* a lone mip is stored as twzi_pica_frame describes it */
    HOLDS_TURN = 64,     /* and that frame may be turned */
    HOLDS_SPRITES = 128, /* upright or anticlockwise; a crop counts as one */
    HOLDS_POWERVR = 256, /* what the Dreamcast draws: its sides only, but also VQ and linear data */
    HOLDS_PALETTES = 512
};

struct container {
    const char *name, *extensions, *summary;
    twz_layout layout;
    unsigned holds;
    twz_format picture_format; /* the default for a picture */
    twz_palette_file palette_file;

    /* Looks at as little as tells the container apart, so that reading can name any damage. */
    bool (*probe)(struct reader bytes);
    bool lacks_magic; /* so it gives way to any container that has one */

    /* Give one of these. `read_all` calls twzi_add_entries and fills them, and fails only for a
     * fault of the whole file. */
    twz_status (*read_one)(twz_texture *texture, struct reader bytes, twz_error *error);
    twz_status (*read_all)(twz_file *file, twz_error *error);

    bool (*holds_format)(twz_format format);

    /* The textures are in `layout`, have nothing that `holds` rules out, and no count left at 0.
     * May be null. */
    twz_status (*write)(struct writer *writer, const twz_texture *textures, size_t count,
                        const char *name, twz_error *error);

    /* Null where each texture's data is a run of the file's bytes, which is changed in place. */
    twz_status (*replace)(struct writer *writer, const twz_file *file, size_t index,
                          const twz_edit *edit, const twz_options *options, twz_error *error);
};

extern const struct container twzi_dds, twzi_astc_file, twzi_nutexb, twzi_bntx, twzi_t3x;
extern const struct container twzi_bclim, twzi_bflim, twzi_ctpk, twzi_smdh;
extern const struct container twzi_pvr, twzi_pvm, twzi_dt, twzi_tex, twzi_kmg;

/* Null, with the error filled, for TWZ_CONTAINER_NONE and unknown values. */
const struct container *twzi_container(twz_container container, twz_error *error);

/* Check `count` against the size of the file first. */
twz_status twzi_add_entries(twz_file *file, size_t count, twz_error *error);

/* Checks a texture that a header describes, and points it to the start of `data`. Layers that
 * cannot be the faces of cubes lose that mark. */
twz_status twzi_attach_data(twz_texture *texture, struct reader data, twz_error *error);

/* Sets the format and the sRGB mark; false for a code that the table lacks. */
bool twzi_format_from_code(twz_texture *texture, const struct format_code *codes, uint32_t code);

/* 0 for a format that the table lacks. The plain code stands in for a missing sRGB one. */
uint32_t twzi_code_from_format(const struct format_code *codes, twz_format format, bool srgb);

#endif
