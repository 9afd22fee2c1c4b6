#include "pixels.h"

static uint32_t colour_at(const twz_picture *picture, uint32_t x, uint32_t y)
{
    const uint8_t *pixel = pixel_at(picture, x, y);
    return pixel[3] ? (uint32_t)load_le(pixel, 4) : 0;
}

twz_status twz_find_trim(twz_sprite *kept, const twz_picture *picture, twz_error *error)
{
    if (!kept || !is_picture(picture))
        return FAIL(error, TWZ_ERROR_ARGUMENT,
                    "the sprite is missing, or the picture is not valid");
    const uint32_t top_left = colour_at(picture, 0, 0);
    const uint32_t top_right = colour_at(picture, picture->width - 1, 0);
    const uint32_t bottom_left = colour_at(picture, 0, picture->height - 1);
    uint32_t left = picture->width, top = picture->height, right = 0, bottom = 0;
    for (uint32_t y = 0; y < picture->height; y++) {
        for (uint32_t x = 0; x < picture->width; x++) {
            const uint32_t colour = colour_at(picture, x, y);
            if (colour != top_left) {
                left = min_u32(left, x);
                top = min_u32(top, y);
            }
            if (colour != top_right)
                right = max_u32(right, x + 1);
            if (colour != bottom_left)
                bottom = y + 1;
        }
    }
    if (left < right && top < bottom)
        *kept = (twz_sprite){.x = left, .y = top, .width = right - left, .height = bottom - top};
    else
        *kept = (twz_sprite){.width = picture->width, .height = picture->height};
    return TWZ_OK;
}
