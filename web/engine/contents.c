/* What a file is, and what is or may be in it. */
#include "pictures.h"
#include "place.h"
#include "settings.h"

#define MOST_CANDIDATES 8

/* Of INPUT_PICTURE, so that the open file stays. A container comes first: a .nutexb starts with
 * pixels, which may look like anything. */
bool identify(call *self)
{
    const twz_bytes *file = &self->inputs[INPUT_PICTURE];
    twz_palette palette;
    const char *kind = "unknown";
    if (twz_recognise(file->data, file->size))
        kind = "container";
    else if (is_png(file))
        kind = "picture";
    else if (twz_read_palette(&palette, NULL, file->data, file->size, NULL) == TWZ_OK)
        kind = "palette";
    reply_text(self, "kind", kind);
    return true;
}

static void list_texture(call *self, const twz_file *file, size_t index)
{
    twz_texture texture = {0};
    twz_file_texture(file, index, &texture, NULL); /* one that fails says why when it is shown */
    twz_format_info info = format_info(texture.format);
    reply_open(self, NULL, '{');
    reply_text(self, "name", texture.name);
    reply_text(self, "format", info.name);
    reply_number(self, "width", texture.crop.width ? texture.crop.width : texture.surface.width);
    reply_number(self, "height", texture.crop.width ? texture.crop.height : texture.surface.height);
    reply_number(self, "needsPalette", info.colours && !texture.palette.data);
    reply_open(self, "sprites", '[');
    for (uint32_t i = 0; texture.surface.layers <= 1 && i < texture.sprite_count; i++) {
        reply_open(self, NULL, '{');
        reply_number(self, "width", texture.sprites[i].width);
        reply_number(self, "height", texture.sprites[i].height);
        reply_close(self, '}');
    }
    reply_close(self, ']');
    reply_close(self, '}');
}

bool list_textures(call *self)
{
    const twz_bytes *bytes = &self->inputs[INPUT_FILE];
    twz_file *file;
    if (twz_file_open(&file, TWZ_CONTAINER_NONE, bytes->data, bytes->size, &self->error))
        return false;
    twz_container_info info = {0};
    twz_get_container(twz_file_container(file), &info);
    reply_text(self, "container", info.name);
    reply_open(self, "textures", '[');
    for (size_t i = 0; i < twz_file_count(file); i++)
        list_texture(self, file, i);
    reply_close(self, ']');
    twz_file_close(file);
    return true;
}

static void list_candidate(call *self, const twz_candidate *candidate)
{
    char offset[24];
    snprintf(offset, sizeof offset, "%zu", candidate->offset);
    reply_open(self, NULL, '{');
    reply_number(self, "confidence", candidate->confidence);
    reply_open(self, "settings", '{');
    reply_settings(self, &candidate->texture);
    reply_text(self, "offset", offset);
    reply_close(self, '}');
    reply_open(self, "doubts", '[');
    for (uint32_t doubt = 1; twz_doubt_text((twz_doubt)doubt); doubt <<= 1) {
        if (candidate->doubts & doubt)
            reply_text(self, NULL, twz_doubt_text((twz_doubt)doubt));
    }
    reply_close(self, ']');
    reply_close(self, '}');
}

/* Every setting of the request is a clue. */
bool detect(call *self)
{
    twz_clues clues = {0};
    twz_pattern pattern;
    uint32_t offset;
    if (!read_settings(self, &clues.texture, &pattern) || !request_number(self, &offset, "offset"))
        return false;
    clues.offset = offset;
    if (request_text(self, "layout"))
        clues.known |= TWZ_KNOWN_LAYOUT;
    if (request_text(self, "offset"))
        clues.known |= TWZ_KNOWN_OFFSET;

    const twz_bytes *file = &self->inputs[INPUT_FILE];
    twz_candidate candidates[MOST_CANDIDATES];
    size_t count;
    if (twz_detect(candidates, MOST_CANDIDATES, &count, file->data, file->size, &clues, NULL,
                   &self->error))
        return false;
    reply_open(self, "candidates", '[');
    for (size_t i = 0; i < count; i++)
        list_candidate(self, &candidates[i]);
    reply_close(self, ']');
    return true;
}
