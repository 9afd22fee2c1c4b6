/* twizzle replace: puts one picture back, and leaves every other byte. */
#include "choice.h"
#include "coding.h"
#include "options.h"
#include "report.h"

#include <inttypes.h>

typedef struct settings {
    texture_flags flags;
    choice chosen;
    coding coding;
    const char *output;
} settings;

#define FIELD(name) offsetof(settings, name)

static const option_group groups[] = {
    {"The output", output_option, FIELD(output)},
    {NULL, coding_options, FIELD(coding)},
    {"What to replace", choice_options, FIELD(chosen)},
    {"The surface, if FILE is a raw dump", shape_options, FIELD(flags.shape)},
    {NULL, cube_option, FIELD(flags)},
    {NULL, data_options, FIELD(flags.shape)},
    {NULL, palette_options, FIELD(flags)},
    {"For single layouts", layout_options, FIELD(flags.shape)},
    {"A layout of your own, in place of --layout", custom_options, FIELD(flags.shape)},
    {"Other options", threads_option, FIELD(coding.threads)},
    {NULL, isa_option, FIELD(flags.shape)},
    {0},
};

/* The texture that changes. */
typedef struct place {
    source file;
    size_t index;
    twz_texture texture;
    twz_part part;
    twz_bytes rebuilt; /* the new file, of a container that packs its data */
} place;

static exit_status open_place(place *old, const settings *given, const char *path)
{
    exit_status status = open_source(&old->file, path, &(source_request){.flags = &given->flags});
    if (status)
        return status;
    texture_flags others = given->flags;
    if (takes_named_palette(&old->file))
        others.palette_path = NULL;
    const char *flag = flag_for_textures(&others);
    if (old->file.kind == SOURCE_PICTURE) {
        report(old->file.name, "it is a picture: the container or dump comes first");
        return STATUS_USAGE;
    }
    if (old->file.kind == SOURCE_CONTAINER && flag) {
        report(old->file.name, "a container keeps what it has: %s is for dumps, with --size", flag);
        return STATUS_USAGE;
    }
    status = choose_texture(&old->index, &old->file, &given->chosen);
    return status ? status
                  : choose_part(&old->texture, &old->part, &old->file, old->index, &given->chosen);
}

/* Gives the whole texture's picture with `fresh` in the place of the sprite. */
static twz_status paste_into_sheet(twz_picture *sheet, const twz_texture *whole,
                                   const twz_sprite *sprite, const twz_texture *fresh,
                                   const twz_options *options, twz_error *error)
{
    twz_picture picture = {0};
    twz_status result = twz_decode(sheet, whole, NULL, options, error);
    if (result == TWZ_OK)
        result = twz_decode(&picture, fresh, NULL, options, error);
    if (result == TWZ_OK)
        result = twz_paste_sprite(sheet, &picture, sprite, error);
    twz_picture_free(&picture);
    return result;
}

/* The chosen sub-image; or the only one, for a picture that has its size and not the texture's. */
static const twz_sprite *sprite_to_replace(const place *old, const twz_texture *fresh)
{
    const twz_texture *own = &old->texture;
    twz_sprite given = shown_of(fresh);
    if (own->crop.width)
        return &own->crop;
    if (own->sprite_count != 1 || old->part.mip ||
        (given.width == own->surface.width && given.height == own->surface.height))
        return NULL;
    return given.width == own->sprites->width && given.height == own->sprites->height ? own->sprites
                                                                                      : NULL;
}

static twz_status rebuild(place *old, const twz_edit *edit, const twz_texture *fresh,
                          const twz_options *options, twz_error *error)
{
    const twz_sprite *sprite = sprite_to_replace(old, fresh);
    twz_picture sheet = {0};
    twz_texture whole;
    twz_status result = source_texture(&old->file, old->index, &whole, error);
    if (result == TWZ_OK && sprite)
        result = paste_into_sheet(&sheet, &whole, sprite, fresh, options, error);
    if (result == TWZ_OK)
        result = twz_file_replace(&old->rebuilt, old->file.file, old->index,
                                  sprite ? &(twz_edit){.picture = &sheet} : edit, options, error);
    twz_picture_free(&sheet);
    return result;
}

/* The file's bytes are ours to change, so only the pages that do change take memory. */
static exit_status apply(place *old, const source *fresh, const twz_texture *texture,
                         const settings *given)
{
    twz_edit edit = {.part = old->part};
    if (fresh->kind == SOURCE_PICTURE)
        edit.picture = &fresh->picture;
    else
        edit.texture = texture;
    uint32_t threads = thread_count(&given->coding);
    twz_options options = library_options(&given->coding, given->flags.shape.surface.isa, &threads);

    uint8_t *bytes = old->file.contents.memory.data;
    uintptr_t offset = (uintptr_t)old->texture.data - (uintptr_t)bytes;
    bool is_packed = offset >= old->file.contents.size;
    if (is_packed && old->file.offset) {
        report(old->file.name, "a packed texture changes its size, so --offset cannot be used");
        return STATUS_FAILED;
    }
    if (old->texture.codebook.count)
        edit.codes = bytes + (old->texture.codebook.data - bytes);
    twz_error error;
    twz_status result = is_packed
                            ? rebuild(old, &edit, texture, &options, &error)
                            : twz_replace(&old->texture, bytes + offset, &edit, &options, &error);
    return check_result(result, result == TWZ_ERROR_MISMATCH ? fresh->name : old->file.name,
                        &error);
}

static void report_choices(const place *old, const source *fresh, uint32_t layers_given,
                           const choice *chosen)
{
    uint32_t layers = count_layers(&old->texture.surface, old->part.mip);
    if (old->file.count > 1 && !chooses_texture(chosen))
        report(old->file.name, "replaced the first of %zu textures (--name or --index)",
               old->file.count);
    if (layers > 1 && layers_given == 1 && !chosen->layer.is_given)
        report(old->file.name, "replaced the first of %" PRIu32 " layers (--layer)", layers);
    if (fresh->count > 1)
        report(fresh->name, "took the first of %zu textures", fresh->count);
}

static exit_status replace(place *old, source *fresh, const settings *given, char *const *paths)
{
    static const texture_flags no_flags;
    exit_status status = open_place(old, given, paths[0]);
    if (!status)
        status = open_source(fresh, paths[1], &(source_request){.flags = &no_flags});
    size_t index;
    twz_texture texture;
    twz_part part;
    if (!status)
        status = choose_texture(&index, fresh, &(choice){0});
    if (!status)
        status = choose_part(&texture, &part, fresh, index, &(choice){0});
    if (!status && !would_replace(given->output, paths[0]) &&
        !(spares_files(given->output, &fresh->path, 1) && spares_palette(fresh, given->output) &&
          spares_palette(&old->file, given->output)))
        status = STATUS_USAGE;
    if (!status)
        status = apply(old, fresh, &texture, given);
    if (status)
        return status;

    os_output output;
    os_begin_output(&output, given->output);
    if (old->rebuilt.data)
        os_write(&output, old->rebuilt.data, old->rebuilt.size);
    else
        os_drain(&old->file.contents, &output);
    status = finish_output(&output, given->output);
    if (!status)
        report_choices(old, fresh, count_layers(&texture.surface, 0), &given->chosen);
    return status;
}

static exit_status run(const command *self, int argc, char **argv)
{
    settings given = {0};
    arguments parsed;
    if (!parse_arguments(&parsed, self, &given, argc, argv))
        return parsed.status;
    if (!has_output(given.output))
        return STATUS_USAGE;
    place old = {0};
    source fresh = {0};
    exit_status status = replace(&old, &fresh, &given, parsed.files);
    twz_bytes_free(&old.rebuilt);
    close_source(&fresh);
    close_source(&old.file);
    return status;
}

const command replace_command = {
    .name = "replace",
    .summary = "put a picture back into a file, and leave every other byte",
    .usage = "FILE PICTURE -o OUT",
    .about = "Puts a picture or a DDS into one texture of a container, or into a raw dump\n"
             "anywhere in a file. The format and the palette stay, and the smaller mips\n"
             "follow. Blocks whose pixels did not change keep their bytes. OUT may be FILE.\n",
    .examples = "  An edited picture:\n"
                "    twizzle replace hero.nutexb hero.png -o new.nutexb\n"
                "  One texture of several, in place:\n"
                "    twizzle replace menu.bntx sky.png --name sky -o menu.bntx\n"
                "  A dump inside a larger file:\n"
                "    twizzle replace in.bin hero.png --layout vita --size 64x64 --format bc3 \\\n"
                "      --offset 0x800 -o out.bin\n",
    .groups = groups,
    .least_files = 2,
    .most_files = 2,
    .run = run,
};
