/* --all: every texture, layer and mip of an input, each in a file of its own. */
#include "steps.h"

#include "format_names.h"
#include "text.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct unpacking {
    task *state;
    source *input;
    const char *folder;
    name_set taken;
    const char *last; /* the path that was claimed last */
} unpacking;

static const char *claim_part(unpacking *parts, const twz_texture *texture, const char *ending)
{
    const source *input = parts->input;
    const char *file = path_name(namesake_of("-", input));
    char name[160];
    if (input->file && container_info(twz_file_container(input->file)).holds_several)
        make_safe_name(name, sizeof name, texture->name ? texture->name : "");
    else
        snprintf(name, sizeof name, "%.*s", length_without_extension(file), file);
    char stem[PATH_BYTES];
    snprintf(stem, sizeof stem, "%s/%s%s", parts->folder, name, ending);
    /* Only the file system knows which names are one: by a link, or by its own rules of case. */
    if (parts->last && !set_add_file(&parts->taken, parts->last))
        return NULL;
    parts->last =
        claim_path(&parts->taken, parts->state->inputs, stem, "", parts->state->work->extension);
    return parts->last;
}

static exit_status unpack_pictures(unpacking *parts, size_t index, const twz_texture *texture,
                                   uint32_t first_mip)
{
    const choice *asked = &parts->state->work->chosen;
    const twz_surface *surface = &texture->surface;
    exit_status status = STATUS_OK;
    for (uint32_t mip = first_mip; mip < at_least_one(surface->mips); mip++) {
        for (uint32_t layer = 0; layer < count_layers(surface, mip) && !status; layer++) {
            if ((asked->mip.is_given && asked->mip.value != mip) ||
                (asked->layer.is_given && asked->layer.value != layer))
                continue;
            char ending[48] = "";
            if (count_layers(surface, 0) > 1)
                text_append(ending, sizeof ending, "_layer%" PRIu32, layer);
            if (mip)
                text_append(ending, sizeof ending, "_mip%" PRIu32, mip);
            const char *path = claim_part(parts, texture, ending);
            choice chosen = {.mip = {true, mip}, .layer = {true, layer}};
            status = path ? write_picture(parts->state, parts->input, index, &chosen, path, false)
                          : STATUS_FAILED;
        }
    }
    return status;
}

static exit_status unpack_one(unpacking *parts, size_t index, const choice *chosen,
                              const char *path)
{
    const job *work = parts->state->work;
    if (path && work->picture)
        return write_picture(parts->state, parts->input, index, chosen, path, false);
    target_list list;
    if (!path || start_list(&list, 1))
        return STATUS_FAILED;
    exit_status status = make_texture(&list.items[list.count++], parts->state, parts->input, index,
                                      chosen, path, path);
    return finish_list(&list, status, work, path);
}

/* The sub-images stand for the largest mip. */
static exit_status unpack_sprites(unpacking *parts, const twz_texture *texture)
{
    const job *work = parts->state->work;
    const optional_index *asked = &work->chosen.index;
    uint32_t count = count_sprites(parts->input);
    exit_status status = STATUS_OK;
    for (uint32_t i = 0; i < count && !status; i++) {
        char ending[16] = "";
        if (count > 1)
            text_append(ending, sizeof ending, "_%" PRIu32, i);
        if (!asked->is_given || asked->value == i)
            status = unpack_one(parts, 0, &(choice){.index = {true, i}},
                                claim_part(parts, texture, ending));
    }
    return status || !work->picture ? status : unpack_pictures(parts, 0, texture, 1);
}

static exit_status unpack_texture(unpacking *parts, size_t index)
{
    const job *work = parts->state->work;
    twz_texture texture;
    twz_part part;
    exit_status status = choose_part(&texture, &part, parts->input, index, &work->chosen);
    if (status)
        return status;
    if (count_sprites(parts->input) && !part.mip)
        return unpack_sprites(parts, &texture);
    if (work->picture)
        return unpack_pictures(parts, index, &texture, 0);
    return unpack_one(parts, index, &work->chosen, claim_part(parts, &texture, ""));
}

exit_status write_all(task *state, source *input, const char *folder)
{
    size_t first;
    exit_status status = find_texture(&first, state->work, input);
    if (status)
        return status;
    char inside[PATH_BYTES];
    snprintf(inside, sizeof inside, "%s/", folder);
    if (make_folders(inside))
        return STATUS_FAILED;

    unpacking parts = {.state = state, .input = input, .folder = folder};
    size_t end = chooses_texture(&state->work->chosen) ? first + 1 : input->count;
    for (size_t index = first; index < end; index++) {
        exit_status result = unpack_texture(&parts, index);
        status = status ? status : result;
    }
    set_free(&parts.taken);
    return status;
}
