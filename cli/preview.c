#include "preview.h"

#include "coding.h"
#include "files.h"
#include "pictures/pictures.h"

#include <stdio.h>

static twz_status draw_layer(twz_picture *preview, const twz_texture *texture, uint32_t layer,
                             const twz_options *options, twz_error *error)
{
    const twz_surface *surface = &texture->surface;
    uint32_t width = surface->width + (surface->mips > 1 ? surface->width / 2 : 0);
    twz_status status = twz_picture_new(preview, width, surface->height, error);
    twz_sprite place = {0};
    for (uint32_t mip = 0; status == TWZ_OK && mip < surface->mips; mip++) {
        twz_picture level = {0};
        status =
            twz_decode(&level, texture, &(twz_part){.mip = mip, .layer = layer}, options, error);
        place.width = level.width;
        place.height = level.height;
        if (status == TWZ_OK)
            status = twz_paste_sprite(preview, &level, &place, error);
        place.x = surface->width;
        place.y += mip ? level.height : 0;
        twz_picture_free(&level);
    }
    return status;
}

static bool write_piece(void *output, const void *data, size_t size)
{
    return os_write(output, data, size);
}

static bool save_preview(const char *path, const twz_picture *preview, const twz_options *options)
{
    picture_type type = picture_type_of_extension(path_extension(path));
    twz_error error;
    os_output output;
    os_begin_output(&output, path);
    if (picture_write(type ? type : PICTURE_PNG, preview, options, write_piece, &output, &error) ||
        output.error)
        return !finish_output(&output, path);
    os_end_output(&output, false);
    return !check_result(TWZ_ERROR_ARGUMENT, path, &error);
}

bool save_previews(const char *path, const twz_texture *texture, const twz_options *options)
{
    static const char *const faces[] = {"px_", "nx_", "py_", "ny_", "pz_", "nz_"};
    bool done = true;
    for (uint32_t layer = 0; done && layer < (texture->cube ? COUNT_OF(faces) : 1); layer++) {
        char name[PATH_BYTES];
        snprintf(name, sizeof name, "%.*s%s%s", (int)(path_name(path) - path), path,
                 texture->cube ? faces[layer] : "", path_name(path));
        twz_picture preview = {0};
        twz_error error;
        done = !check_result(draw_layer(&preview, texture, layer, options, &error), name, &error) &&
               save_preview(name, &preview, options);
        twz_picture_free(&preview);
    }
    return done;
}
