#include "habits.h"

#define ON(name) (1U << TWZ_LAYOUT_##name)
#define RECENT (ON(SWITCH) | ON(PS4) | ON(PS5) | ON(LINEAR))
#define WITH_S3TC (RECENT | ON(WIIU) | ON(VITA) | ON(MORTON))
#define DIRECT3D (WITH_S3TC | ON(XBOX360))

static const struct usual_format formats[] = {
    {TWZ_FORMAT_L4, 0, 0,
     ON(3DS) | ON(DREAMCAST) | ON(PSP) | ON(VITA) | ON(PS2) | ON(GAMECUBE) | ON(LINEAR)},
    {TWZ_FORMAT_L8, 0, 0, ~0U},
    {TWZ_FORMAT_LA44, 0, -2, ON(3DS)},
    {TWZ_FORMAT_AL44, 0, -2, ON(GAMECUBE)},

    {TWZ_FORMAT_RGB565, 0, 0, WITH_S3TC | ON(3DS) | ON(DREAMCAST)},
    {TWZ_FORMAT_BGR565, 0, -0.5F, ON(PSP) | ON(SWITCH) | ON(WIIU) | ON(LINEAR)},
    {TWZ_FORMAT_ARGB1555, 0, 0, WITH_S3TC | ON(DREAMCAST)},
    {TWZ_FORMAT_ABGR1555, 0, -0.5F, ON(PSP) | ON(SWITCH) | ON(WIIU) | ON(LINEAR) | ON(VITA)},
    {TWZ_FORMAT_XRGB1555, 0, -2, ON(LINEAR) | ON(MORTON)},
    {TWZ_FORMAT_RGBA5551, 0, 0, ON(3DS) | ON(LINEAR)},
    {TWZ_FORMAT_ARGB4444, 0, 0, WITH_S3TC | ON(DREAMCAST)},
    {TWZ_FORMAT_ABGR4444, 0, -0.5F, ON(PSP) | ON(SWITCH) | ON(WIIU) | ON(LINEAR) | ON(VITA)},
    {TWZ_FORMAT_RGBA4444, 0, 0, ON(3DS) | ON(LINEAR)},
    {TWZ_FORMAT_GC_RGB565, 0, 0, ON(GAMECUBE) | ON(XBOX360) | ON(MORTON)},
    {TWZ_FORMAT_ARGB1555, 16, -0.5F, ON(XBOX360) | ON(MORTON)},
    {TWZ_FORMAT_ARGB4444, 16, -0.5F, ON(XBOX360) | ON(MORTON)},
    {TWZ_FORMAT_GC_RGB5A3, 0, 0, ON(GAMECUBE)},
    {TWZ_FORMAT_LA8, 0, -0.5F, DIRECT3D},
    {TWZ_FORMAT_AL8, 0, -0.5F, ON(3DS) | ON(GAMECUBE) | ON(XBOX360)},
    {TWZ_FORMAT_RG8, 0, -2.5F, DIRECT3D},
    {TWZ_FORMAT_GR8, 0, -3, ON(3DS)},
    {TWZ_FORMAT_DC_YUV422, 0, -1, ON(DREAMCAST)},

    {TWZ_FORMAT_RGB8, 0, 0, ON(LINEAR) | ON(VITA)},
    {TWZ_FORMAT_BGR8, 0, -0.2F, ON(LINEAR) | ON(3DS)},

    {TWZ_FORMAT_RGBA8, 0, 0, RECENT | ON(WIIU) | ON(VITA) | ON(PSP)},
    {TWZ_FORMAT_BGRA8, 0, -0.3F, RECENT | ON(VITA) | ON(MORTON)},
    {TWZ_FORMAT_ARGB8, 0, -0.3F, ON(GAMECUBE) | ON(XBOX360) | ON(MORTON)},
    {TWZ_FORMAT_ABGR8, 0, 0, ON(3DS)},
    {TWZ_FORMAT_RGBX8, 0, -2, RECENT | ON(WIIU) | ON(VITA) | ON(PSP)},
    {TWZ_FORMAT_BGRX8, 0, -2, RECENT | ON(VITA) | ON(MORTON)},
    {TWZ_FORMAT_ABGR2101010, 0, -3, RECENT | ON(WIIU)},
    {TWZ_FORMAT_RGBA16F, 0, -3, RECENT | ON(WIIU)},

    {TWZ_FORMAT_BC1, 0, 0, WITH_S3TC},
    {TWZ_FORMAT_BC2, 0, -1, WITH_S3TC},
    {TWZ_FORMAT_BC3, 0, 0, WITH_S3TC},
    {TWZ_FORMAT_BC4, 0, -0.5F, WITH_S3TC},
    {TWZ_FORMAT_BC5, 0, -1, WITH_S3TC},
    {TWZ_FORMAT_BC6H, 0, -5, RECENT},
    {TWZ_FORMAT_BC7, 0, 0, RECENT},
    {TWZ_FORMAT_BC1, 16, 0, ON(XBOX360)},
    {TWZ_FORMAT_BC2, 16, -1, ON(XBOX360)},
    {TWZ_FORMAT_BC3, 16, 0, ON(XBOX360)},
    {TWZ_FORMAT_BC4, 16, -1, ON(XBOX360)},
    {TWZ_FORMAT_BC5, 16, -1, ON(XBOX360)},
    {TWZ_FORMAT_GC_CMPR, 0, 0, ON(GAMECUBE)},
    {TWZ_FORMAT_PSP_DXT1, 0, -1, ON(LINEAR)},
    {TWZ_FORMAT_PSP_DXT3, 0, -2, ON(LINEAR)},
    {TWZ_FORMAT_PSP_DXT5, 0, -1, ON(LINEAR)},
    {TWZ_FORMAT_ETC1, 0, -1, ON(LINEAR) | ON(SWITCH) | ON(VITA)},
    {TWZ_FORMAT_3DS_ETC1, 0, 0, ON(3DS)},
    {TWZ_FORMAT_3DS_ETC1A4, 0, 0, ON(3DS)},
    {TWZ_FORMAT_ASTC_4X4, 0, -1, ON(SWITCH) | ON(LINEAR)},
    {TWZ_FORMAT_ASTC_5X5, 0, -2.5F, ON(SWITCH) | ON(LINEAR)},
    {TWZ_FORMAT_ASTC_6X6, 0, -2.5F, ON(SWITCH) | ON(LINEAR)},
    {TWZ_FORMAT_ASTC_8X8, 0, -3, ON(SWITCH) | ON(LINEAR)},

};

static const struct usual_layout layouts[] = {
    {TWZ_LAYOUT_LINEAR, 0, .width_step = 1},
    {TWZ_LAYOUT_3DS, .odds = 0},
    {TWZ_LAYOUT_SWITCH, -0.5F, .block_height_gobs = 16},
    {TWZ_LAYOUT_SWITCH, -0.5F, .block_height_gobs = 8},
    {TWZ_LAYOUT_SWITCH, -0.5F, .block_height_gobs = 4},
    {TWZ_LAYOUT_SWITCH, -0.5F, .block_height_gobs = 2},
    {TWZ_LAYOUT_SWITCH, -0.5F, .block_height_gobs = 1},
    {TWZ_LAYOUT_SWITCH, -0.5F, .block_height_gobs = 32},
    {TWZ_LAYOUT_DREAMCAST, 0, .whole = true},
    {TWZ_LAYOUT_MORTON, 0.3F, .whole = true},
    {TWZ_LAYOUT_PSP, .odds = 0},
    {TWZ_LAYOUT_VITA, -0.1F, .whole = true},
    {TWZ_LAYOUT_PS2, 0, .width_step = 16},
    {TWZ_LAYOUT_PS2, -0.5F, .ps2_4bit = TWZ_PS2_4BIT_PAGES},
    {TWZ_LAYOUT_PS2, -0.6F, .ps2_4bit = TWZ_PS2_4BIT_TURNED, .width_step = 16, .whole = true},
    {TWZ_LAYOUT_PS2, -1, .ps2_4bit = TWZ_PS2_4BIT_AS8, .width_step = 16},
    {TWZ_LAYOUT_PS4, .odds = -0.1F},
    {TWZ_LAYOUT_PS5, -0.5F, .tile_mode = 9},
    {TWZ_LAYOUT_PS5, -1, .tile_mode = 5},
    {TWZ_LAYOUT_GAMECUBE, .odds = 0},
    {TWZ_LAYOUT_XBOX360, .odds = 0},
    {TWZ_LAYOUT_WIIU, -0.3F, .tile_mode = 4, .pipe_banks = 8},
    {TWZ_LAYOUT_WIIU, -1.5F, .tile_mode = 2},
    {TWZ_LAYOUT_WIIU, -3, .tile_mode = 1},
    {TWZ_LAYOUT_WIIU, -3.5F, .tile_mode = 5, .pipe_banks = 8},
    {TWZ_LAYOUT_WIIU, -3.5F, .tile_mode = 6, .pipe_banks = 8},
    {TWZ_LAYOUT_WIIU, -3.5F, .tile_mode = 8, .pipe_banks = 8},
    {TWZ_LAYOUT_WIIU, -4, .tile_mode = 9, .pipe_banks = 8},
    {TWZ_LAYOUT_WIIU, -4, .tile_mode = 10, .pipe_banks = 8},
    {TWZ_LAYOUT_CUSTOM, .odds = 0},
};

const struct usual_format *twzi_usual_format(size_t index)
{
    return index < COUNT_OF(formats) ? &formats[index] : NULL;
}

const struct usual_layout *twzi_usual_layout(size_t index)
{
    return index < COUNT_OF(layouts) ? &layouts[index] : NULL;
}

double twzi_odds_of_format(const struct reading *reading, twz_layout layout)
{
    /* Tools often leave a console's format in rows, but no other console has it. */
    const double abroad = layout == TWZ_LAYOUT_LINEAR || layout == TWZ_LAYOUT_CUSTOM ? -2 : -4;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        const struct usual_format *usual = &formats[i];
        if (twzi_format(usual->format) == reading->format && usual->byte_swap == reading->byte_swap)
            return usual->odds + (usual->layouts >> layout & 1                     ? 0
                                  : abroad < -2 && is_power_of_two(usual->layouts) ? -9
                                                                                   : abroad);
    }
    return reading->byte_swap && layout != TWZ_LAYOUT_XBOX360 ? -4 : -2;
}

double twzi_odds_of_side(uint32_t side, uint32_t step)
{
    if (is_power_of_two(side))
        return 0;
    /* The others share a third of the odds of their octave, the round ones more. */
    const double choices = within(0.7 * side / step, 1, 1e9);
    const unsigned roundness = min_u32(lowest_bit(side), 5) - min_u32(lowest_bit(step), 5);
    return within(-1.2 - log_e(choices) + 0.5 * roundness - (side % 4 ? 0.8 : 0), -12, -1.2);
}

double twzi_odds_of_shape(double width, double height)
{
    const double wide = log_2(width / height);
    const double long_side = fabs(wide);
    const double shorter = width < height ? width : height;
    return -1.5 * within(log_2(32 / shorter), 0, 5) - 0.8 * long_side -
           1.2 * within(long_side - 3, 0, 16) + 0.8 * within(wide, -1, 0) +
           0.4 * within(wide, -6, 0);
}

double twzi_odds_of_offset(int64_t bytes)
{
    if (!bytes)
        return 0;
    const double choices = within(log_e((double)bytes), 3, 20);
    const unsigned roundness = min_u32(lowest_bit((uint64_t)bytes), 8);
    return within(-1.5 - choices + 0.6 * roundness - (bytes < 16 && bytes % 4 ? 3 : 0), -14, -2);
}
