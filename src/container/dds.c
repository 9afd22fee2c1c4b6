/* DirectDraw Surface: a header, an optional DX10 header, and linear data. */
#include "container.h"

enum {
    AT_HEADER_SIZE = 4,
    AT_FLAGS = 8,
    AT_HEIGHT = 12,
    AT_WIDTH = 16,
    AT_PITCH = 20,
    AT_DEPTH = 24,
    AT_MIPS = 28,
    AT_PIXEL_FORMAT_SIZE = 76,
    AT_PIXEL_FLAGS = 80,
    AT_FOURCC = 84,
    AT_BITS = 88,
    AT_MASKS = 92,
    AT_CAPS = 108,
    AT_CAPS2 = 112,
    LEGACY_SIZE = 128,
    AT_DXGI_FORMAT = 128,
    AT_DIMENSION = 132,
    AT_DX10_FLAGS = 136,
    AT_ARRAY_SIZE = 140,
    AT_ALPHA_MODE = 144,
    DX10_SIZE = 148
};

enum {
    FLAGS_ALWAYS = 0x1007,
    FLAG_PITCH = 0x8,
    FLAG_MIPS = 0x20000,
    FLAG_LINEAR_SIZE = 0x80000,
    FLAG_DEPTH = 0x800000,

    PIXEL_ALPHA = 0x1,
    PIXEL_ALPHA_ONLY = 0x2,
    PIXEL_FOURCC = 0x4,
    PIXEL_RGB = 0x40,
    PIXEL_RGBA = PIXEL_RGB | PIXEL_ALPHA,
    PIXEL_GREY = 0x20000,
    PIXEL_SIGNED = 0x80000,
    PIXEL_MASKED = PIXEL_ALPHA_ONLY | PIXEL_RGB | PIXEL_GREY | PIXEL_SIGNED,

    CAPS_COMPLEX = 0x8,
    CAPS_TEXTURE = 0x1000,
    CAPS_MIPS = 0x400000,
    CAPS2_CUBE = 0x200,
    CAPS2_FACES = 0xFC00,
    CAPS2_VOLUME = 0x200000,

    DIMENSION_2D = 3,
    DIMENSION_3D = 4,
    DX10_CUBE = 4,
    ALPHA_PREMULTIPLIED = 2
};

#define FOURCC(a, b, c, d) ((a) | (b) << 8 | (c) << 16 | (d) << 24)
#define FOURCC_DX10 FOURCC('D', 'X', '1', '0')

#define ASTC_ROW(format, k)                                                                        \
    {                                                                                              \
        format, 134 + 4 * (k), 135 + 4 * (k)                                                       \
    }
#define TYPELESS_ASTC_ROW(format, k)                                                               \
    {                                                                                              \
        format, 133 + 4 * (k), 0                                                                   \
    }

static const struct format_code dxgi_codes[] = {
    {TWZ_FORMAT_RGBA32F, 2, 0},
    {TWZ_FORMAT_RGB32F, 6, 0},
    {TWZ_FORMAT_RGBA16F, 10, 0},
    {TWZ_FORMAT_RGBA16, 11, 0},
    {TWZ_FORMAT_RG32F, 16, 0},
    {TWZ_FORMAT_ABGR2101010, 24, 0},
    {TWZ_FORMAT_BGR101111F, 26, 0},
    {TWZ_FORMAT_RGBA8, 28, 29},
    {TWZ_FORMAT_RGBA8_SNORM, 31, 0},
    {TWZ_FORMAT_RG16F, 34, 0},
    {TWZ_FORMAT_RG16, 35, 0},
    {TWZ_FORMAT_R32F, 41, 0},
    {TWZ_FORMAT_RG8, 49, 0},
    {TWZ_FORMAT_RG8_SNORM, 51, 0},
    {TWZ_FORMAT_R16F, 54, 0},
    {TWZ_FORMAT_R16, 56, 0},
    {TWZ_FORMAT_R8, 61, 0},
    {TWZ_FORMAT_R8_SNORM, 63, 0},
    {TWZ_FORMAT_A8, 65, 0},
    {TWZ_FORMAT_EBGR5999F, 67, 0},
    {TWZ_FORMAT_BC1, 71, 72},
    {TWZ_FORMAT_BC2, 74, 75},
    {TWZ_FORMAT_BC3, 77, 78},
    {TWZ_FORMAT_BC4, 80, 0},
    {TWZ_FORMAT_BC4_SNORM, 81, 0},
    {TWZ_FORMAT_BC5, 83, 0},
    {TWZ_FORMAT_BC5_SNORM, 84, 0},
    {TWZ_FORMAT_RGB565, 85, 0},
    {TWZ_FORMAT_ARGB1555, 86, 0},
    {TWZ_FORMAT_BGRA8, 87, 91},
    {TWZ_FORMAT_BGRX8, 88, 93},
    {TWZ_FORMAT_BC6H, 95, 0},
    {TWZ_FORMAT_BC6H_SIGNED, 96, 0},
    {TWZ_FORMAT_BC7, 98, 99},
    {TWZ_FORMAT_ARGB4444, 115, 0},
    EACH_ASTC(ASTC_ROW),
    /* DXGI has no grey, but a lone red channel is shown as that. */
    {TWZ_FORMAT_L8, 61, 0},
    {TWZ_FORMAT_L16, 56, 0},
    /* Typeless. */
    {TWZ_FORMAT_ABGR2101010, 23, 0},
    {TWZ_FORMAT_RGBA8, 27, 0},
    {TWZ_FORMAT_RG8, 48, 0},
    {TWZ_FORMAT_R8, 60, 0},
    {TWZ_FORMAT_BC1, 70, 0},
    {TWZ_FORMAT_BC2, 73, 0},
    {TWZ_FORMAT_BC3, 76, 0},
    {TWZ_FORMAT_BC4, 79, 0},
    {TWZ_FORMAT_BC5, 82, 0},
    {TWZ_FORMAT_BGRA8, 90, 0},
    {TWZ_FORMAT_BGRX8, 92, 0},
    {TWZ_FORMAT_BC6H, 94, 0},
    {TWZ_FORMAT_BC7, 97, 0},
    EACH_ASTC(TYPELESS_ASTC_ROW),
    {TWZ_FORMAT_NONE, 0, 0},
};

enum use {
    BOTH_WAYS,
    PREMULTIPLIED,
    ONLY_READ /* another spelling, or one that few programs read */
};

/* The pixel format of a legacy header. Reading takes the first row that fits. */
static const struct legacy_format {
    twz_format format;
    enum use use;
    uint32_t flags;
    uint32_t code; /* the FourCC, or else the bits of a pixel */
    uint32_t masks[4];
} legacy_formats[] = {
    {TWZ_FORMAT_BC1, BOTH_WAYS, PIXEL_FOURCC, FOURCC('D', 'X', 'T', '1'), {0}},
    {TWZ_FORMAT_BC2, PREMULTIPLIED, PIXEL_FOURCC, FOURCC('D', 'X', 'T', '2'), {0}},
    {TWZ_FORMAT_BC2, BOTH_WAYS, PIXEL_FOURCC, FOURCC('D', 'X', 'T', '3'), {0}},
    {TWZ_FORMAT_BC3, PREMULTIPLIED, PIXEL_FOURCC, FOURCC('D', 'X', 'T', '4'), {0}},
    {TWZ_FORMAT_BC3, BOTH_WAYS, PIXEL_FOURCC, FOURCC('D', 'X', 'T', '5'), {0}},
    {TWZ_FORMAT_BC4, BOTH_WAYS, PIXEL_FOURCC, FOURCC('A', 'T', 'I', '1'), {0}},
    {TWZ_FORMAT_BC4, ONLY_READ, PIXEL_FOURCC, FOURCC('B', 'C', '4', 'U'), {0}},
    {TWZ_FORMAT_BC4_SNORM, BOTH_WAYS, PIXEL_FOURCC, FOURCC('B', 'C', '4', 'S'), {0}},
    {TWZ_FORMAT_BC5, BOTH_WAYS, PIXEL_FOURCC, FOURCC('A', 'T', 'I', '2'), {0}},
    {TWZ_FORMAT_BC5, ONLY_READ, PIXEL_FOURCC, FOURCC('B', 'C', '5', 'U'), {0}},
    {TWZ_FORMAT_BC5_SNORM, BOTH_WAYS, PIXEL_FOURCC, FOURCC('B', 'C', '5', 'S'), {0}},
    {TWZ_FORMAT_RGBA16, BOTH_WAYS, PIXEL_FOURCC, 36, {0}},
    {TWZ_FORMAT_R16F, BOTH_WAYS, PIXEL_FOURCC, 111, {0}},
    {TWZ_FORMAT_RG16F, BOTH_WAYS, PIXEL_FOURCC, 112, {0}},
    {TWZ_FORMAT_RGBA16F, BOTH_WAYS, PIXEL_FOURCC, 113, {0}},
    {TWZ_FORMAT_R32F, BOTH_WAYS, PIXEL_FOURCC, 114, {0}},
    {TWZ_FORMAT_RG32F, BOTH_WAYS, PIXEL_FOURCC, 115, {0}},
    {TWZ_FORMAT_RGBA32F, BOTH_WAYS, PIXEL_FOURCC, 116, {0}},

    {TWZ_FORMAT_RGBA8, BOTH_WAYS, PIXEL_RGBA, 32, {0xFF, 0xFF00, 0xFF0000, 0xFF000000}},
    {TWZ_FORMAT_BGRA8, BOTH_WAYS, PIXEL_RGBA, 32, {0xFF0000, 0xFF00, 0xFF, 0xFF000000}},
    {TWZ_FORMAT_ARGB8, ONLY_READ, PIXEL_RGBA, 32, {0xFF00, 0xFF0000, 0xFF000000, 0xFF}},
    {TWZ_FORMAT_ABGR8, ONLY_READ, PIXEL_RGBA, 32, {0xFF000000, 0xFF0000, 0xFF00, 0xFF}},
    {TWZ_FORMAT_RGBX8, ONLY_READ, PIXEL_RGB, 32, {0xFF, 0xFF00, 0xFF0000, 0}},
    {TWZ_FORMAT_BGRX8, BOTH_WAYS, PIXEL_RGB, 32, {0xFF0000, 0xFF00, 0xFF, 0}},
    {TWZ_FORMAT_RGB8, BOTH_WAYS, PIXEL_RGB, 24, {0xFF, 0xFF00, 0xFF0000, 0}},
    {TWZ_FORMAT_BGR8, BOTH_WAYS, PIXEL_RGB, 24, {0xFF0000, 0xFF00, 0xFF, 0}},
    {TWZ_FORMAT_RG16, BOTH_WAYS, PIXEL_RGB, 32, {0xFFFF, 0xFFFF0000, 0, 0}},
    {TWZ_FORMAT_RG8, ONLY_READ, PIXEL_RGB, 16, {0xFF, 0xFF00, 0, 0}},
    /* D3DX wrote this one format with red and blue swapped, so both spellings mean it. */
    {TWZ_FORMAT_ABGR2101010, ONLY_READ, PIXEL_RGBA, 32, {0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000}},
    {TWZ_FORMAT_ABGR2101010, ONLY_READ, PIXEL_RGBA, 32, {0x3FF00000, 0xFFC00, 0x3FF, 0xC0000000}},
    {TWZ_FORMAT_RGB565, BOTH_WAYS, PIXEL_RGB, 16, {0xF800, 0x7E0, 0x1F, 0}},
    {TWZ_FORMAT_BGR565, ONLY_READ, PIXEL_RGB, 16, {0x1F, 0x7E0, 0xF800, 0}},
    {TWZ_FORMAT_ARGB1555, BOTH_WAYS, PIXEL_RGBA, 16, {0x7C00, 0x3E0, 0x1F, 0x8000}},
    {TWZ_FORMAT_XRGB1555, ONLY_READ, PIXEL_RGB, 16, {0x7C00, 0x3E0, 0x1F, 0}},
    {TWZ_FORMAT_ABGR1555, ONLY_READ, PIXEL_RGBA, 16, {0x1F, 0x3E0, 0x7C00, 0x8000}},
    {TWZ_FORMAT_RGBA5551, ONLY_READ, PIXEL_RGBA, 16, {0xF800, 0x7C0, 0x3E, 0x1}},
    {TWZ_FORMAT_BGRA5551, ONLY_READ, PIXEL_RGBA, 16, {0x3E, 0x7C0, 0xF800, 0x1}},
    {TWZ_FORMAT_ARGB4444, BOTH_WAYS, PIXEL_RGBA, 16, {0xF00, 0xF0, 0xF, 0xF000}},
    {TWZ_FORMAT_ABGR4444, ONLY_READ, PIXEL_RGBA, 16, {0xF, 0xF0, 0xF00, 0xF000}},
    {TWZ_FORMAT_RGBA4444, ONLY_READ, PIXEL_RGBA, 16, {0xF000, 0xF00, 0xF0, 0xF}},
    {TWZ_FORMAT_BGRA4444, ONLY_READ, PIXEL_RGBA, 16, {0xF0, 0xF00, 0xF000, 0xF}},
    {TWZ_FORMAT_L8, BOTH_WAYS, PIXEL_GREY, 8, {0xFF, 0, 0, 0}},
    {TWZ_FORMAT_R8, BOTH_WAYS, PIXEL_GREY, 8, {0xFF, 0, 0, 0}},
    {TWZ_FORMAT_L16, BOTH_WAYS, PIXEL_GREY, 16, {0xFFFF, 0, 0, 0}},
    {TWZ_FORMAT_LA8, BOTH_WAYS, PIXEL_GREY | PIXEL_ALPHA, 16, {0xFF, 0, 0, 0xFF00}},
    {TWZ_FORMAT_AL8, ONLY_READ, PIXEL_GREY | PIXEL_ALPHA, 16, {0xFF00, 0, 0, 0xFF}},
    {TWZ_FORMAT_AL44, ONLY_READ, PIXEL_GREY | PIXEL_ALPHA, 8, {0xF, 0, 0, 0xF0}},
    {TWZ_FORMAT_LA44, ONLY_READ, PIXEL_GREY | PIXEL_ALPHA, 8, {0xF0, 0, 0, 0xF}},
    {TWZ_FORMAT_A8, BOTH_WAYS, PIXEL_ALPHA_ONLY, 8, {0, 0, 0, 0xFF}},
    {TWZ_FORMAT_RG8_SNORM, ONLY_READ, PIXEL_SIGNED, 16, {0xFF, 0xFF00, 0, 0}},
    {TWZ_FORMAT_RGBA8_SNORM, ONLY_READ, PIXEL_SIGNED, 32, {0xFF, 0xFF00, 0xFF0000, 0xFF000000}},
};

/* ---- Reading --------------------------------------------------------------------------------- */

static bool probe(struct reader bytes)
{
    return twzi_has_tag(bytes, 0, "DDS ");
}

/* Writers fill the masks of grey pixels with copies of the first, with those of RGB, or with bits
 * outside the pixel; and some give grey with alpha 8 bits. */
static void mend_grey(struct legacy_format *pixel)
{
    uint32_t *masks = pixel->masks;
    masks[1] = masks[2] = 0;
    if (pixel->code == 8 && masks[3] == 0xFF00)
        pixel->code = 16;
    if ((pixel->code == 8 || pixel->code == 16) && (masks[0] | masks[3]) >> pixel->code) {
        masks[0] = pixel->code == 16 && !masks[3] ? 0xFFFF : 0xFF;
        masks[3] = pixel->code == 16 && masks[3] ? 0xFF00 : 0;
    }
}

/* What the header says of its pixels, less the fields that its flags leave unused. */
static struct legacy_format read_pixel_format(struct reader header)
{
    const uint32_t flags = read_u32(header, AT_PIXEL_FLAGS);
    const uint32_t fourcc = read_u32(header, AT_FOURCC);
    if (fourcc && (flags & PIXEL_FOURCC || !(flags & PIXEL_MASKED)))
        return (struct legacy_format){.flags = PIXEL_FOURCC, .code = fourcc};

    struct legacy_format pixel = {.flags = flags & PIXEL_SIGNED, .code = read_u32(header, AT_BITS)};
    const bool has_colour = flags & (PIXEL_RGB | PIXEL_GREY | PIXEL_SIGNED);
    const bool has_alpha = flags & (PIXEL_ALPHA | PIXEL_ALPHA_ONLY | PIXEL_SIGNED);
    for (unsigned i = 0; i < 4; i++)
        if (i < 3 ? has_colour : has_alpha)
            pixel.masks[i] = read_u32(header, AT_MASKS + 4 * i);
    if (flags & PIXEL_GREY)
        mend_grey(&pixel);
    else if (pixel.code < 32)
        pixel.masks[3] &= (1U << pixel.code) - 1; /* 24 bits have no room for alpha */
    return pixel;
}

static twz_status find_legacy_format(twz_texture *texture, const struct legacy_format *pixel,
                                     twz_error *error)
{
    for (size_t i = 0; i < COUNT_OF(legacy_formats); i++) {
        const struct legacy_format *row = &legacy_formats[i];
        /* Grey is often flagged as RGB, so the masks decide. */
        bool fits = (row->flags & (PIXEL_FOURCC | PIXEL_SIGNED)) == pixel->flags;
        for (unsigned channel = 0; channel < 4; channel++)
            fits = fits && row->masks[channel] == pixel->masks[channel];
        if (fits && row->code == pixel->code) {
            texture->format = row->format;
            texture->premultiplied = row->use == PREMULTIPLIED;
            return TWZ_OK;
        }
    }
    if (pixel->flags != PIXEL_FOURCC)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "no known format has %u bits and the masks R 0x%X, G 0x%X, B 0x%X, A 0x%X",
                    (unsigned)pixel->code, (unsigned)pixel->masks[0], (unsigned)pixel->masks[1],
                    (unsigned)pixel->masks[2], (unsigned)pixel->masks[3]);
    char letters[5] = "";
    for (unsigned i = 0; i < 4; i++) {
        const uint32_t letter = pixel->code >> 8 * i & 0xFF;
        letters[i] = (char)(letter >= ' ' && letter <= '~' ? letter : '.');
    }
    return FAIL(error, TWZ_ERROR_UNSUPPORTED, "the FourCC '%s' (%u) is no known format", letters,
                (unsigned)pixel->code);
}

static void read_legacy_shape(twz_texture *texture, struct reader header)
{
    const uint32_t caps2 = read_u32(header, AT_CAPS2);
    if (caps2 & CAPS2_CUBE) {
        /* Direct3D 9 let a cube leave faces out; those that it has are plain layers to us. */
        uint32_t faces = 0;
        for (uint32_t bits = caps2 & CAPS2_FACES; bits; bits &= bits - 1)
            faces++;
        texture->surface.layers = faces ? faces : 6;
        texture->cube = 1;
    } else if (caps2 & CAPS2_VOLUME || read_u32(header, AT_FLAGS) & FLAG_DEPTH) {
        texture->surface.depth = max_u32(read_u32(header, AT_DEPTH), 1);
    }
}

/* 0 where the texture is not valid. */
static size_t data_size(const twz_texture *texture)
{
    size_t size;
    return twz_texture_check(texture, NULL, &size, NULL) == TWZ_OK ? size : 0;
}

static twz_status read_dx10(twz_texture *texture, struct reader header, struct reader data,
                            twz_error *error)
{
    const uint32_t code = read_u32(header, AT_DXGI_FORMAT);
    const bool is_known = twzi_format_from_code(texture, dxgi_codes, code);
    const uint32_t count = max_u32(read_u32(header, AT_ARRAY_SIZE), 1);
    texture->premultiplied = (read_u32(header, AT_ALPHA_MODE) & 7) == ALPHA_PREMULTIPLIED;
    texture->surface.layers = count;
    if (read_u32(header, AT_DIMENSION) == DIMENSION_3D) {
        texture->surface.depth = max_u32(read_u32(header, AT_DEPTH), 1);
    } else if (read_u32(header, AT_DX10_FLAGS) & DX10_CUBE ||
               read_u32(header, AT_CAPS2) & CAPS2_CUBE) {
        /* The count is of cubes, but some writers count faces. The size of the data tells. */
        const size_t size_as_faces = count % 6 ? 0 : data_size(texture);
        const bool counts_faces =
            size_as_faces && data.size < size_as_faces + size_as_faces / count;
        if (!counts_faces && count <= UINT32_MAX / 6)
            texture->surface.layers = 6 * count;
        texture->cube = 1;
    }
    return is_known ? TWZ_OK
                    : FAIL(error, TWZ_ERROR_UNSUPPORTED, "DXGI format %u is no known format",
                           (unsigned)code);
}

static twz_status read_texture(twz_texture *texture, struct reader bytes, twz_error *error)
{
    const struct legacy_format pixel = read_pixel_format(bytes);
    const bool dx10 = pixel.flags == PIXEL_FOURCC && pixel.code == FOURCC_DX10;
    struct reader header;
    twz_status status =
        twzi_read_part(&header, bytes, 0, dx10 ? DX10_SIZE : LEGACY_SIZE, "the DDS header", error);
    if (status != TWZ_OK)
        return status;
    const struct reader data = twzi_read_rest(bytes, header.size);
    texture->surface = (twz_surface){.width = read_u32(header, AT_WIDTH),
                                     .height = read_u32(header, AT_HEIGHT),
                                     .depth = 1,
                                     .mips = max_u32(read_u32(header, AT_MIPS), 1),
                                     .layers = 1};
    if (dx10) {
        status = read_dx10(texture, header, data, error);
    } else {
        read_legacy_shape(texture, header);
        status = find_legacy_format(texture, &pixel, error);
    }
    if (status != TWZ_OK)
        return status;

    /* Without its flags the count of mips may be true or stale. It stands if the data is there. */
    if (!(read_u32(header, AT_FLAGS) & FLAG_MIPS) && !(read_u32(header, AT_CAPS) & CAPS_MIPS) &&
        twzi_attach_data(texture, data, NULL) != TWZ_OK)
        texture->surface.mips = 1;
    return twzi_attach_data(texture, data, error);
}

/* ---- Writing --------------------------------------------------------------------------------- */

static const struct legacy_format *legacy_format_for(twz_format format, enum use use)
{
    for (size_t i = 0; i < COUNT_OF(legacy_formats); i++)
        if (legacy_formats[i].format == format && legacy_formats[i].use == use)
            return &legacy_formats[i];
    return NULL;
}

static bool holds_format(twz_format format)
{
    return twzi_code_from_format(dxgi_codes, format, false) || legacy_format_for(format, BOTH_WAYS);
}

static void write_header(struct writer *writer, const twz_texture *texture,
                         const struct legacy_format *pixel)
{
    const twz_surface *surface = &texture->surface;
    const struct pixel_format *format = twzi_format(texture->format);
    const bool has_blocks = format->element_height > 1;
    const bool has_mips = surface->mips > 1;
    const bool is_volume = surface->depth > 1;
    const uint64_t row_bytes = divide_up(surface->width, format->element_width) * format->bits / 8;

    twzi_write_text(writer, 0, "DDS ");
    write_u32(writer, AT_HEADER_SIZE, LEGACY_SIZE - 4);
    write_u32(writer, AT_FLAGS,
              FLAGS_ALWAYS | (has_blocks ? FLAG_LINEAR_SIZE : FLAG_PITCH) |
                  (has_mips ? FLAG_MIPS : 0) | (is_volume ? FLAG_DEPTH : 0));
    write_u32(writer, AT_HEIGHT, surface->height);
    write_u32(writer, AT_WIDTH, surface->width);
    write_u32(writer, AT_PITCH,
              row_bytes * (has_blocks ? divide_up(surface->height, format->element_height) : 1));
    write_u32(writer, AT_DEPTH, surface->depth);
    write_u32(writer, AT_MIPS, surface->mips);
    write_u32(writer, AT_PIXEL_FORMAT_SIZE, 32);
    write_u32(writer, AT_PIXEL_FLAGS, pixel->flags);
    write_u32(writer, pixel->flags == PIXEL_FOURCC ? AT_FOURCC : AT_BITS, pixel->code);
    for (unsigned i = 0; i < 4; i++)
        write_u32(writer, AT_MASKS + 4 * i, pixel->masks[i]);
    write_u32(writer, AT_CAPS,
              CAPS_TEXTURE | (has_mips || is_volume || texture->cube ? CAPS_COMPLEX : 0) |
                  (has_mips ? CAPS_MIPS : 0));
    write_u32(writer, AT_CAPS2,
              (texture->cube ? CAPS2_CUBE | CAPS2_FACES : 0) | (is_volume ? CAPS2_VOLUME : 0));
}

static twz_status write_file(struct writer *writer, const twz_texture *texture, size_t count,
                             const char *name, twz_error *error)
{
    (void)count;
    (void)name;
    const uint32_t array_size = texture->surface.layers / (texture->cube ? 6 : 1);
    const uint32_t code = twzi_code_from_format(dxgi_codes, texture->format, texture->srgb);
    const bool premultiplied =
        texture->premultiplied && twzi_format(texture->format)->channels & HAS_ALPHA;
    const struct legacy_format *legacy =
        legacy_format_for(texture->format, premultiplied ? PREMULTIPLIED : BOTH_WAYS);
    const bool dx10 = !legacy || array_size > 1 ||
                      code != twzi_code_from_format(dxgi_codes, texture->format, false);
    if (dx10 && !code)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "dds holds %s only in a legacy header, which has no %s; rgba8 would do",
                    twzi_format(texture->format)->name,
                    array_size > 1 ? "arrays" : "premultiplied alpha");

    const uint64_t header_size = dx10 ? DX10_SIZE : LEGACY_SIZE;
    const twz_status status = twzi_start_file(writer, header_size + texture->size, error);
    if (status != TWZ_OK)
        return status;
    const struct legacy_format see_dx10 = {.flags = PIXEL_FOURCC, .code = FOURCC_DX10};
    write_header(writer, texture, dx10 ? &see_dx10 : legacy);
    if (dx10) {
        write_u32(writer, AT_DXGI_FORMAT, code);
        write_u32(writer, AT_DIMENSION, texture->surface.depth > 1 ? DIMENSION_3D : DIMENSION_2D);
        write_u32(writer, AT_DX10_FLAGS, texture->cube ? DX10_CUBE : 0);
        write_u32(writer, AT_ARRAY_SIZE, array_size);
        /* Straight alpha is left as "unknown": D3DX refuses a file with any other value here. */
        write_u32(writer, AT_ALPHA_MODE, premultiplied ? ALPHA_PREMULTIPLIED : 0);
    }
    twzi_write_bytes(writer, header_size, texture->data, texture->size);
    return TWZ_OK;
}

const struct container twzi_dds = {
    .name = "dds",
    .extensions = "dds",
    .summary = "DirectDraw Surface, with a legacy or a DX10 header",
    .layout = TWZ_LAYOUT_LINEAR,
    .holds = HOLDS_MIPS | HOLDS_LAYERS | HOLDS_DEPTH,
    .picture_format = TWZ_FORMAT_RGBA8,
    .probe = probe,
    .read_one = read_texture,
    .holds_format = holds_format,
    .write = write_file,
};
