#include "job.h"

#include "dreamcast.h"
#include "format_names.h"
#include "frame.h"
#include "report.h"
#include "text.h"

#include <string.h>

bool asks_for_stack(const job *work)
{
    const twz_surface *surface = &work->flags.shape.surface;
    return work->flags.cube || surface->layers > 1 || surface->depth > 1;
}

static bool choose_folder(job *work, char *const *inputs, size_t count)
{
    const char *path = work->output;
    bool is_stream = is_standard_stream(path);
    os_entry output = is_stream ? (os_entry){.exists = true} : os_examine(path);
    bool needs_folder = work->all;
    for (size_t i = 0; i < count; i++)
        needs_folder |= !is_standard_stream(inputs[i]) && os_examine(inputs[i]).is_folder;
    /* A pattern that matches a single file must go where several would. */
    bool is_batch = work->to && !output.exists && (count > 1 || !*path_extension(path));
    work->to_folder = needs_folder || is_batch || output.is_folder || !*path_name(path);

    const char *extension = path_extension(path);
    bool names_file = container_named(extension) || picture_type_of_extension(extension);
    if (work->to_folder && !output.is_folder && (output.exists || (names_file && !work->to))) {
        report(output_name(path), "-o must name a folder, for %s",
               work->all ? "--all" : "a batch of files");
        return false;
    }
    return true;
}

static bool describes_data(const job *work)
{
    return gives_layout(&work->flags.shape) || work->flags.shape.format_name ||
           work->to_flags.has_layout || work->to_flags.format_name;
}

static bool choose_type(job *work)
{
    const char *extension = work->to_folder ? "png" : path_extension(work->output);
    work->extension = work->to ? work->to + (work->to[0] == '.') : extension;
    work->picture = picture_type_of_extension(work->extension);
    work->container = container_named(work->extension);
    if (work->to && (!*work->extension || has_folder(work->extension))) {
        report(NULL, "--to takes an extension, such as png or dds, not '%s'", work->to);
        return false;
    }
    if (work->container && !container_info(work->container).can_write) {
        report(NULL, "a .%s cannot be made (twizzle replace puts a picture into one)",
               work->extension);
        return false;
    }
    if (work->picture || work->container || describes_data(work))
        return true;

    char known[256] = "png, jpg, tga, bmp";
    for (twz_container other = 1; container_info(other).name; other++)
        if (container_info(other).can_write)
            text_append(known, sizeof known, ", %s", container_info(other).name);
    if (*work->extension)
        report(NULL, "unknown type '%s' (known: %s; a raw dump needs --layout and --format)",
               work->extension, known);
    else
        report(output_name(work->output), "--to is missing, as there is no extension (known: %s)",
               known);
    return false;
}

/* Whether the surface flags could be meant for the output, should the input have a header. */
static bool could_describe_output(const job *work)
{
    const surface_flags *shape = &work->flags.shape;
    if (work->picture || (gives_layout(shape) && work->to_flags.has_layout) ||
        (shape->format_name && work->to_flags.format_name))
        return false;
    if (!work->container)
        return true;
    return !shape->offset && !flag_for_dumps(&work->flags) &&
           (!gives_layout(shape) ||
            shape->surface.layout == container_info(work->container).layout);
}

static bool is_known_format(const char *name, twz_layout layout)
{
    twz_format format;
    return !name || find_format(&format, name, layout);
}

static bool check_output_flags(const job *work)
{
    const surface_flags *to = &work->to_flags;
    bool has_mips = to->surface.mips > 1 || to->all_mips;
    if (work->picture && (to->has_layout || to->format_name || has_mips)) {
        report(NULL, "a .%s has no layout, format or mips to choose", work->extension);
        return false;
    }
    if (to->has_layout && to->surface.layout == TWZ_LAYOUT_CUSTOM) {
        report(NULL, "--to-layout cannot be custom: convert to a .dds, and that with --pattern");
        return false;
    }
    if (work->compression.is_given && work->container != TWZ_CONTAINER_T3X) {
        report(NULL, "--compression is for an output that is a .t3x");
        return false;
    }
    return check_dreamcast_flags(work) && is_known_format(to->format_name, to->surface.layout);
}

static bool check_surface_flags(const job *work)
{
    const texture_flags *flags = &work->flags;
    if (work->detects)
        return check_clues(flags, &work->loose) && check_frame_flags(flags);
    const char *clue = flag_for_searches(flags, &work->loose);
    if (clue) {
        report(NULL, "%s is a clue, and needs --detect", clue);
        return false;
    }
    twz_layout layout = flags->shape.surface.layout;
    return check_frame_flags(flags) &&
           (describes_frame(flags) || is_known_format(flags->shape.format_name, layout)) &&
           is_known_format(flags->palette_format, layout);
}

exit_status prepare_job(job *work, char *const *inputs, size_t count)
{
    surface_flags *shape = &work->flags.shape;
    if ((gives_layout(shape) && !choose_layout(shape)) || !choose_folder(work, inputs, count) ||
        !choose_type(work) || !check_output_flags(work) || !check_surface_flags(work))
        return STATUS_USAGE;
    work->header_first = could_describe_output(work);

    if (count > 1 && !work->to_folder &&
        (work->picture ||
         (!asks_for_stack(work) && !container_info(work->container).holds_several))) {
        report(
            output_name(work->output),
            "%zu inputs need -o FOLDER --to TYPE, or --cube or --layers to join them in a texture",
            count);
        return STATUS_USAGE;
    }
    if (work->to_folder && shape->surface.width && gives_layout(shape) && !work->header_first &&
        !describes_frame(&work->flags) && !work->detects) {
        /* Said once, and not for each file. */
        twz_texture texture;
        surface_flags finished;
        return describe_dump(&texture, &finished, &work->flags, NULL);
    }
    return STATUS_OK;
}
