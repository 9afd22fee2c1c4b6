/* What reading and writing Nintendo's .bntx share. A pointer is a u64 offset from the magic. */
#ifndef TWZI_BNTX_H
#define TWZI_BNTX_H

#include "../container.h"

/* The file header. */
enum {
    AT_VERSION = 0x08,
    AT_BYTE_ORDER = 0x0C,
    AT_ALIGNMENT_LOG2 = 0x0E,
    AT_POINTER_BITS = 0x0F,
    AT_FILE_NAME = 0x10,
    AT_FIRST_BLOCK = 0x16,
    AT_RELOCATIONS = 0x18,
    AT_FILE_SIZE = 0x1C,
    AT_PLATFORM = 0x20,
    AT_COUNT = 0x24,
    AT_TEXTURES = 0x28,
    AT_DATA_BLOCK = 0x30,
    AT_DICTIONARY = 0x38,
    AT_SCRATCH = 0x40,
    HEADER_SIZE = 0x48,

    LITTLE_ENDIAN_MARK = 0xFEFF
};

/* A BRTI block, which describes one texture. */
enum {
    BRTI_FLAGS = 0x10,
    BRTI_DIMENSIONS = 0x11,
    BRTI_TILE_MODE = 0x12,
    BRTI_MIPS = 0x16,
    BRTI_SAMPLES = 0x18,
    BRTI_FORMAT = 0x1C,
    BRTI_ACCESS = 0x20,
    BRTI_WIDTH = 0x24,
    BRTI_HEIGHT = 0x28,
    BRTI_DEPTH = 0x2C,
    BRTI_LAYERS = 0x30,
    BRTI_LAYOUT = 0x34,
    BRTI_LAYOUT2 = 0x38,
    BRTI_DATA_SIZE = 0x50,
    BRTI_ALIGNMENT = 0x54,
    BRTI_SELECTORS = 0x58,
    BRTI_VIEW = 0x5C,
    BRTI_NAME = 0x60,
    BRTI_PARENT = 0x68,
    BRTI_MIP_POINTERS = 0x70,
    BRTI_RUNTIME = 0x80,
    BRTI_SIZE = 0xA0,

    FLAG_HAS_LAYOUT = 1,
    FLAGS_SPARSE = 6,
    TILE_MODE_PITCH_LINEAR = 1,

    VIEW_2D = 1,
    VIEW_3D = 2,
    VIEW_CUBE = 3,
    VIEW_2D_ARRAY = 5,
    VIEW_CUBE_ARRAY = 8
};

/* The file counts selectors in the order of twz_selector, from TWZ_SELECTOR_ZERO. */
static inline twz_selector own_selector(unsigned channel)
{
    return (twz_selector)(TWZ_SELECTOR_RED + channel);
}

extern const struct format_code twzi_bntx_codes[];

twz_status twzi_read_bntx(twz_file *file, twz_error *error);
twz_status twzi_write_bntx(struct writer *writer, const twz_texture *textures, size_t count,
                           const char *name, twz_error *error);

/* A node of the radix tree in which the game looks names up. Node 0 is the root. */
struct name_node {
    const char *name;
    size_t length;
    int32_t bit;
    uint16_t children[2];
};

/* Links nodes[index], of which the name is filled in, to those before it. Gives the index of an
 * earlier node that has the same name, and otherwise `index`. */
size_t twzi_link_name(struct name_node *nodes, size_t index);

/* For qsort: puts nodes in the order of the string pool. */
int twzi_compare_names(const void *a, const void *b);

#endif
