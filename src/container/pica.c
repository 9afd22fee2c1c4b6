#include "pica.h"

const twz_format twzi_pica_formats[PICA_FORMATS] = {
    TWZ_FORMAT_ABGR8,    TWZ_FORMAT_BGR8,       TWZ_FORMAT_RGBA5551, TWZ_FORMAT_RGB565,
    TWZ_FORMAT_RGBA4444, TWZ_FORMAT_AL8,        TWZ_FORMAT_GR8,      TWZ_FORMAT_L8,
    TWZ_FORMAT_A8,       TWZ_FORMAT_LA44,       TWZ_FORMAT_L4,       TWZ_FORMAT_A4,
    TWZ_FORMAT_3DS_ETC1, TWZ_FORMAT_3DS_ETC1A4,
};

uint32_t twzi_pica_place(const twz_format *formats, twz_format format)
{
    uint32_t place = 0;
    while (place < PICA_FORMATS && formats[place] != format)
        place++;
    return place;
}

bool twzi_pica_holds(twz_format format)
{
    return twzi_pica_place(twzi_pica_formats, format) < PICA_FORMATS;
}

/* A side of 0 stays, for the check of the texture to name. */
static uint32_t padded(uint32_t side)
{
    return side ? 2U << highest_bit(max_u32(side, 8) - 1) : 0;
}

twz_texture twzi_pica_frame(uint32_t width, uint32_t height, twz_turn turn)
{
    twz_texture frame = {.surface = {.layout = TWZ_LAYOUT_3DS,
                                     .width = padded(turn ? height : width),
                                     .height = padded(turn ? width : height),
                                     .depth = 1,
                                     .mips = 1,
                                     .layers = 1}};
    if (turn || frame.surface.width != width || frame.surface.height != height)
        frame.crop = (twz_sprite){.x = turn == TWZ_TURN_CLOCKWISE ? padded(height) - height : 0,
                                  .width = width,
                                  .height = height,
                                  .turn = turn};
    return frame;
}
