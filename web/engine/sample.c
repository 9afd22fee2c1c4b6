/* Files for someone who has none: a container, and a dump that says nothing about itself. */
#include "call.h"
#include "paint.h"

#include <string.h>

#define MOON_PHASES 4

static bool paint_texture(call *self, twz_texture *texture, subject what)
{
    const twz_surface *surface = &texture->surface;
    twz_picture pictures[MOON_PHASES] = {0};
    unsigned count = what == SUBJECT_MOON ? MOON_PHASES : 1;
    bool good = true;
    for (unsigned i = 0; good && i < count; i++) {
        good = !twz_picture_new(&pictures[i], surface->width, surface->height, &self->error);
        if (good)
            paint(&pictures[i], what, i);
    }
    const twz_options options = {.quality = TWZ_QUALITY_FAST};
    good = good && !twz_encode(texture, pictures, count, &options, &self->error);
    for (unsigned i = 0; i < count; i++)
        twz_picture_free(&pictures[i]);
    return good;
}

static bool make_container(call *self)
{
    twz_texture textures[] = {
        [SUBJECT_PLANET] = {.name = "planet",
                            .format = TWZ_FORMAT_BC7,
                            .surface = {.width = 512, .height = 384, .mips = 6}},
        [SUBJECT_MOON] = {.name = "moon_phases",
                          .format = TWZ_FORMAT_RGBA8,
                          .surface = {.width = 128, .height = 128, .layers = MOON_PHASES}},
        [SUBJECT_NEBULA] = {.name = "nebula",
                            .format = TWZ_FORMAT_BC1,
                            .surface = {.width = 256, .height = 256, .mips = 9}},
    };
    bool good = true;
    for (unsigned i = 0; good && i < COUNT_OF(textures); i++)
        good = paint_texture(self, &textures[i], (subject)i);
    twz_bytes file = {0};
    good = good &&
           !twz_write(&file, TWZ_CONTAINER_BNTX, textures, COUNT_OF(textures), "sample", NULL,
                      &self->error) &&
           reply_bytes(self, file.data, file.size);
    twz_bytes_free(&file);
    for (unsigned i = 0; i < COUNT_OF(textures); i++)
        twz_texture_free(&textures[i]);
    return good;
}

static bool make_dump(call *self)
{
    twz_texture texture = {.format = TWZ_FORMAT_RGBA8,
                           .surface = {.layout = TWZ_LAYOUT_SWITCH, .width = 512, .height = 512}};
    bool good = paint_texture(self, &texture, SUBJECT_BADGE) &&
                reply_bytes(self, texture.data, texture.size);
    twz_texture_free(&texture);
    return good;
}

bool make_sample(call *self)
{
    const char *kind = request_text(self, "kind");
    return kind && strcmp(kind, "dump") == 0 ? make_dump(self) : make_container(self);
}
