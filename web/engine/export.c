/* A texture as pixels to show, as a PNG and as a DDS. */
#include "pictures.h"
#include "place.h"
#include "settings.h"

static bool decode(call *self, place *found, twz_picture *picture)
{
    return open_place(self, found) &&
           twz_decode(picture, &found->texture, &found->part, NULL, &self->error) == TWZ_OK;
}

/* To at most `side` pixels each way, unless that is 0. */
static bool shrink(call *self, twz_picture *picture, uint32_t side)
{
    uint32_t longer = picture->width > picture->height ? picture->width : picture->height;
    if (!side || longer <= side)
        return true;
    twz_picture small;
    if (twz_resize(&small, (picture->width * side + longer - 1) / longer,
                   (picture->height * side + longer - 1) / longer, picture, NULL, NULL,
                   &self->error))
        return false;
    twz_picture_free(picture);
    *picture = small;
    return true;
}

static void reply_facts(call *self, const place *found, const twz_picture *picture)
{
    const twz_texture *texture = &found->texture;
    reply_number(self, "width", picture->width);
    reply_number(self, "height", picture->height);
    reply_number(self, "mips", texture->surface.mips ? texture->surface.mips : 1);
    reply_number(self, "layers", count_layers(&texture->surface, found->part.mip));
    reply_number(self, "isVolume", texture->surface.depth > 1);
    reply_number(self, "isCube", texture->cube);
    reply_number(self, "isSrgb", texture->srgb);
    reply_number(self, "size", (double)texture->size);
    reply_open(self, "settings", '{');
    reply_settings(self, texture);
    reply_close(self, '}');
}

bool show(call *self)
{
    place found;
    twz_picture picture = {0};
    uint32_t side;
    bool good = decode(self, &found, &picture) && request_number(self, &side, "thumbnail") &&
                shrink(self, &picture, side) &&
                reply_bytes(self, picture.rgba, (size_t)picture.width * picture.height * 4);
    if (good)
        reply_facts(self, &found, &picture);
    twz_picture_free(&picture);
    close_place(&found);
    return good;
}

bool save_png(call *self)
{
    place found;
    twz_picture picture = {0};
    bool good = decode(self, &found, &picture) && reply_png(self, &picture);
    twz_picture_free(&picture);
    close_place(&found);
    return good;
}

static bool reply_dds(call *self, const twz_texture *source)
{
    twz_texture linear = {
        .format = twz_container_default_format(TWZ_CONTAINER_DDS, source->format),
        .srgb = source->srgb,
        .cube = source->cube,
    };
    twz_bytes file = {0};
    bool good =
        twz_convert(&linear, source, NULL, &self->error) == TWZ_OK &&
        twz_write(&file, TWZ_CONTAINER_DDS, &linear, 1, NULL, NULL, &self->error) == TWZ_OK &&
        reply_bytes(self, file.data, file.size);
    twz_bytes_free(&file);
    twz_texture_free(&linear);
    return good;
}

/* With every mip and layer. */
bool save_dds(call *self)
{
    place found;
    bool good = open_place(self, &found) && reply_dds(self, &found.texture);
    close_place(&found);
    return good;
}
