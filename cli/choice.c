#include "choice.h"

#include "report.h"
#include "text.h"
#include "values.h"

#include <inttypes.h>
#include <string.h>

bool read_optional(void *field, const char *flag, const char *text)
{
    optional_index *index = field;
    index->is_given = true;
    return read_index(&index->value, flag, text);
}

const option_spec choice_options[] = {
    {"--name", "NAME", "the texture of that name", read_text, offsetof(choice, name), 0},
    {"--index", "N", "or the texture or .t3x sub-image at that place, from 0", read_optional,
     offsetof(choice, index), 0},
    {"--mip", "N", "one mip; 0 is the largest", read_optional, offsetof(choice, mip), 0},
    {"--layer", "N", "one layer, cube face or slice of a volume, from 0", read_optional,
     offsetof(choice, layer), 0},
    {0},
};

bool chooses_texture(const choice *chosen)
{
    return chosen->name || chosen->index.is_given;
}

static bool find_name(size_t *index, const source *input, const char *name)
{
    choices known = {.typed = name};
    for (*index = 0; *index < input->count; ++*index) {
        twz_texture texture;
        source_texture(input, *index, &texture, NULL);
        if (texture.name && strcmp(texture.name, name) == 0)
            return true;
        if (texture.name)
            choices_add(&known, texture.name);
    }
    if (known.nearest)
        report(input->name, "no texture is named '%s': did you mean %s?", name, known.nearest);
    else
        report(input->name, "no texture is named '%s' (%s%s)", name,
               known.list[0] ? "it has " : "it holds no names", known.list);
    return false;
}

static bool is_below(uint32_t value, size_t count, const char *what, const source *input)
{
    if (value >= count)
        report(input->name, "there is no %s %" PRIu32 ": the last is %zu", what, value, count - 1);
    return value < count;
}

exit_status choose_texture(size_t *index, const source *input, const choice *chosen)
{
    *index = chosen->index.value;
    if (input->count == 0) {
        report(input->name, "the file holds no texture");
        return STATUS_FAILED;
    }
    if (chosen->name && chosen->index.is_given) {
        report(NULL, "give either --name or --index, not both");
        return STATUS_USAGE;
    }
    if (chosen->index.is_given && count_sprites(input)) {
        *index = 0;
        return is_below(chosen->index.value, count_sprites(input), "sub-image", input)
                   ? STATUS_OK
                   : STATUS_USAGE;
    }
    bool found = chosen->name ? find_name(index, input, chosen->name)
                              : is_below(chosen->index.value, input->count, "texture", input);
    return found ? STATUS_OK : STATUS_USAGE;
}

uint32_t count_layers(const twz_surface *surface, uint32_t mip)
{
    return at_least_one(surface->depth > 1 ? surface->depth >> mip : surface->layers);
}

exit_status choose_part(twz_texture *texture, twz_part *part, const source *input, size_t index,
                        const choice *chosen)
{
    twz_error error;
    if (source_texture(input, index, texture, &error) != TWZ_OK) {
        report(input->name, "%s", error.text);
        return STATUS_FAILED;
    }
    exit_status status = attach_palette(texture, input);
    if (status)
        return status;
    const twz_surface *surface = &texture->surface;
    bool is_volume = surface->depth > 1;
    uint32_t mip = chosen->mip.value;
    uint32_t layer = chosen->layer.value;
    if (!is_below(mip, at_least_one(surface->mips), "mip", input) ||
        !is_below(layer, count_layers(surface, mip), is_volume ? "slice" : "layer", input))
        return STATUS_USAGE;
    *part = (twz_part){.mip = mip, .layer = is_volume ? 0 : layer, .slice = is_volume ? layer : 0};
    if (!chosen->index.is_given || chosen->index.value >= count_sprites(input))
        return STATUS_OK;
    if (mip) {
        report(input->name, "sub-images lie in the largest mip: give either --index or --mip");
        return STATUS_USAGE;
    }
    texture->crop = texture->sprites[chosen->index.value];
    texture->sprite_count = 0;
    texture->surface.mips = 1;
    return STATUS_OK;
}
