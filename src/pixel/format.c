/* The table of pixel formats. A new one is a line here, and a codec if none fits. */
#include "fields.h"

/* clang-format off */

#define RGB (HAS_RED | HAS_GREEN | HAS_BLUE)
#define RGBA (RGB | HAS_ALPHA)
#define IF_STORED(width, channel) ((width) ? (channel) : 0)
#define IF_NARROW(width) ((width) < 8 ? (width) : 0)

/* The size of an element, then the shift and width of each field. */
#define COLOUR_FIELDS(codec, number, big_endian, bits, r_at, r, g_at, g, b_at, b, a_at, a)         \
    1, 1, bits, 0,                                                                                 \
    IF_STORED(r, HAS_RED) | IF_STORED(g, HAS_GREEN) | IF_STORED(b, HAS_BLUE) |                     \
        IF_STORED(a, HAS_ALPHA),                                                                   \
    {IF_NARROW(r), IF_NARROW(g), IF_NARROW(b), IF_NARROW(a)}, &(codec),                            \
    &(const struct fields){{{r_at, r}, {g_at, g}, {b_at, b}, {a_at, a}}, number, big_endian}
#define GREY_FIELDS(codec, bits, l_at, l, a_at, a)                                                 \
    1, 1, bits, 0, HAS_GREY | IF_STORED(a, HAS_ALPHA),                                             \
    {IF_NARROW(l), IF_NARROW(l), IF_NARROW(l), IF_NARROW(a)}, &(codec),                            \
    &(const struct fields){{{l_at, l}, {0, 0}, {0, 0}, {a_at, a}}, UNSIGNED, false}

/* EXPAND makes MSVC's old preprocessor split the arguments. */
#define EXPAND(text) text
#define PACKED(...) EXPAND(COLOUR_FIELDS(twzi_packed_codec, UNSIGNED, false, __VA_ARGS__))
#define PACKED_BIG_ENDIAN(...) EXPAND(COLOUR_FIELDS(twzi_packed_codec, UNSIGNED, true, __VA_ARGS__))
#define WIDE(number, ...) EXPAND(COLOUR_FIELDS(twzi_wide_codec, number, false, __VA_ARGS__))
#define GREY(...) EXPAND(GREY_FIELDS(twzi_packed_codec, __VA_ARGS__))

/* The first `count` of R, G, B and A, all of one width. */
#define ARRAY(number, count, width)                                                                \
    WIDE(number, (count) * (width), 0, width, width, ((count) > 1) * (width),                      \
         2 * (width), ((count) > 2) * (width), 3 * (width), ((count) > 3) * (width))

#define OWN(codec, bits, channels) 1, 1, bits, 0, channels, {0}, &(codec), NULL
#define INDEX(bits) 1, 1, bits, 1 << (bits), RGBA, {0}, &twzi_index_codec, NULL
#define BLOCK(codec, bits, channels) 4, 4, bits, 0, channels, {0}, &(codec), NULL
#define S3TC(bits, channels) BLOCK(twzi_bc1_to_bc5_codec, bits, channels)

#ifdef TWZI_HAVE_ASTC
#define ASTC_CODEC (&twzi_astc_codec)
#else
#define ASTC_CODEC NULL
#endif
#define ASTC(w, h)                                                                                 \
    [TWZ_FORMAT_ASTC_##w##X##h] = {"astc" #w "x" #h, "", "ASTC blocks of " #w "x" #h " pixels",    \
                                   w, h, 128, 0, RGBA, {0}, ASTC_CODEC, NULL}

/* Aliases such as b5g6r5 are DXGI's and the Switch's, which name the lowest field first. */
static const struct pixel_format formats[] = {
    [TWZ_FORMAT_RGBA8] = {"rgba8", "r8g8b8a8 rgba rgba8888 abgr8888 rgba8-unorm",
        "bytes R, G, B, A", PACKED(32, 0,8, 8,8, 16,8, 24,8)},
    [TWZ_FORMAT_BGRA8] = {"bgra8", "b8g8r8a8 bgra bgra8888 argb8888 bgra8-unorm",
        "bytes B, G, R, A", PACKED(32, 16,8, 8,8, 0,8, 24,8)},
    [TWZ_FORMAT_ARGB8] = {"argb8", "gc-rgba8",
        "bytes A, R, G, B", PACKED(32, 8,8, 16,8, 24,8, 0,8)},
    [TWZ_FORMAT_ABGR8] = {"abgr8", "3ds-rgba8",
        "bytes A, B, G, R", PACKED(32, 24,8, 16,8, 8,8, 0,8)},
    [TWZ_FORMAT_RGBX8] = {"rgbx8", "r8g8b8x8",
        "bytes R, G, B and one unused", PACKED(32, 0,8, 8,8, 16,8, 0,0)},
    [TWZ_FORMAT_BGRX8] = {"bgrx8", "b8g8r8x8 xrgb8888",
        "bytes B, G, R and one unused", PACKED(32, 16,8, 8,8, 0,8, 0,0)},
    [TWZ_FORMAT_RGB8] = {"rgb8", "r8g8b8 rgb rgb888",
        "bytes R, G, B", PACKED(24, 0,8, 8,8, 16,8, 0,0)},
    [TWZ_FORMAT_BGR8] = {"bgr8", "b8g8r8 bgr bgr888 3ds-rgb8",
        "bytes B, G, R", PACKED(24, 16,8, 8,8, 0,8, 0,0)},
    [TWZ_FORMAT_RG8] = {"rg8", "r8g8 rg88", "bytes R, G", PACKED(16, 0,8, 8,8, 0,0, 0,0)},
    [TWZ_FORMAT_GR8] = {"gr8", "hilo8 hilo hilo88", "bytes G, R", PACKED(16, 8,8, 0,8, 0,0, 0,0)},
    [TWZ_FORMAT_R8] = {"r8", "r8-unorm", "a byte of red", PACKED(8, 0,8, 0,0, 0,0, 0,0)},
    [TWZ_FORMAT_LA8] = {"la8", "l8a8 la la88", "bytes grey, alpha", GREY(16, 0,8, 8,8)},
    [TWZ_FORMAT_AL8] = {"al8", "gc-ia8 3ds-la8", "bytes alpha, grey", GREY(16, 8,8, 0,8)},
    [TWZ_FORMAT_L8] = {"l8", "l i8", "a byte of grey", GREY(8, 0,8, 0,0)},
    [TWZ_FORMAT_A8] = {"a8", "a", "a byte of alpha", PACKED(8, 0,0, 0,0, 0,0, 0,8)},
    [TWZ_FORMAT_L4] = {"l4", "i4", "4 bits of grey", GREY(4, 0,4, 0,0)},
    [TWZ_FORMAT_A4] = {"a4", "", "4 bits of alpha", PACKED(4, 0,0, 0,0, 0,0, 0,4)},
    [TWZ_FORMAT_R8_SNORM] = {"r8-snorm", "r8s", "a signed byte of red", ARRAY(SIGNED, 1, 8)},
    [TWZ_FORMAT_RG8_SNORM] = {"rg8-snorm", "rg8s", "signed bytes R, G", ARRAY(SIGNED, 2, 8)},
    [TWZ_FORMAT_RGBA8_SNORM] = {"rgba8-snorm", "rgba8s",
        "signed bytes R, G, B, A", ARRAY(SIGNED, 4, 8)},
    [TWZ_FORMAT_L16] = {"l16", "", "16 bits of grey", GREY_FIELDS(twzi_wide_codec, 16, 0,16, 0,0)},
    [TWZ_FORMAT_R16] = {"r16", "", "16 bits of red", ARRAY(UNSIGNED, 1, 16)},
    [TWZ_FORMAT_RG16] = {"rg16", "r16g16", "16-bit words R, G", ARRAY(UNSIGNED, 2, 16)},
    [TWZ_FORMAT_RGBA16] = {"rgba16", "r16g16b16a16",
        "16-bit words R, G, B, A", ARRAY(UNSIGNED, 4, 16)},

    [TWZ_FORMAT_LA44] = {"la44", "la4 3ds-la4", "from the top bit: grey 4, A 4", GREY(8, 4,4, 0,4)},
    [TWZ_FORMAT_AL44] = {"al44", "al4 gc-ia4", "from the top bit: A 4, grey 4", GREY(8, 0,4, 4,4)},
    [TWZ_FORMAT_GR44] = {"gr44", "r4g4",
        "from the top bit: G 4, R 4", PACKED(8, 0,4, 4,4, 0,0, 0,0)},
    [TWZ_FORMAT_RGB565] = {"rgb565", "b5g6r5",
        "from the top bit: R 5, G 6, B 5", PACKED(16, 11,5, 5,6, 0,5, 0,0)},
    [TWZ_FORMAT_BGR565] = {"bgr565", "",
        "from the top bit: B 5, G 6, R 5", PACKED(16, 0,5, 5,6, 11,5, 0,0)},
    [TWZ_FORMAT_ARGB1555] = {"argb1555", "b5g5r5a1",
        "from the top bit: A 1, R 5, G 5, B 5", PACKED(16, 10,5, 5,5, 0,5, 15,1)},
    [TWZ_FORMAT_ABGR1555] = {"abgr1555", "",
        "from the top bit: A 1, B 5, G 5, R 5", PACKED(16, 0,5, 5,5, 10,5, 15,1)},
    [TWZ_FORMAT_XRGB1555] = {"xrgb1555", "rgb555",
        "from the top bit: unused 1, R 5, G 5, B 5", PACKED(16, 10,5, 5,5, 0,5, 0,0)},
    [TWZ_FORMAT_RGBA5551] = {"rgba5551", "rgb5a1",
        "from the top bit: R 5, G 5, B 5, A 1", PACKED(16, 11,5, 6,5, 1,5, 0,1)},
    [TWZ_FORMAT_BGRA5551] = {"bgra5551", "",
        "from the top bit: B 5, G 5, R 5, A 1", PACKED(16, 1,5, 6,5, 11,5, 0,1)},
    [TWZ_FORMAT_ARGB4444] = {"argb4444", "argb4 b4g4r4a4",
        "from the top bit: A 4, R 4, G 4, B 4", PACKED(16, 8,4, 4,4, 0,4, 12,4)},
    [TWZ_FORMAT_ABGR4444] = {"abgr4444", "abgr4",
        "from the top bit: A 4, B 4, G 4, R 4", PACKED(16, 0,4, 4,4, 8,4, 12,4)},
    [TWZ_FORMAT_RGBA4444] = {"rgba4444", "rgba4",
        "from the top bit: R 4, G 4, B 4, A 4", PACKED(16, 12,4, 8,4, 4,4, 0,4)},
    [TWZ_FORMAT_BGRA4444] = {"bgra4444", "bgra4",
        "from the top bit: B 4, G 4, R 4, A 4", PACKED(16, 4,4, 8,4, 12,4, 0,4)},
    [TWZ_FORMAT_ABGR2101010] = {"abgr2101010", "r10g10b10a2 rgb10a2",
        "from the top bit: A 2, B 10, G 10, R 10", WIDE(UNSIGNED, 32, 0,10, 10,10, 20,10, 30,2)},
    [TWZ_FORMAT_ARGB2101010] = {"argb2101010", "b10g10r10a2",
        "from the top bit: A 2, R 10, G 10, B 10", WIDE(UNSIGNED, 32, 20,10, 10,10, 0,10, 30,2)},

    [TWZ_FORMAT_R16F] = {"r16f", "r16-float", "a half float of red", ARRAY(FLOATING, 1, 16)},
    [TWZ_FORMAT_RG16F] = {"rg16f", "rg16-float", "half floats R, G", ARRAY(FLOATING, 2, 16)},
    [TWZ_FORMAT_RGBA16F] = {"rgba16f", "rgba16-float",
        "half floats R, G, B, A", ARRAY(FLOATING, 4, 16)},
    [TWZ_FORMAT_R32F] = {"r32f", "r32-float r32", "a float of red", ARRAY(FLOATING, 1, 32)},
    [TWZ_FORMAT_RG32F] = {"rg32f", "rg32-float r32g32", "floats R, G", ARRAY(FLOATING, 2, 32)},
    [TWZ_FORMAT_RGB32F] = {"rgb32f", "rgb32-float r32g32b32",
        "floats R, G, B", ARRAY(FLOATING, 3, 32)},
    [TWZ_FORMAT_RGBA32F] = {"rgba32f", "rgba32-float r32g32b32a32",
        "floats R, G, B, A", ARRAY(FLOATING, 4, 32)},
    [TWZ_FORMAT_BGR101111F] = {"bgr101111f", "r11g11b10 r11g11b10f",
        "floats from the top bit: B 10, G 11, R 11", WIDE(FLOATING, 32, 0,11, 11,11, 22,10, 0,0)},
    [TWZ_FORMAT_EBGR5999F] = {"ebgr5999f", "r9g9b9e5 rgb9e5",
        "from the top bit: exponent 5, B 9, G 9, R 9", OWN(twzi_shared_exponent_codec, 32, RGB)},

    [TWZ_FORMAT_PAL4] = {"pal4", "p4 pal4bpp", "indices into 16 colours", INDEX(4)},
    [TWZ_FORMAT_PAL8] = {"pal8", "p8 pal8bpp", "indices into 256 colours", INDEX(8)},

    [TWZ_FORMAT_BC1] = {"bc1", "dxt1 bc1-unorm bc1-rgba-unorm",
        "blocks of colour with 1-bit alpha", S3TC(64, RGBA)},
    [TWZ_FORMAT_BC2] = {"bc2", "dxt3 bc2-unorm bc2-rgba-unorm",
        "blocks of colour with 4-bit alpha", S3TC(128, RGBA)},
    [TWZ_FORMAT_BC3] = {"bc3", "dxt5 bc3-unorm bc3-rgba-unorm",
        "blocks of colour with smooth alpha", S3TC(128, RGBA)},
    [TWZ_FORMAT_BC4] = {"bc4", "ati1 bc4u bc4-unorm bc4-r-unorm",
        "blocks of red", S3TC(64, HAS_RED)},
    [TWZ_FORMAT_BC4_SNORM] = {"bc4-snorm", "bc4s bc4-r-snorm",
        "blocks of signed red", S3TC(64, HAS_RED)},
    [TWZ_FORMAT_BC5] = {"bc5", "ati2 bc5u bc5-unorm bc5-rg-unorm",
        "blocks of red and green", S3TC(128, HAS_RED | HAS_GREEN)},
    [TWZ_FORMAT_BC5_SNORM] = {"bc5-snorm", "bc5s bc5-rg-snorm",
        "blocks of signed red and green", S3TC(128, HAS_RED | HAS_GREEN)},
    [TWZ_FORMAT_BC6H] = {"bc6h", "bc6 bc6h-uf16",
        "blocks of half floats", BLOCK(twzi_bc6h_codec, 128, RGB)},
    [TWZ_FORMAT_BC6H_SIGNED] = {"bc6h-signed", "bc6hs bc6h-sf16",
        "blocks of signed half floats", BLOCK(twzi_bc6h_codec, 128, RGB)},
    [TWZ_FORMAT_BC7] = {"bc7", "bc7-unorm bc7-rgba-unorm",
        "blocks of fine colour and alpha", BLOCK(twzi_bc7_codec, 128, RGBA)},

    ASTC(4, 4), ASTC(5, 4), ASTC(5, 5), ASTC(6, 5), ASTC(6, 6), ASTC(8, 5), ASTC(8, 6), ASTC(8, 8),
    ASTC(10, 5), ASTC(10, 6), ASTC(10, 8), ASTC(10, 10), ASTC(12, 10), ASTC(12, 12),

    [TWZ_FORMAT_GC_RGB565] = {"gc-rgb565", "",
        "big-endian R 5, G 6, B 5", PACKED_BIG_ENDIAN(16, 11,5, 5,6, 0,5, 0,0)},
    [TWZ_FORMAT_GC_RGB5A3] = {"gc-rgb5a3", "rgb5a3",
        "big-endian R 5, G 5, B 5, or A 3, R 4, G 4, B 4", OWN(twzi_rgb5a3_codec, 16, RGBA)},
    [TWZ_FORMAT_GC_CMPR] = {"gc-cmpr", "cmpr", "the GameCube's form of BC1", S3TC(64, RGBA)},
    [TWZ_FORMAT_PSP_DXT1] = {"psp-dxt1", "", "the PSP's form of BC1", S3TC(64, RGBA)},
    [TWZ_FORMAT_PSP_DXT3] = {"psp-dxt3", "", "the PSP's form of BC2", S3TC(128, RGBA)},
    [TWZ_FORMAT_PSP_DXT5] = {"psp-dxt5", "", "the PSP's form of BC3", S3TC(128, RGBA)},

    [TWZ_FORMAT_ETC1] = {"etc1", "etc1-rgb8", "blocks of colour", BLOCK(twzi_etc1_codec, 64, RGB)},
    [TWZ_FORMAT_3DS_ETC1] = {"3ds-etc1", "",
        "the 3DS's form of ETC1", BLOCK(twzi_etc1_codec, 64, RGB)},
    [TWZ_FORMAT_3DS_ETC1A4] = {"etc1a4", "3ds-etc1a4",
        "the 3DS's ETC1 with 4-bit alpha", BLOCK(twzi_etc1_codec, 128, RGBA)},

    [TWZ_FORMAT_DC_YUV422] = {"dc-yuv422", "",
        "bytes U, Y, V, Y for two pixels", OWN(twzi_yuv422_codec, 16, RGB)},
    [TWZ_FORMAT_DC_BUMP] = {"dc-bump", "bump normal",
        "bytes azimuth, elevation of a normal", OWN(twzi_bump_codec, 16, RGB)},
};

/* clang-format on */

const struct pixel_format *twzi_format(twz_format format)
{
    return format != TWZ_FORMAT_NONE && (size_t)format < COUNT_OF(formats) ? &formats[format]
                                                                           : NULL;
}

twz_format twzi_format_id(const struct pixel_format *format)
{
    return (twz_format)(format - formats);
}

twz_status twz_get_format(twz_format format, twz_format_info *info)
{
    const struct pixel_format *found = twzi_format(format);
    if (!found || !info)
        return TWZ_ERROR_ARGUMENT;
    *info = (twz_format_info){
        .name = found->name,
        .aliases = found->aliases,
        .summary = found->summary,
        .element_width = found->element_width,
        .element_height = found->element_height,
        .bits = found->bits,
        .colours = found->colours,
        .has_alpha = (found->channels & HAS_ALPHA) != 0,
        .can_decode = found->codec != NULL,
        .can_encode = found->colours || (found->codec && found->codec->encode),
    };
    return TWZ_OK;
}
