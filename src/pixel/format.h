/* The table of pixel formats, and what a codec provides. */
#ifndef TWZI_FORMAT_H
#define TWZI_FORMAT_H

#include "../base/base.h"

/*
 * A rectangle of whole elements in linear order, and its pixels. With 4 bits an element, each row
 * starts on a byte and the left element is the low nibble. Only one side is written.
 */
struct coding {
    const struct pixel_format *format;
    uint8_t *elements;
    size_t element_pitch; /* bytes from one row of elements to the next */
    uint8_t *rgba;
    size_t rgba_pitch;      /* bytes from one row of pixels to the next */
    uint32_t columns, rows; /* of elements */
    bool srgb;
    twz_quality quality;
    twz_isa isa;
    const uint8_t (*palette)[4]; /* for decoding indices: 256 colours */
};

/* Threads call these on different rectangles at once. The result for an element depends on nothing
 * but its own pixels, or its pair's, and the quality. */
struct codec {
    twz_status (*decode)(const struct coding *coding, twz_error *error);
    twz_status (*encode)(const struct coding *coding, twz_error *error); /* may be null */
};

/* What a format stores. Decoding gives 0 for a colour that it lacks, and 255 for alpha. */
enum channels {
    HAS_RED = 1,
    HAS_GREEN = 2,
    HAS_BLUE = 4,
    HAS_ALPHA = 8,
    HAS_GREY = 16 /* decoded into R, G and B; encoded from their luminance */
};

struct pixel_format {
    const char *name, *aliases, *summary;
    uint8_t element_width, element_height;
    uint16_t bits;
    uint16_t colours; /* of its palette, or 0. Such a format has no encoder: see image/palette.h */
    uint8_t channels;
    /* For R, G, B and A where each is rounded by itself to fewer than 8 bits; otherwise 0. */
    uint8_t precision[4];
    const struct codec *codec; /* null where this build lacks it */
    const void *details;       /* the codec's own */
};

/* Null for TWZ_FORMAT_NONE and for unknown values. */
const struct pixel_format *twzi_format(twz_format format);

/* The block codecs. Each tells its formats apart by `twzi_format_id(coding->format)`. */
twz_format twzi_format_id(const struct pixel_format *format);

/* Whether an element in an even column and the next one have meaning only together. */
static inline bool has_pairs(const struct pixel_format *format)
{
    return twzi_format_id(format) == TWZ_FORMAT_DC_YUV422;
}

extern const struct codec twzi_bc1_to_bc5_codec; /* with the GameCube's and the PSP's forms */
extern const struct codec twzi_bc6h_codec, twzi_bc7_codec, twzi_etc1_codec;
extern const struct codec twzi_astc_codec; /* only where TWZI_HAVE_ASTC is defined */

/* Whether the block searches are also built for vectors: see lanes.h. */
#if defined(__GNUC__) && (defined(TWZI_X86) || defined(TWZI_NEON))
#define HAS_LANES 1
#endif

#endif
