#include "save.h"

#include "format_names.h"
#include "palette_files.h"
#include "report.h"
#include "text.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static bool write_piece(void *output, const void *data, size_t size)
{
    return os_write(output, data, size);
}

exit_status save_picture(const char *path, picture_type type, const twz_picture *picture,
                         const twz_options *options)
{
    os_output output;
    os_begin_output(&output, path);
    twz_error error;
    if (output.error || picture_write(type, picture, options, write_piece, &output, &error) ||
        output.error)
        return finish_output(&output, path);
    os_end_output(&output, false);
    report(output_name(path), "%s", error.text);
    return STATUS_FAILED;
}

/* Bytes at a place in a file. What lies between pieces is zero. */
typedef struct piece {
    uint64_t offset;
    const uint8_t *data;
    size_t size;
} piece;

static void begin_pieces(os_output *output, const char *path, const piece *pieces, size_t count)
{
    static const uint8_t zeros[4096];
    os_begin_output(output, path);
    uint64_t at = 0;
    for (const piece *next = pieces; next < pieces + count; next++) {
        while (at < next->offset && !output->error) {
            size_t step =
                (size_t)(next->offset - at < sizeof zeros ? next->offset - at : sizeof zeros);
            os_write(output, zeros, step);
            at += step;
        }
        os_write(output, next->data, next->size);
        at += next->size;
    }
}

static exit_status save_pieces(const char *path, const piece *pieces, size_t count)
{
    os_output output;
    begin_pieces(&output, path, pieces, count);
    return finish_output(&output, path);
}

/* Whoever gives an offset into a file that has something there meant to keep it. */
static bool would_erase(const char *path, uint64_t offset)
{
    os_contents old;
    if (!offset || is_standard_stream(path) || !os_examine(path).is_file ||
        os_load(&old, path, offset))
        return false;
    size_t at = 0;
    while (at < offset && at < old.size && !old.memory.data[at])
        at++;
    os_release(&old.memory);
    return at < offset && at < old.size;
}

static exit_status check_offsets(const char *path, const piece *pieces, size_t count)
{
    if (pieces[count - 1].offset > TWZ_MAX_BYTES)
        report(output_name(path), "an offset in a new file is at most 4 GiB");
    else if (count > 1 && pieces[0].offset + pieces[0].size > pieces[1].offset)
        report(output_name(path), "the palette and the surface overlap (see --palette-offset)");
    else if (would_erase(path, pieces->offset))
        report(path,
               "the bytes before offset %" PRIu64 " would be lost (twizzle replace keeps them)",
               pieces->offset);
    else
        return STATUS_OK;
    return STATUS_USAGE;
}

/* Neither file is put in place until both are written. */
static exit_status save_with_palette(const char *path, const piece *surface, const target *made,
                                     const piece *palette)
{
    os_output output;
    begin_pieces(&output, path, surface, 1);
    exit_status status = output.error ? STATUS_OK : save_pieces(made->palette.path, palette, 1);
    return finish_output_after(status, &output, path);
}

static exit_status save_raw(const char *path, const job *work, target *made)
{
    const twz_texture *texture = &made->texture;
    palette_file *file = &made->palette;
    bool is_paletted = texture->palette.data != NULL;
    bool is_new = is_paletted && take_palette(file, texture);
    piece surface = {made->offset, texture->data, texture->size};
    piece palette = {file->offset, file->entries, file->size};

    if (is_paletted && is_same_file(file->path, path)) {
        bool palette_first = palette.offset < surface.offset;
        piece both[] = {palette_first ? palette : surface, palette_first ? surface : palette};
        exit_status status = check_offsets(path, both, COUNT_OF(both));
        return status ? status : save_pieces(path, both, COUNT_OF(both));
    }
    exit_status status = check_offsets(path, &surface, 1);
    if (status || !is_new)
        return status ? status : save_pieces(path, &surface, 1);

    const char *named = work->flags.palette_path;
    if (named && os_examine(named).is_file && is_same_file(named, file->path)) {
        report(named, "the new palette would overwrite it (give the output another name)");
        return STATUS_USAGE;
    }
    status = check_offsets(file->path, &palette, 1);
    if (!status)
        status = save_with_palette(path, &surface, made, &palette);
    if (!status && !made->palette_is_named && !work->to_folder)
        report(path, "its palette is in %s", file->path);
    return status;
}

static exit_status save_with_palette_file(const char *path, const piece *file, const job *work,
                                          target *made)
{
    twz_palette_file kind = palette_kind_of(work->container);
    char *own = made->palette.path;
    const char *named = work->flags.palette_path;
    os_entry output = os_examine(path);
    /* A palette that was given stays as it is, and a copy goes where the texture will look. */
    bool was_given = made->palette.size != 0;
    if (was_given)
        name_palette_file(own, kind, path);
    if (was_given && (is_standard_stream(path) || (output.exists && !output.is_file)))
        return save_pieces(path, file, 1);
    if (was_given && is_same_file(named, own))
        return save_pieces(path, file, 1);
    if (is_same_file(own, path)) {
        report(path, "the texture and its palette need a file each");
        return STATUS_USAGE;
    }
    if (made->palette_is_named && !was_given && text_same_name(path_extension(own), "pvp"))
        kind = TWZ_PALETTE_FILE_PVP;
    else if (made->palette_is_named && !was_given && text_same_name(path_extension(own), "pal"))
        kind = TWZ_PALETTE_FILE_PAL;

    twz_bytes palette;
    twz_error error;
    exit_status status = check_result(
        twz_write_palette(&palette, kind, &made->texture.palette, &error), own, &error);
    if (!status)
        status = save_with_palette(path, file, made, &(piece){0, palette.data, palette.size});
    if (!status && !made->palette_is_named && !work->to_folder)
        report(path, "its palette is in %s", own);
    twz_bytes_free(&palette);
    return status;
}

static exit_status save_container(const char *path, const job *work, target *targets, size_t count)
{
    twz_texture *textures = calloc(count, sizeof *textures);
    if (!textures)
        return report_no_memory();
    for (size_t i = 0; i < count; i++) {
        textures[i] = targets[i].texture;
        if (work->global_index.is_given) {
            textures[i].has_global_index = 1;
            textures[i].global_index = work->global_index.value + (uint32_t)i;
        }
    }
    char name[256];
    snprintf(name, sizeof name, "%.*s", length_without_extension(path_name(path)), path_name(path));

    twz_bytes file = {0};
    twz_error error;
    twz_status result = twz_write(&file, work->container, textures, count,
                                  is_standard_stream(path) ? targets->name : name, NULL, &error);
    exit_status status = check_result(result, output_name(path), &error);
    if (!status && textures->palette.data && !container_info(work->container).holds_palettes)
        status = save_with_palette_file(path, &(piece){0, file.data, file.size}, work, targets);
    else if (!status)
        status = save_bytes(path, file.data, file.size);
    twz_bytes_free(&file);
    free(textures);
    return status;
}

exit_status save_targets(const char *path, const job *work, target *targets, size_t count)
{
    return work->container ? save_container(path, work, targets, count)
                           : save_raw(path, work, targets);
}
