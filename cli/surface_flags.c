#include "surface_flags.h"

#include "format_names.h"
#include "report.h"
#include "text.h"
#include "values.h"

#include <inttypes.h>
#include <stdio.h>

NAME_READER(read_ps2_4bit, twz_ps2_4bit)
NAME_READER(read_isa, twz_isa)

bool read_layout(void *field, const char *flag, const char *text)
{
    (void)flag;
    surface_flags *flags = field;
    flags->has_layout = true;
    if (twz_layout_from_name(&flags->surface.layout, text) == TWZ_OK)
        return true;
    choices known = {.typed = text};
    for (twz_layout layout = 0; twz_layout_name(layout); layout++)
        choices_add(&known, twz_layout_name(layout));
    report_unknown("layout", &known);
    return false;
}

static bool read_size(void *field, const char *flag, const char *text)
{
    twz_surface *surface = field;
    uint32_t sides[3];
    if (!parse_sides(sides, COUNT_OF(sides), flag, text))
        return false;
    surface->width = sides[0];
    surface->height = sides[1];
    surface->depth = sides[2];
    return true;
}

static bool read_block(void *field, const char *flag, const char *text)
{
    twz_surface *surface = field;
    uint32_t sides[2];
    if (!parse_sides(sides, COUNT_OF(sides), flag, text))
        return false;
    surface->element_width = sides[0];
    surface->element_height = sides[1];
    return true;
}

bool read_mips(void *field, const char *flag, const char *text)
{
    surface_flags *flags = field;
    flags->all_mips = text_same_name(text, "all");
    return flags->all_mips || read_count(&flags->surface.mips, flag, text);
}

static bool read_surface_offset(void *field, const char *flag, const char *text)
{
    surface_flags *flags = field;
    flags->has_offset = true;
    return read_offset(&flags->offset, flag, text);
}

static bool read_pipe_bank(void *field, const char *flag, const char *text)
{
    surface_flags *flags = field;
    flags->has_pipe_bank = true;
    return read_index(&flags->surface.pipe_bank, flag, text);
}

static bool read_byte_swap(void *field, const char *flag, const char *text)
{
    uint32_t bits;
    if (!read_index(&bits, flag, text))
        return false;
    if (bits != 16 && bits != 32) {
        report(NULL, "%s takes 16 or 32, not %s", flag, text);
        return false;
    }
    *(uint32_t *)field = bits / 8;
    return true;
}

#define FIELD(name) offsetof(surface_flags, name)
#define ALL_FIELDS 0

const option_spec shape_options[] = {
    {"--layout", "NAME", "3ds, switch, dreamcast... (twizzle formats lists them)", read_layout,
     ALL_FIELDS, 0},
    {"--size", "WxH[xD]", "in pixels", read_size, FIELD(surface), 0},
    {"--format", "NAME", "rgba8, bc1, bc7... (twizzle formats lists them)", read_text,
     FIELD(format_name), 0},
    {"--mips", "N|all", "levels in the mip chain (default 1)", read_mips, ALL_FIELDS, 0},
    {"--layers", "N", "array layers; a cube map has 6 (default 1)", read_count,
     FIELD(surface.layers), 0},
    {0},
};

const option_spec element_options[] = {
    {"--bits", "N", "in place of --format: bits in a pixel, or in a block", read_count,
     FIELD(surface.bits), 0},
    {"--block", "WxH", "with --bits: pixels in a block, as 4x4 (default 1x1)", read_block,
     FIELD(surface), 0},
    {0},
};

const option_spec layout_options[] = {
    {"--block-height", "N", "switch: in GOBs, 1 to 32 (default: from the height)", read_count,
     FIELD(surface.block_height_gobs), 0},
    {"--block-depth", "N", "switch: in GOBs, 1 to 32 (default: from the depth)", read_count,
     FIELD(surface.block_depth_gobs), 0},
    {"--tile-mode", "N", "ps5: 5 or 9 (default). wiiu: GX2's mode (default 4)", read_count,
     FIELD(surface.tile_mode), 0},
    {"--pipe-bank", "N", "wiiu: bits 8-10 of the swizzle word, 0 (default) to 7", read_pipe_bank,
     ALL_FIELDS, 0},
    {"--ps2-4bit", "HOW", "ps2: auto (default), pages, turned or as8", read_ps2_4bit,
     FIELD(surface.ps2_4bit), 0},
    {0},
};

const option_spec custom_options[] = {
    {"--pattern", "BITS", "the index inside a tile, highest bit first: yxyxyx", read_text,
     FIELD(pattern_text), 0},
    {"--x-mask", "MASK", "or the bits of the index that x fills: 010101, 0x15", read_text,
     FIELD(x_mask), 0},
    {"--y-mask", "MASK", "those that y fills", read_text, FIELD(y_mask), 0},
    {"--z-mask", "MASK", "those that z fills, in a volume", read_text, FIELD(z_mask), 0},
    {0},
};

const option_spec data_options[] = {
    {"--offset", "N", "the surface starts N bytes into its file", read_surface_offset, ALL_FIELDS,
     0},
    {"--flip", NULL, "linear data has its bottom row first", read_flag, FIELD(flip), 0},
    {"--byte-swap", "16|32", "swizzled data has every 2 or 4 bytes reversed", read_byte_swap,
     FIELD(swap_bytes), 0},
    {0},
};

const option_spec isa_option[] = {
    {"--isa", "NAME", "cap the kernels: scalar, sse2, avx2, avx512 or neon", read_isa,
     FIELD(surface.isa), 0},
    {0},
};

static bool pattern_from_masks(surface_flags *flags)
{
    if (!flags->x_mask || !flags->y_mask) {
        report(NULL, "%s is missing: masks need both --x-mask and --y-mask",
               flags->x_mask ? "--y-mask" : "--x-mask");
        return false;
    }
    twz_masks masks = {0};
    if (!parse_mask(&masks.x, "--x-mask", flags->x_mask) ||
        !parse_mask(&masks.y, "--y-mask", flags->y_mask) ||
        (flags->z_mask && !parse_mask(&masks.z, "--z-mask", flags->z_mask)))
        return false;
    twz_error error;
    if (twz_pattern_from_masks(&flags->pattern, &masks, &error) == TWZ_OK)
        return true;
    report(NULL, "%s", error.text);
    return false;
}

static bool pattern_from_text(surface_flags *flags)
{
    twz_error error;
    if (twz_pattern_from_text(&flags->pattern, flags->pattern_text, &error) == TWZ_OK)
        return true;
    report(NULL, "--pattern '%s': %s", flags->pattern_text, error.text);
    return false;
}

bool gives_layout(const surface_flags *flags)
{
    return flags->has_layout || flags->pattern_text || flags->x_mask || flags->y_mask ||
           flags->z_mask;
}

bool choose_layout(surface_flags *flags)
{
    bool has_masks = flags->x_mask || flags->y_mask || flags->z_mask;
    bool is_named = flags->has_layout && flags->surface.layout != TWZ_LAYOUT_CUSTOM;
    if (!has_masks && !flags->pattern_text) {
        if (!flags->has_layout)
            report(NULL, "--layout is missing (twizzle formats lists the layouts)");
        else if (!is_named)
            report(NULL, "--layout custom needs --pattern, or --x-mask and --y-mask");
        return is_named;
    }
    if (is_named) {
        report(NULL, "--layout %s has its own pattern: give either it or %s",
               twz_layout_name(flags->surface.layout), has_masks ? "the masks" : "--pattern");
        return false;
    }
    if (has_masks && flags->pattern_text) {
        report(NULL, "give either --pattern or masks, not both");
        return false;
    }
    flags->surface.layout = TWZ_LAYOUT_CUSTOM;
    flags->surface.pattern = &flags->pattern;
    return has_masks ? pattern_from_masks(flags) : pattern_from_text(flags);
}

static bool choose_element(surface_flags *flags)
{
    twz_surface *surface = &flags->surface;
    if (!flags->format_name) {
        if (!surface->bits)
            report(NULL, "--format or --bits is missing (twizzle formats lists the formats)");
        return surface->bits != 0;
    }
    if (!find_format(&flags->format, flags->format_name, surface->layout))
        return false;
    twz_surface given = *surface;
    set_element(surface, flags->format);
    if ((!given.bits || given.bits == surface->bits) &&
        (!given.element_width || (given.element_width == surface->element_width &&
                                  given.element_height == surface->element_height)))
        return true;
    report(NULL,
           "--format %s means --block %" PRIu32 "x%" PRIu32 " --bits %" PRIu32
           ": give either it or them",
           flags->format_name, surface->element_width, surface->element_height, surface->bits);
    return false;
}

exit_status finish_surface(surface_flags *flags, const char *file)
{
    twz_surface *surface = &flags->surface;
    if (!choose_layout(flags))
        return STATUS_USAGE;
    if (!surface->width) {
        report(NULL, "--size is missing (in pixels, as in --size 256x256)");
        return STATUS_USAGE;
    }
    if (!choose_element(flags))
        return STATUS_USAGE;
    surface->flip = flags->flip;
    if (flags->all_mips)
        surface->mips = twz_full_mip_count(surface);

    twz_error error;
    if (twz_surface_check(surface, &error) != TWZ_OK) {
        report(file, "%s", error.text);
        return STATUS_USAGE;
    }
    if (flags->swap_bytes && twz_swizzled_size(surface) % flags->swap_bytes) {
        report(file,
               "--byte-swap %" PRIu32 " needs whole groups of %" PRIu32
               " bytes, the surface has %zu",
               flags->swap_bytes * 8, flags->swap_bytes, twz_swizzled_size(surface));
        return STATUS_USAGE;
    }
    return STATUS_OK;
}

void describe_surface(char *text, size_t size, const twz_surface *surface, twz_format format)
{
    snprintf(text, size, "%" PRIu32 "x%" PRIu32, surface->width, surface->height);
    if (surface->depth > 1)
        text_append(text, size, "x%" PRIu32, surface->depth);
    if (format)
        text_append(text, size, " %s", format_info(format).name);
    else if (surface->element_width > 1 || surface->element_height > 1)
        text_append(text, size, " in %" PRIu32 "x%" PRIu32 " blocks of %" PRIu32 " bits",
                    surface->element_width, surface->element_height, surface->bits);
    else
        text_append(text, size, " at %" PRIu32 " bits", surface->bits);
    if (surface->mips > 1)
        text_append(text, size, " with %" PRIu32 " mips", surface->mips);
    if (surface->layers > 1)
        text_append(text, size, " %s %" PRIu32 " layers", surface->mips > 1 ? "and" : "with",
                    surface->layers);
    text_append(text, size, " on %s", twz_layout_name(surface->layout));
}
