#include "dreamcast.h"

#include "format_names.h"
#include "report.h"

#include <inttypes.h>

bool is_for_dreamcast(twz_container container)
{
    return container_info(container).layout == TWZ_LAYOUT_DREAMCAST;
}

bool check_dreamcast_flags(const job *work)
{
    if (work->vq_codes.value && !is_for_dreamcast(work->container))
        report(NULL, "VQ is for an output that is a .pvr, .pvm, .dt, .tex or .kmg");
    else if (work->global_index.is_given && work->container != TWZ_CONTAINER_PVR &&
             work->container != TWZ_CONTAINER_PVM)
        report(NULL, "--global-index is for an output that is a .pvr or .pvm");
    else
        return true;
    return false;
}

static twz_format format_for(const twz_picture *picture)
{
    twz_format format = TWZ_FORMAT_RGB565;
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
        uint8_t alpha = picture->rgba[4 * i + 3];
        if (alpha && alpha < 255)
            return TWZ_FORMAT_ARGB4444;
        if (!alpha)
            format = TWZ_FORMAT_ARGB1555;
    }
    return format;
}

exit_status choose_format_by_alpha(twz_format *format, const material *from)
{
    twz_picture picture = {0};
    twz_error error;
    exit_status status = check_result(twz_decode(&picture, &from->texture, NULL, NULL, &error),
                                      from->input->name, &error);
    *format = format_for(&picture);
    twz_picture_free(&picture);
    return status;
}

static bool is_plain_side(uint32_t side)
{
    return side >= 8 && side <= 1024 && !(side & (side - 1));
}

static bool has_linear_sides(const twz_surface *surface)
{
    return (is_plain_side(surface->width) || surface->width % 32 == 0) && surface->width <= 1024 &&
           surface->height <= 1024;
}

static bool check_sides(const twz_surface *surface, bool can_be_linear, const char *name)
{
    bool is_linear = surface->layout == TWZ_LAYOUT_LINEAR;
    if (is_linear ? has_linear_sides(surface)
                  : is_plain_side(surface->width) && is_plain_side(surface->height))
        return true;
    report(name, "it is %" PRIu32 "x%" PRIu32 ", and the Dreamcast takes %s (%s)", surface->width,
           surface->height,
           is_linear ? "linear widths of 8, 16 or a multiple of 32, and sides of up to 1024"
                     : "sides that are powers of two from 8 to 1024",
           can_be_linear && has_linear_sides(surface) ? "--to-layout linear takes this size"
                                                      : "twizzle pvrtex --resize scales a picture");
    return false;
}

bool fit_to_dreamcast(twz_texture *texture, const job *work, bool layout_is_given,
                      const material *from)
{
    twz_surface *surface = &texture->surface;
    const twz_texture *own = &from->texture;
    const source *input = from->input;
    bool can_be_linear = surface->mips <= 1 && !format_info(texture->format).colours;
    if (!layout_is_given && can_be_linear && own->surface.layout == TWZ_LAYOUT_LINEAR &&
        is_for_dreamcast(twz_file_container(input->file)))
        surface->layout = TWZ_LAYOUT_LINEAR;
    if (surface->layout == TWZ_LAYOUT_LINEAR && !can_be_linear) {
        report(input->name, "a linear texture of the Dreamcast has no %s",
               surface->mips > 1 ? "mips (--to-mips 1 leaves them out)" : "palette");
        return false;
    }

    texture->codebook.count = work->vq_codes.is_given ? work->vq_codes.value : own->codebook.count;
    texture->has_global_index = own->has_global_index;
    texture->global_index = own->global_index;
    return check_sides(surface, can_be_linear, input->name);
}
