/*
 * libtwizzle-texture: pictures, pixel formats and the files that consoles keep textures in.
 *
 *     bytes -> twz_file -> twz_texture -> twz_picture          twz_file_open, twz_decode
 *     twz_picture -> twz_texture -> bytes                      twz_encode, twz_write
 *
 * It works from memory to memory and starts no threads; lend it yours through twz_options. Every
 * call may be made from any thread. A call that fails leaves its outputs as they were, or empty.
 *
 * As in twizzle.h, zero a struct before you fill it. Options and errors may be null.
 */
#ifndef TWIZZLE_TEXTURE_H
#define TWIZZLE_TEXTURE_H

#include <twizzle/twizzle.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Pixel formats --------------------------------------------------------------------------- */

/*
 * One format is one byte layout. A name that ends in one size (RGBA8, RG16) lists its channels in
 * the order of memory. A name with a size for each channel (RGB565) lists them from the top bit of
 * a little-endian word. L is grey, and X is unused.
 */
typedef enum twz_format {
    TWZ_FORMAT_NONE = 0,

    TWZ_FORMAT_RGBA8,
    TWZ_FORMAT_BGRA8,
    TWZ_FORMAT_ARGB8, /* the GameCube's RGBA8 */
    TWZ_FORMAT_ABGR8, /* the 3DS's RGBA8 */
    TWZ_FORMAT_RGBX8,
    TWZ_FORMAT_BGRX8,
    TWZ_FORMAT_RGB8,
    TWZ_FORMAT_BGR8, /* the 3DS's RGB8 */
    TWZ_FORMAT_RG8,
    TWZ_FORMAT_GR8, /* the 3DS's HILO8 */
    TWZ_FORMAT_R8,
    TWZ_FORMAT_LA8,
    TWZ_FORMAT_AL8, /* the 3DS's LA8, and the GameCube's IA8 */
    TWZ_FORMAT_L8,
    TWZ_FORMAT_A8,
    TWZ_FORMAT_L4,
    TWZ_FORMAT_A4,
    TWZ_FORMAT_R8_SNORM,
    TWZ_FORMAT_RG8_SNORM,
    TWZ_FORMAT_RGBA8_SNORM,
    TWZ_FORMAT_L16,
    TWZ_FORMAT_R16,
    TWZ_FORMAT_RG16,
    TWZ_FORMAT_RGBA16,

    TWZ_FORMAT_LA44, /* the 3DS's LA4 */
    TWZ_FORMAT_AL44, /* the GameCube's IA4 */
    TWZ_FORMAT_GR44,
    TWZ_FORMAT_RGB565,
    TWZ_FORMAT_BGR565,
    TWZ_FORMAT_ARGB1555,
    TWZ_FORMAT_ABGR1555,
    TWZ_FORMAT_XRGB1555,
    TWZ_FORMAT_RGBA5551,
    TWZ_FORMAT_BGRA5551,
    TWZ_FORMAT_ARGB4444,
    TWZ_FORMAT_ABGR4444,
    TWZ_FORMAT_RGBA4444,
    TWZ_FORMAT_BGRA4444,
    TWZ_FORMAT_ABGR2101010,
    TWZ_FORMAT_ARGB2101010,

    /* A picture shows these clamped to 0..1, with no gamma. */
    TWZ_FORMAT_R16F,
    TWZ_FORMAT_RG16F,
    TWZ_FORMAT_RGBA16F,
    TWZ_FORMAT_R32F,
    TWZ_FORMAT_RG32F,
    TWZ_FORMAT_RGB32F,
    TWZ_FORMAT_RGBA32F,
    TWZ_FORMAT_BGR101111F, /* Direct3D's R11G11B10 */
    TWZ_FORMAT_EBGR5999F,  /* Direct3D's R9G9B9E5 */

    TWZ_FORMAT_PAL4,
    TWZ_FORMAT_PAL8,

    TWZ_FORMAT_BC1,
    TWZ_FORMAT_BC2,
    TWZ_FORMAT_BC3,
    TWZ_FORMAT_BC4,
    TWZ_FORMAT_BC4_SNORM,
    TWZ_FORMAT_BC5,
    TWZ_FORMAT_BC5_SNORM,
    TWZ_FORMAT_BC6H,
    TWZ_FORMAT_BC6H_SIGNED,
    TWZ_FORMAT_BC7,

    TWZ_FORMAT_ASTC_4X4,
    TWZ_FORMAT_ASTC_5X4,
    TWZ_FORMAT_ASTC_5X5,
    TWZ_FORMAT_ASTC_6X5,
    TWZ_FORMAT_ASTC_6X6,
    TWZ_FORMAT_ASTC_8X5,
    TWZ_FORMAT_ASTC_8X6,
    TWZ_FORMAT_ASTC_8X8,
    TWZ_FORMAT_ASTC_10X5,
    TWZ_FORMAT_ASTC_10X6,
    TWZ_FORMAT_ASTC_10X8,
    TWZ_FORMAT_ASTC_10X10,
    TWZ_FORMAT_ASTC_12X10,
    TWZ_FORMAT_ASTC_12X12,

    TWZ_FORMAT_GC_RGB565,
    TWZ_FORMAT_GC_RGB5A3,
    TWZ_FORMAT_GC_CMPR,
    TWZ_FORMAT_PSP_DXT1,
    TWZ_FORMAT_PSP_DXT3,
    TWZ_FORMAT_PSP_DXT5,

    TWZ_FORMAT_ETC1,
    TWZ_FORMAT_3DS_ETC1,   /* each block's bytes are reversed */
    TWZ_FORMAT_3DS_ETC1A4, /* 4 bits of alpha for each pixel, then such a block */

    TWZ_FORMAT_DC_YUV422, /* two texels share U and V; one without a partner is RGB565 */
    TWZ_FORMAT_DC_BUMP    /* two angles, which a picture shows as a normal map */
} twz_format;

typedef struct twz_format_info {
    const char *name;
    /* Parted by spaces; may be empty. Where some console reads `name` as another format, the first
     * of these means this one everywhere. */
    const char *aliases;
    const char *summary;
    uint32_t element_width, element_height, bits; /* as twz_surface takes them */
    uint32_t colours;                             /* of its palette, or 0 */
    uint32_t has_alpha;
    uint32_t can_decode, can_encode; /* in this build */
    uint64_t reserved[4];
} twz_format_info;

/* TWZ_ERROR_ARGUMENT past the last format, so counting up from 1 lists them all. */
TWZ_API twz_status twz_get_format(twz_format format, twz_format_info *info);

/* Reads a name in any letter case, as the developers of that layout's console use it: on
 * TWZ_LAYOUT_3DS, "rgba8" is TWZ_FORMAT_ABGR8. TWZ_ERROR_ARGUMENT for an unknown name. */
TWZ_API twz_status twz_format_from_name(twz_format *format, const char *name, twz_layout layout);

/* The reverse: a name that means the format on that layout. It is the format's own, unless the
 * console reads that as another. Null for TWZ_FORMAT_NONE, and past the last format. */
TWZ_API const char *twz_format_name(twz_format format, twz_layout layout);

/* ---- Pictures and bytes ---------------------------------------------------------------------- */

/* Bytes R, G, B, A with straight alpha; rows from the top, with no gap. One that you only pass in
 * may point to memory of your own. */
typedef struct twz_picture {
    uint32_t width, height;
    uint8_t *rgba;
    uint64_t reserved[2];
} twz_picture;

/* All pixels start as 0, 0, 0, 0. */
TWZ_API twz_status twz_picture_new(twz_picture *picture, uint32_t width, uint32_t height,
                                   twz_error *error);

typedef struct twz_bytes {
    uint8_t *data;
    size_t size;
} twz_bytes;

/* Each frees what the library made and zeroes the struct; one that is all zero is fine. */
TWZ_API void twz_picture_free(twz_picture *picture);
TWZ_API void twz_bytes_free(twz_bytes *bytes);

/* ---- Options --------------------------------------------------------------------------------- */

typedef enum twz_quality {
    TWZ_QUALITY_NORMAL = 0,
    TWZ_QUALITY_FAST,
    TWZ_QUALITY_BEST
} twz_quality;

/* Calls task(context, i) once for each i below `count`, in any order and on any threads, and
 * returns when all are done. */
typedef void twz_parallel_for(void *pool, size_t count, void (*task)(void *context, size_t index),
                              void *context);

typedef struct twz_options {
    twz_quality quality;
    float dither; /* 0 to 1: how much of a pixel's error goes to its neighbours */
    /* 1: mips average the stored values, as suits normal maps and masks. Otherwise colour is
     * averaged in linear light and weighted by alpha. */
    uint32_t not_colour;
    uint32_t exact_mips; /* VQ spends codes on keeping this many of the smallest mips exact */
    uint32_t light_mips; /* if not 0, VQ counts all but this many of the largest mips twice */

    /* Neither of these ever changes a result. */
    twz_isa isa;
    twz_parallel_for *parallel_for; /* default: the caller's thread does everything */
    void *pool;

    uint64_t reserved[8];
} twz_options;

/* ---- Nintendo's compressors ------------------------------------------------------------------ */

typedef enum twz_compression {
    TWZ_COMPRESSION_AUTO = 0, /* whichever of the others is smallest */
    TWZ_COMPRESSION_NONE,
    TWZ_COMPRESSION_LZ10,
    TWZ_COMPRESSION_LZ11,
    TWZ_COMPRESSION_HUFFMAN,
    TWZ_COMPRESSION_RLE
} twz_compression;

/* A stream as the 3DS's libraries read it: with its header, and padded to 4 bytes. */
TWZ_API twz_status twz_compress(twz_bytes *stream, twz_compression compression, const void *bytes,
                                size_t size, const twz_options *options, twz_error *error);
TWZ_API twz_status twz_decompress(twz_bytes *bytes, const void *stream, size_t size,
                                  twz_error *error);

/* ---- Sprites --------------------------------------------------------------------------------- */

/* What was done to a picture to store it. */
typedef enum twz_turn {
    TWZ_TURN_NONE = 0,
    TWZ_TURN_ANTICLOCKWISE,
    TWZ_TURN_CLOCKWISE,
    TWZ_TURN_TRANSPOSED /* x and y change places */
} twz_turn;

/* A picture that lies in a larger one. */
typedef struct twz_sprite {
    uint32_t x, y;          /* of the top left corner of what it covers there */
    uint32_t width, height; /* its own: if it is turned, it covers `height` x `width` */
    twz_turn turn;
    uint32_t reserved[3];
} twz_sprite;

/* Makes a picture of the sprite, upright; free it with twz_picture_free. */
TWZ_API twz_status twz_cut_sprite(twz_picture *picture, const twz_picture *sheet,
                                  const twz_sprite *sprite, twz_error *error);

/* The reverse: `picture` has the sprite's size, and its pixels go into `sheet`. */
TWZ_API twz_status twz_paste_sprite(const twz_picture *sheet, const twz_picture *picture,
                                    const twz_sprite *sprite, twz_error *error);

/* ---- Textures -------------------------------------------------------------------------------- */

typedef enum twz_palette_order {
    TWZ_PALETTE_ORDER_PLAIN = 0,
    TWZ_PALETTE_ORDER_CSM1 /* the PS2's: in 256 entries, bits 3 and 4 of the index change places */
} twz_palette_order;

typedef struct twz_palette {
    twz_format format; /* of an entry: any of whole bytes a pixel; default TWZ_FORMAT_RGBA8 */
    twz_palette_order order;
    uint32_t count; /* of entries; an index past them is transparent black */
    const uint8_t *data;
    uint64_t reserved[2];
} twz_palette;

/*
 * The Dreamcast's vector quantisation. A texture that has a codebook stores one index byte for
 * every 8 bytes that it would otherwise have, padding included, and each index stands for its
 * code's 8, or for zeros if it has no code. The layout is the Dreamcast's or linear, and the format
 * has 16 bits or a palette.
 */
typedef struct twz_codebook {
    uint32_t count;      /* of codes, 1 to 256; 0 for a texture without VQ */
    uint32_t first;      /* the index of the first code */
    const uint8_t *data; /* null asks twz_encode and twz_convert to choose the codes */
    uint64_t reserved[2];
} twz_codebook;

/* Where a channel of the picture comes from. */
typedef enum twz_selector {
    TWZ_SELECTOR_OWN = 0,
    TWZ_SELECTOR_ZERO,
    TWZ_SELECTOR_ONE,
    TWZ_SELECTOR_RED,
    TWZ_SELECTOR_GREEN,
    TWZ_SELECTOR_BLUE,
    TWZ_SELECTOR_ALPHA
} twz_selector;

/*
 * Texture data as it is stored, and what it means. To read a raw dump, fill one in and point `data`
 * at the dump.
 */
typedef struct twz_texture {
    twz_surface surface; /* leave the element's size and bits at 0: the format gives them */
    twz_format format;
    twz_palette palette;
    twz_codebook codebook;

    uint32_t srgb;          /* 1: marked as sRGB. No conversion follows from it */
    uint32_t cube;          /* 1: every 6 layers are the faces +X, -X, +Y, -Y, +Z, -Z */
    uint32_t premultiplied; /* 1: colour is stored times alpha */
    uint32_t half_alpha;    /* 1: a stored alpha of 128 is opaque, as on the PS2 */
    uint32_t byte_swap;     /* 16 or 32: the bytes of every such word of `data` are reversed */
    uint32_t row_alignment; /* linear layout only: each row starts on a multiple of these bytes */
    /* For R, G, B and A. Where any is set, a channel that the format lacks reads as 0, or as 255
     * for alpha; otherwise a lone red channel is shown as grey. */
    twz_selector selectors[4];

    /* Where its width is not 0, the texture stands for this part alone, and the rest is padding:
     * twz_decode gives it, and twz_replace takes it. Only for a texture of one mip. */
    twz_sprite crop;
    /* The pictures of an atlas, in the largest mip. They change nothing that is decoded. */
    const twz_sprite *sprites;
    uint32_t sprite_count;
    twz_compression compression; /* in a container that packs its data; `data` is never packed */

    uint32_t has_global_index, global_index; /* Sega's number for a texture: GBIX */

    /* May be null. From a file it is any bytes, so escape it before you show it. */
    const char *name;
    const uint8_t *data;
    size_t size;

    void *memory; /* what twz_texture_free frees; null in a texture that only points to data */
    uint64_t reserved[16];
} twz_texture;

/* Checks the description, not the data. Gives the surface with its element filled in, and the bytes
 * that `data` must have; either may be null. */
TWZ_API twz_status twz_texture_check(const twz_texture *texture, twz_surface *surface, size_t *size,
                                     twz_error *error);

/* Frees `memory`, if any, and zeroes the struct. */
TWZ_API void twz_texture_free(twz_texture *texture);

/* One picture of a texture. Null, or all zero, is the first layer's largest. */
typedef struct twz_part {
    uint32_t mip, layer, slice;
    uint64_t reserved[2];
} twz_part;

/* Makes a picture of that part; free it with twz_picture_free. */
TWZ_API twz_status twz_decode(twz_picture *picture, const twz_texture *texture,
                              const twz_part *part, const twz_options *options, twz_error *error);

/*
 * Gives data to a texture that you have described; free it with twz_texture_free. `pictures` are
 * its layers or slices, and give it its width and height if those are 0. The mips are made from
 * them. A paletted texture without `palette.data` gets a palette of at most `palette.count`
 * entries, if that is set: an exact one where the pictures have few enough colours. With a crop,
 * the pictures have its size and the padding is clear.
 */
TWZ_API twz_status twz_encode(twz_texture *texture, const twz_picture *pictures, size_t count,
                              const twz_options *options, twz_error *error);

/*
 * Likewise from another texture, which gives its size, depth and layers, and its format and number
 * of mips if those are 0. Where the formats are equal the elements are copied, never encoded again,
 * and the palette, selectors and marks come with them. Mips that the source lacks are made.
 *
 * The crop, the sprites and the compression come along too. But a texture that is given the size of
 * the source's crop, several mips, or a crop of its own takes only what the source shows; elements
 * are then copied where both are upright and at the origin.
 *
 * VQ does not come along unless `codebook.count` asks for it. With codes enough, nothing is lost.
 */
TWZ_API twz_status twz_convert(twz_texture *texture, const twz_texture *source,
                               const twz_options *options, twz_error *error);

/* What to put into a texture, and where. Give either a picture or a texture. */
typedef struct twz_edit {
    /* It has the size of `part`. The smaller mips follow it. */
    const twz_picture *picture;
    /* Its layers go in from `part.layer` and its mips from `part.mip`. Where the formats are equal
     * its elements are copied. */
    const twz_texture *texture;
    twz_part part;
    /* For VQ: it holds the bytes of `codebook.data`, and may be that very memory. The codes that no
     * unchanged index uses are then chosen anew. Null keeps them all. twz_file_replace sets it. */
    uint8_t *codes;
    uint64_t reserved[3];
} twz_edit;

/*
 * Changes `data`, which holds the bytes of `texture->data` and may be that very memory. The format
 * and the palette stay. An element whose pixels did not change keeps its bytes, in every mip, and
 * so does all padding. After a failure `data` may be partly changed.
 */
TWZ_API twz_status twz_replace(const twz_texture *texture, uint8_t *data, const twz_edit *edit,
                               const twz_options *options, twz_error *error);

/* ---- YUV frames ------------------------------------------------------------------------------ */

typedef enum twz_yuv_format {
    TWZ_YUV_FORMAT_NONE = 0,
    TWZ_YUV_FORMAT_YUYV, /* bytes Y, U, Y, V for two pixels */
    TWZ_YUV_FORMAT_422P, /* a plane of Y, then U and V of half the width */
    TWZ_YUV_FORMAT_420P  /* likewise, of half the height too */
} twz_yuv_format;

typedef struct twz_yuv_format_info {
    const char *name;
    const char *aliases; /* parted by spaces */
    const char *summary;
    uint64_t reserved[4];
} twz_yuv_format_info;

/* TWZ_ERROR_ARGUMENT past the last format, so counting up from 1 lists them all. */
TWZ_API twz_status twz_get_yuv_format(twz_yuv_format format, twz_yuv_format_info *info);

/* By its name or an alias, in any letter case; TWZ_ERROR_ARGUMENT for anything else. */
TWZ_API twz_status twz_yuv_format_from_name(twz_yuv_format *format, const char *name);

typedef enum twz_yuv_matrix {
    TWZ_YUV_MATRIX_BT601 = 0,
    TWZ_YUV_MATRIX_BT709
} twz_yuv_matrix;

typedef enum twz_yuv_range {
    TWZ_YUV_RANGE_VIDEO = 0, /* Y from 16 to 235; U and V from 16 to 240 */
    TWZ_YUV_RANGE_FULL
} twz_yuv_range;

/* Rows from the top, with no gap between rows or planes. Half of an odd side is rounded up. */
typedef struct twz_yuv_frame {
    twz_yuv_format format;
    twz_yuv_matrix matrix;
    twz_yuv_range range;
    uint32_t width, height;
    const uint8_t *data;
    size_t size;
    uint64_t reserved[8];
} twz_yuv_frame;

/* Checks the description, not the data, and gives the bytes that `data` must have. `size` may be
 * null. */
TWZ_API twz_status twz_yuv_frame_check(const twz_yuv_frame *frame, size_t *size, twz_error *error);

/* Makes an opaque picture, which twz_encode can tile; free it with twz_picture_free. The pixels
 * that share a U and a V all take them as they are. */
TWZ_API twz_status twz_decode_yuv(twz_picture *picture, const twz_yuv_frame *frame,
                                  const twz_options *options, twz_error *error);

/* ---- Resizing, trimming and atlases ---------------------------------------------------------- */

typedef enum twz_filter {
    TWZ_FILTER_BOX = 0,
    TWZ_FILTER_POINT,
    TWZ_FILTER_TRIANGLE,
    TWZ_FILTER_QUADRATIC,
    TWZ_FILTER_GAUSSIAN,
    TWZ_FILTER_LAGRANGE,
    TWZ_FILTER_JINC,

    /* Cubics */
    TWZ_FILTER_HERMITE,
    TWZ_FILTER_B_SPLINE,
    TWZ_FILTER_CATMULL_ROM,
    TWZ_FILTER_MITCHELL,
    TWZ_FILTER_ROBIDOUX,
    TWZ_FILTER_ROBIDOUX_SHARP,

    /* Sinc, bare and under a window */
    TWZ_FILTER_SINC,
    TWZ_FILTER_LANCZOS2,
    TWZ_FILTER_LANCZOS2_SHARP,
    TWZ_FILTER_LANCZOS3,
    TWZ_FILTER_LANCZOS3_SHARP,
    TWZ_FILTER_BARTLETT,
    TWZ_FILTER_BLACKMAN,
    TWZ_FILTER_BOHMAN,
    TWZ_FILTER_COSINE,
    TWZ_FILTER_HAMMING,
    TWZ_FILTER_HANN,
    TWZ_FILTER_KAISER,
    TWZ_FILTER_PARZEN,
    TWZ_FILTER_WELCH
} twz_filter;

/* What a filter finds beyond the sides of a picture. */
typedef enum twz_edge {
    TWZ_EDGE_CLAMP = 0, /* the nearest pixel */
    TWZ_EDGE_REFLECT,
    TWZ_EDGE_WRAP,
    TWZ_EDGE_ZERO,  /* 0, 0, 0, 0 */
    TWZ_EDGE_IGNORE /* nothing: the pixels inside count for more */
} twz_edge;

typedef struct twz_resampling {
    twz_filter filter;
    twz_edge edge;
    uint32_t linear_light;  /* 1: colour is sRGB, and is filtered as light */
    uint32_t unweighted;    /* 1: colour is not weighted by alpha */
    float shift_x, shift_y; /* moves the picture right and down, by -1 to 1 pixels of the result */
    uint64_t reserved[4];
} twz_resampling;

/* Makes a larger or smaller picture; free it with twz_picture_free. `resampling` may be null. */
TWZ_API twz_status twz_resize(twz_picture *result, uint32_t width, uint32_t height,
                              const twz_picture *picture, const twz_resampling *resampling,
                              const twz_options *options, twz_error *error);

/*
 * Finds what is left without the margins, for twz_cut_sprite. The left and top margins have the
 * colour of the top left pixel, the right one that of the top right, and the bottom one that of the
 * bottom left. All clear pixels are alike. A picture that is all margin is kept whole.
 */
TWZ_API twz_status twz_find_trim(twz_sprite *kept, const twz_picture *picture, twz_error *error);

/*
 * Drops, in place, the low bits that the format has no room for, so that encoding truncates where
 * it would round. For a grey format, colour first becomes its luminance, taken in linear light.
 */
TWZ_API twz_status twz_truncate(const twz_picture *picture, twz_format format, twz_error *error);

/* What lies around a sprite, for a GPU's filter to find. */
typedef enum twz_border {
    TWZ_BORDER_NONE = 0,
    TWZ_BORDER_TRANSPARENT,
    TWZ_BORDER_EDGE /* the nearest pixel of the sprite */
} twz_border;

typedef struct twz_packing {
    uint32_t max_side; /* a power of two from 8 to 8192; default 1024 */
    twz_border border;
    /* If not null, mips are made with it, until the shorter side is 8. */
    const twz_resampling *mips;
    uint64_t reserved[4];
} twz_packing;

/*
 * Packs pictures, turning some, into a linear RGBA8 texture whose sides are powers of two from 8.
 * Its `sprites` are in the order of the pictures. Free it with twz_texture_free. TWZ_ERROR_LIMIT
 * where they do not fit. `packing` may be null.
 *
 * No texel of any mip is made from two pictures. To that end they are set further apart, in up to
 * twice the area, and the smallest mips are left out where that is not enough.
 */
TWZ_API twz_status twz_pack_atlas(twz_texture *atlas, const twz_picture *pictures, size_t count,
                                  const twz_packing *packing, const twz_options *options,
                                  twz_error *error);

/* Likewise for one picture, which stays upright in the top left corner, inside its border. */
TWZ_API twz_status twz_pad_picture(twz_texture *padded, const twz_picture *picture,
                                   const twz_packing *packing, const twz_options *options,
                                   twz_error *error);

/* ---- Containers ------------------------------------------------------------------------------ */

typedef enum twz_container {
    TWZ_CONTAINER_NONE = 0,
    TWZ_CONTAINER_DDS,
    TWZ_CONTAINER_ASTC,
    TWZ_CONTAINER_NUTEXB,
    TWZ_CONTAINER_BNTX,
    TWZ_CONTAINER_T3X,
    TWZ_CONTAINER_BCLIM,
    TWZ_CONTAINER_BFLIM,
    TWZ_CONTAINER_CTPK,
    TWZ_CONTAINER_SMDH,
    TWZ_CONTAINER_PVR, /* the Dreamcast's, not the PowerVR SDK's */
    TWZ_CONTAINER_PVM,
    TWZ_CONTAINER_DT,
    TWZ_CONTAINER_TEX,
    TWZ_CONTAINER_KMG
} twz_container;

typedef enum twz_palette_file {
    TWZ_PALETTE_FILE_NONE = 0,
    TWZ_PALETTE_FILE_PVP, /* Sega's: a.pvp goes with a.pvr */
    TWZ_PALETTE_FILE_PAL  /* DPAL: a.dt.pal goes with a.dt */
} twz_palette_file;

typedef struct twz_container_info {
    const char *name;
    const char *extensions; /* without dots, parted by spaces, the usual one first */
    const char *summary;
    twz_layout layout; /* that it is written in by default */
    uint32_t can_write;
    uint32_t holds_several, holds_mips; /* textures; mips */
    uint32_t holds_palettes;            /* 1: twz_write puts them inside it */
    twz_palette_file palette_file;      /* the kind that lies beside it for a palette it lacks */
    uint64_t reserved[4];
} twz_container_info;

/* TWZ_ERROR_ARGUMENT past the last container, so counting up from 1 lists them all. */
TWZ_API twz_status twz_get_container(twz_container container, twz_container_info *info);

/* By its name or an extension, in any letter case; TWZ_ERROR_ARGUMENT for anything else. */
TWZ_API twz_status twz_container_from_name(twz_container *container, const char *name);

/* By the content alone; TWZ_CONTAINER_NONE where nothing fits. */
TWZ_API twz_container twz_recognise(const void *bytes, size_t size);

/* An open container. It points into your bytes, which must outlive it. */
typedef struct twz_file twz_file;

/* With TWZ_CONTAINER_NONE it goes by the content. */
TWZ_API twz_status twz_file_open(twz_file **file, twz_container container, const void *bytes,
                                 size_t size, twz_error *error);
TWZ_API void twz_file_close(twz_file *file); /* null is fine */

TWZ_API twz_container twz_file_container(const twz_file *file);
TWZ_API size_t twz_file_count(const twz_file *file);

/* The texture points into the file. One in a format that is not known fails here, alone, and still
 * gives its name and size. */
TWZ_API twz_status twz_file_texture(const twz_file *file, size_t index, twz_texture *texture,
                                    twz_error *error);

/* The whole file again, with twz_replace done to one texture and every other byte as it was. */
TWZ_API twz_status twz_file_replace(twz_bytes *result, const twz_file *file, size_t index,
                                    const twz_edit *edit, const twz_options *options,
                                    twz_error *error);

/* Whether the container has a code for the format. */
TWZ_API int twz_container_holds(twz_container container, twz_format format);

/* The format to store in when none is asked for. `source` is the one that the data has now, which
 * is kept if the container holds it, or TWZ_FORMAT_NONE for a picture. */
TWZ_API twz_format twz_container_default_format(twz_container container, twz_format source);

/* Makes a file. The textures may be in any layout: their elements are moved to the container's.
 * `name`, which may be null, is for containers that have a name of their own. BCLIM, BFLIM and CTPK
 * pad a texture to powers of two; a container with no place for a crop gets the crop alone.
 *
 * The Dreamcast's containers keep a texture's codes, and keep a linear texture linear. Without
 * `holds_palettes` a container has no place for a palette: see twz_write_palette. */
TWZ_API twz_status twz_write(twz_bytes *result, twz_container container,
                             const twz_texture *textures, size_t count, const char *name,
                             const twz_options *options, twz_error *error);

/* ---- Palette files --------------------------------------------------------------------------- */

/* Goes by the content: TWZ_ERROR_UNKNOWN_FILE where it is neither kind. The palette points into
 * your bytes, and may have more entries than a texture can use. `kind` may be null. */
TWZ_API twz_status twz_read_palette(twz_palette *palette, twz_palette_file *kind, const void *bytes,
                                    size_t size, twz_error *error);

/* Writes all `count` entries, of which there are up to 1024. A .pvp keeps ARGB1555, RGB565 and
 * ARGB4444; anything else becomes BGRA8, which Sega calls ARGB8888. */
TWZ_API twz_status twz_write_palette(twz_bytes *result, twz_palette_file kind,
                                     const twz_palette *palette, twz_error *error);

/* ---- Unknown dumps --------------------------------------------------------------------------- */

#define TWZ_MAX_DETECT_BYTES 0x10000000 /* 256 MiB */

/* Marks a clue whose value is known although it may be 0. */
typedef enum twz_known {
    TWZ_KNOWN_LAYOUT = 1,
    TWZ_KNOWN_OFFSET = 2,
    TWZ_KNOWN_PIPE_BANK = 4,
    TWZ_KNOWN_BYTE_SWAP = 8
} twz_known;

/* What is known of a dump already. */
typedef struct twz_clues {
    /* Every field that is not 0 narrows the search, or is handed on to the candidates. Here the
     * surface's `bits` and element size may stand in for a format. `data` is not read. */
    twz_texture texture;
    size_t offset;
    uint32_t known; /* of twz_known */
    uint64_t reserved[4];
} twz_clues;

/* What the bytes cannot tell about a candidate. */
typedef enum twz_doubt {
    TWZ_DOUBT_RED_BLUE = 1, /* red and blue may be each other */
    TWZ_DOUBT_CHANNELS = 2, /* one or two channels may be grey, alpha, red or green */
    TWZ_DOUBT_PALETTE = 4,  /* the values, shown as grey, may be indices into a palette */
    TWZ_DOUBT_SIZE = 8,     /* another width or height fits about as well */
    TWZ_DOUBT_OFFSET = 16   /* another offset fits about as well */
} twz_doubt;

/* One way to read a dump. */
typedef struct twz_candidate {
    /* Ready for twz_decode. It points into your bytes and to what your clues point to, and needs no
     * freeing. A layout's option is 0 where the default is right. */
    twz_texture texture;
    size_t offset;    /* of `texture.data` in the dump */
    float confidence; /* 0 to 1; those of one dump add up to 1 at most */
    uint32_t doubts;  /* of twz_doubt */
    /* 1 << layout, for each other layout that gives the same picture. */
    uint64_t same_layouts;
    uint64_t reserved[4];
} twz_candidate;

/*
 * Ranks the ways in which the bytes could be a texture, and gives the best `capacity` or fewer,
 * best first. No two give the same picture. Where nothing looks like a texture, `*count` is 0 and
 * the status is TWZ_OK. Clues that no surface in these bytes can meet are an error. `clues` may be
 * null.
 */
TWZ_API twz_status twz_detect(twz_candidate *candidates, size_t capacity, size_t *count,
                              const void *bytes, size_t size, const twz_clues *clues,
                              const twz_options *options, twz_error *error);

/* One line for a single doubt; null for any other value. */
TWZ_API const char *twz_doubt_text(twz_doubt doubt);

/* ---- Patterns from a pair -------------------------------------------------------------------- */

/* Past this many elements, with each side rounded up to a power of two, only the known layouts are
 * tried. */
#define TWZ_MAX_INFER_ELEMENTS 0x1000000 /* 4096x4096 */

/* The same surface in both orders. Bytes after either are ignored. */
typedef struct twz_pair {
    twz_surface surface; /* its size, element and `flip`; one mip and layer; the layout stays 0 */
    const void *linear, *swizzled;
    size_t linear_size, swizzled_size;
    uint32_t byte_swap; /* of `swizzled`, as in twz_texture; default: none, 16 and 32 are tried */
    uint64_t reserved[4];
} twz_pair;

typedef enum twz_verdict {
    TWZ_VERDICT_NONE = 0,
    TWZ_VERDICT_UNIQUE,         /* all that fits puts every element in the same place */
    TWZ_VERDICT_AMBIGUOUS,      /* elements repeat so that different orders fit */
    TWZ_VERDICT_OTHER_ELEMENTS, /* the swizzled data lacks elements of the linear data */
    TWZ_VERDICT_NO_PATTERN,     /* it has them all, but no layout or pattern gives their order */
    TWZ_VERDICT_UNDECIDED       /* the search could not finish: more may fit than it found */
} twz_verdict;

/* A way to get every linear element from the swizzled data. Padding may hold anything. */
typedef struct twz_match {
    twz_surface surface; /* with its layout's options filled in, defaults too */
    uint32_t byte_swap;
    uint64_t reserved[4];
} twz_match;

typedef struct twz_inference {
    twz_verdict verdict;
    twz_error reason; /* for any verdict but TWZ_VERDICT_UNIQUE */
    /* Every known layout that fits, first those that use all the swizzled bytes. Then, if there is
     * one, the simplest pattern that was found, as TWZ_LAYOUT_CUSTOM. */
    const twz_match *matches;
    size_t count;
    /* Bits of an element's index on which orders that fit were seen to differ. */
    uint64_t undetermined;
    void *memory; /* what twz_inference_free frees */
    uint64_t reserved[4];
} twz_inference;

/* Finds what turns the linear data into the swizzled data, in a time that the size bounds. The
 * status is TWZ_OK whatever the verdict. */
TWZ_API twz_status twz_infer(twz_inference *inference, const twz_pair *pair,
                             const twz_options *options, twz_error *error);

/* Frees `memory`, if any, and zeroes the struct. */
TWZ_API void twz_inference_free(twz_inference *inference);

/*
 * Makes linear data that only one order fits, for the size and element of a surface like a pair's.
 * Elements count up from 1, little-endian. Where they have too few bits for that, the rest are
 * fixed noise that is never 0. The fourth byte is 255 unless the count needs it, and later bytes
 * are noise. Free it with twz_bytes_free.
 */
TWZ_API twz_status twz_make_numbered(twz_bytes *linear, const twz_surface *surface,
                                     twz_error *error);

/* ---- Names ----------------------------------------------------------------------------------- */

/* The end of the constant's name in lower case, such as "lz11". Each is null past the last value,
 * so counting up from 0 lists them all. */
TWZ_API const char *twz_quality_name(twz_quality quality);
TWZ_API const char *twz_compression_name(twz_compression compression);
TWZ_API const char *twz_turn_name(twz_turn turn);
TWZ_API const char *twz_palette_order_name(twz_palette_order order);
TWZ_API const char *twz_palette_file_name(twz_palette_file kind);
TWZ_API const char *twz_yuv_matrix_name(twz_yuv_matrix matrix);
TWZ_API const char *twz_yuv_range_name(twz_yuv_range range);

/* Likewise for a single doubt, so doubling from 1 lists them all; null for any other value. */
TWZ_API const char *twz_doubt_name(twz_doubt doubt);

#ifdef __cplusplus
}
#endif

#endif
