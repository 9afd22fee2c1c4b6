/* Open files: their textures, and replacing one. */
#include "container.h"

#include <stdio.h>
#include <string.h>

twz_status twzi_add_entries(twz_file *file, size_t count, twz_error *error)
{
    file->entries = twzi_allocate(count, sizeof *file->entries, error);
    if (!file->entries)
        return TWZ_ERROR_MEMORY;
    file->count = count;
    return TWZ_OK;
}

twz_status twzi_attach_data(twz_texture *texture, struct reader data, twz_error *error)
{
    /* A wrong mark is no reason to withhold the layers. */
    if (texture->surface.layers % 6 || texture->surface.width != texture->surface.height)
        texture->cube = 0;
    twz_surface surface;
    size_t size;
    twz_error cause;
    const twz_status status = twz_texture_check(texture, &surface, &size, &cause);
    if (status == TWZ_ERROR_LIMIT)
        return FAIL(error, status, "%s", cause.text);
    if (status != TWZ_OK)
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE, "damaged: %s", cause.text);
    if (size > data.size) {
        char depth[16] = "";
        if (surface.depth > 1)
            snprintf(depth, sizeof depth, "x%u", (unsigned)surface.depth);
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                    "cut short or damaged: %ux%u%s %s with %u mip%s and %u layer%s needs %llu "
                    "bytes of data, the file has %llu",
                    (unsigned)surface.width, (unsigned)surface.height, depth,
                    twzi_format(texture->format)->name, (unsigned)max_u32(surface.mips, 1),
                    surface.mips > 1 ? "s" : "", (unsigned)max_u32(surface.layers, 1),
                    surface.layers > 1 ? "s" : "", (unsigned long long)size,
                    (unsigned long long)data.size);
    }
    texture->data = data.bytes;
    texture->size = size;
    return TWZ_OK;
}

static twz_status entry_status(const struct entry *entry, twz_error *error)
{
    if (entry->status != TWZ_OK && error)
        *error = entry->error;
    return entry->status;
}

static twz_status read_only_entry(twz_file *file, const struct container *row, twz_error *error)
{
    const twz_status status = twzi_add_entries(file, 1, error);
    if (status == TWZ_OK) {
        struct entry *entry = file->entries;
        entry->status = row->read_one(&entry->texture, file->bytes, &entry->error);
    }
    return status;
}

/* A file opens for the sake of any texture that can be shown, or at least listed with its size. */
static twz_status check_entries(const twz_file *file, twz_error *error)
{
    for (size_t i = 0; i < file->count; i++) {
        const struct entry *entry = &file->entries[i];
        if (entry->status == TWZ_OK ||
            (entry->status == TWZ_ERROR_UNSUPPORTED && entry->texture.surface.width))
            return TWZ_OK;
    }
    if (!file->count)
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE, "the file holds no textures");
    return entry_status(file->entries, error);
}

twz_status twz_file_open(twz_file **file, twz_container container, const void *bytes, size_t size,
                         twz_error *error)
{
    if (file)
        *file = NULL;
    if (!file || (!bytes && size))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the %s is null", file ? "buffer" : "file");
    if (!size)
        return FAIL(error, TWZ_ERROR_UNKNOWN_FILE, "the file is empty");
    if (container == TWZ_CONTAINER_NONE)
        container = twz_recognise(bytes, size);
    if (container == TWZ_CONTAINER_NONE)
        return FAIL(error, TWZ_ERROR_UNKNOWN_FILE, "these %llu bytes are no known container",
                    (unsigned long long)size);
    const struct container *row = twzi_container(container, error);
    if (!row)
        return TWZ_ERROR_ARGUMENT;
    const struct reader reader = {bytes, size};
    if (!row->probe(reader))
        return FAIL(error, TWZ_ERROR_UNKNOWN_FILE,
                    "these %llu bytes lack the signature of %s: another kind of file, or cut short",
                    (unsigned long long)size, row->name);

    twz_file *opened = twzi_allocate(1, sizeof *opened, error);
    if (!opened)
        return TWZ_ERROR_MEMORY;
    *opened = (twz_file){.container = container, .bytes = reader};
    twz_status status =
        row->read_all ? row->read_all(opened, error) : read_only_entry(opened, row, error);
    if (status == TWZ_OK)
        status = check_entries(opened, error);
    if (status == TWZ_OK)
        *file = opened;
    else
        twz_file_close(opened);
    return status;
}

void twz_file_close(twz_file *file)
{
    if (!file)
        return;
    for (size_t i = 0; i < file->count; i++)
        twz_texture_free(&file->entries[i].texture);
    twzi_free(file->entries);
    twzi_free(file);
}

twz_container twz_file_container(const twz_file *file)
{
    return file ? file->container : TWZ_CONTAINER_NONE;
}

size_t twz_file_count(const twz_file *file)
{
    return file ? file->count : 0;
}

twz_status twz_file_texture(const twz_file *file, size_t index, twz_texture *texture,
                            twz_error *error)
{
    if (!file || !texture)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the %s is null", file ? "texture" : "file");
    *texture = (twz_texture){0};
    if (index >= file->count)
        return FAIL(error, TWZ_ERROR_RANGE, "there is no texture %llu: the file has %llu, from 0",
                    (unsigned long long)index, (unsigned long long)file->count);
    *texture = file->entries[index].texture;
    texture->memory = NULL;
    return entry_status(&file->entries[index], error);
}

static bool is_same_entry(const twz_file *a, const twz_file *b, size_t index)
{
    const twz_texture *first = &a->entries[index].texture, *second = &b->entries[index].texture;
    if (a->entries[index].status != TWZ_OK)
        return true;
    return b->entries[index].status == TWZ_OK && first->format == second->format &&
           first->surface.width == second->surface.width &&
           first->surface.height == second->surface.height && first->size == second->size &&
           first->data - a->bytes.bytes == second->data - b->bytes.bytes &&
           strcmp(first->name ? first->name : "", second->name ? second->name : "") == 0;
}

/* A header may point anywhere, so a texture's data may be the very bytes that describe the file. */
static twz_status check_still_reads(const twz_file *file, twz_bytes changed, twz_error *error)
{
    twz_file *again;
    const twz_status status =
        twz_file_open(&again, file->container, changed.data, changed.size, error);
    if (status == TWZ_ERROR_MEMORY)
        return status;
    bool is_same = status == TWZ_OK && again->count == file->count;
    for (size_t i = 0; is_same && i < file->count; i++)
        is_same = is_same_entry(file, again, i);
    twz_file_close(again);
    return is_same ? TWZ_OK
                   : FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                          "damaged: the texture's data lies over the file's headers or names, "
                          "which replacing it would spoil");
}

static twz_status replace_in_place(struct writer *writer, const twz_file *file, size_t index,
                                   const twz_edit *edit, const twz_options *options,
                                   twz_error *error)
{
    twz_status status = twzi_start_file(writer, file->bytes.size, error);
    if (status != TWZ_OK)
        return status;
    twzi_write_bytes(writer, 0, file->bytes.bytes, file->bytes.size);
    const twz_texture *texture = &file->entries[index].texture;
    twz_edit own = edit ? *edit : (twz_edit){0};
    own.codes = texture->codebook.count
                    ? writer->file.data + (texture->codebook.data - file->bytes.bytes)
                    : NULL;
    status = twz_replace(texture, writer->file.data + (texture->data - file->bytes.bytes), &own,
                         options, error);
    return status == TWZ_OK ? check_still_reads(file, writer->file, error) : status;
}

twz_status twz_file_replace(twz_bytes *result, const twz_file *file, size_t index,
                            const twz_edit *edit, const twz_options *options, twz_error *error)
{
    if (!result)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the result is null");
    *result = (twz_bytes){0};
    twz_texture texture;
    twz_status status = twz_file_texture(file, index, &texture, error);
    if (status != TWZ_OK)
        return status;
    const struct container *row = twzi_container(file->container, error);
    struct writer writer = {0};
    status = (row->replace ? row->replace : replace_in_place)(&writer, file, index, edit, options,
                                                              error);
    return twzi_finish_file(result, &writer, status, error);
}
