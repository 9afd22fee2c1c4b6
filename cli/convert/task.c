#include "steps.h"

#include "detected.h"
#include "format_names.h"
#include "report.h"
#include "save.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

exit_status open_input(source *input, task *state, const char *path)
{
    const job *work = state->work;
    source_request request = {
        .flags = &work->flags, .header_first = work->header_first, .takes_frames = true};
    exit_status status =
        work->detects ? open_detected(input, state, path) : open_source(input, path, &request);
    const surface_flags *to = &work->to_flags;
    bool changes = to->has_layout || to->format_name || to->surface.mips || to->all_mips ||
                   work->chosen.mip.is_given || work->chosen.layer.is_given || work->all;
    if (!status && input->kind == SOURCE_DUMP && !work->picture && !work->container && !changes) {
        report(input->name, "from a dump to a dump, --to-layout or --to-format is missing");
        return STATUS_USAGE;
    }
    return status;
}

exit_status find_texture(size_t *index, const job *work, const source *input)
{
    choice chosen = work->chosen;
    twz_texture first;
    source_texture(input, 0, &first, NULL);
    if (work->container && input->count == 1 && !first.name)
        chosen.name = NULL;
    return choose_texture(index, input, &chosen);
}

static void note_left_out(task *state, size_t count, const char *what, const char *flag)
{
    if (count > 1)
        text_append(state->left_out, sizeof state->left_out, "%s%zu %s (%s)",
                    *state->left_out ? ", " : "", count, what, flag);
}

/* Whether the output is of the input's kind, and is made from all of it. */
static bool rewrites_whole(const job *work, const source *input)
{
    const choice *chosen = &work->chosen;
    bool has_parts = input->count > 1 || count_sprites(input) > 1;
    if (input->offset || chosen->mip.is_given || chosen->layer.is_given ||
        (has_parts && chooses_texture(chosen)))
        return false;
    if (input->file)
        return work->container == twz_file_container(input->file);
    if (input->kind == SOURCE_PICTURE)
        return work->picture == input->type;
    return !work->picture && !work->container && input->contents.size == input->texture.size;
}

exit_status spare_source(const job *work, const source *input, const char *path)
{
    if (would_replace(path, input->path))
        return rewrites_whole(work, input) ? STATUS_OK : report_partial_overwrite(path);
    return spares_palette(input, path) ? STATUS_OK : STATUS_USAGE;
}

static bool is_same_palette(const twz_palette *a, const twz_palette *b)
{
    size_t entry_bytes = format_info(a->format ? a->format : TWZ_FORMAT_RGBA8).bits / 8;
    return a->format == b->format && a->count == b->count && a->data && b->data &&
           memcmp(a->data, b->data, a->count * entry_bytes) == 0;
}

/* The palette that goes beside an output may have the name of the input's, as with a.dt, a.pvr and
 * a.pvp. An input that stays needs its colours. */
static bool spares_colours(const job *work, const target *made, const material *from,
                           const char *path)
{
    const twz_palette *palette = &made->texture.palette;
    return !palette->data || container_info(work->container).holds_palettes ||
           made->palette_is_named || would_replace(path, from->input->path) ||
           is_same_palette(palette, &from->texture.palette) ||
           spares_palette(from->input, made->palette.path);
}

exit_status write_picture(task *state, source *input, size_t index, const choice *chosen,
                          const char *path, bool last)
{
    twz_texture texture;
    twz_part part;
    exit_status status = choose_part(&texture, &part, input, index, chosen);
    if (!status)
        status = check_picture_flags(state->work, input, &texture, &part);
    if (!status)
        status = spare_source(state->work, input, path);
    if (status)
        return status;
    if (input->kind == SOURCE_PICTURE)
        return save_picture(path, state->work->picture, &input->picture, &state->options);

    if (!chosen->layer.is_given)
        note_left_out(state, count_layers(&texture.surface, part.mip),
                      texture.surface.depth > 1 ? "slices" : "layers", "--layer");
    if (!chosen->mip.is_given)
        note_left_out(state, texture.surface.mips, "mips", "--mip");
    twz_picture picture = {0};
    twz_error error;
    status = check_result(twz_decode(&picture, &texture, &part, &state->options, &error),
                          input->name, &error);
    if (last)
        close_source(input);
    if (!status)
        status = save_picture(path, state->work->picture, &picture, &state->options);
    twz_picture_free(&picture);
    return status;
}

exit_status make_texture(target *made, task *state, const source *input, size_t index,
                         const choice *chosen, const char *path, const char *namesake)
{
    const job *work = state->work;
    material from;
    exit_status status = take_material(&from, input, index, chosen, &state->options);
    if (!status)
        status = spare_source(work, input, path);
    if (!status)
        status = make_target(made, work, &from, path, namesake, &state->options);
    if (!status && !spares_colours(work, made, &from, path))
        status = STATUS_USAGE;
    bool asked = (input->flags.shape.surface.mips && input->kind != SOURCE_DUMP) ||
                 work->to_flags.surface.mips;
    if (!status && !asked && made->texture.surface.mips < from.mips)
        note_left_out(state, from.mips, "mips", "--mip");
    free_material(&from);
    return status;
}

exit_status finish_list(target_list *list, exit_status status, const job *work, const char *path)
{
    if (!status)
        status = save_targets(path, work, list->items, list->count);
    for (size_t i = 0; i < list->count; i++)
        twz_texture_free(&list->items[i].texture);
    free(list->items);
    return status;
}

exit_status start_list(target_list *list, size_t room)
{
    *list = (target_list){.items = calloc(room ? room : 1, sizeof(target))};
    return list->items ? STATUS_OK : report_no_memory();
}

const char *namesake_of(const char *output, const source *input)
{
    if (!is_standard_stream(output))
        return output;
    return is_standard_stream(input->path) ? "texture" : input->path;
}

exit_status add_textures(target_list *list, task *state, const source *input, const char *path,
                         const char *namesake)
{
    const job *work = state->work;
    size_t index;
    exit_status status = find_texture(&index, work, input);
    size_t end = index + 1;
    if (!chooses_texture(&work->chosen) && container_info(work->container).holds_several)
        end = input->count;
    else if (!chooses_texture(&work->chosen))
        note_left_out(state, input->count, "textures", "--name or --index");
    for (; index < end && !status; index++)
        status = make_texture(&list->items[list->count++], state, input, index, &work->chosen, path,
                              namesake);
    return status;
}

static exit_status write_one(task *state, source *input, const char *path)
{
    const job *work = state->work;
    if (work->picture) {
        size_t index;
        exit_status status = find_texture(&index, work, input);
        if (!chooses_texture(&work->chosen))
            note_left_out(state, input->count, "textures", "--name or --index");
        return status ? status : write_picture(state, input, index, &work->chosen, path, true);
    }
    target_list list;
    exit_status status = start_list(&list, input->count);
    if (!status)
        status = add_textures(&list, state, input, path, namesake_of(path, input));
    close_source(input);
    return finish_list(&list, status, work, path);
}

exit_status convert_file(task *state, const char *input, const char *output)
{
    const job *work = state->work;
    source opened;
    exit_status status = open_input(&opened, state, input);
    if (!status && work->to_folder)
        status = make_folders(output);
    if (!status)
        status = (work->all ? write_all : write_one)(state, &opened, output);
    close_source(&opened);
    return status;
}
