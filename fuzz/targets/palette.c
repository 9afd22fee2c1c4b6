/* Palette files: what is read can be shown, and written again as either kind. */
#include "fuzz.h"

#include <stdlib.h>

static twz_picture show(const twz_palette *palette)
{
    uint8_t indices[256];
    for (size_t i = 0; i < sizeof indices; i++)
        indices[i] = (uint8_t)i;
    const twz_texture texture = {.surface = {.width = sizeof indices, .height = 1},
                                 .format = TWZ_FORMAT_PAL8,
                                 .palette = *palette,
                                 .data = indices,
                                 .size = sizeof indices};
    twz_picture picture = {0};
    REQUIRE_OK(twz_decode(&picture, &texture, NULL, NULL, fresh_error()));
    return picture;
}

void run_palette(const struct target *target, struct input input)
{
    (void)target;
    twz_palette palette;
    if (!succeeded(twz_read_palette(&palette, NULL, input.data, input.size, fresh_error())))
        return;
    twz_picture colours = show(&palette);
    for (twz_palette_file kind = TWZ_PALETTE_FILE_PVP; kind <= TWZ_PALETTE_FILE_PAL; kind++) {
        twz_bytes file = {0};
        if (!succeeded(twz_write_palette(&file, kind, &palette, fresh_error())))
            continue;
        twz_palette again;
        twz_palette_file found;
        REQUIRE_OK(twz_read_palette(&again, &found, file.data, file.size, fresh_error()));
        REQUIRE(found == kind && again.count == palette.count);
        twz_picture after = show(&again);
        REQUIRE(same_picture(&after, &colours));
        twz_picture_free(&after);
        twz_bytes_free(&file);
    }
    twz_picture_free(&colours);
}

void sow_palette(const struct target *target, struct seeds *seeds)
{
    (void)target;
    static const twz_format formats[] = {TWZ_FORMAT_ARGB1555, TWZ_FORMAT_RGB565,
                                         TWZ_FORMAT_ARGB4444, TWZ_FORMAT_BGRA8};
    uint8_t *data = noise(0, 256 * 4);
    for (unsigned i = 0; i < 16; i++) {
        const twz_palette palette = {formats[i % 4], .count = i & 4 ? 256 : 16, .data = data};
        twz_bytes file;
        REQUIRE_OK(twz_write_palette(&file, i & 8 ? TWZ_PALETTE_FILE_PAL : TWZ_PALETTE_FILE_PVP,
                                     &palette, fresh_error()));
        add_seed(seeds, file.data, file.size);
        twz_bytes_free(&file);
    }
    free(data);
}
