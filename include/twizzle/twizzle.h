/*
 * libtwizzle: moves texture data between row order and the orders that console GPUs want.
 *
 *     twz_surface s = {.layout = TWZ_LAYOUT_SWITCH, .width = 256, .height = 256, .bits = 32};
 *     twz_status status = twz_swizzle(&s, dst, twz_swizzled_size(&s), src, twz_linear_size(&s));
 *
 * An *element* is a pixel or a compressed block; a *tile* is the unit that a layout repeats.
 *
 * *Linear* data is in the order of a DDS file: layer by layer, mip by mip from the largest, slice
 * by slice, then rows from the top with no gap between them. With 4 bits an element each row starts
 * on a byte, and the left element is the low nibble (on the GameCube, the high one).
 *
 * Every call may be made from any thread. None takes memory from the heap, buffers need no
 * alignment, and a call that fails has written nothing but its twz_error.
 *
 * Zero a struct before you fill it, as a designated initialiser does: a field left at zero takes
 * its default. Later versions give a meaning to the fields named `reserved`, which this one refuses
 * unless they are zero, and add values at the ends of enums.
 */
#ifndef TWIZZLE_TWIZZLE_H
#define TWIZZLE_TWIZZLE_H

#include <stddef.h>
#include <stdint.h>

#define TWZ_VERSION "0.1.0"

#ifndef TWZ_API
#if defined(__GNUC__) && !defined(_WIN32)
#define TWZ_API __attribute__((visibility("default")))
#else
#define TWZ_API
#endif
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The TWZ_VERSION of the library that is running. */
TWZ_API const char *twz_version(void);

/* ---- Errors ---------------------------------------------------------------------------------- */

typedef enum twz_status {
    TWZ_OK = 0,
    TWZ_ERROR_ARGUMENT,          /* a null pointer, an unknown value or a reserved field in use */
    TWZ_ERROR_LIMIT,             /* past one of the TWZ_MAX_ limits */
    TWZ_ERROR_SIZE,              /* the layout has no surface of this width, height or depth */
    TWZ_ERROR_ELEMENT,           /* the layout has no such element */
    TWZ_ERROR_MIPS,              /* the layout has no such mip chain, or it is not known */
    TWZ_ERROR_LAYERS,            /* the layout has no such layers, or they are not known */
    TWZ_ERROR_OPTION,            /* an option has a wrong value, or belongs to another layout */
    TWZ_ERROR_PATTERN,           /* a custom pattern is malformed, or no permutation */
    TWZ_ERROR_RANGE,             /* a region, position or address lies outside the surface */
    TWZ_ERROR_SHORT_SOURCE,      /* the source buffer is too small */
    TWZ_ERROR_SHORT_DESTINATION, /* the destination buffer is too small */
    TWZ_ERROR_OVERLAP,           /* source and destination overlap */
    TWZ_PADDING,                 /* from twz_position_at: no element is stored there */
    TWZ_NO_MASKS,                /* from twz_get_masks: no masks describe the surface */

    /* Only libtwizzle-texture gives these. */
    TWZ_ERROR_MEMORY,       /* there is not enough, or one block would be past TWZ_MAX_BYTES */
    TWZ_ERROR_UNKNOWN_FILE, /* the bytes are no container that is known */
    TWZ_ERROR_DAMAGED_FILE, /* a container is cut short, or contradicts itself */
    TWZ_ERROR_UNSUPPORTED,  /* a format, container or this build cannot do that */
    TWZ_ERROR_MISMATCH      /* a picture or texture does not have the size of its place */
} twz_status;

/* A short phrase for any status. Never null. */
TWZ_API const char *twz_status_text(twz_status status);

/* Calls that can say more than a status take one of these last. It may be null, and is written only
 * when the status is not TWZ_OK. */
typedef struct twz_error {
    char text[512]; /* one line that names the cause, without a newline */
} twz_error;

/* ---- Surfaces -------------------------------------------------------------------------------- */

#define TWZ_MAX_SIDE 32768
#define TWZ_MAX_DEPTH 2048
#define TWZ_MAX_LAYERS 2048
#define TWZ_MAX_MIPS 16
#define TWZ_MAX_BITS 1024
#define TWZ_MAX_BYTES 0x100000000ull /* 4 GiB; PTRDIFF_MAX where that is less */

typedef enum twz_layout {
    TWZ_LAYOUT_LINEAR = 0,
    TWZ_LAYOUT_3DS,
    TWZ_LAYOUT_SWITCH,
    TWZ_LAYOUT_DREAMCAST,
    TWZ_LAYOUT_MORTON, /* original Xbox and PS3 */
    TWZ_LAYOUT_PSP,
    TWZ_LAYOUT_VITA,
    TWZ_LAYOUT_PS2,
    TWZ_LAYOUT_PS4,
    TWZ_LAYOUT_PS5,
    TWZ_LAYOUT_GAMECUBE, /* also the Wii */
    TWZ_LAYOUT_XBOX360,
    TWZ_LAYOUT_WIIU,
    TWZ_LAYOUT_CUSTOM /* the surface's `pattern` */
} twz_layout;

/* How a game uploads a 4-bit texture to the PS2. */
typedef enum twz_ps2_4bit {
    TWZ_PS2_4BIT_AUTO = 0, /* pages where the size allows, otherwise turned */
    TWZ_PS2_4BIT_PAGES,
    TWZ_PS2_4BIT_TURNED,
    TWZ_PS2_4BIT_AS8
} twz_ps2_4bit;

/* A cap on the instructions used. The bytes that come out never depend on it. */
typedef enum twz_isa {
    TWZ_ISA_BEST = 0,
    TWZ_ISA_SCALAR,
    TWZ_ISA_SSE2, /* 128-bit vectors; the shuffles need SSSE3 */
    TWZ_ISA_AVX2,
    TWZ_ISA_AVX512, /* with VBMI */
    TWZ_ISA_NEON
} twz_isa;

typedef struct twz_pattern twz_pattern;

typedef struct twz_surface {
    twz_layout layout;
    uint32_t width, height;                 /* in pixels; required */
    uint32_t depth;                         /* in slices; default 1 */
    uint32_t element_width, element_height; /* pixels in an element; default 1 */
    uint32_t bits;                          /* in an element: 4, or a multiple of 8; required */
    uint32_t mips, layers;                  /* default 1; a cube map is 6 layers */

    /* 1: linear data has its bottom row first. Only for elements that are one pixel high. */
    uint32_t flip;
    twz_isa isa;

    /* Options of single layouts. Any other layout refuses them. */
    uint32_t block_height_gobs; /* switch: 1, 2, 4, 8, 16 or 32; default inferred from the size */
    uint32_t block_depth_gobs;  /* switch: likewise */
    uint32_t tile_mode;         /* ps5: 5 or 9 (default). wiiu: 1, 2, 4 (default), 5, 6, 8, 9, 10 */
    uint32_t pipe_bank;         /* wiiu: bits 8-10 of the GX2 swizzle word, 0 to 7 */
    twz_ps2_4bit ps2_4bit;      /* ps2 */
    const twz_pattern *pattern; /* custom */

    uint64_t reserved[6];
} twz_surface;

/* Says whether the surface is valid and, if not, why. */
TWZ_API twz_status twz_surface_check(const twz_surface *surface, twz_error *error);

/* Bytes of the whole surface, all mips and layers; 0 for a surface that is not valid. */
TWZ_API size_t twz_linear_size(const twz_surface *surface);
TWZ_API size_t twz_swizzled_size(const twz_surface *surface);

/* The `mips` of the surface's whole chain: down to one pixel, or as on the 3DS to one tile. Where a
 * layout's mips are not known it counts down to one pixel, and twz_surface_check then says so. */
TWZ_API uint32_t twz_full_mip_count(const twz_surface *surface);

/* Converts the whole surface. Swizzling writes all of twz_swizzled_size, padding as zero. Buffers
 * may be larger than needed; the rest is not touched. */
TWZ_API twz_status twz_swizzle(const twz_surface *surface, void *dst, size_t dst_size,
                               const void *src, size_t src_size);
TWZ_API twz_status twz_unswizzle(const twz_surface *surface, void *dst, size_t dst_size,
                                 const void *src, size_t src_size);

/* ---- Regions --------------------------------------------------------------------------------- */

/* One mip of one layer, or a box inside it, and the linear buffer that holds it. All zero means the
 * whole of the first mip. */
typedef struct twz_region {
    uint32_t mip, layer;
    /* In pixels of that mip. Each side lies between elements, or on the mip's edge. */
    uint32_t x, y, z;
    uint32_t width, height, depth; /* default: up to the edge */
    /* Bytes from one row of elements, or one slice, to the next; default: no gap. */
    size_t row_pitch, slice_pitch;
    uint64_t reserved[4];
} twz_region;

/*
 * Converts one region. The swizzled buffer is the *whole* surface. The linear buffer starts at the
 * region's first element; with `flip`, at the start of its bottom row.
 *
 * Only bytes that hold the region's elements are read or written, and no padding, so threads may
 * work on different regions of one surface. With 4 bits an element, give threads regions whose
 * sides lie on multiples of 8 (for a custom pattern, on tiles), so that no two share a byte.
 */
TWZ_API twz_status twz_swizzle_region(const twz_surface *surface, const twz_region *region,
                                      void *dst, size_t dst_size, const void *src, size_t src_size);
TWZ_API twz_status twz_unswizzle_region(const twz_surface *surface, const twz_region *region,
                                        void *dst, size_t dst_size, const void *src,
                                        size_t src_size);

/* A region call, checked and planned once, for small regions that are converted often. It points to
 * nothing of yours, needs no freeing, may be copied within the process and run by many threads. */
typedef struct twz_plan {
    uint64_t opaque[1024];
} twz_plan;

/* A null region is the whole of the first mip. After a failure the plan refuses to run. */
TWZ_API twz_status twz_plan_swizzle(twz_plan *plan, const twz_surface *surface,
                                    const twz_region *region, twz_error *error);
TWZ_API twz_status twz_plan_unswizzle(twz_plan *plan, const twz_surface *surface,
                                      const twz_region *region, twz_error *error);
TWZ_API twz_status twz_run_plan(const twz_plan *plan, void *dst, size_t dst_size, const void *src,
                                size_t src_size);

/* ---- Where things are ------------------------------------------------------------------------ */

typedef struct twz_mip {
    uint32_t width, height, depth; /* in pixels */
    uint32_t width_elements, height_elements;
    uint32_t block_height_gobs, block_depth_gobs; /* switch: what this mip uses; otherwise 0 */
    size_t row_bytes;                             /* of one linear row of elements */
    size_t linear_offset, linear_size;            /* bytes, from the start of the surface */
    size_t swizzled_offset, swizzled_size;
    uint64_t reserved[4];
} twz_mip;

/* The size and place of one mip of one layer. */
TWZ_API twz_status twz_get_mip(const twz_surface *surface, uint32_t mip, uint32_t layer,
                               twz_mip *info);

typedef struct twz_position {
    uint32_t x, y, z; /* in elements; `flip` has no part in it */
    uint32_t mip, layer;
    uint32_t byte; /* within the element, whose bytes the Switch and the GameCube may part */
    uint64_t reserved[2];
} twz_position;

/*
 * An address counts *bits* from the start of the swizzled surface: `address / 8` is the byte,
 * `address % 8` is 4 for a high nibble and otherwise 0, and `address / bits` is the element's slot.
 * twz_position_at answers TWZ_PADDING where no element is stored.
 */
TWZ_API twz_status twz_address_of(const twz_surface *surface, const twz_position *position,
                                  uint64_t *address);
TWZ_API twz_status twz_position_at(const twz_surface *surface, uint64_t address,
                                   twz_position *position);

/* ---- Bit patterns ---------------------------------------------------------------------------- */

#define TWZ_MAX_PATTERN_BITS 32

/* One bit of an index: the XOR of the coordinate bits that are set here. {.x = 1 << 4, .y = 1 << 3}
 * is x4^y3. They may lie above the tile. */
typedef struct twz_term {
    uint32_t x, y, z;
} twz_term;

/* The order of the elements inside a tile. Tiles follow one another in row order. */
struct twz_pattern {
    uint32_t count;                       /* bits of the index */
    twz_term terms[TWZ_MAX_PATTERN_BITS]; /* lowest first */
    uint32_t invert;                      /* XORed into every index */
    /* In elements. Default: the widest, then the tallest, tile that the terms put in order. */
    uint32_t tile_width, tile_height, tile_depth;
    uint64_t reserved[4];
};

/*
 * Reads a pattern, highest bit first: "yxyxyx", or with numbered bits and XOR terms,
 * "y3 x4^y3 x3 y2 y1 x2^1 y0 x1 x0". Spaces and commas are optional. Fills in the tile's size.
 */
TWZ_API twz_status twz_pattern_from_text(twz_pattern *pattern, const char *text, twz_error *error);

/* Writes the numbered form. Like snprintf it returns the full length, whatever fitted. */
TWZ_API size_t twz_pattern_to_text(const twz_pattern *pattern, char *text, size_t size);

/* An element's index is its x, y and z deposited into the set bits of these, and ORed. */
typedef struct twz_masks {
    uint64_t x, y, z;
} twz_masks;

/* The masks must not overlap, nor leave a gap. */
TWZ_API twz_status twz_pattern_from_masks(twz_pattern *pattern, const twz_masks *masks,
                                          twz_error *error);

/* The masks of a whole mip; or TWZ_NO_MASKS, and the reason. */
TWZ_API twz_status twz_get_masks(const twz_surface *surface, uint32_t mip, twz_masks *masks,
                                 twz_error *error);

typedef struct twz_tiling {
    twz_pattern pattern;
    /* What the pattern's x and its index count: the surface's `bits`, or 8 where the layout parts
     * the bytes of an element. */
    uint32_t bits;
    uint32_t tiles_across, tiles_down, tiles_deep;
    /* Where `turn_stride` is not 0, a tile is stored in pieces of 2^turn_bits places, that far
     * apart, and `interleaved_tiles` tiles take turns in between (PS2; Xbox 360 at 8 and 16 bits).
     */
    uint32_t interleaved_tiles, turn_bits, turn_stride;
    uint64_t reserved[4];
} twz_tiling;

/* How a mip of any layout is tiled. */
TWZ_API twz_status twz_get_tiling(const twz_surface *surface, uint32_t mip, twz_tiling *tiling);

/* ---- Names ----------------------------------------------------------------------------------- */

/* Each is null past the last layout, so counting up from 0 lists them all. */
TWZ_API const char *twz_layout_name(twz_layout layout);
TWZ_API const char *twz_layout_aliases(twz_layout layout); /* parted by spaces; may be empty */
TWZ_API const char *twz_layout_summary(twz_layout layout);

/* Takes names and aliases in any letter case; TWZ_ERROR_ARGUMENT for anything else. */
TWZ_API twz_status twz_layout_from_name(twz_layout *layout, const char *name);

/* The end of the constant's name in lower case, such as "sse2"; null past the last. */
TWZ_API const char *twz_isa_name(twz_isa isa);
TWZ_API const char *twz_ps2_4bit_name(twz_ps2_4bit upload);

/* The best instruction set that this CPU has under a cap. A cap of another CPU family gives
 * TWZ_ISA_SCALAR. */
TWZ_API twz_isa twz_isa_in_use(twz_isa cap);

#ifdef __cplusplus
}
#endif

#endif
