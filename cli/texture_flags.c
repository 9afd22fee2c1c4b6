#include "texture_flags.h"

#include "format_names.h"
#include "report.h"
#include "values.h"

NAME_READER(read_palette_order, twz_palette_order)

#define FIELD(name) offsetof(texture_flags, name)

const option_spec cube_option[] = {
    {"--cube", NULL, "every 6 layers are the faces +X, -X, +Y, -Y, +Z, -Z", read_flag, FIELD(cube),
     0},
    {0},
};

const option_spec palette_options[] = {
    {"--half-alpha", NULL, "a stored alpha of 128 is opaque, as on the PS2", read_flag,
     FIELD(half_alpha), 0},
    {"--palette", "FILE", "entries, or a .pvp or .pal (default: beside the file)", read_text,
     FIELD(palette_path), 0},
    {"--palette-format", "F", "the format of its entries (default rgba8)", read_text,
     FIELD(palette_format), 0},
    {"--palette-offset", "N", "where in FILE they start; FILE may be the dump", read_offset,
     FIELD(palette_offset), 0},
    {"--palette-order", "HOW", "plain (default), or the PS2's csm1", read_palette_order,
     FIELD(palette_order), 0},
    {0},
};

const char *first_given(const given_flag *flags, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (flags[i].is_given)
            return flags[i].flag;
    }
    return NULL;
}

const char *flag_for_dumps(const texture_flags *flags)
{
    const given_flag all[] = {
        {flags->shape.swap_bytes != 0, "--byte-swap"},
        {flags->shape.flip, "--flip"},
        {flags->half_alpha, "--half-alpha"},
        {flags->palette_path != NULL, "--palette"},
        {flags->palette_format != NULL, "--palette-format"},
        {flags->palette_offset != 0, "--palette-offset"},
        {flags->palette_order != TWZ_PALETTE_ORDER_PLAIN, "--palette-order"},
    };
    return first_given(all, COUNT_OF(all));
}

const char *flag_for_textures(const texture_flags *flags)
{
    const twz_surface *surface = &flags->shape.surface;
    const given_flag all[] = {
        {gives_layout(&flags->shape), "--layout"},
        {flags->shape.format_name != NULL, "--format"},
        {surface->mips > 1 || flags->shape.all_mips, "--mips"},
        {surface->layers > 1, "--layers"},
        {flags->cube, "--cube"},
        {surface->block_height_gobs != 0, "--block-height"},
        {surface->block_depth_gobs != 0, "--block-depth"},
        {surface->tile_mode != 0, "--tile-mode"},
        {surface->pipe_bank != 0, "--pipe-bank"},
        {surface->ps2_4bit != TWZ_PS2_4BIT_AUTO, "--ps2-4bit"},
    };
    const char *flag = first_given(all, COUNT_OF(all));
    return flag ? flag : flag_for_dumps(flags);
}

bool apply_texture_flags(twz_texture *texture, const texture_flags *flags)
{
    texture->surface.flip = flags->shape.flip;
    texture->byte_swap = flags->shape.swap_bytes * 8;
    texture->cube = flags->cube;
    texture->half_alpha = flags->half_alpha;
    texture->palette.order = flags->palette_order;
    return find_format(&texture->palette.format,
                       flags->palette_format ? flags->palette_format : "rgba8",
                       texture->surface.layout);
}

exit_status describe_dump(twz_texture *texture, surface_flags *finished, const texture_flags *flags,
                          const char *file)
{
    *finished = flags->shape;
    if (!finished->format_name && gives_layout(finished)) {
        report(NULL, "--format is missing (twizzle formats lists the formats)");
        return STATUS_USAGE;
    }
    if (flags->cube && !finished->surface.layers)
        finished->surface.layers = 6;
    exit_status status = finish_surface(finished, file);
    if (status)
        return status;

    *texture = (twz_texture){.surface = finished->surface, .format = finished->format};
    set_element(&texture->surface, TWZ_FORMAT_NONE);
    if (!apply_texture_flags(texture, flags))
        return STATUS_USAGE;
    twz_error error;
    if (twz_texture_check(texture, NULL, &texture->size, &error) == TWZ_OK)
        return STATUS_OK;
    report(file, "%s", error.text);
    return STATUS_USAGE;
}
