#include "inference.h"

#include "args.h"
#include "files.h"
#include "masks.h"
#include "pictures/pictures.h"
#include "report.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    TABLE_BYTES = 4096
};

/* --pattern takes the widest tile that the terms put in order, which may not be this pattern's. */
static bool has_flags(const twz_match *match)
{
    const twz_pattern *pattern = match->surface.pattern;
    if (!pattern)
        return true;
    char table[TABLE_BYTES];
    twz_pattern_to_text(pattern, table, sizeof table);
    twz_pattern read;
    return twz_pattern_from_text(&read, table, NULL) == TWZ_OK &&
           read.tile_width == pattern->tile_width && read.tile_height == pattern->tile_height;
}

/* The list points into `table`, of TABLE_BYTES. */
static void list_match(arg_list *args, char *table, const twz_match *match,
                       const surface_flags *given)
{
    texture_flags flags = {.shape = {.surface = match->surface,
                                     .has_layout = !match->surface.pattern,
                                     .format_name = given->format_name,
                                     .offset = given->offset,
                                     .swap_bytes = match->byte_swap / 8,
                                     .flip = given->flip}};
    if (match->surface.pattern) {
        twz_pattern_to_text(match->surface.pattern, table, TABLE_BYTES);
        flags.shape.pattern_text = table;
    }
    if (match->surface.depth <= 1)
        flags.shape.surface.block_depth_gobs = 0;
    list_args(args, &flags);
}

/* What is shown of the pattern, where one fits. */
typedef struct description {
    const twz_pattern *pattern;
    char table[TABLE_BYTES];
    bool has_masks;
    twz_error reason; /* why it has none */
    mask_texts masks;
} description;

static void describe(description *shown, const twz_inference *found)
{
    const twz_surface *last = found->count ? &found->matches[found->count - 1].surface : NULL;
    *shown = (description){.pattern = last ? last->pattern : NULL};
    if (!shown->pattern)
        return;
    twz_pattern_to_text(shown->pattern, shown->table, sizeof shown->table);
    twz_masks masks;
    shown->has_masks = twz_get_masks(last, 0, &masks, &shown->reason) == TWZ_OK;
    if (shown->has_masks)
        spell_masks(&shown->masks, &masks);
}

static void print_pattern(const description *shown, bool is_volume)
{
    print_masks(shown->has_masks ? &shown->masks : NULL, shown->reason.text, is_volume);
    fputs("Tile       ", stdout);
    print_sides(shown->pattern->tile_width, shown->pattern->tile_height,
                shown->pattern->tile_depth);
    printf(" elements\nBit table  %s\n", shown->table);
}

static void print_matches(const twz_inference *found, const surface_flags *flags)
{
    puts("\nThese flags reproduce the pair:");
    for (size_t i = 0; i < found->count; i++) {
        if (!has_flags(&found->matches[i])) {
            puts("  (none for the bit table: --pattern would read it with a wider tile)");
            continue;
        }
        arg_list args;
        char table[TABLE_BYTES];
        list_match(&args, table, &found->matches[i], flags);
        putchar(' ');
        print_args(&args);
        putchar('\n');
    }
}

static void print_doubt(const twz_inference *found, const surface_flags *flags)
{
    bool is_ambiguous = found->verdict == TWZ_VERDICT_AMBIGUOUS;
    printf("\n%s %s.\n", is_ambiguous ? "Ambiguous:" : "Undecided:", found->reason.text);
    if (found->undetermined) {
        fputs("At least these bits of an element's index are undetermined:", stdout);
        for (unsigned bit = 64; bit--;) {
            if (found->undetermined >> bit & 1)
                printf(" %u", bit);
        }
        puts(".");
    }
    if (!is_ambiguous)
        return;
    /* A pair's surface has only a size and an element. */
    arg_list args;
    list_args(&args, &(texture_flags){
                         .shape = {.surface = flags->surface, .format_name = flags->format_name}});
    fputs("A pair made from the numbered surface settles it:\n  twizzle pattern --numbered",
          stdout);
    print_args(&args);
    puts(" -o numbered.bin");
}

static void print_inference(const twz_inference *found, const surface_flags *flags)
{
    description shown;
    describe(&shown, found);
    fputs("Layout     ", stdout);
    uint64_t named = 0;
    for (size_t i = 0; i < found->count; i++) {
        twz_layout layout = found->matches[i].surface.layout;
        if (layout != TWZ_LAYOUT_CUSTOM && !(named >> layout & 1)) {
            printf("%s%s", named ? ", " : "", twz_layout_name(layout));
            named |= UINT64_C(1) << layout;
        }
    }
    puts(named ? "" : "none that is known");
    if (shown.pattern)
        print_pattern(&shown, flags->surface.depth > 1);
    print_matches(found, flags);
    if (found->verdict != TWZ_VERDICT_UNIQUE)
        print_doubt(found, flags);
}

static void write_match(json_writer *json, const twz_match *match, const surface_flags *flags)
{
    json_begin_object(json, NULL);
    json_string(json, "layout", twz_layout_name(match->surface.layout));
    json_number(json, "swizzled_size", twz_swizzled_size(&match->surface));
    if (has_flags(match)) {
        arg_list args;
        char table[TABLE_BYTES];
        list_match(&args, table, match, flags);
        write_args(json, &args);
    } else {
        json_string(json, "args", NULL);
    }
    json_end_object(json);
}

static void write_inference(const twz_inference *found, const surface_flags *flags)
{
    static const char *const verdicts[] = {
        [TWZ_VERDICT_UNIQUE] = "unique",
        [TWZ_VERDICT_AMBIGUOUS] = "ambiguous",
        [TWZ_VERDICT_OTHER_ELEMENTS] = "other_elements",
        [TWZ_VERDICT_NO_PATTERN] = "no_pattern",
        [TWZ_VERDICT_UNDECIDED] = "undecided",
    };
    description shown;
    describe(&shown, found);
    json_writer json = {0};
    json_begin_object(&json, NULL);
    json_string(&json, "verdict", verdicts[found->verdict]);
    json_string(&json, "reason", found->reason.text[0] ? found->reason.text : NULL);
    json_begin_array(&json, "matches");
    for (size_t i = 0; i < found->count; i++)
        write_match(&json, &found->matches[i], flags);
    json_end_array(&json);
    json_begin_array(&json, "undetermined_bits");
    for (unsigned bit = 0; bit < 64; bit++) {
        if (found->undetermined >> bit & 1)
            json_number(&json, NULL, bit);
    }
    json_end_array(&json);
    write_masks(&json, shown.has_masks ? &shown.masks : NULL, flags->surface.depth > 1);
    if (shown.pattern) {
        json_begin_object(&json, "tile");
        write_tile_sides(&json, shown.pattern);
        json_string(&json, "table", shown.table);
        json_end_object(&json);
    } else {
        json_string(&json, "tile", NULL);
    }
    json_end_object(&json);
}

/* Loads a file that has `needed` bytes or more from `offset`. */
static exit_status load_half(os_contents *contents, const char *path, uint64_t offset,
                             uint64_t needed)
{
    exit_status status = load_file(contents, path, WHOLE_FILE);
    if (status)
        return status;
    if (!offset && picture_recognise(contents->memory.data, contents->size) == PICTURE_PNG)
        report(input_name(path), "this is a PNG, and a pair is raw bytes (twizzle convert or "
                                 "--numbered writes them to a .bin)");
    else if (offset > contents->size || contents->size - offset < needed)
        report(input_name(path),
               "the surface needs %" PRIu64 " bytes from offset %" PRIu64
               ", the file has %zu in all",
               needed, offset, contents->size);
    else
        return STATUS_OK;
    return STATUS_FAILED;
}

static exit_status infer_loaded(const twz_pair *pair, const char *name, const surface_flags *flags,
                                bool as_json)
{
    twz_inference found;
    twz_error error;
    if (twz_infer(&found, pair, NULL, &error) != TWZ_OK) {
        report(name, "%s", error.text);
        return STATUS_FAILED;
    }
    if (as_json)
        write_inference(&found, flags);
    else if (found.count)
        print_inference(&found, flags);
    if (!found.count)
        report(name, "%s (%s)", found.reason.text,
               found.verdict == TWZ_VERDICT_OTHER_ELEMENTS
                   ? "check --offset, and --bits, which may be too large"
                   : "check --size, --offset and --flip");
    exit_status status = found.count ? STATUS_OK : STATUS_FAILED;
    twz_inference_free(&found);
    return status;
}

exit_status infer_pattern(const pair_files *files, const surface_flags *flags, bool as_json)
{
    twz_mip mip = {0};
    twz_get_mip(&flags->surface, 0, 0, &mip);
    /* Rows of 4-bit elements end on a byte only in the linear file. */
    uint64_t bits =
        (uint64_t)mip.width_elements * mip.height_elements * mip.depth * flags->surface.bits;
    os_contents linear = {0};
    os_contents swizzled = {0};
    exit_status status = load_half(&linear, files->linear, files->linear_offset, mip.linear_size);
    if (!status)
        status = load_half(&swizzled, files->swizzled, flags->offset, (bits + 7) / 8);
    if (!status) {
        twz_pair pair = {.surface = flags->surface,
                         .linear = linear.memory.data + files->linear_offset,
                         .linear_size = linear.size - (size_t)files->linear_offset,
                         .swizzled = swizzled.memory.data + flags->offset,
                         .swizzled_size = swizzled.size - (size_t)flags->offset,
                         .byte_swap = flags->swap_bytes * 8};
        status = infer_loaded(&pair, input_name(files->swizzled), flags, as_json);
    }
    os_release(&linear.memory);
    os_release(&swizzled.memory);
    return status;
}
