/* The address formula of each console. */
#include "reference.h"

struct point {
    uint32_t x, y, z;
};

/* An element's index, and how many the mip has room for. */
struct slot {
    uint64_t index, count;
};

static uint32_t up(uint32_t value, uint32_t multiple)
{
    return count_of_parts(value, multiple) * multiple;
}

static uint32_t power_of_two_up(uint32_t value)
{
    uint32_t power = 1;
    while (power < value)
        power *= 2;
    return power;
}

static unsigned log2_of(uint32_t value)
{
    return (unsigned)__builtin_ctz(value);
}

/* Evaluates a table such as "x0 y0 x4^y3", lowest bit first. */
static uint32_t table(const char *text, struct point at)
{
    uint32_t index = 0;
    for (unsigned bit = 0;; text += 3) {
        index ^= ((text[0] == 'x' ? at.x : at.y) >> (text[1] - '0') & 1) << bit;
        if (!text[2])
            return index;
        bit += text[2] == ' ';
    }
}

static struct slot in_tiles(const struct reference_mip *mip, struct point at, uint32_t width,
                            uint32_t height, uint32_t index)
{
    const uint64_t tile =
        (uint64_t)(at.y / height) * count_of_parts(mip->width, width) + at.x / width;
    return (struct slot){tile * width * height + index,
                         (uint64_t)up(mip->width, width) * up(mip->height, height)};
}

static struct slot interleaved(const uint32_t sides[3], const uint32_t at[3])
{
    struct slot slot = {0, 1};
    for (uint32_t bit = 1; bit < sides[0] || bit < sides[1] || bit < sides[2]; bit *= 2) {
        for (int axis = 0; axis < 3; axis++) {
            if (bit < sides[axis]) {
                slot.index += at[axis] & bit ? slot.count : 0;
                slot.count *= 2;
            }
        }
    }
    return slot;
}

static struct slot dreamcast(const struct reference_mip *mip, struct point at)
{
    const uint32_t side = at_least_1(mip->width < mip->height ? mip->width : mip->height);
    const struct slot square =
        interleaved((uint32_t[]){side, side, 1}, (uint32_t[]){at.y, at.x, 0});
    return (struct slot){(at.x / side + at.y / side) * square.count + square.index,
                         (uint64_t)mip->width * mip->height};
}

static void switch_block(const struct reference_mip *mip, uint32_t *gy, uint32_t *gz)
{
    const twz_surface *surface = &mip->surface;
    const uint32_t h = count_of_parts(surface->height, surface->element_height);
    const uint32_t d = surface->depth;
    *gy = d > 1 || h <= 10 ? 1 : h <= 21 ? 2 : h <= 42 ? 4 : h <= 85 ? 8 : 16;
    *gz = d <= 2 ? d : d <= 5 ? 4 : d <= 10 ? 8 : 16;
    *gy = surface->block_height_gobs ? surface->block_height_gobs : *gy;
    *gz = surface->block_depth_gobs ? surface->block_depth_gobs : *gz;
    while (*gy > 1 && mip->height <= 4 * *gy)
        *gy /= 2;
    while (*gz > 1 && mip->depth <= *gz / 2)
        *gz /= 2;
}

/* Here `x` and the slot count bytes. */
static struct slot block_linear(const struct reference_mip *mip, uint32_t x, uint32_t y, uint32_t z)
{
    uint32_t gy = 1;
    uint32_t gz = 1;
    switch_block(mip, &gy, &gz);
    const uint64_t nx = count_of_parts(mip->width * mip->surface.bits / 8, 64);
    const uint64_t ny = count_of_parts(mip->height, 8 * gy);
    const uint64_t block = (z / gz * ny + y / (8 * gy)) * nx + x / 64;
    const uint64_t gob = (block * gz + z % gz) * gy + y / 8 % gy;
    const uint32_t inside = (x & 32) * 8 + (y & 6) * 32 + (x & 16) * 2 + (y & 1) * 16 + (x & 15);
    return (struct slot){gob * 512 + inside, nx * ny * up(mip->depth, gz) * gy * 512};
}

static struct slot ps2(const struct reference_mip *mip, struct point at)
{
    const uint32_t w = mip->width;
    const uint32_t h = mip->height;
    const twz_ps2_4bit upload = mip->surface.ps2_4bit;
    if (mip->surface.bits == 8 || upload == TWZ_PS2_4BIT_AS8)
        return (struct slot){at.y / 4 * 4 * w + at.y % 2 * 2 * w + at.x / 16 * 32 +
                                 table("y1 x3 x0 x1 x2^y1^y2", at),
                             (uint64_t)w * h};
    const bool pages = upload != TWZ_PS2_4BIT_TURNED && w % 128 == 0 && h % 128 == 0;
    const uint32_t upload_width = (pages ? w : h) / 2;
    const uint32_t page = at.y / 128 * count_of_parts(w, 128) + at.x / 128;
    const uint32_t across = at_least_1(count_of_parts(upload_width, 64));
    const uint32_t u = page % across * 64 + table("x0 x1 x2^y1^y2 y4 y5 y6", at);
    const uint32_t v = page / across * 32 + table("y0 y2 y3 x5 x6", at);
    return (struct slot){(v * upload_width + u) * 8 + table("y1 x3 x4", at), (uint64_t)w * h};
}

static struct slot ps5(const struct reference_mip *mip, struct point at, unsigned row)
{
    static const char *const tables[] = {
        "x0 x1 x2 x3 y0 y1 y2 y3 y4 x4 y5 x5 y6 x6 y7 x7",
        "x0 x1 x2 y0 y1 y2 x3 y3 x4 y4 x5 y5 x6 y6 x7",
        "x0 x1 y0 y1 y2 x2 y3 x3 y4 x4 y5 x5 y6 x6",
        "x0 y0 y1 x1 x2 y2 x3 y3 x4 y4 x5 y5 x6",
        "y0 y1 x0 x1 y2 x2 y3 x3 y4 x4 y5 x5",
    };
    const uint32_t scale = mip->surface.tile_mode == 5 ? 1 : 4;
    const uint32_t width = (uint32_t[]){64, 64, 32, 32, 16}[row] * scale;
    const uint32_t height = (uint32_t[]){64, 32, 32, 16, 16}[row] * scale;
    return in_tiles(mip, at, width, height, table(tables[row], at) % (width * height));
}

static struct slot xbox360(const struct reference_mip *mip, struct point at, unsigned row)
{
    static const char *const tables[] = {
        "x0 x1 x2 y1 y0 y2 x3 x4^y3 y3", "x0 x1 x2 y0 y1 x3 x4^y3 y2 y3",
        "x0 x1 y0 x2 x3 x4^y3 y1 y2 y3", "x0 y0 x1 x3 x4^y3 x2 y1 y2 y3",
        "y0 x0 x3 x4^y3 x1 x2 y1 y2 y3",
    };
    const uint32_t tile = at.y / 32 * count_of_parts(mip->width, 32) + at.x / 32;
    const uint32_t o = (tile * 512 + table(tables[row], at)) << row;
    return (struct slot){(o / 2048 * 4096 + (at.y >> 4 & 1) * 2048 + o % 2048) >> row,
                         up(up(mip->width, 32) * up(mip->height, 32) << row, 4096) >> row};
}

static uint32_t bank_swap_width(uint32_t mode, unsigned row, uint32_t width)
{
    uint32_t swap = (mode == 10 ? 256U : 512U) >> row;
    while (swap >= 2 * width)
        swap /= 2;
    return swap;
}

static struct slot wiiu(const struct reference_mip *mip, struct point at, unsigned row)
{
    static const char *const tables[] = {"x0 x1 x2 y1 y0 y2", "x0 x1 x2 y0 y1 y2",
                                         "x0 x1 y0 x2 y1 y2", "x0 y0 x1 x2 y1 y2",
                                         "y0 x0 x1 x2 y1 y2"};
    const uint32_t mode = mip->surface.tile_mode ? mip->surface.tile_mode : 4;
    const uint32_t f = at_least_1(4U >> row);
    const uint32_t mw = mode == 2 ? 8 : 32U >> mode % 4;
    const uint32_t mh = mode == 2 ? 8 : 16U << mode % 4;
    uint32_t pitch = up(mip->width, mode == 1 ? 64 * f : mw * f);
    if (mode == 1)
        return (struct slot){at.y * pitch + at.x, (uint64_t)pitch * mip->height};
    if (mode >= 8)
        pitch = up(pitch, bank_swap_width(mode, row, mip->width));
    const uint64_t count = (uint64_t)pitch * up(mip->height, mh);
    const uint32_t index = (at.y / mh * (pitch / mw) + at.x / mw) * 64 + table(tables[row], at);
    if (mode == 2)
        return (struct slot){index, count};
    uint32_t c = table("x3^y3 x3^y5 x4^y4", at) ^ mip->surface.pipe_bank;
    if (mode >= 8) {
        const uint32_t k = at.x / mw * mw / bank_swap_width(mode, row, pitch) % 4;
        c ^= 2 * (k ^ k / 2);
    }
    const uint32_t o = index << row;
    return (struct slot){(o / 256 * 2048 + c * 256 + o % 256) >> row, count};
}

static struct slot custom(const struct reference_mip *mip, struct point at)
{
    const twz_pattern *pattern = mip->surface.pattern;
    uint32_t index = pattern->invert;
    for (uint32_t bit = 0; bit < pattern->count; bit++) {
        const twz_term term = pattern->terms[bit];
        index ^= (uint32_t)__builtin_parity((at.x & term.x) ^ (at.y & term.y) ^ (at.z & term.z))
                 << bit;
    }
    const uint32_t depth = pattern->tile_depth;
    const struct slot flat = in_tiles(mip, at, pattern->tile_width, pattern->tile_height, 0);
    return (struct slot){(at.z / depth * flat.count + flat.index) * depth + index,
                         flat.count * up(mip->depth, depth)};
}

static struct slot gamecube(const struct reference_mip *mip, struct point at)
{
    const uint32_t bits = mip->surface.bits;
    const uint32_t width = bits <= 8 ? 8 : bits <= 32 ? 4 : 2;
    const uint32_t height = bits == 4 ? 8 : bits <= 32 ? 4 : 2;
    return in_tiles(mip, at, width, height, at.y % height * width + at.x % width);
}

static struct slot slot_of(const struct reference_mip *mip, struct point at)
{
    const unsigned row = log2_of(at_least_1(mip->surface.bits / 8));
    const uint32_t sides[] = {power_of_two_up(mip->width), power_of_two_up(mip->height),
                              mip->depth};
    switch (mip->surface.layout) {
    case TWZ_LAYOUT_DREAMCAST:
        return dreamcast(mip, at);
    case TWZ_LAYOUT_MORTON:
        return interleaved(sides, (uint32_t[]){at.x, at.y, at.z});
    case TWZ_LAYOUT_VITA:
        return interleaved((uint32_t[]){sides[1], sides[0], 1}, (uint32_t[]){at.y, at.x, 0});
    case TWZ_LAYOUT_PS2:
        return ps2(mip, at);
    case TWZ_LAYOUT_PS5:
        return ps5(mip, at, row);
    case TWZ_LAYOUT_GAMECUBE:
        return gamecube(mip, at);
    case TWZ_LAYOUT_XBOX360:
        return xbox360(mip, at, row);
    case TWZ_LAYOUT_WIIU:
        return wiiu(mip, at, row);
    case TWZ_LAYOUT_CUSTOM:
        return custom(mip, at);
    default: /* 3DS and PS4 */
        if (mip->surface.layout == TWZ_LAYOUT_3DS && mip->surface.element_width == 4)
            return in_tiles(mip, at, 2, 2, table("x0 y0", at));
        return in_tiles(mip, at, 8, 8, table("x0 y0 x1 y1 x2 y2", at));
    }
}

uint64_t reference_formula(const struct reference_mip *mip, uint32_t x, uint32_t y, uint32_t z,
                           uint32_t byte, uint64_t *size)
{
    const twz_layout layout = mip->surface.layout;
    const uint32_t bits = mip->surface.bits;
    const uint32_t row_bytes = count_of_parts(mip->width * bits, 8);
    const uint32_t bit = x * bits + byte * 8; /* in its row */
    if (layout == TWZ_LAYOUT_LINEAR) {
        *size = (uint64_t)row_bytes * mip->height * mip->depth;
        return ((uint64_t)z * mip->height + y) * row_bytes * 8 + bit;
    }
    if (layout == TWZ_LAYOUT_PSP) {
        *size = (uint64_t)up(row_bytes, 16) * up(mip->height, 8);
        const uint64_t tile = y / 8 * count_of_parts(row_bytes, 16) + bit / 128;
        return (tile * 8 + y % 8) * 128 + bit % 128;
    }
    if (layout == TWZ_LAYOUT_SWITCH) {
        const struct slot slot = block_linear(mip, bit / 8, y, z);
        *size = slot.count;
        return slot.index * 8;
    }
    const struct slot slot = slot_of(mip, (struct point){x, y, z});
    *size = (slot.count * bits + 7) / 8;
    if (layout == TWZ_LAYOUT_GAMECUBE && bits == 32)
        return (slot.index / 16 * 64 + slot.index % 16 * 2 + (byte / 2 * 32 + byte % 2)) * 8;
    return slot.index * bits + (uint64_t)byte * 8;
}

uint64_t reference_layer_alignment(const struct reference_mip *top)
{
    if (top->surface.layout != TWZ_LAYOUT_SWITCH)
        return top->surface.layout == TWZ_LAYOUT_MORTON && top->surface.layers == 6 ? 128 : 1;
    uint32_t gy = 1;
    uint32_t gz = 1;
    switch_block(top, &gy, &gz);
    return (uint64_t)512 * gy * gz;
}
