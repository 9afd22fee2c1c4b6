/* Pictures that lie in a larger one, upright or turned. */
#include "crop.h"

#include <string.h>

twz_status twzi_check_sprite(const twz_sprite *sprite, uint32_t width, uint32_t height,
                             twz_error *error)
{
    if ((unsigned)sprite->turn > TWZ_TURN_TRANSPOSED || sprite_uses_reserved(sprite))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "a field of a sprite has an unknown value");
    if ((uint64_t)sprite->x + covered_width(sprite) > width ||
        (uint64_t)sprite->y + covered_height(sprite) > height)
        return FAIL(error, TWZ_ERROR_RANGE, "a sprite that covers %ux%u at %u,%u leaves its %ux%u",
                    (unsigned)covered_width(sprite), (unsigned)covered_height(sprite),
                    (unsigned)sprite->x, (unsigned)sprite->y, (unsigned)width, (unsigned)height);
    return TWZ_OK;
}

static void move_pixels(const twz_picture *sheet, const twz_picture *picture,
                        const twz_sprite *sprite, bool pasting)
{
    const size_t run = sprite->turn ? 1 : sprite->width;
    for (size_t y = 0; y < sprite->height; y++) {
        for (size_t x = 0; x < sprite->width; x += run) {
            size_t across = sprite->turn ? y : x;
            size_t down = sprite->turn ? x : y;
            if (sprite->turn == TWZ_TURN_CLOCKWISE)
                across = sprite->height - 1 - y;
            if (sprite->turn == TWZ_TURN_ANTICLOCKWISE)
                down = sprite->width - 1 - x;
            uint8_t *own = picture->rgba + (y * sprite->width + x) * 4;
            uint8_t *there =
                sheet->rgba + ((sprite->y + down) * sheet->width + sprite->x + across) * 4;
            memcpy(pasting ? there : own, pasting ? own : there, run * 4);
        }
    }
}

twz_status twz_cut_sprite(twz_picture *picture, const twz_picture *sheet, const twz_sprite *sprite,
                          twz_error *error)
{
    if (!picture || !sheet || !sheet->rgba || !sprite)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the picture, the sheet or the sprite is missing");
    if (USES_RESERVED(sheet))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "a picture's reserved fields are not zero");
    twz_picture made = {0};
    twz_status status = twzi_check_sprite(sprite, sheet->width, sheet->height, error);
    if (status == TWZ_OK)
        status = twz_picture_new(&made, sprite->width, sprite->height, error);
    if (status != TWZ_OK)
        return status;
    move_pixels(sheet, &made, sprite, false);
    *picture = made;
    return TWZ_OK;
}

twz_status twz_paste_sprite(const twz_picture *sheet, const twz_picture *picture,
                            const twz_sprite *sprite, twz_error *error)
{
    if (!picture || !picture->rgba || !sheet || !sheet->rgba || !sprite)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the picture, the sheet or the sprite is missing");
    if (USES_RESERVED(sheet) || USES_RESERVED(picture))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "a picture's reserved fields are not zero");
    twz_status status = twzi_check_sprite(sprite, sheet->width, sheet->height, error);
    if (status == TWZ_OK)
        status = twzi_check_same_size(picture->width, picture->height, sprite, error);
    if (status == TWZ_OK)
        move_pixels(sheet, picture, sprite, true);
    return status;
}
