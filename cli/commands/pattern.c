/* twizzle pattern: a layout's address bits, or those that a pair of files shows. */
#include "files.h"
#include "grid.h"
#include "inference.h"
#include "masks.h"
#include "options.h"
#include "report.h"
#include "surface_flags.h"
#include "values.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct settings {
    surface_flags flags;
    uint32_t level;
    bool as_json, infers, writes_numbered;
    uint64_t linear_offset;
    const char *output;
} settings;

/* All that is shown about one mip. */
typedef struct findings {
    twz_mip mip;
    twz_tiling tiling;
    char table[4096];
    bool has_masks;
    twz_error reason; /* why it has none */
    mask_texts masks;
    address_grid grid;
} findings;

static twz_status examine(findings *found, const twz_surface *surface, uint32_t level)
{
    twz_masks masks;
    twz_status status = twz_get_masks(surface, level, &masks, &found->reason);
    found->has_masks = status == TWZ_OK;
    if (found->has_masks)
        spell_masks(&found->masks, &masks);
    else if (status != TWZ_NO_MASKS)
        return status;

    status = twz_get_mip(surface, level, 0, &found->mip);
    if (!status)
        status = twz_get_tiling(surface, level, &found->tiling);
    if (status)
        return status;
    twz_pattern_to_text(&found->tiling.pattern, found->table, sizeof found->table);
    return fill_grid(&found->grid, surface, level, &found->mip, &found->tiling);
}

static void print_tile(const findings *found)
{
    const twz_tiling *tiling = &found->tiling;
    const char *unit = found->grid.counts_bytes ? "bytes" : "elements";
    fputs("Tile       ", stdout);
    print_sides(tiling->pattern.tile_width, tiling->pattern.tile_height,
                tiling->pattern.tile_depth);
    printf(" %s; the mip has ", unit);
    print_sides(tiling->tiles_across, tiling->tiles_down, tiling->tiles_deep);
    puts(" tiles");
    if (found->table[0])
        printf("Bit table  %s\n", found->table);
    if (tiling->turn_stride)
        printf("           a tile is stored in pieces of up to %" PRIu64 " %s, %" PRIu32 " apart\n",
               UINT64_C(1) << tiling->turn_bits, unit, tiling->turn_stride);
    if (found->mip.block_height_gobs)
        printf("Block      height %" PRIu32 " and depth %" PRIu32 ", in GOBs\n",
               found->mip.block_height_gobs, found->mip.block_depth_gobs);
}

static void print_findings(const findings *found, const surface_flags *flags, uint32_t level)
{
    const twz_surface *surface = &flags->surface;
    char description[256];
    describe_surface(description, sizeof description, surface, flags->format);
    printf("%s\n\nMip %-7" PRIu32, description, level);
    print_sides(found->mip.width_elements, found->mip.height_elements, found->mip.depth);
    printf(" elements; %zu bytes at offset %zu\n", found->mip.swizzled_size,
           found->mip.swizzled_offset);
    print_masks(found->has_masks ? &found->masks : NULL, found->reason.text, surface->depth > 1);
    print_tile(found);
    putchar('\n');
    print_grid(&found->grid);
}

static void write_tile(json_writer *json, const findings *found)
{
    const twz_tiling *tiling = &found->tiling;
    json_begin_object(json, "tile");
    write_tile_sides(json, &tiling->pattern);
    json_number(json, "bits", tiling->bits);
    json_string(json, "table", found->table);
    json_number(json, "across", tiling->tiles_across);
    json_number(json, "down", tiling->tiles_down);
    json_number(json, "deep", tiling->tiles_deep);
    if (tiling->turn_stride) {
        json_number(json, "interleaved_tiles", tiling->interleaved_tiles);
        json_number(json, "turn_bits", tiling->turn_bits);
        json_number(json, "turn_stride", tiling->turn_stride);
    }
    json_end_object(json);
}

static void write_findings(const findings *found, const twz_surface *surface, uint32_t level)
{
    json_writer json = {0};
    json_begin_object(&json, NULL);
    json_string(&json, "layout", twz_layout_name(surface->layout));
    json_number(&json, "bits", surface->bits);
    json_number(&json, "mip", level);
    json_number(&json, "width", found->mip.width);
    json_number(&json, "height", found->mip.height);
    json_number(&json, "depth", found->mip.depth);
    json_number(&json, "swizzled_offset", found->mip.swizzled_offset);
    json_number(&json, "swizzled_size", found->mip.swizzled_size);
    if (found->mip.block_height_gobs) {
        json_number(&json, "block_height_gobs", found->mip.block_height_gobs);
        json_number(&json, "block_depth_gobs", found->mip.block_depth_gobs);
    }
    write_masks(&json, found->has_masks ? &found->masks : NULL, surface->depth > 1);
    if (!found->has_masks)
        json_string(&json, "reason", found->reason.text);
    write_tile(&json, found);
    write_grid(&json, "grid", &found->grid);
    json_end_object(&json);
}

static exit_status show_layout(settings *given)
{
    twz_surface *surface = &given->flags.surface;
    if (!surface->mips && given->level > 0)
        given->flags.all_mips = true;
    exit_status status = finish_surface(&given->flags, NULL);
    if (status)
        return status;
    if (given->level > 0 && given->level >= surface->mips) {
        report(NULL, "there is no mip %" PRIu32 ": the last is %" PRIu32, given->level,
               surface->mips - 1);
        return STATUS_USAGE;
    }

    findings found;
    twz_status result = examine(&found, surface, given->level);
    if (result) {
        report(NULL, "%s", twz_status_text(result));
        return STATUS_FAILED;
    }
    if (given->as_json)
        write_findings(&found, surface, given->level);
    else
        print_findings(&found, &given->flags, given->level);
    return STATUS_OK;
}

/* The first flag that was given and means nothing in the chosen mode, or null. */
static const char *stray_flag(const settings *given)
{
    const surface_flags *flags = &given->flags;
    const twz_surface *surface = &flags->surface;
    bool has_pair = given->infers || given->writes_numbered;
    const struct {
        bool is_stray;
        const char *flag;
    } checks[] = {
        {given->infers && given->writes_numbered, "--numbered"},
        {has_pair && flags->has_layout, "--layout"},
        {has_pair && gives_layout(flags), flags->pattern_text ? "--pattern" : "a mask"},
        {has_pair && (surface->mips > 1 || flags->all_mips), "--mips"},
        {has_pair && surface->layers > 1, "--layers"},
        {has_pair && given->level, "--mip"},
        {has_pair && (surface->block_height_gobs || surface->block_depth_gobs ||
                      surface->tile_mode || surface->pipe_bank || surface->ps2_4bit),
         "a layout's option"},
        {given->writes_numbered && given->as_json, "--json"},
        {!given->writes_numbered && given->output, "-o"},
        {!given->infers && flags->offset, "--offset"},
        {!given->infers && given->linear_offset, "--linear-offset"},
        {!given->infers && flags->swap_bytes, "--byte-swap"},
        {!given->infers && flags->flip, "--flip"},
    };
    for (size_t i = 0; i < COUNT_OF(checks); i++) {
        if (checks[i].is_stray)
            return checks[i].flag;
    }
    return NULL;
}

static bool check_mode(const settings *given, const arguments *parsed)
{
    const char *stray = stray_flag(given);
    if (!given->infers && parsed->file_count)
        report(NULL, "unexpected argument '%s' (only --infer takes files)", parsed->files[0]);
    else if (stray && (given->infers || given->writes_numbered))
        report(NULL, "%s does not go with %s", stray, given->infers ? "--infer" : "--numbered");
    else if (stray)
        report(NULL, "%s needs %s", stray, given->output ? "--numbered" : "--infer");
    else if (given->infers && parsed->file_count < 2)
        report(NULL, "--infer needs two files: the linear one, then the swizzled one");
    else if (given->infers && is_standard_stream(parsed->files[0]) &&
             is_standard_stream(parsed->files[1]))
        report(NULL, "only one of the two files can be standard input");
    else
        return !given->writes_numbered || has_output(given->output);
    return false;
}

static exit_status run(const command *self, int argc, char **argv)
{
    settings given = {0};
    arguments parsed;
    if (!parse_arguments(&parsed, self, &given, argc, argv))
        return parsed.status;
    if (!check_mode(&given, &parsed))
        return STATUS_USAGE;
    if (!given.infers && !given.writes_numbered)
        return show_layout(&given);

    /* The flags describe the linear surface, which need not be whole groups of a byte swap. */
    surface_flags linear = given.flags;
    linear.has_layout = true;
    linear.swap_bytes = 0;
    exit_status status = finish_surface(&linear, NULL);
    linear.swap_bytes = given.flags.swap_bytes;
    if (status)
        return status;
    if (given.writes_numbered)
        return save_numbered(given.output, &linear);
    pair_files files = {parsed.files[0], parsed.files[1], given.linear_offset};
    return infer_pattern(&files, &linear, given.as_json);
}

static const option_spec infer_options[] = {
    {"--infer", NULL, "find the pattern that turns LINEAR into SWIZZLED", read_flag,
     offsetof(settings, infers), 0},
    {"--linear-offset", "N", "like --offset, which is for SWIZZLED, but for LINEAR", read_offset,
     offsetof(settings, linear_offset), 0},
    {0},
};

static const option_spec numbered_option[] = {
    {"--numbered", NULL, "write a surface that only one pattern can fit", read_flag, 0, 0},
    {0},
};

static const option_spec mip_option[] = {
    {"--mip", "N", "the mip to show (default 0, the largest)", read_index, 0, 0},
    {0},
};

static const option_group groups[] = {
    {"The surface", shape_options, offsetof(settings, flags)},
    {NULL, element_options, offsetof(settings, flags)},
    {"For single layouts", layout_options, offsetof(settings, flags)},
    {"A layout of your own, in place of --layout", custom_options, offsetof(settings, flags)},
    {"From a pair of files, in place of --layout", infer_options, 0},
    {NULL, data_options, offsetof(settings, flags)},
    {"To make such a pair", numbered_option, offsetof(settings, writes_numbered)},
    {NULL, output_option, offsetof(settings, output)},
    {"Other options", mip_option, offsetof(settings, level)},
    {NULL, json_option, offsetof(settings, as_json)},
    {0},
};

const command pattern_command = {
    .name = "pattern",
    .summary = "show a layout's address bits, or infer them from two files",
    .usage = "--layout NAME --size WxH --format NAME",
    .about = "Shows where a layout puts each element: its masks, its tile's bit table and a\n"
             "grid of addresses. Deposit x and y into the set bits of their masks and OR them\n"
             "to get an element's index. Bits are listed from the highest.\n"
             "\n"
             "With --infer LINEAR SWIZZLED it finds the bits from the same surface in both\n"
             "orders, and prints the flags that reproduce the pair. --numbered writes the\n"
             "surface to give a console or an emulator, to get the clearest pair.\n",
    .examples = "  RGBA8 on the Switch:\n"
                "    twizzle pattern --layout switch --size 256x256 --bits 32\n"
                "  The third mip of a BC7 texture, for a program:\n"
                "    twizzle pattern --layout switch --size 512x512 --block 4x4 --bits 128 \\\n"
                "      --mip 2 --json\n"
                "  What a pattern of your own does:\n"
                "    twizzle pattern --pattern 'y1 x1^y0 y0 x0' --size 8x8 --bits 8\n"
                "  A test surface, what a console makes of it, and the pattern between them:\n"
                "    twizzle pattern --numbered --size 64x64 --bits 32 -o numbered.bin\n"
                "    twizzle swizzle --layout ps4 --size 64x64 --bits 32 numbered.bin -o ps4.bin\n"
                "    twizzle pattern --infer numbered.bin ps4.bin --size 64x64 --bits 32\n",
    .groups = groups,
    .most_files = 2,
    .run = run,
};
