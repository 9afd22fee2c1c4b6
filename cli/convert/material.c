#include "material.h"

#include "coding.h"
#include "report.h"

#include <inttypes.h>
#include <string.h>

void free_material(material *taken)
{
    os_release(&taken->memory);
    twz_texture_free(&taken->texture);
}

/* With `format` at TWZ_FORMAT_NONE the elements are kept. */
static exit_status make_linear(twz_texture *linear, const material *from, twz_format format,
                               uint32_t mips, const twz_options *options)
{
    *linear = (twz_texture){
        .format = format, .surface.mips = mips, .half_alpha = !format && from->texture.half_alpha};
    linear->surface.width = from->texture.crop.width;
    linear->surface.height = from->texture.crop.height;
    twz_error error;
    return check_result(twz_convert(linear, &from->texture, options, &error), from->input->name,
                        &error);
}

/* Moves the chosen part to the front of a linear texture's own memory. */
static exit_status cut_down(twz_texture *texture, const twz_part *part, bool one_layer,
                            const char *name)
{
    twz_error error;
    twz_surface whole;
    if (check_result(twz_texture_check(texture, &whole, NULL, &error), name, &error))
        return STATUS_FAILED;
    twz_mip top;
    twz_get_mip(&whole, part->mip, part->layer, &top);
    bool one_slice = one_layer && whole.depth > 1;
    texture->sprite_count = part->mip ? 0 : texture->sprite_count;
    texture->cube = texture->cube && !one_layer;
    texture->surface = (twz_surface){.width = top.width,
                                     .height = top.height,
                                     .depth = one_slice ? 1 : top.depth,
                                     .mips = one_slice ? 1 : whole.mips - part->mip,
                                     .layers = one_layer ? 1 : whole.layers};
    if (check_result(twz_texture_check(texture, NULL, &texture->size, &error), name, &error))
        return STATUS_FAILED;

    uint8_t *data = texture->memory;
    size_t layer_bytes = texture->size / texture->surface.layers;
    for (uint32_t i = 0; i < texture->surface.layers; i++) {
        twz_get_mip(&whole, part->mip, part->layer + i, &top);
        memmove(data + i * layer_bytes, data + top.linear_offset + part->slice * layer_bytes,
                layer_bytes);
    }
    return STATUS_OK;
}

exit_status take_material(material *taken, const source *input, size_t index, const choice *chosen,
                          const twz_options *options)
{
    *taken = (material){.input = input, .is_pictures = input->picture.rgba != NULL, .mips = 1};
    twz_part part;
    exit_status status = choose_part(&taken->texture, &part, input, index, chosen);
    if (status)
        return status;
    bool one_layer = chosen->layer.is_given && count_layers(&taken->texture.surface, 0) > 1;
    if (part.mip || one_layer) {
        twz_texture linear;
        status = make_linear(&linear, taken, TWZ_FORMAT_NONE, 0, options);
        taken->texture = linear;
        if (!status)
            status = cut_down(&taken->texture, &part, one_layer, input->name);
    }
    if (!chosen->mip.is_given)
        taken->mips = at_least_one(taken->texture.surface.mips);
    return status;
}

static bool means_the_same(const twz_texture *a, const twz_texture *b)
{
    return a->format == b->format && !a->palette.data && !b->palette.data &&
           a->premultiplied == b->premultiplied && a->half_alpha == b->half_alpha &&
           memcmp(a->selectors, b->selectors, sizeof a->selectors) == 0;
}

/* Finds what all the parts share: their size, the fewest mips, and a format or else RGBA8. */
static exit_status describe_stack(material *stack, bool *copies, const material *parts,
                                  size_t count, bool as_volume)
{
    const twz_texture *first = &parts->texture;
    *stack = *parts;
    stack->texture = (twz_texture){.format = TWZ_FORMAT_RGBA8, .srgb = first->srgb};
    twz_surface *surface = &stack->texture.surface;
    *surface = (twz_surface){.width = shown_of(first).width, .height = shown_of(first).height};
    *copies = true;
    for (const material *part = parts; part < parts + count; part++) {
        const twz_surface *own = &part->texture.surface;
        twz_sprite shown = shown_of(&part->texture);
        if (shown.width != surface->width || shown.height != surface->height) {
            report(part->input->name,
                   "it is %" PRIu32 "x%" PRIu32 ", and %s is %" PRIu32 "x%" PRIu32
                   ": layers have one size",
                   shown.width, shown.height, parts->input->name, surface->width, surface->height);
            return STATUS_FAILED;
        }
        *copies &= means_the_same(first, &part->texture);
        stack->is_pictures &= part->is_pictures;
        if (as_volume || own->depth > 1)
            stack->mips = 1;
        if (stack->mips > part->mips)
            stack->mips = part->mips;
        *(as_volume ? &surface->depth : &surface->layers) += count_layers(own, 0);
    }
    surface->mips = stack->mips;
    if (*copies) {
        stack->texture.format = first->format;
        stack->texture.premultiplied = first->premultiplied;
        stack->texture.half_alpha = first->half_alpha;
        memcpy(stack->texture.selectors, first->selectors, sizeof first->selectors);
    }
    return STATUS_OK;
}

static exit_status allocate_stack(material *stack)
{
    twz_texture *texture = &stack->texture;
    twz_error error;
    if (check_result(twz_texture_check(texture, NULL, &texture->size, &error), NULL, &error))
        return STATUS_FAILED;
    if (os_allocate(&stack->memory, texture->size)) {
        report(NULL, "not enough memory for %zu bytes of layers", texture->size);
        return STATUS_FAILED;
    }
    texture->data = stack->memory.data;
    return STATUS_OK;
}

exit_status stack_materials(material *stack, material *parts, source *inputs, size_t count,
                            bool as_volume, const twz_options *options)
{
    bool copies;
    exit_status status = describe_stack(stack, &copies, parts, count, as_volume);
    if (!status)
        status = allocate_stack(stack);
    for (size_t i = 0, filled = 0; i < count && !status; i++) {
        twz_texture linear;
        twz_format format = copies ? TWZ_FORMAT_NONE : TWZ_FORMAT_RGBA8;
        /* Selectors come along with equal formats, so RGBA8 that has some goes by way of another.
         */
        if (format && parts[i].texture.format == format) {
            status = make_linear(&linear, &parts[i], TWZ_FORMAT_BGRA8, stack->mips, options);
            twz_texture_free(&parts[i].texture);
            parts[i].texture = linear;
        }
        if (!status)
            status = make_linear(&linear, &parts[i], format, stack->mips, options);
        if (!status) {
            memcpy(stack->memory.data + filled, linear.data, linear.size);
            filled += linear.size;
            twz_texture_free(&linear);
        }
        free_material(&parts[i]);
        close_source(&inputs[i]);
    }
    return status;
}
