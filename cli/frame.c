#include "frame.h"

#include "coding.h"
#include "format_names.h"
#include "report.h"
#include "values.h"

#include <string.h>

NAME_READER(read_matrix, twz_yuv_matrix)
NAME_READER(read_range, twz_yuv_range)

static bool read_yuv(void *field, const char *flag, const char *text)
{
    texture_flags *flags = field;
    flags->has_yuv_flags = true;
    return strcmp(flag, "--yuv-matrix") == 0 ? read_matrix(&flags->yuv_matrix, flag, text)
                                             : read_range(&flags->yuv_range, flag, text);
}

const option_spec yuv_options[] = {
    {"--yuv-matrix", "NAME", "of a YUV frame: bt601 (default) or bt709", read_yuv, 0, 0},
    {"--yuv-range", "NAME", "video (default) or full", read_yuv, 0, 0},
    {0},
};

bool describes_frame(const texture_flags *flags)
{
    return yuv_format_named(flags->shape.format_name) != TWZ_YUV_FORMAT_NONE;
}

bool check_frame_flags(const texture_flags *flags)
{
    if (!describes_frame(flags)) {
        if (flags->has_yuv_flags)
            report(NULL, "--yuv-matrix and --yuv-range need --format yuyv, yuv422p or yuv420p");
        return !flags->has_yuv_flags;
    }
    const twz_surface *surface = &flags->shape.surface;
    texture_flags rest = *flags;
    rest.shape.format_name = NULL;
    rest.shape.has_layout = surface->layout != TWZ_LAYOUT_LINEAR;
    const char *flag = surface->depth > 1 ? "depth" : flag_for_textures(&rest);
    if (flag)
        report(NULL, "a YUV frame is one linear picture, so it cannot have this %s", flag);
    else if (!surface->width)
        report(NULL, "--size is missing (a YUV frame is an input without a header)");
    return !flag && surface->width;
}

exit_status read_frame(source *input, const texture_flags *flags)
{
    const surface_flags *shape = &flags->shape;
    size_t size = input->contents.size;
    size_t start = shape->offset < size ? (size_t)shape->offset : size;
    twz_yuv_frame frame = {.format = yuv_format_named(shape->format_name),
                           .matrix = flags->yuv_matrix,
                           .range = flags->yuv_range,
                           .width = shape->surface.width,
                           .height = shape->surface.height,
                           .data = size ? input->contents.memory.data + start : (const uint8_t *)"",
                           .size = size - start};
    twz_error error;
    twz_options options = {.isa = shape->surface.isa};
    return check_result(twz_decode_yuv(&input->picture, &frame, &options, &error), input->name,
                        &error);
}
