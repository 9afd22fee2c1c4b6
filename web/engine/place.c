#include "place.h"

#include "settings.h"

#include <string.h>

uint32_t count_layers(const twz_surface *surface, uint32_t mip)
{
    uint32_t count = surface->depth > 1 ? surface->depth >> mip : surface->layers;
    return count ? count : 1;
}

static bool open_dump(call *self, place *found)
{
    twz_texture *texture = &found->whole;
    uint32_t offset;
    if (!read_settings(self, texture, &found->pattern) ||
        !request_number(self, &offset, "offset") ||
        twz_texture_check(texture, NULL, &texture->size, &self->error) != TWZ_OK)
        return false;
    const twz_bytes *file = &self->inputs[INPUT_FILE];
    size_t available = file->size > offset ? file->size - offset : 0;
    if (texture->size > available)
        return FAIL(self, "%ux%u %s on %s needs %zu bytes, the file has %zu%s",
                    texture->surface.width, texture->surface.height,
                    format_info(texture->format).name, twz_layout_name(texture->surface.layout),
                    texture->size, available, offset ? " after the offset" : "");
    texture->data = file->data + offset;
    return true;
}

static bool open_container(call *self, place *found)
{
    const twz_bytes *file = &self->inputs[INPUT_FILE];
    return request_number(self, &found->index, "index") &&
           !twz_file_open(&found->file, TWZ_CONTAINER_NONE, file->data, file->size, &self->error) &&
           !twz_file_texture(found->file, found->index, &found->whole, &self->error);
}

static bool has_every_index(const twz_texture *texture, uint32_t colours)
{
    uint32_t count = texture->palette.count;
    for (size_t i = 0; count < colours && i < texture->size; i++) {
        if (texture->data[i] % colours >= count || texture->data[i] / colours >= count)
            return false;
    }
    return count > 0;
}

/* "palette" is "own" for entries in the dump itself, and "file" for those of INPUT_PALETTE. */
static bool attach_palette(call *self, twz_texture *texture, bool needs_header)
{
    twz_format_info info = format_info(texture->format);
    const char *source = request_text(self, "palette");
    if (!info.colours || (texture->palette.data && !source))
        return true;
    if (!source)
        return FAIL(self, "it is %s, and its palette is missing: choose or drop that file",
                    info.name);
    uint32_t offset;
    if (!request_number(self, &offset, "palette-offset"))
        return false;
    const twz_bytes *file = &self->inputs[strcmp(source, "own") ? INPUT_PALETTE : INPUT_FILE];
    size_t available = file->size > offset ? file->size - offset : 0;

    twz_palette *palette = &texture->palette;
    twz_palette headed;
    palette->data = available ? file->data + offset : NULL;
    twz_status status = twz_read_palette(&headed, NULL, palette->data, available, &self->error);
    if (status == TWZ_OK) {
        headed.order = palette->order;
        *palette = headed;
    } else if (status == TWZ_ERROR_UNKNOWN_FILE && !needs_header) {
        palette->format = palette->format ? palette->format : TWZ_FORMAT_RGBA8;
        palette->count = (uint32_t)((uint64_t)available * 8 / format_info(palette->format).bits);
    } else {
        return false;
    }
    if (palette->count > info.colours)
        palette->count = info.colours;
    return needs_header || has_every_index(texture, info.colours) ||
           FAIL(self, "the palette is too short: it has %u of %u %s entries", palette->count,
                info.colours, format_info(palette->format).name);
}

static bool choose_part(call *self, place *found)
{
    twz_texture *texture = &found->texture;
    twz_part *part = &found->part;
    uint32_t sprite;
    *texture = found->whole;
    if (!request_number(self, &part->mip, "mip") ||
        !request_number(self, texture->surface.depth > 1 ? &part->slice : &part->layer, "layer") ||
        !request_number(self, &sprite, "sprite"))
        return false;
    if (!request_text(self, "sprite"))
        return true;
    if (sprite >= texture->sprite_count)
        return FAIL(self, "there is no sub-image %u", sprite);
    texture->crop = texture->sprites[sprite];
    texture->sprite_count = 0;
    texture->surface.mips = 1;
    return true;
}

bool open_place(call *self, place *found)
{
    *found = (place){0};
    bool is_dump = request_text(self, "layout") != NULL;
    return (is_dump ? open_dump(self, found) : open_container(self, found)) &&
           attach_palette(self, &found->whole, !is_dump) && choose_part(self, found);
}

void close_place(place *found)
{
    twz_file_close(found->file);
}
