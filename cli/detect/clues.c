#include "clues.h"

#include "format_names.h"
#include "report.h"
#include "values.h"

#define FIELD(name) offsetof(clue_flags, name)

const option_spec clue_options[] = {
    {"--width", "N", "in place of --size: the width alone", read_count, FIELD(width), 0},
    {"--height", "N", "or the height alone", read_count, FIELD(height), 0},
    {"--no-byte-swap", NULL, "no bytes are reversed", read_flag, FIELD(no_byte_swap), 0},
    {"--raw", NULL, "it is a dump, even if it starts like a known file", read_flag, FIELD(raw), 0},
    {0},
};

const char *flag_for_searches(const texture_flags *flags, const clue_flags *loose)
{
    const given_flag all[] = {
        {flags->shape.surface.bits != 0, "--bits"},
        {flags->shape.surface.element_width != 0, "--block"},
        {loose->width != 0, "--width"},
        {loose->height != 0, "--height"},
        {loose->no_byte_swap, "--no-byte-swap"},
        {loose->raw, "--raw"},
    };
    return first_given(all, COUNT_OF(all));
}

bool gives_clues(const texture_flags *flags, const clue_flags *loose)
{
    return flag_for_searches(flags, loose) || flag_for_textures(flags) ||
           flags->shape.surface.width || flags->shape.has_offset;
}

twz_format meaning_of(const char *name, twz_layout layout)
{
    twz_format format = TWZ_FORMAT_NONE;
    for (twz_layout other = 0; twz_format_from_name(&format, name, layout); layout = other++) {
        if (!twz_layout_name(other))
            return TWZ_FORMAT_NONE;
    }
    return format;
}

/* Without a layout, a name from any console's dialect will do. */
static bool check_name(const char *name, const surface_flags *shape)
{
    twz_format format;
    return !name || (!gives_layout(shape) && meaning_of(name, TWZ_LAYOUT_LINEAR)) ||
           find_format(&format, name, shape->surface.layout);
}

bool check_clues(const texture_flags *flags, const clue_flags *loose)
{
    const surface_flags *shape = &flags->shape;
    if (shape->surface.width && (loose->width || loose->height))
        report(NULL, "give either --size or %s, not both", loose->width ? "--width" : "--height");
    else if (shape->swap_bytes && loose->no_byte_swap)
        report(NULL, "give either --byte-swap or --no-byte-swap, not both");
    else if (shape->format_name && (shape->surface.bits || shape->surface.element_width))
        report(NULL, "give either --format or %s, not both",
               shape->surface.bits ? "--bits" : "--block");
    else if (yuv_format_named(shape->format_name))
        report(NULL, "a YUV frame cannot be detected: convert it with --layout linear and --size");
    else
        return check_name(shape->format_name, shape) && check_name(flags->palette_format, shape);
    return false;
}

twz_clues make_clues(const texture_flags *flags, const clue_flags *loose)
{
    const surface_flags *shape = &flags->shape;
    twz_clues clues = {.texture = {.surface = shape->surface,
                                   .cube = flags->cube,
                                   .half_alpha = flags->half_alpha,
                                   .byte_swap = shape->swap_bytes * 8},
                       .offset = shape->offset < SIZE_MAX ? (size_t)shape->offset : SIZE_MAX};
    twz_surface *surface = &clues.texture.surface;
    surface->flip = shape->flip;
    if (!surface->width) {
        surface->width = loose->width;
        surface->height = loose->height;
    }
    if (shape->all_mips)
        surface->mips = 0;
    if (flags->cube && !surface->layers)
        surface->layers = 6;
    clues.known = (gives_layout(shape) ? TWZ_KNOWN_LAYOUT : 0U) |
                  (shape->has_offset ? TWZ_KNOWN_OFFSET : 0U) |
                  (shape->has_pipe_bank ? TWZ_KNOWN_PIPE_BANK : 0U) |
                  (shape->swap_bytes || loose->no_byte_swap ? TWZ_KNOWN_BYTE_SWAP : 0U);
    return clues;
}
