#include "search.h"

#include "report.h"

typedef struct search {
    const source *input;
    const texture_flags *flags;
    const twz_options *options;
    twz_clues clues;
    palette_file palette;
    bool lacks_palette; /* the format asks for one, so its indices are shown as grey */
} search;

static exit_status detect(const search *state, const twz_clues *clues, twz_candidate *candidates,
                          size_t capacity, size_t *count)
{
    const os_contents *contents = &state->input->contents;
    twz_error error;
    twz_status result = twz_detect(candidates, capacity, count, contents->memory.data,
                                   contents->size, clues, state->options, &error);
    if (result == TWZ_OK)
        return STATUS_OK;
    report(state->input->name, "%s", error.text);
    bool is_data =
        result == TWZ_ERROR_MEMORY || result == TWZ_ERROR_LIMIT || result == TWZ_ERROR_SHORT_SOURCE;
    return is_data ? STATUS_FAILED : STATUS_USAGE;
}

static bool has_dialects(const char *name)
{
    for (twz_layout layout = 0; twz_layout_name(layout); layout++) {
        if (meaning_of(name, layout) != meaning_of(name, TWZ_LAYOUT_LINEAR))
            return true;
    }
    return false;
}

/* What "rgba8" or "etc1" means depends on the layout, so a search for its element finds that. */
static exit_status choose_format(search *state)
{
    const char *name = state->flags->shape.format_name;
    twz_texture *known = &state->clues.texture;
    if (!name)
        return STATUS_OK;
    known->format = meaning_of(name, known->surface.layout);
    if (state->clues.known & TWZ_KNOWN_LAYOUT || !has_dialects(name))
        return STATUS_OK;

    twz_clues loose = state->clues;
    loose.texture.format = TWZ_FORMAT_NONE;
    set_element(&loose.texture.surface, known->format);
    twz_candidate best;
    size_t count;
    exit_status status = detect(state, &loose, &best, 1, &count);
    if (!status && count && meaning_of(name, best.texture.surface.layout) != known->format) {
        known->surface.layout = best.texture.surface.layout;
        known->format = meaning_of(name, known->surface.layout);
        state->clues.known |= TWZ_KNOWN_LAYOUT;
    }
    return status;
}

/* As in convert, a paletted format takes the palette beside the dump unless one is named. */
static exit_status choose_palette(search *state)
{
    const texture_flags *flags = state->flags;
    twz_texture *known = &state->clues.texture;
    bool is_paletted = format_info(known->format).colours != 0;
    if (!is_paletted && (known->format || !flags->palette_path))
        return STATUS_OK;
    locate_palette(&state->palette, flags, state->input->path);
    if (!flags->palette_path && !find_in_any_case(state->palette.path)) {
        known->format = known->format == TWZ_FORMAT_PAL4 ? TWZ_FORMAT_L4 : TWZ_FORMAT_L8;
        state->lacks_palette = true;
        return STATUS_OK;
    }
    const char *entry = flags->palette_format ? flags->palette_format : "rgba8";
    twz_texture user = {.format = is_paletted ? known->format : TWZ_FORMAT_PAL8,
                        .palette = {.format = meaning_of(entry, known->surface.layout),
                                    .order = flags->palette_order}};
    exit_status status = load_palette(&state->palette, &user);
    known->palette = user.palette;
    return status;
}

/* How many mips "all" are depends on the size, so it is no clue. It is kept where the chain fits
 * around the picture that was found. */
static void add_all_mips(surface_flags *shape, twz_format format, size_t file_size)
{
    twz_surface found = shape->surface;
    set_element(&found, format);
    twz_surface full = found;
    full.mips = twz_full_mip_count(&found);
    twz_mip before;
    twz_mip after;
    if (twz_get_mip(&found, 0, 0, &before) || twz_get_mip(&full, 0, 0, &after))
        return;
    uint64_t start = shape->offset + before.swizzled_offset;
    uint64_t offset = start - after.swizzled_offset;
    if (start < after.swizzled_offset || offset + twz_swizzled_size(&full) > file_size ||
        (shape->has_offset && offset != shape->offset))
        return;
    shape->all_mips = true;
    shape->surface.mips = full.mips;
    shape->offset = offset;
}

static void fill_finding(finding *found, const search *state, const twz_candidate *candidate)
{
    const twz_texture *texture = &candidate->texture;
    *found =
        (finding){.flags = *state->flags,
                  .format = texture->format,
                  .confidence = candidate->confidence,
                  .doubts = candidate->doubts | (state->lacks_palette ? TWZ_DOUBT_PALETTE : 0U),
                  .same_layouts = candidate->same_layouts};
    if (!format_info(found->format).colours) {
        found->flags = (texture_flags){.shape = found->flags.shape,
                                       .cube = found->flags.cube,
                                       .half_alpha = found->flags.half_alpha};
    }
    surface_flags *shape = &found->flags.shape;
    shape->surface = texture->surface;
    shape->surface.isa = state->flags->shape.surface.isa;
    set_element(&shape->surface, TWZ_FORMAT_NONE);
    shape->has_layout = texture->surface.layout != TWZ_LAYOUT_CUSTOM;
    shape->format_name = twz_format_name(found->format, texture->surface.layout);
    shape->offset = candidate->offset;
    shape->swap_bytes = texture->byte_swap / 8;
    shape->all_mips = false;
    if (state->flags->shape.all_mips)
        add_all_mips(shape, found->format, state->input->contents.size);
}

exit_status search_dump(finding *found, size_t capacity, size_t *count, const source *input,
                        const texture_flags *flags, const clue_flags *loose,
                        const twz_options *options)
{
    *count = 0;
    if (!input->contents.size)
        return STATUS_OK;
    search state = {
        .input = input, .flags = flags, .options = options, .clues = make_clues(flags, loose)};
    twz_candidate candidates[MAX_FINDINGS];
    exit_status status = choose_format(&state);
    if (!status)
        status = choose_palette(&state);
    if (!status)
        status = detect(&state, &state.clues, candidates, capacity, count);
    for (size_t i = 0; !status && i < *count; i++)
        fill_finding(&found[i], &state, &candidates[i]);
    return status;
}

unsigned percent_of(const finding *found)
{
    unsigned percent = (unsigned)(found->confidence * 100 + 0.5F);
    return percent > 99 ? 99 : percent;
}
