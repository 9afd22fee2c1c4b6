/* twizzle info: what is in a container. */
#include "format_names.h"
#include "json.h"
#include "options.h"
#include "report.h"
#include "source.h"
#include "text.h"
#include "values.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct settings {
    texture_flags flags;
    bool as_json;
} settings;

/* One texture of a file. Without `is_known`, only its name and size are. */
typedef struct facts {
    twz_texture texture;
    bool is_known;
    twz_error error;
    twz_mip top;
    size_t size;
    char selectors[5]; /* as "111r"; empty where each channel is its own */
} facts;

static facts examine(const source *input, size_t index)
{
    facts found = {0};
    twz_surface surface;
    found.is_known =
        source_texture(input, index, &found.texture, &found.error) == TWZ_OK &&
        twz_texture_check(&found.texture, &surface, &found.size, &found.error) == TWZ_OK;
    if (found.is_known)
        twz_get_mip(&surface, 0, 0, &found.top);
    const twz_selector *selectors = found.texture.selectors;
    bool has_selectors = selectors[0] || selectors[1] || selectors[2] || selectors[3];
    for (size_t i = 0; has_selectors && i < 4; i++)
        found.selectors[i] = "?01rgba"[selectors[i] ? selectors[i] : TWZ_SELECTOR_RED + i];
    return found;
}

static const char *type_name(const source *input)
{
    static const char *const pictures[] = {
        [PICTURE_PNG] = "png", [PICTURE_JPEG] = "jpeg",     [PICTURE_TGA] = "tga",
        [PICTURE_BMP] = "bmp", [PICTURE_OTHER] = "picture",
    };
    if (input->kind == SOURCE_PALETTE)
        return twz_palette_file_name(input->palette_kind);
    return input->file ? container_info(twz_file_container(input->file)).name
                       : pictures[input->type];
}

static void print_escaped(const char *text)
{
    char escaped[PATH_BYTES];
    text_escape(escaped, sizeof escaped, text);
    fputs(escaped, stdout);
}

static void print_turn(twz_turn turn)
{
    if (turn)
        printf(", %s%s", turn == TWZ_TURN_TRANSPOSED ? "" : "turned ", twz_turn_name(turn));
}

static void print_texture(const facts *found, size_t index)
{
    const twz_texture *texture = &found->texture;
    printf("  %zu: ", index);
    if (texture->name) {
        print_escaped(texture->name);
        fputs(", ", stdout);
    }
    if (!found->is_known) {
        printf("%" PRIu32 "x%" PRIu32 ", ", texture->surface.width, texture->surface.height);
        print_escaped(found->error.text);
        putchar('\n');
        return;
    }
    char description[256];
    twz_surface shown = texture->surface;
    shown.width = shown_of(texture).width;
    shown.height = shown_of(texture).height;
    describe_surface(description, sizeof description, &shown, texture->format);
    printf("%s%s%s%s", description, texture->cube ? ", cube map" : "",
           texture->srgb ? ", sRGB" : "", texture->premultiplied ? ", premultiplied" : "");
    if (found->top.block_height_gobs)
        printf(", block height %" PRIu32, found->top.block_height_gobs);
    if (*found->selectors)
        printf(", selectors %s", found->selectors);
    if (texture->crop.width)
        printf(", stored as %" PRIu32 "x%" PRIu32, texture->surface.width, texture->surface.height);
    print_turn(texture->crop.turn);
    if (texture->codebook.count)
        printf(", VQ with %" PRIu32 " codes", texture->codebook.count);
    if (texture->has_global_index)
        printf(", global index %" PRIu32, texture->global_index);
    if (texture->compression)
        printf(", compression %s", twz_compression_name(texture->compression));
    printf(", %zu bytes\n", found->size);
    for (uint32_t i = 0; i < texture->sprite_count; i++) {
        const twz_sprite *sprite = &texture->sprites[i];
        printf("    sub-image %" PRIu32 ": %" PRIu32 "x%" PRIu32 " at %" PRIu32 ",%" PRIu32, i,
               sprite->width, sprite->height, sprite->x, sprite->y);
        print_turn(sprite->turn);
        putchar('\n');
    }
}

static void print_file(const source *input)
{
    print_escaped(input->name);
    if (input->kind == SOURCE_PALETTE) {
        const twz_palette *palette = &input->texture.palette;
        printf(": %s, a palette of %" PRIu32 " %s entries\n", type_name(input), palette->count,
               format_info(palette->format).name);
        return;
    }
    if (!input->file) {
        printf(": %s, %" PRIu32 "x%" PRIu32 "\n", type_name(input), input->picture.width,
               input->picture.height);
        return;
    }
    printf(": %s, %zu texture%s\n", type_name(input), input->count, input->count == 1 ? "" : "s");
    for (size_t i = 0; i < input->count; i++) {
        facts found = examine(input, i);
        print_texture(&found, i);
    }
}

static void write_sprites(json_writer *json, const twz_texture *texture)
{
    json_begin_array(json, "sub_images");
    for (uint32_t i = 0; i < texture->sprite_count; i++) {
        const twz_sprite *sprite = &texture->sprites[i];
        json_begin_object(json, NULL);
        json_number(json, "index", i);
        json_number(json, "x", sprite->x);
        json_number(json, "y", sprite->y);
        json_number(json, "width", sprite->width);
        json_number(json, "height", sprite->height);
        json_string(json, "turn", twz_turn_name(sprite->turn));
        json_end_object(json);
    }
    json_end_array(json);
}

static void write_storage(json_writer *json, const facts *found, const source *input)
{
    const twz_texture *texture = &found->texture;
    json_number(json, "depth", at_least_one(texture->surface.depth));
    json_number(json, "mips", at_least_one(texture->surface.mips));
    json_number(json, "layers", at_least_one(texture->surface.layers));
    json_string(json, "format", format_info(texture->format).name);
    json_string(json, "layout", twz_layout_name(texture->surface.layout));
    json_bool(json, "srgb", texture->srgb);
    json_bool(json, "cube", texture->cube);
    json_bool(json, "premultiplied", texture->premultiplied);
    json_string(json, "selectors", *found->selectors ? found->selectors : NULL);
    if (found->top.block_height_gobs) {
        json_number(json, "block_height_gobs", found->top.block_height_gobs);
        json_number(json, "block_depth_gobs", found->top.block_depth_gobs);
    }
    if (texture->crop.width) {
        json_number(json, "stored_width", texture->surface.width);
        json_number(json, "stored_height", texture->surface.height);
        json_string(json, "turn", twz_turn_name(texture->crop.turn));
    }
    if (texture->compression)
        json_string(json, "compression", twz_compression_name(texture->compression));
    if (texture->codebook.count)
        json_number(json, "vq_codes", texture->codebook.count);
    if (texture->has_global_index)
        json_number(json, "global_index", texture->global_index);
    if (texture->sprite_count)
        write_sprites(json, texture);
    uintptr_t offset = (uintptr_t)texture->data - (uintptr_t)input->contents.memory.data;
    if (input->file && offset < input->contents.size)
        json_number(json, "offset", offset);
    json_number(json, "size", found->size);
}

static void write_file(const source *input)
{
    json_writer json = {0};
    json_begin_object(&json, NULL);
    json_string(&json, "file", input->path);
    json_string(&json, "container", type_name(input));
    if (input->kind == SOURCE_PALETTE) {
        json_begin_object(&json, "palette");
        json_string(&json, "format", format_info(input->texture.palette.format).name);
        json_number(&json, "colours", input->texture.palette.count);
        json_end_object(&json);
    }
    json_begin_array(&json, "textures");
    for (size_t i = 0; i < input->count; i++) {
        facts found = examine(input, i);
        json_begin_object(&json, NULL);
        json_number(&json, "index", i);
        json_string(&json, "name", found.texture.name);
        json_number(&json, "width", shown_of(&found.texture).width);
        json_number(&json, "height", shown_of(&found.texture).height);
        if (found.is_known)
            write_storage(&json, &found, input);
        else
            json_string(&json, "error", found.error.text);
        json_end_object(&json);
    }
    json_end_array(&json);
    json_end_object(&json);
}

static exit_status run(const command *self, int argc, char **argv)
{
    settings given = {0};
    arguments parsed;
    if (!parse_arguments(&parsed, self, &given, argc, argv))
        return parsed.status;
    exit_status status = STATUS_OK;
    for (size_t i = 0; i < parsed.file_count; i++) {
        source input;
        source_request request = {.flags = &given.flags, .takes_palettes = true};
        if (open_source(&input, parsed.files[i], &request))
            status = STATUS_FAILED;
        else
            (given.as_json ? write_file : print_file)(&input);
        close_source(&input);
    }
    return status;
}

static const option_spec offset_option[] = {
    {"--offset", "N", "the container starts N bytes into the file", read_offset, 0, 0},
    {0},
};

static const option_group groups[] = {
    {"Options", offset_option, offsetof(settings, flags.shape.offset)},
    {NULL, json_option, offsetof(settings, as_json)},
    {0},
};

const command info_command = {
    .name = "info",
    .summary = "show what is in a container",
    .usage = "FILE... [--json]",
    .about = "Lists the textures of each container, or describes a picture or palette.\n",
    .examples = "  twizzle info menu.bntx\n"
                "  twizzle info hero.nutexb --json\n",
    .groups = groups,
    .least_files = 1,
    .most_files = SIZE_MAX,
    .run = run,
};
