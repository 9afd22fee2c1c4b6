#include "source.h"

#include "coding.h"
#include "dump.h"
#include "format_names.h"
#include "frame.h"
#include "palette_files.h"
#include "report.h"

#include <inttypes.h>

static exit_status find_palette(source *input, const texture_flags *flags)
{
    locate_palette(&input->palette, flags, input->path);
    if (!flags->palette_path && !find_in_any_case(input->palette.path)) {
        report(input->name,
               "--palette is missing (--format l%" PRIu32 " shows the indices as grey)",
               format_info(input->texture.format).bits);
        return STATUS_USAGE;
    }
    exit_status status = load_palette(&input->palette, &input->texture);
    return status ? status : check_indices(&input->palette, &input->texture);
}

static void stand_for_picture(source *input, source_kind kind)
{
    const twz_picture *picture = &input->picture;
    os_release(&input->contents.memory);
    input->kind = kind;
    input->count = 1;
    input->texture = (twz_texture){.surface = {.width = picture->width, .height = picture->height},
                                   .format = TWZ_FORMAT_RGBA8,
                                   .data = picture->rgba,
                                   .size = (size_t)picture->width * picture->height * 4};
}

exit_status open_dump(source *input, const texture_flags *flags)
{
    twz_texture *texture = &input->texture;
    exit_status status = describe_dump(texture, &input->shape, flags, input->name);
    if (status)
        return status;
    input->offset = flags->shape.offset;
    if (input->contents.size < input->offset + texture->size) {
        report_short(input->name, input->contents.size, &input->shape, ORDER_SWIZZLED);
        return STATUS_FAILED;
    }
    input->kind = SOURCE_DUMP;
    input->count = 1;
    texture->data = input->contents.memory.data + input->offset;
    return format_info(texture->format).colours ? find_palette(input, flags) : STATUS_OK;
}

/* TWZ_ERROR_UNKNOWN_FILE where there is none. */
static twz_status open_container(source *input, uint64_t offset, twz_error *error)
{
    if (offset >= input->contents.size)
        return TWZ_ERROR_UNKNOWN_FILE;
    twz_status result =
        twz_file_open(&input->file, TWZ_CONTAINER_NONE, input->contents.memory.data + offset,
                      input->contents.size - (size_t)offset, error);
    if (result == TWZ_OK) {
        input->kind = SOURCE_CONTAINER;
        input->count = twz_file_count(input->file);
        input->offset = offset;
    }
    return result;
}

/* `expected` is the --size, if any. Only a PNG's signature is too long to occur by chance. */
static twz_status open_picture(source *input, const twz_surface *expected, twz_error *error)
{
    twz_picture *picture = &input->picture;
    if (input->type == PICTURE_NONE)
        return TWZ_ERROR_UNKNOWN_FILE;
    if (!picture_read(picture, input->contents.memory.data, input->contents.size, error))
        return TWZ_ERROR_DAMAGED_FILE;
    if (input->type == PICTURE_TGA && expected->width &&
        (expected->width != picture->width || expected->height != picture->height)) {
        twz_picture_free(picture);
        return TWZ_ERROR_UNKNOWN_FILE;
    }
    stand_for_picture(input, SOURCE_PICTURE);
    return TWZ_OK;
}

/* A container comes first: a .nutexb starts with pixels, which may look like anything. */
static twz_status open_by_header(source *input, const source_request *request, twz_error *error)
{
    const surface_flags *shape = &request->flags->shape;
    twz_status result = TWZ_ERROR_UNKNOWN_FILE;
    if (request->header_first || !shape->offset) {
        result = open_container(input, 0, error);
        if (result == TWZ_ERROR_UNKNOWN_FILE)
            result = open_picture(input, &shape->surface, error);
    }
    if (result && input->type != PICTURE_PNG && shape->offset && !shape->surface.width)
        result = open_container(input, shape->offset, error);
    return result;
}

twz_status open_header(source *input, twz_error *error)
{
    twz_status result = open_container(input, 0, error);
    if (result == TWZ_ERROR_UNKNOWN_FILE)
        result = open_picture(input, &(twz_surface){0}, error);
    if (result != TWZ_ERROR_UNKNOWN_FILE)
        return result;
    result = twz_read_palette(&input->texture.palette, &input->palette_kind,
                              input->contents.memory.data, input->contents.size, error);
    if (result == TWZ_OK)
        input->kind = SOURCE_PALETTE;
    return result;
}

static exit_status report_unknown_file(const source *input, const texture_flags *flags)
{
    /* Such a name promises a header, so the flags were meant for the output. */
    const char *extension = path_extension(input->path);
    bool is_named = container_named(extension) || picture_type_of_extension(extension);
    if (input->contents.size == 0) {
        report(input->name, "the file is empty");
    } else if (gives_layout(&flags->shape) && !is_named) {
        report(input->name, "--size is missing: the file has no known header, so it is a dump "
                            "(twizzle detect can find it)");
        return STATUS_USAGE;
    } else if (flags->shape.offset) {
        report(input->name, "no known container starts at offset %" PRIu64, flags->shape.offset);
    } else if (is_named) {
        report(input->name,
               "not a known picture or container: as a .%s, its %zu bytes are cut short or damaged "
               "(a raw dump needs --layout, --size and --format)",
               extension, input->contents.size);
    } else {
        report(input->name, "not a known picture or container (a raw dump needs --layout, --size "
                            "and --format, which twizzle detect can find)");
    }
    return STATUS_FAILED;
}

exit_status report_only_palette(const source *input)
{
    report(input->name, "it is only a palette: give the texture that it belongs to");
    return STATUS_FAILED;
}

static exit_status open_palette(source *input, const source_request *request)
{
    twz_error error;
    twz_status result = twz_read_palette(&input->texture.palette, &input->palette_kind,
                                         input->contents.memory.data, input->contents.size, &error);
    if (result == TWZ_ERROR_UNKNOWN_FILE)
        return report_unknown_file(input, request->flags);
    if (result == TWZ_OK && !request->takes_palettes)
        return report_only_palette(input);
    input->kind = SOURCE_PALETTE;
    return check_result(result, input->name, &error);
}

exit_status load_source(source *input, const char *path, const texture_flags *flags)
{
    *input = (source){.path = path, .name = input_name(path), .flags = *flags};
    input->named_palette = flags->palette_path;
    input->borrowed_palette = &input->palette;
    exit_status status = load_file(&input->contents, path, WHOLE_FILE);
    if (!status)
        input->type = picture_recognise(input->contents.memory.data, input->contents.size);
    return status;
}

exit_status open_source(source *input, const char *path, const source_request *request)
{
    const texture_flags *flags = request->flags;
    exit_status status = load_source(input, path, flags);
    if (status)
        return status;
    if (request->takes_frames && describes_frame(flags)) {
        status = read_frame(input, flags);
        if (!status)
            stand_for_picture(input, SOURCE_DUMP);
        return status;
    }

    /* A header has a size of its own, so --size is what asks for a dump. */
    bool is_png = input->type == PICTURE_PNG && (request->header_first || !flags->shape.offset);
    bool may_be_dump = flags->shape.surface.width && !is_png;
    if (may_be_dump && !request->header_first)
        return open_dump(input, flags);

    twz_error error;
    twz_status result = open_by_header(input, request, &error);
    if (input->file && input->count == 1 && may_be_dump) {
        /* A header that is one by chance may open, and yet name no format. */
        twz_texture only;
        result = twz_file_texture(input->file, 0, &only, &error);
        if (result) {
            twz_file_close(input->file);
            input->file = NULL;
        }
    }
    if (result && may_be_dump && (result == TWZ_ERROR_UNKNOWN_FILE || gives_layout(&flags->shape)))
        return open_dump(input, flags);
    if (result == TWZ_ERROR_UNKNOWN_FILE)
        return open_palette(input, request);
    return check_result(result, input->name, &error);
}

void close_source(source *input)
{
    twz_file_close(input->file);
    input->file = NULL;
    twz_picture_free(&input->picture);
    os_release(&input->contents.memory);
}

twz_status source_texture(const source *input, size_t index, twz_texture *texture, twz_error *error)
{
    *texture = input->texture;
    return input->file ? twz_file_texture(input->file, index, texture, error) : TWZ_OK;
}

exit_status attach_palette(twz_texture *texture, const source *input)
{
    if (!input->file || !format_info(texture->format).colours ||
        (texture->palette.data && !input->named_palette))
        return STATUS_OK;
    return load_palette_beside(input->borrowed_palette, texture, twz_file_container(input->file),
                               input->path, input->named_palette);
}

bool spares_palette(const source *input, const char *output)
{
    const char *palette = input->palette.path;
    return spares_files(output, &palette, *palette != '\0');
}

bool takes_named_palette(const source *input)
{
    for (size_t i = 0; input->file && i < input->count; i++) {
        twz_texture texture;
        if (source_texture(input, i, &texture, NULL) == TWZ_OK &&
            format_info(texture.format).colours)
            return true;
    }
    return false;
}

twz_sprite shown_of(const twz_texture *texture)
{
    if (texture->crop.width)
        return texture->crop;
    return (twz_sprite){.width = texture->surface.width, .height = texture->surface.height};
}

uint32_t count_sprites(const source *input)
{
    twz_texture texture;
    bool is_sheet = input->count == 1 && source_texture(input, 0, &texture, NULL) == TWZ_OK &&
                    texture.surface.layers <= 1;
    return is_sheet ? texture.sprite_count : 0;
}

twz_picture picture_of(const twz_texture *texture, size_t index)
{
    twz_picture picture = {.width = texture->surface.width, .height = texture->surface.height};
    picture.rgba = (uint8_t *)texture->data + index * picture.width * picture.height * 4;
    return picture;
}
