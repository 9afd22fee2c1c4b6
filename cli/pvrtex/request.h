/* What a pvrtex command line asks for, and the steps that carry it out. */
#ifndef CLI_PVRTEX_REQUEST_H
#define CLI_PVRTEX_REQUEST_H

#include "command.h"

#include <twizzle/texture.h>

enum {
    LEAST_SIDE = 8,
    MAX_SIDE = 1024,
    MAX_LEVELS = 11,
    MAX_CODES = 256,
    SMALL_CODEBOOK = MAX_CODES + 1, /* stands for a count that suits the size */
    MAX_COLOURS = 256
};

/* These are no formats of the library. */
enum {
    FORMAT_AUTO = -1,
    FORMAT_AUTO_YUV = -2,
    FORMAT_HEIGHTS = -3
};

enum {
    MIPS_NONE,
    MIPS_QUALITY,
    MIPS_FAST
};
enum {
    RESIZE_NONE,
    RESIZE_NEAR,
    RESIZE_UP,
    RESIZE_DOWN
};
enum {
    SQUARE_NONE,
    SQUARE_X2,
    SQUARE_X4,
    SQUARE_UP,
    SQUARE_DOWN,
    SQUARE_OPTIONAL
};
enum {
    NORMALS_REGULAR,
    NORMALS_TEXCONV
};
enum {
    EDGE_DEFAULT = -1
};

typedef struct pvrtex_request {
    const char *inputs[MAX_LEVELS];
    size_t input_count;
    const char *output, *preview, *palette; /* each may be null */
    int format;                             /* a twz_format, or one of FORMAT_ */
    int edge;                               /* a twz_edge, or EDGE_DEFAULT */
    int mips, resize, square, normals;
    uint32_t codes, colours, exact_mips, light_mips; /* each is 0 unless given */
    float dither, gamma, alpha_gamma;
    bool is_stride, gives_resize, keeps_centres, flips, is_bilinear, is_verbose;
    bool is_answered; /* it asked for the help or the version, and nothing is left to do */

    twz_container container; /* of the output; none for a palette alone */
} pvrtex_request;

extern const option_spec pvrtex_options[];

/* Like every step below, it reports its failure. */
bool read_pvrtex_request(pvrtex_request *request, const command *self, int argc, char **argv);

/* The pictures that become the texture, from the largest. */
typedef struct levels {
    twz_picture pictures[MAX_LEVELS];
    uint32_t count;
    bool are_given; /* some of the smaller ones are the user's */
    bool is_linear;
    twz_format format;
} levels;

/* Call free_levels after a failure too. */
bool make_levels(levels *made, const pvrtex_request *request, const twz_options *options);
void free_levels(levels *made);

typedef struct encoded {
    twz_texture texture; /* points to the two tables below */
    uint8_t colours[MAX_COLOURS][4];
    uint8_t codes[MAX_CODES][8];
    twz_palette_file given_palette; /* the kind of file that the colours came from, if any */
} encoded;

/* It may change the levels' pixels. `result` starts as zeros; free its texture with
 * twz_texture_free, after a failure too. */
bool encode_levels(encoded *result, const levels *made, const pvrtex_request *request,
                   twz_options options);

static inline size_t pixel_count(const twz_picture *picture)
{
    return (size_t)picture->width * picture->height;
}

/* Takes a twz_format, or the format of a request. */
static inline bool is_paletted(int64_t format)
{
    return format == TWZ_FORMAT_PAL4 || format == TWZ_FORMAT_PAL8;
}

#endif
