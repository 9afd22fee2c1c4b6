/* What the Dreamcast's containers share, because its GPU, the PowerVR2, asks for it. */
#ifndef TWZI_SEGA_H
#define TWZI_SEGA_H

#include "../container.h"

enum {
    POWERVR_FORMATS = 7,
    POWERVR_DIRECT_FORMATS = 5, /* the first of them, which have no palette */
    CODE_BYTES = 8,
    ALL_CODES = 256,
    CHUNK_HEADER_SIZE = 8,
    PVRT_HEADER_SIZE = 16
};

/* By the GPU's number for them. */
extern const twz_format twzi_powervr_formats[POWERVR_FORMATS];

/* The GPU's number, or POWERVR_FORMATS. */
uint32_t twzi_powervr_number(twz_format format);
bool twzi_powervr_holds(twz_format format);

/* Whether the GPU can draw such a texture from rows. */
bool twzi_powervr_takes_linear(const twz_texture *texture);

/* Refuses a texture whose sides the GPU cannot take. */
twz_status twzi_check_powervr_sides(const twz_texture *texture, twz_error *error);

/* The smallest n for which 8 << n is at least `side`. */
uint32_t twzi_powervr_side_code(uint32_t side);

/* With mips, the chain is always whole. */
twz_surface twzi_powervr_surface(uint32_t width, uint32_t height, bool linear, bool has_mips);

/* Video memory holds the texture's `codebook.count` codes, if any, and then its data. */
twz_status twzi_attach_video_memory(twz_texture *texture, struct reader bytes, twz_error *error);

/* The codes that a file has room for, and the index of the first. All zero without VQ. */
struct code_room {
    uint32_t count, first;
};

static inline struct code_room full_code_room(const twz_texture *texture)
{
    return (struct code_room){texture->codebook.count ? ALL_CODES : 0, 0};
}

static inline uint64_t video_memory_size(const twz_texture *texture, struct code_room room)
{
    return (uint64_t)room.count * CODE_BYTES + texture->size;
}

/* The texture's codes go to the start of the room, and its indices follow them there. */
void twzi_write_video_memory(struct writer *writer, uint64_t offset, const twz_texture *texture,
                             struct code_room room);

/* ---- The chunks of .pvr, .pvp and .pvm. Readers start at the tag, and ignore the length. ---- */

twz_status twzi_read_pvrt(twz_texture *texture, struct reader chunk, twz_error *error);

/* How a texture goes into a PVRT chunk. */
struct pvrt {
    uint32_t pixel_format, data_format;
    struct code_room room;
    uint32_t dropped; /* bytes of padding that are left out */
    uint64_t size;    /* of the chunk, from its tag */
};

twz_status twzi_plan_pvrt(struct pvrt *plan, const twz_texture *texture, twz_error *error);

/* `plan->size` may have been raised, to align what follows. */
void twzi_write_pvrt(struct writer *writer, uint64_t offset, const struct pvrt *plan,
                     const twz_texture *texture);

/* The number that a .pvp gives to the format that it stores such a palette in. */
uint32_t twzi_pvp_format(const twz_palette *palette);

#endif
