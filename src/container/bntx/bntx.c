/* Nintendo's .bntx: its formats, and its row in the table of containers. */
#include "bntx.h"

/* A code is the layout of the channels times 256, plus their type. */
#define UNORM(channels) ((channels) << 8 | 1)
#define SNORM(channels) ((channels) << 8 | 2)
#define FLOAT(channels) ((channels) << 8 | 5)
#define SRGB(channels) ((channels) << 8 | 6)
#define UFLOAT(channels) ((channels) << 8 | 10)
#define COLOUR_ROW(format, channels)                                                               \
    {                                                                                              \
        format, UNORM(channels), SRGB(channels)                                                    \
    }
#define ASTC_ROW(format, k) COLOUR_ROW(format, 0x2D + (k))

const struct format_code twzi_bntx_codes[] = {
    {TWZ_FORMAT_GR44, UNORM(0x01), 0},
    {TWZ_FORMAT_R8, UNORM(0x02), 0},
    {TWZ_FORMAT_R8_SNORM, SNORM(0x02), 0},
    {TWZ_FORMAT_ABGR4444, UNORM(0x03), 0},
    {TWZ_FORMAT_RGBA4444, UNORM(0x04), 0},
    {TWZ_FORMAT_ABGR1555, UNORM(0x05), 0},
    {TWZ_FORMAT_RGBA5551, UNORM(0x06), 0},
    {TWZ_FORMAT_BGR565, UNORM(0x07), 0},
    {TWZ_FORMAT_RGB565, UNORM(0x08), 0},
    {TWZ_FORMAT_RG8, UNORM(0x09), 0},
    {TWZ_FORMAT_RG8_SNORM, SNORM(0x09), 0},
    {TWZ_FORMAT_R16, UNORM(0x0A), 0},
    {TWZ_FORMAT_R16F, FLOAT(0x0A), 0},
    COLOUR_ROW(TWZ_FORMAT_RGBA8, 0x0B),
    {TWZ_FORMAT_RGBA8_SNORM, SNORM(0x0B), 0},
    COLOUR_ROW(TWZ_FORMAT_BGRA8, 0x0C),
    {TWZ_FORMAT_EBGR5999F, FLOAT(0x0D), 0},
    {TWZ_FORMAT_EBGR5999F, UFLOAT(0x0D), 0},
    {TWZ_FORMAT_ABGR2101010, UNORM(0x0E), 0},
    {TWZ_FORMAT_BGR101111F, FLOAT(0x0F), 0},
    {TWZ_FORMAT_BGR101111F, UFLOAT(0x0F), 0},
    {TWZ_FORMAT_RG16, UNORM(0x12), 0},
    {TWZ_FORMAT_RG16F, FLOAT(0x12), 0},
    {TWZ_FORMAT_R32F, FLOAT(0x14), 0},
    {TWZ_FORMAT_RGBA16, UNORM(0x15), 0},
    {TWZ_FORMAT_RGBA16F, FLOAT(0x15), 0},
    {TWZ_FORMAT_RG32F, FLOAT(0x17), 0},
    {TWZ_FORMAT_RGB32F, FLOAT(0x18), 0},
    {TWZ_FORMAT_RGBA32F, FLOAT(0x19), 0},
    COLOUR_ROW(TWZ_FORMAT_BC1, 0x1A),
    COLOUR_ROW(TWZ_FORMAT_BC2, 0x1B),
    COLOUR_ROW(TWZ_FORMAT_BC3, 0x1C),
    {TWZ_FORMAT_BC4, UNORM(0x1D), 0},
    {TWZ_FORMAT_BC4_SNORM, SNORM(0x1D), 0},
    {TWZ_FORMAT_BC5, UNORM(0x1E), 0},
    {TWZ_FORMAT_BC5_SNORM, SNORM(0x1E), 0},
    {TWZ_FORMAT_BC6H, UFLOAT(0x1F), 0},
    {TWZ_FORMAT_BC6H_SIGNED, FLOAT(0x1F), 0},
    COLOUR_ROW(TWZ_FORMAT_BC7, 0x20),
    EACH_ASTC(ASTC_ROW),
    {TWZ_FORMAT_ARGB1555, UNORM(0x3B), 0},
    /* These borrow the code of a format of the same bytes; selectors make the picture the same. */
    {TWZ_FORMAT_L8, UNORM(0x02), 0},
    {TWZ_FORMAT_A8, UNORM(0x02), 0},
    {TWZ_FORMAT_LA8, UNORM(0x09), 0},
    {TWZ_FORMAT_L16, UNORM(0x0A), 0},
    COLOUR_ROW(TWZ_FORMAT_RGBX8, 0x0B),
    COLOUR_ROW(TWZ_FORMAT_BGRX8, 0x0C),
    {TWZ_FORMAT_NONE, 0, 0},
};

static bool probe(struct reader bytes)
{
    return twzi_has_tag(bytes, 0, "BNTX");
}

static bool holds_format(twz_format format)
{
    return twzi_code_from_format(twzi_bntx_codes, format, false) != 0;
}

const struct container twzi_bntx = {
    .name = "bntx",
    .extensions = "bntx",
    .summary = "Nintendo's set of named Switch textures",
    .layout = TWZ_LAYOUT_SWITCH,
    .holds = HOLDS_SEVERAL | HOLDS_MIPS | HOLDS_LAYERS | HOLDS_DEPTH | HOLDS_BLOCK_HEIGHT,
    .picture_format = TWZ_FORMAT_BC7,
    .probe = probe,
    .read_all = twzi_read_bntx,
    .holds_format = holds_format,
    .write = twzi_write_bntx,
};
