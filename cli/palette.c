#include "palette.h"

#include "coding.h"
#include "format_names.h"
#include "report.h"
#include "text.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define MAX_PALETTE_FILE_BYTES (16 + 1024 * 4)

void locate_palette(palette_file *palette, const texture_flags *flags, const char *dump)
{
    *palette = (palette_file){.offset = flags ? flags->palette_offset : 0};
    if (flags && flags->palette_path)
        snprintf(palette->path, sizeof palette->path, "%s", flags->palette_path);
    else
        snprintf(palette->path, sizeof palette->path, "%s.pal", dump);
}

static int take_if_alike(void *wanted, const char *name)
{
    if (!text_same_name(name, wanted))
        return 0;
    memcpy(wanted, name, strlen(name) + 1);
    return 1;
}

bool find_in_any_case(char *path)
{
    if (os_examine(path).exists)
        return true;
    int folder_length = (int)(path_name(path) - path);
    char folder[PATH_BYTES];
    snprintf(folder, sizeof folder, "%.*s.", folder_length, path);
    os_list_folder(folder, take_if_alike, path + folder_length);
    return os_examine(path).exists;
}

static size_t entry_bytes(const twz_texture *texture)
{
    twz_format format = texture->palette.format ? texture->palette.format : TWZ_FORMAT_RGBA8;
    return at_least_one(format_info(format).bits / 8);
}

static size_t full_size(const twz_texture *texture)
{
    return format_info(texture->format).colours * entry_bytes(texture);
}

static exit_status report_short_palette(const palette_file *palette, const twz_texture *texture)
{
    report(input_name(palette->path),
           "a palette of %" PRIu32 " %s entries needs %zu bytes from offset %" PRIu64
           ", the file has %zu there (see --palette-format)",
           format_info(texture->format).colours, format_info(texture->palette.format).name,
           full_size(texture), palette->offset, palette->size);
    return STATUS_FAILED;
}

exit_status load_palette(palette_file *palette, twz_texture *texture)
{
    os_contents file;
    exit_status status = load_file(&file, palette->path, palette->offset + MAX_PALETTE_FILE_BYTES);
    if (status)
        return status;
    size_t available = file.size > palette->offset ? file.size - (size_t)palette->offset : 0;
    const uint8_t *entries = available ? file.memory.data + palette->offset : NULL;
    twz_palette headed;
    twz_error error;
    twz_status result = twz_read_palette(&headed, NULL, entries, available, &error);
    if (result == TWZ_OK) {
        texture->palette.format = headed.format;
        entries = headed.data;
        available = headed.count * entry_bytes(texture);
    } else if (result != TWZ_ERROR_UNKNOWN_FILE || palette->needs_header) {
        status = check_result(result, input_name(palette->path), &error);
    }
    palette->size = available < full_size(texture) ? available : full_size(texture);
    if (entries)
        memcpy(palette->entries, entries, palette->size);
    os_release(&file.memory);
    if (status)
        return status;

    texture->palette.data = palette->entries;
    texture->palette.count = (uint32_t)(palette->size / entry_bytes(texture));
    return texture->palette.count ? STATUS_OK : report_short_palette(palette, texture);
}

exit_status check_indices(const palette_file *palette, const twz_texture *texture)
{
    uint32_t colours = format_info(texture->format).colours;
    uint32_t count = texture->palette.count;
    for (size_t i = 0; count < colours && i < texture->size; i++) {
        uint32_t byte = texture->data[i];
        if (texture->palette.order == TWZ_PALETTE_ORDER_CSM1 && colours > 16)
            byte = (byte & ~0x18U) | (byte & 8) << 1 | (byte & 16) >> 1;
        if (byte % colours >= count || byte / colours >= count)
            return report_short_palette(palette, texture);
    }
    return STATUS_OK;
}

bool take_palette(palette_file *palette, const twz_texture *texture)
{
    size_t size = texture->palette.count * entry_bytes(texture);
    if (size > full_size(texture))
        size = full_size(texture);
    if (size <= palette->size && memcmp(palette->entries, texture->palette.data, size) == 0)
        return false;
    memset(palette->entries, 0, sizeof palette->entries);
    memcpy(palette->entries, texture->palette.data, size);
    palette->size = full_size(texture);
    return true;
}
