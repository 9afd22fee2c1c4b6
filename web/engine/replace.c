/* The file with INPUT_PICTURE put back, as `twizzle replace` makes it. */
#include "pictures.h"
#include "place.h"

#include <stdlib.h>

/* What goes in: a picture, or the first texture of a container. */
typedef struct fresh {
    twz_picture picture;
    twz_file *file;
    twz_texture texture; /* either of them */
} fresh;

static bool open_fresh(call *self, fresh *given)
{
    const twz_bytes *bytes = &self->inputs[INPUT_PICTURE];
    if (twz_recognise(bytes->data, bytes->size))
        return !twz_file_open(&given->file, TWZ_CONTAINER_NONE, bytes->data, bytes->size,
                              &self->error) &&
               !twz_file_texture(given->file, 0, &given->texture, &self->error);
    const twz_picture *picture = &given->picture;
    if (!read_picture(self, &given->picture, bytes))
        return false;
    given->texture = (twz_texture){.surface = {.width = picture->width, .height = picture->height},
                                   .format = TWZ_FORMAT_RGBA8,
                                   .data = picture->rgba,
                                   .size = (size_t)picture->width * picture->height * 4};
    return true;
}

static bool has_size(const twz_surface *surface, uint32_t width, uint32_t height)
{
    return surface->width == width && surface->height == height;
}

/* The chosen sub-image; or the only one, for a picture that has its size and not the texture's. */
static const twz_sprite *sprite_to_replace(const place *old, const twz_surface *given)
{
    const twz_texture *own = &old->texture;
    if (own->crop.width)
        return &own->crop;
    bool fits_only_sprite = own->sprite_count == 1 && !old->part.mip &&
                            !has_size(given, own->surface.width, own->surface.height) &&
                            has_size(given, own->sprites->width, own->sprites->height);
    return fits_only_sprite ? own->sprites : NULL;
}

/* For a container that packs its data. */
static bool rebuild(call *self, const place *old, const fresh *given, twz_edit edit)
{
    twz_error *error = &self->error;
    const twz_sprite *sprite = sprite_to_replace(old, &given->texture.surface);
    twz_picture sheet = {0};
    twz_picture picture = {0};
    twz_bytes result = {0};
    bool good = true;
    if (sprite) {
        good = !twz_decode(&sheet, &old->whole, NULL, NULL, error) &&
               !twz_decode(&picture, &given->texture, NULL, NULL, error) &&
               !twz_paste_sprite(&sheet, &picture, sprite, error);
        edit = (twz_edit){.picture = &sheet};
    }
    good = good && !twz_file_replace(&result, old->file, old->index, &edit, NULL, error) &&
           reply_bytes(self, result.data, result.size);
    twz_bytes_free(&result);
    twz_picture_free(&picture);
    twz_picture_free(&sheet);
    return good;
}

static bool apply(call *self, const place *old, const fresh *given)
{
    twz_edit edit = {.part = old->part};
    if (given->file)
        edit.texture = &given->texture;
    else
        edit.picture = &given->picture;

    const twz_bytes *file = &self->inputs[INPUT_FILE];
    const twz_texture *texture = &old->texture;
    uintptr_t offset = (uintptr_t)texture->data - (uintptr_t)file->data;
    if (offset >= file->size)
        return rebuild(self, old, given, edit);
    if (!reply_bytes(self, file->data, file->size))
        return false;
    if (texture->codebook.count)
        edit.codes = self->output.data + (texture->codebook.data - file->data);
    return twz_replace(texture, self->output.data + offset, &edit, NULL, &self->error) == TWZ_OK;
}

bool replace(call *self)
{
    place old;
    fresh given = {0};
    bool good = open_place(self, &old) && open_fresh(self, &given) && apply(self, &old, &given);
    twz_file_close(given.file);
    free(given.picture.rgba);
    close_place(&old);
    return good;
}
