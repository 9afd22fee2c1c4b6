/* The numbered test surface as a file. */
#include "convert/save.h"
#include "files.h"
#include "inference.h"
#include "report.h"

#include <string.h>

/* A picture needs a format. Without one, these keep an element's bits in plain sight. */
static twz_format format_of(const surface_flags *flags)
{
    if (flags->format)
        return flags->format;
    switch (flags->surface.bits) {
    case 4:
        return TWZ_FORMAT_L4;
    case 8:
        return TWZ_FORMAT_L8;
    case 24:
        return TWZ_FORMAT_RGB8;
    case 32:
        return TWZ_FORMAT_RGBA8;
    default:
        return TWZ_FORMAT_NONE;
    }
}

/* Makes a picture only if encoding it gives the very same bytes again. */
static bool draw_exactly(twz_picture *picture, const twz_bytes *data, const surface_flags *flags)
{
    const twz_surface *surface = &flags->surface;
    twz_texture again = {
        .surface = {.width = surface->width, .height = surface->height, .flip = surface->flip},
        .format = format_of(flags)};
    twz_texture texture = again;
    texture.data = data->data;
    texture.size = data->size;
    bool is_exact = surface->element_width <= 1 && surface->element_height <= 1 &&
                    surface->depth <= 1 &&
                    twz_decode(picture, &texture, NULL, NULL, NULL) == TWZ_OK &&
                    twz_encode(&again, picture, 1, NULL, NULL) == TWZ_OK &&
                    again.size == data->size && memcmp(again.data, data->data, data->size) == 0;
    twz_texture_free(&again);
    return is_exact;
}

static exit_status save_as_picture(const char *path, picture_type type, const twz_bytes *data,
                                   const surface_flags *flags)
{
    twz_picture picture = {0};
    exit_status status = STATUS_USAGE;
    if (type != PICTURE_PNG && type != PICTURE_TGA)
        report(path, "only .png and .tga keep the numbers exact (any other name gets raw bytes)");
    else if (!draw_exactly(&picture, data, flags))
        report(path, "a picture keeps the numbers only of one slice in a format such as rgba8, "
                     "rgb565 or l8: give such a --format, or write a .bin");
    else
        status = save_picture(path, type, &picture, &(twz_options){0});
    twz_picture_free(&picture);
    return status;
}

exit_status save_numbered(const char *path, const surface_flags *flags)
{
    twz_bytes data;
    twz_error error;
    if (twz_make_numbered(&data, &flags->surface, &error) != TWZ_OK) {
        report(output_name(path), "%s", error.text);
        return STATUS_FAILED;
    }
    picture_type type = picture_type_of_extension(path_extension(path));
    exit_status status =
        type ? save_as_picture(path, type, &data, flags) : save_bytes(path, data.data, data.size);
    twz_bytes_free(&data);
    return status;
}
