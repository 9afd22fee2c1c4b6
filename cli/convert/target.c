#include "target.h"

#include "dreamcast.h"
#include "format_names.h"
#include "palette_files.h"
#include "report.h"
#include "text.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static bool has_size(const twz_surface *asked, uint32_t width, uint32_t height, const char *name)
{
    if (!asked->width || (asked->width == width && asked->height == height))
        return true;
    report(name,
           "it is %" PRIu32 "x%" PRIu32 ", and --size says %" PRIu32 "x%" PRIu32
           " (twizzle does not resize)",
           width, height, asked->width, asked->height);
    return false;
}

exit_status check_picture_flags(const job *work, const source *input, const twz_texture *texture,
                                const twz_part *part)
{
    if (input->kind == SOURCE_DUMP)
        return STATUS_OK;
    texture_flags others = input->flags;
    if (takes_named_palette(input))
        others.palette_path = NULL;
    const char *flag = flag_for_textures(&others);
    if (flag) {
        report(input->name, "%s fits neither it, which has a header, nor a .%s%s", flag,
               work->extension, input->file ? " (add --size to read it as a dump)" : "");
        return STATUS_USAGE;
    }
    return has_size(&input->flags.shape.surface, at_least_one(shown_of(texture).width >> part->mip),
                    at_least_one(shown_of(texture).height >> part->mip), input->name)
               ? STATUS_OK
               : STATUS_USAGE;
}

/* The flags that describe the output. A dump has used them up, but hands on its layout. */
static texture_flags output_flags(const job *work, const material *from)
{
    texture_flags flags = from->input->flags;
    surface_flags *shape = &flags.shape;
    const surface_flags *to = &work->to_flags;
    if (from->input->offset)
        shape->offset = 0;
    if (takes_named_palette(from->input))
        flags.palette_path = NULL;
    if (from->input->kind == SOURCE_DUMP) {
        if (work->container || to->has_layout) {
            *shape = (surface_flags){0};
            flags.half_alpha = false;
        }
        twz_surface *surface = &shape->surface;
        surface->width = surface->depth = surface->layers = surface->mips = 0;
        shape->all_mips = flags.cube = false;
        shape->format_name = NULL;
        if (from->texture.palette.data) {
            flags.palette_path = NULL;
            flags.palette_offset = 0;
        }
        if (work->container)
            flags = (texture_flags){0};
    }
    if (to->has_layout) {
        shape->has_layout = true;
        shape->surface.layout = to->surface.layout;
    }
    if (to->format_name)
        shape->format_name = to->format_name;
    if (to->surface.mips || to->all_mips) {
        shape->surface.mips = to->surface.mips;
        shape->all_mips = to->all_mips;
    }
    return flags;
}

static bool fits_container(texture_flags *flags, twz_container container, const char *name)
{
    twz_container_info info = container_info(container);
    surface_flags *shape = &flags->shape;
    texture_flags others = *flags;
    if (is_for_dreamcast(container))
        others.palette_path = others.palette_format = NULL;
    bool is_stride = is_for_dreamcast(container) && gives_layout(shape) &&
                     shape->surface.layout == TWZ_LAYOUT_LINEAR;
    if (is_stride)
        info.layout = TWZ_LAYOUT_LINEAR;
    const char *flag = shape->offset ? "--offset" : flag_for_dumps(&others);
    if (flag)
        report(name, "%s is for raw dumps, and the output is a .%s", flag, info.name);
    else if (gives_layout(shape) && shape->surface.layout != info.layout)
        report(name, "a .%s has the layout %s, not %s (another extension gives a raw dump)",
               info.name, twz_layout_name(info.layout), twz_layout_name(shape->surface.layout));
    else if (!info.holds_mips && shape->surface.mips > 1)
        report(name, "a .%s holds no mips", info.name);
    else {
        shape->surface.layout = info.layout;
        shape->all_mips &= info.holds_mips != 0;
        return true;
    }
    return false;
}

static bool choose_format(twz_texture *texture, const job *work, const char *name,
                          const material *from)
{
    twz_format own = from->is_pictures ? TWZ_FORMAT_NONE : from->texture.format;
    texture->format = work->container ? twz_container_default_format(work->container, own) : own;
    if (name && !find_format(&texture->format, name, texture->surface.layout))
        return false;
    if (!name && texture->format != own && is_for_dreamcast(work->container))
        return !choose_format_by_alpha(&texture->format, from);
    if (!texture->format) {
        report(from->input->name, "%s is missing (twizzle formats lists the formats)",
               from->input->kind == SOURCE_DUMP ? "--to-format" : "--format");
        return false;
    }
    if (!work->container || twz_container_holds(work->container, texture->format))
        return true;
    choices held = {.typed = ""};
    for (twz_format format = 1; format_info(format).name; format++) {
        if (twz_container_holds(work->container, format))
            choices_add(&held, format_info(format).name);
    }
    report(from->input->name, "a .%s cannot hold %s (it holds %s)",
           container_info(work->container).name, format_info(texture->format).name, held.list);
    return false;
}

static bool choose_sides(twz_texture *texture, const material *from)
{
    twz_surface *surface = &texture->surface;
    const twz_surface *own = &from->texture.surface;
    const char *name = from->input->name;
    twz_sprite shown = shown_of(&from->texture);
    if (!has_size(surface, shown.width, shown.height, name))
        return false;
    bool wrong_depth = surface->depth > 1 && surface->depth != own->depth;
    if (wrong_depth || (surface->layers && surface->layers != at_least_one(own->layers))) {
        report(name, "the flags ask for %" PRIu32 " %s, and the inputs give %" PRIu32,
               wrong_depth ? surface->depth : surface->layers, wrong_depth ? "slices" : "layers",
               at_least_one(wrong_depth ? own->depth : own->layers));
        return false;
    }
    surface->width = shown.width;
    surface->height = shown.height;
    surface->depth = own->depth;
    surface->layers = own->layers;
    return true;
}

/* A .t3x has sides that are powers of two, and a sub-image to say how much of them is picture. */
static void pad_for_t3x(twz_surface *surface)
{
    uint32_t *const sides[] = {&surface->width, &surface->height};
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        uint32_t padded = 8;
        while (padded < *sides[i])
            padded *= 2;
        *sides[i] = padded;
    }
}

static void choose_mips(twz_texture *texture, const job *work, bool all, const material *from)
{
    twz_surface surface = texture->surface;
    set_element(&surface, texture->format);
    if (all) {
        texture->surface.mips = twz_full_mip_count(&surface);
    } else if (!surface.mips) {
        /* Its own, as far as the output has a place for them. */
        bool has_place = !work->container || container_info(work->container).holds_mips;
        surface.mips = has_place ? from->mips : 1;
        while (surface.mips > 1 && twz_surface_check(&surface, NULL) == TWZ_ERROR_MIPS)
            surface.mips--;
        texture->surface.mips = surface.mips;
    }
}

static void choose_name(target *made, const job *work, const material *from, const char *namesake)
{
    const char *name = from->texture.name ? from->texture.name : work->chosen.name;
    if (name && *name)
        snprintf(made->name, sizeof made->name, "%s", name);
    else
        snprintf(made->name, sizeof made->name, "%.*s",
                 length_without_extension(path_name(namesake)), path_name(namesake));
    made->texture.name = made->name;
}

static exit_status choose_palette(target *made, const job *work, const texture_flags *flags,
                                  const material *from, const char *path)
{
    twz_palette *palette = &made->texture.palette;
    /* Nothing would say what the bare entries beside a dump are, had they a container's format. */
    bool keeps_format = work->container || !from->input->file;
    if (from->texture.palette.data && keeps_format && !flags->palette_format &&
        !flags->palette_order) {
        palette->format = from->texture.palette.format;
        palette->order = from->texture.palette.order;
    }
    locate_palette(&made->palette, flags, path);
    if (work->container && !flags->palette_path)
        name_palette_file(made->palette.path, palette_kind_of(work->container), path);
    made->palette_is_named = flags->palette_path != NULL;
    if (made->palette_is_named && os_examine(made->palette.path).is_file)
        return load_palette(&made->palette, &made->texture);
    if (container_info(work->container).holds_palettes)
        return made->palette_is_named ? load_palette(&made->palette, &made->texture) : STATUS_OK;
    if (made->palette_is_named && work->to_folder) {
        report(made->palette.path, "the --palette of a batch must exist (without it, each file "
                                   "gets its own)");
        return STATUS_USAGE;
    }
    os_entry output = os_examine(path);
    if (!made->palette_is_named &&
        (is_standard_stream(path) || (output.exists && !output.is_file))) {
        report(output_name(path), "--palette is missing (a file to write the palette to)");
        return STATUS_USAGE;
    }
    return STATUS_OK;
}

static exit_status describe_target(target *made, const job *work, const material *from,
                                   const char *path)
{
    texture_flags flags = output_flags(work, from);
    if (work->container && !fits_container(&flags, work->container, from->input->name))
        return STATUS_USAGE;
    twz_texture *texture = &made->texture;
    texture->surface = flags.shape.surface;
    made->offset = flags.shape.offset;
    if (!apply_texture_flags(texture, &flags) ||
        !choose_format(texture, work, flags.shape.format_name, from) ||
        !choose_sides(texture, from))
        return STATUS_USAGE;
    if (work->container == TWZ_CONTAINER_T3X && texture->surface.layers <= 1 &&
        texture->surface.depth <= 1)
        pad_for_t3x(&texture->surface);
    choose_mips(texture, work, flags.shape.all_mips, from);
    if (is_for_dreamcast(work->container) &&
        !fit_to_dreamcast(texture, work, gives_layout(&flags.shape), from))
        return STATUS_USAGE;

    /* A real file may have more, and keeps them; but a loader may refuse them, so none are made. */
    const twz_surface *sides = &texture->surface;
    uint32_t most = twz_full_mip_count(&(twz_surface){
        .width = sides->width, .height = sides->height, .depth = sides->depth, .bits = 8});
    if (texture->surface.mips > most && texture->surface.mips > from->mips) {
        report(from->input->name, "it has room for %" PRIu32 " mips, not %" PRIu32, most,
               texture->surface.mips);
        return STATUS_USAGE;
    }
    twz_error error;
    if (twz_texture_check(texture, NULL, NULL, &error) != TWZ_OK) {
        report(from->input->name, "%s", error.text);
        return STATUS_USAGE;
    }
    if (format_info(texture->format).colours)
        return choose_palette(made, work, &flags, from, path);
    if (!work->container || !flag_for_dumps(&flags))
        return STATUS_OK;
    report(from->input->name, "%s is for pal4 and pal8, and the output is %s",
           flag_for_dumps(&flags), format_info(texture->format).name);
    return STATUS_USAGE;
}

static twz_status encode_pictures(twz_texture *texture, const material *from,
                                  const twz_options *options, twz_error *error)
{
    size_t count = count_layers(&from->texture.surface, 0);
    twz_picture *pictures = calloc(count, sizeof *pictures);
    if (!pictures) {
        snprintf(error->text, sizeof error->text, "%s", twz_status_text(TWZ_ERROR_MEMORY));
        return TWZ_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++)
        pictures[i] = picture_of(&from->texture, i);
    twz_status result = twz_encode(texture, pictures, count, options, error);
    free(pictures);
    return result;
}

/* Mips are made from the padded picture, which is an RGBA8 sheet on the way. */
static twz_status convert_padded(twz_texture *texture, const twz_texture *from,
                                 const twz_options *options, twz_error *error)
{
    twz_sprite place = {.width = shown_of(from).width, .height = shown_of(from).height};
    if (texture->surface.mips <= 1) {
        texture->crop = place;
        return twz_convert(texture, from, options, error);
    }
    twz_texture sheet = {
        .surface = {.width = texture->surface.width, .height = texture->surface.height},
        .format = TWZ_FORMAT_RGBA8,
        .crop = place};
    twz_status result = twz_convert(&sheet, from, options, error);
    sheet.crop = (twz_sprite){0};
    sheet.sprites = &place;
    sheet.sprite_count = 1;
    if (result == TWZ_OK)
        result = twz_convert(texture, &sheet, options, error);
    twz_texture_free(&sheet);
    return result;
}

static twz_status fill_texture(twz_texture *texture, const job *work, const material *from,
                               const twz_options *options, twz_error *error)
{
    twz_surface *surface = &texture->surface;
    twz_sprite shown = shown_of(&from->texture);
    if (surface->width != shown.width || surface->height != shown.height)
        return convert_padded(texture, &from->texture, options, error);
    if (from->is_pictures)
        return encode_pictures(texture, from, options, error);
    /* A BFLIM stays turned, so that its blocks are copied. */
    if (work->container == TWZ_CONTAINER_BFLIM && shown.turn)
        surface->width = surface->height = 0;
    return twz_convert(texture, &from->texture, options, error);
}

exit_status make_target(target *made, const job *work, const material *from, const char *path,
                        const char *namesake, const twz_options *options)
{
    *made = (target){0};
    exit_status status = describe_target(made, work, from, path);
    if (status)
        return status;
    choose_name(made, work, from, namesake);

    twz_error error;
    twz_status result = fill_texture(&made->texture, work, from, options, &error);
    if (work->compression.is_given)
        made->texture.compression = (twz_compression)work->compression.value;
    if (work->srgb != SRGB_KEPT)
        made->texture.srgb = work->srgb == SRGB_SET;
    return check_result(result, from->input->name, &error);
}
