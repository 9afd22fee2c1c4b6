/* twizzle pattern: a layout's address bits. */
#include "grid.h"
#include "json.h"
#include "options.h"
#include "report.h"
#include "surface_flags.h"
#include "values.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct settings {
    surface_flags flags;
    uint32_t level;
    bool as_json;
} settings;

enum {
    LEAST_DIGITS = 16,
    MOST_DIGITS = 64
};

/* All that is shown about one mip. */
typedef struct findings {
    twz_mip mip;
    twz_tiling tiling;
    char table[4096];
    bool has_masks;
    twz_error reason; /* why it has none */
    char x_mask[MOST_DIGITS + 1], y_mask[MOST_DIGITS + 1], z_mask[MOST_DIGITS + 1];
    char letters[MOST_DIGITS + 1];
    address_grid grid;
} findings;

static void spell_mask(char *text, uint64_t mask, unsigned digits)
{
    while (digits-- > 0)
        *text++ = mask >> digits & 1 ? '1' : '0';
    *text = '\0';
}

/* A bit that no mask has selects padding, and is 0 for every element. */
static char letter_of(const twz_masks *masks, uint64_t bit)
{
    if (masks->x & bit)
        return 'x';
    if (masks->y & bit)
        return 'y';
    return masks->z & bit ? 'z' : '0';
}

static void spell_masks(findings *found, const twz_masks *masks)
{
    unsigned used = 0;
    for (uint64_t rest = masks->x | masks->y | masks->z; rest; rest >>= 1)
        used++;
    unsigned digits = used > LEAST_DIGITS ? used : LEAST_DIGITS;
    spell_mask(found->x_mask, masks->x, digits);
    spell_mask(found->y_mask, masks->y, digits);
    spell_mask(found->z_mask, masks->z, digits);
    for (unsigned bit = 0; bit < used; bit++)
        found->letters[used - 1 - bit] = letter_of(masks, UINT64_C(1) << bit);
    found->letters[used] = '\0';
}

static twz_status examine(findings *found, const twz_surface *surface, uint32_t level)
{
    twz_masks masks;
    twz_status status = twz_get_masks(surface, level, &masks, &found->reason);
    found->has_masks = status == TWZ_OK;
    if (found->has_masks)
        spell_masks(found, &masks);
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

static void print_sides(uint32_t width, uint32_t height, uint32_t depth)
{
    printf("%" PRIu32 "x%" PRIu32, width, height);
    if (depth > 1)
        printf("x%" PRIu32, depth);
}

static void print_masks(const findings *found, bool is_volume)
{
    if (!found->has_masks) {
        printf("No masks   %s\n", found->reason.text);
        return;
    }
    printf("X mask     %s\nY mask     %s\n", found->x_mask, found->y_mask);
    if (is_volume)
        printf("Z mask     %s\n", found->z_mask);
    if (found->letters[0])
        printf("Letters    %*s\n", LEAST_DIGITS, found->letters);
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
    print_masks(found, surface->depth > 1);
    print_tile(found);
    putchar('\n');
    print_grid(&found->grid);
}

static void write_tile(json_writer *json, const findings *found)
{
    const twz_tiling *tiling = &found->tiling;
    json_begin_object(json, "tile");
    json_number(json, "width", tiling->pattern.tile_width);
    json_number(json, "height", tiling->pattern.tile_height);
    json_number(json, "depth", tiling->pattern.tile_depth);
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
    json_string(&json, "x_mask", found->has_masks ? found->x_mask : NULL);
    json_string(&json, "y_mask", found->has_masks ? found->y_mask : NULL);
    if (surface->depth > 1)
        json_string(&json, "z_mask", found->has_masks ? found->z_mask : NULL);
    json_string(&json, "letters", found->has_masks ? found->letters : NULL);
    if (!found->has_masks)
        json_string(&json, "reason", found->reason.text);
    write_tile(&json, found);
    write_grid(&json, "grid", &found->grid);
    json_end_object(&json);
}

static exit_status run(const command *self, int argc, char **argv)
{
    settings given = {0};
    arguments parsed;
    if (!parse_arguments(&parsed, self, &given, argc, argv))
        return parsed.status;
    twz_surface *surface = &given.flags.surface;
    if (!surface->mips && given.level > 0)
        given.flags.all_mips = true;
    exit_status status = finish_surface(&given.flags, NULL);
    if (status)
        return status;
    if (given.level > 0 && given.level >= surface->mips) {
        report(NULL, "there is no mip %" PRIu32 ": the last is %" PRIu32, given.level,
               surface->mips - 1);
        return STATUS_USAGE;
    }

    findings found;
    twz_status result = examine(&found, surface, given.level);
    if (result) {
        report(NULL, "%s", twz_status_text(result));
        return STATUS_FAILED;
    }
    if (given.as_json)
        write_findings(&found, surface, given.level);
    else
        print_findings(&found, &given.flags, given.level);
    return STATUS_OK;
}

static const option_spec mip_option[] = {
    {"--mip", "N", "the mip to show (default 0, the largest)", read_index, 0, 0},
    {0},
};

static const option_group groups[] = {
    {"The surface", shape_options, offsetof(settings, flags)},
    {NULL, element_options, offsetof(settings, flags)},
    {"For single layouts", layout_options, offsetof(settings, flags)},
    {"A layout of your own, in place of --layout", custom_options, offsetof(settings, flags)},
    {"Other options", mip_option, offsetof(settings, level)},
    {NULL, json_option, offsetof(settings, as_json)},
    {0},
};

const command pattern_command = {
    .name = "pattern",
    .summary = "show a layout's address bits",
    .usage = "--layout NAME --size WxH --format NAME",
    .about = "Shows where a layout puts each element: its masks, its tile's bit table and a\n"
             "grid of addresses. Deposit x and y into the set bits of their masks and OR them\n"
             "to get an element's index. Bits are listed from the highest.\n",
    .examples = "  RGBA8 on the Switch:\n"
                "    twizzle pattern --layout switch --size 256x256 --bits 32\n"
                "  The third mip of a BC7 texture, for a program:\n"
                "    twizzle pattern --layout switch --size 512x512 --block 4x4 --bits 128 \\\n"
                "      --mip 2 --json\n"
                "  What a pattern of your own does:\n"
                "    twizzle pattern --pattern 'y1 x1^y0 y0 x0' --size 8x8 --bits 8\n",
    .groups = groups,
    .run = run,
};
