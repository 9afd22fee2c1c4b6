/* A checked texture, and access to its elements however they are laid out. */
#ifndef TWZI_STORE_H
#define TWZI_STORE_H

#include "../image/palette.h"
#include "../pixel/format.h"

struct store {
    twz_texture texture; /* its surface has the element, depth, mips and layers filled in */
    const struct pixel_format *format;
    size_t size;        /* of `data` */
    size_t stored_size; /* of the texture's: with VQ, its indices */
    twz_options options;

    uint8_t *data;     /* with any byte swap or VQ undone; written only where it was opened so */
    uint8_t *own_data; /* the copy that undoing it took */
    struct palette palette; /* as a picture shows it */
    /* For writing VQ: each texel's R, G and B before rounding, then 255; or zeros. */
    uint8_t *unrounded;
};

/* Checks the description alone. */
twz_status twzi_describe_store(struct store *store, const twz_texture *texture,
                               const twz_options *options, twz_error *error);

/* Both also check the data. Close a store even after a failure. With VQ, what is written reaches
 * `data` only through twzi_pack. */
twz_status twzi_open_store(struct store *store, const twz_texture *texture,
                           const twz_options *options, twz_error *error);
twz_status twzi_open_store_to_write(struct store *store, const twz_texture *texture, uint8_t *data,
                                    const twz_options *options, twz_error *error);
void twzi_close_store(struct store *store);

twz_status twzi_check_part(const struct store *store, const twz_part *part, twz_error *error);

/* A strip of whole rows of elements, which is one thread's piece of work. */
struct band {
    twz_part part;
    uint32_t width, height; /* of the mip, in pixels */
    uint32_t columns, rows; /* of elements */
    uint32_t stored_row;    /* the first, in the texture */
    uint32_t top, lines;    /* its rows of pixels in the picture */
    size_t row_bytes;
};

size_t twzi_band_count(const struct store *store, const twz_part *part);
struct band twzi_band(const struct store *store, const twz_part *part, size_t index);

/* The elements are in the order of the picture, as struct coding has them. Writing spoils them. */
void twzi_read_band(const struct store *store, const struct band *band, uint8_t *elements);
void twzi_write_band(const struct store *store, const struct band *band, uint8_t *elements);

/* The options to write bands with: without threads, where two bands might share a byte. */
const twz_options *twzi_writing_options(const struct store *store);

static inline uint32_t mip_side(uint32_t side, uint32_t mip)
{
    return max_u32(1, side >> mip);
}

static inline struct coding coding_of(const struct store *store, const struct band *band,
                                      uint8_t *elements, uint8_t *rgba, size_t rgba_pitch)
{
    return (struct coding){.format = store->format,
                           .elements = elements,
                           .element_pitch = band->row_bytes,
                           .rgba = rgba,
                           .rgba_pitch = rgba_pitch,
                           .columns = band->columns,
                           .rows = band->rows,
                           .srgb = store->texture.srgb,
                           .quality = store->options.quality,
                           .isa = store->options.isa,
                           .palette = store->palette.colours};
}

static inline bool sprite_uses_reserved(const twz_sprite *sprite)
{
    return (sprite->reserved[0] | sprite->reserved[1] | sprite->reserved[2]) != 0;
}

/* In the texture, or in any struct that lies inside it. */
bool twzi_uses_reserved(const twz_texture *texture);

#endif
