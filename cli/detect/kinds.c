#include "kinds.h"

#include "format_names.h"
#include "report.h"

#include <string.h>

static size_t word_at(const uint8_t *bytes, size_t offset)
{
    return bytes[offset] | (size_t)bytes[offset + 1] << 8;
}

/* A TGA has no magic number at its start, but it may have one at its end, or the right length. */
static bool is_surely_tga(const os_contents *contents)
{
    static const char footer[] = "TRUEVISION-XFILE.";
    const uint8_t *bytes = contents->memory.data;
    uint64_t palette = bytes[1] ? word_at(bytes, 5) * ((bytes[7] + 7U) / 8) : 0;
    uint64_t pixels = (uint64_t)word_at(bytes, 12) * word_at(bytes, 14) * ((bytes[16] + 7U) / 8);
    return contents->size == 18 + palette + bytes[0] + pixels ||
           memcmp(bytes + contents->size - sizeof footer, footer, sizeof footer) == 0;
}

static bool is_named_for_header(const source *input)
{
    const char *extension = path_extension(input->path);
    twz_container container = twz_recognise(input->contents.memory.data, input->contents.size);
    if (container)
        return container == container_named(extension);
    return input->type && input->type == picture_type_of_extension(extension);
}

twz_status open_unless_dump(source *input, twz_error *error)
{
    bool is_named = is_named_for_header(input);
    if (input->type == PICTURE_TGA && !is_named && !is_surely_tga(&input->contents))
        input->type = PICTURE_NONE;

    twz_status result = open_header(input, error);
    if (result == TWZ_OK && input->file && input->count == 1 && !is_named) {
        twz_texture only;
        result = twz_file_texture(input->file, 0, &only, error);
    }
    if (result == TWZ_OK || result == TWZ_ERROR_MEMORY || is_named || input->type == PICTURE_PNG)
        return result;
    twz_file_close(input->file);
    input->file = NULL;
    input->kind = SOURCE_NONE;
    return TWZ_ERROR_UNKNOWN_FILE;
}

static const char *name_of_stream(const uint8_t *bytes, size_t size)
{
    static const struct {
        const char *magic, *name;
    } streams[] = {
        {"\x1f\x8b\x08", "gzip"},
        {"\x28\xb5\x2f\xfd", "zstd"},
        {"\x04\x22\x4d\x18", "LZ4"},
        {"\x02\x21\x4c\x18", "LZ4"},
        {"\3757zXZ", "xz"},
        {"BZh", "bzip2"},
        {"PK\3\4", "zip"},
        {"7z\xbc\xaf", "7z"},
        {"Rar!", "RAR"},
        {"Yaz0", "Yaz0"},
        {"Yaz1", "Yaz1"},
        {"Yay0", "Yay0"},
        {"MIO0", "MIO0"},
        {"LZ77", "LZ77"},
        {"CRILAYLA", "CRILAYLA"},
        {"\x78\x01", "zlib"},
        {"\x78\x5e", "zlib"},
        {"\x78\x9c", "zlib"},
        {"\x78\xda", "zlib"},
    };
    for (size_t i = 0; i < COUNT_OF(streams); i++) {
        size_t length = strlen(streams[i].magic);
        if (size >= length && memcmp(bytes, streams[i].magic, length) == 0)
            return streams[i].name;
    }
    return NULL;
}

void report_no_texture(const source *input, bool has_clues)
{
    static const char nothing[] = "nothing looks like a texture";
    const uint8_t *bytes = input->contents.memory.data;
    size_t size = input->contents.size;
    const char *stream = name_of_stream(bytes, size);
    const char *container = container_info(twz_recognise(bytes, size)).name;
    if (!size)
        report(input->name, "the file is empty");
    else if (stream)
        report(input->name, "%s: it starts like %s data, so unpack it first", nothing, stream);
    else if (container)
        report(input->name, "%s: it starts like a .%s (see twizzle info)", nothing, container);
    else if (memcmp(bytes, bytes + 1, size - 1) == 0)
        report(input->name, "%s: every byte is 0x%02x", nothing, bytes[0]);
    else if (has_clues)
        report(input->name, "%s with these flags (one may be wrong, or the data compressed)",
               nothing);
    else
        report(input->name, "%s (it may be compressed or encrypted)", nothing);
}
