/*
 * PlayStation 2. Games upload 8-bit and 4-bit textures as though they were a smaller 32-bit image,
 * and the dump is that image row by row. So a tile is a rectangle of the upload, and the tiles that
 * lie side by side take turns, a row each. There is no padding: the edges cut tiles short.
 */
#include "layout.h"

#define SHUFFLED_X2 (X(2) ^ Y(1) ^ Y(2))

static bool is_whole_pages(uint32_t width, uint32_t height)
{
    return width % 128 == 0 && height % 128 == 0;
}

static twz_ps2_4bit upload_of(const twz_surface *surface)
{
    if (surface->bits == 8)
        return TWZ_PS2_4BIT_AS8;
    if (surface->ps2_4bit != TWZ_PS2_4BIT_AUTO)
        return surface->ps2_4bit;
    return is_whole_pages(surface->width, surface->height) ? TWZ_PS2_4BIT_PAGES
                                                           : TWZ_PS2_4BIT_TURNED;
}

/* What is wrong with the size, or null. */
static const char *size_rule(twz_ps2_4bit upload, uint32_t width, uint32_t height)
{
    if (upload == TWZ_PS2_4BIT_AS8)
        return width % 16 || height % 4 ? "the width must be a multiple of 16 and the height of 4"
                                        : NULL;
    if (upload == TWZ_PS2_4BIT_PAGES)
        return is_whole_pages(width, height) ? NULL : "pages needs multiples of 128 on both sides";
    if (width % (width < 128 ? 32 : 128))
        return "the width must be 32, 64, 96 or a multiple of 128 (as8 takes multiples of 16)";
    if (height % (height < 128 ? 16 : 128))
        return "the height must be a multiple of 16 below 128, or of 128 (as8 takes multiples of "
               "4)";
    return NULL;
}

static twz_status check(const twz_surface *surface, twz_error *error)
{
    if (surface->bits > 8 || !has_blocks_of(surface, 1))
        return FAIL(error, TWZ_ERROR_ELEMENT,
                    "ps2 swizzles only pixels of 4 or 8 bits; its other textures are linear");
    if ((unsigned)surface->ps2_4bit > TWZ_PS2_4BIT_AS8)
        return FAIL(error, TWZ_ERROR_OPTION, "the ps2 4-bit upload is pages, turned or as8");
    if (surface->ps2_4bit && surface->bits != 4)
        return FAIL(error, TWZ_ERROR_OPTION, "the ps2 4-bit upload is for 4-bit pixels only");
    const char *rule = size_rule(upload_of(surface), surface->width, surface->height);
    if (rule)
        return FAIL(error, TWZ_ERROR_SIZE, "ps2 has no %ux%u surface at %u bits: %s",
                    (unsigned)surface->width, (unsigned)surface->height, (unsigned)surface->bits,
                    rule);
    return TWZ_OK;
}

static void describe(const twz_surface *surface, struct level *level)
{
    const twz_ps2_4bit upload = upload_of(surface);
    count_elements(level);
    if (upload == TWZ_PS2_4BIT_AS8) {
        /* The pattern repeats every 16 pixels; a wider tile lets a whole vector lie in one. */
        ADD_TERMS(level, Y(1), X(3), X(0), X(1), SHUFFLED_X2, X(4), X(5), X(6), Y(0));
        set_tile(level, 128, 4, 1);
        interleave_tiles(level, level->tiles[AXIS_X], 8, 2 * surface->width);
    } else {
        const uint32_t upload_width =
            (upload == TWZ_PS2_4BIT_PAGES ? surface->width : surface->height) / 2;
        ADD_TERMS(level, Y(1), X(3), X(4));                          /* in a 32-bit word */
        ADD_TERMS(level, X(0), X(1), SHUFFLED_X2, Y(4), Y(5), Y(6)); /* its column */
        ADD_TERMS(level, Y(0), Y(2), Y(3), X(5), X(6));              /* its row */
        set_tile(level, 128, 128, 1);
        interleave_tiles(level, divide_up(upload_width, 64), 9, 8 * upload_width);
    }
    level->size = level_linear_size(level);
}

const struct layout twzi_ps2 = {
    .name = "ps2",
    .aliases = "",
    .summary = "PlayStation 2: 4-bit and 8-bit textures uploaded as 32-bit",
    .features = HAS_LAYERS | TAKES_PS2_4BIT,
    .check = check,
    .describe = describe,
};

const char *twz_ps2_4bit_name(twz_ps2_4bit upload)
{
    static const char *const names[] = {
        [TWZ_PS2_4BIT_AUTO] = "auto",
        [TWZ_PS2_4BIT_PAGES] = "pages",
        [TWZ_PS2_4BIT_TURNED] = "turned",
        [TWZ_PS2_4BIT_AS8] = "as8",
    };
    return (size_t)upload < COUNT_OF(names) ? names[upload] : NULL;
}
