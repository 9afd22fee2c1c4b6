/* Animates one sprite inside a 3DS texture: plans the upload once, and runs it for every frame. */
#include <stdio.h>
#include <stdlib.h>
#include <twizzle/twizzle.h>

enum {
    TEXTURE_SIDE = 128,
    SPRITE_SIDE = 16,
    FRAMES = 4
};

static uint16_t texture[TEXTURE_SIDE * TEXTURE_SIDE];     /* swizzled, as the GPU reads it */
static uint16_t sheet[SPRITE_SIDE][FRAMES * SPRITE_SIDE]; /* linear: the frames side by side */

static void draw_sheet(void)
{
    static const uint16_t rgb565[FRAMES] = {0xf800, 0x07e0, 0x001f, 0xffff};
    for (int y = 0; y < SPRITE_SIDE; y++) {
        for (int x = 0; x < FRAMES * SPRITE_SIDE; x++)
            sheet[y][x] = rgb565[x / SPRITE_SIDE];
    }
}

static int fail(const char *cause)
{
    fprintf(stderr, "%s\n", cause);
    return EXIT_FAILURE;
}

int main(void)
{
    const twz_surface surface = {
        .layout = TWZ_LAYOUT_3DS, .width = TEXTURE_SIDE, .height = TEXTURE_SIDE, .bits = 16};
    /* The row pitch steps over the other frames, so no frame is copied out of the sheet first. */
    const twz_region sprite = {
        .x = 40, .y = 24, .width = SPRITE_SIDE, .height = SPRITE_SIDE, .row_pitch = sizeof *sheet};
    draw_sheet();

    twz_plan upload;
    twz_error error;
    if (twz_plan_swizzle(&upload, &surface, &sprite, &error) != TWZ_OK)
        return fail(error.text);

    /* Where the sprite's corner is stored, to watch it change. */
    uint64_t address = 0;
    twz_status status =
        twz_address_of(&surface, &(twz_position){.x = sprite.x, .y = sprite.y}, &address);
    const size_t slot = (size_t)(address / surface.bits);

    for (size_t frame = 0; frame < FRAMES && status == TWZ_OK; frame++) {
        const size_t left = frame * SPRITE_SIDE;
        status = twz_run_plan(&upload, texture, sizeof texture, &sheet[0][left],
                              sizeof sheet - left * sizeof **sheet);
        if (status == TWZ_OK)
            printf("frame %zu: slot %zu holds 0x%04x\n", frame, slot, (unsigned)texture[slot]);
    }
    return status == TWZ_OK ? EXIT_SUCCESS : fail(twz_status_text(status));
}
