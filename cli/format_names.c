#include "format_names.h"

#include "report.h"

twz_format_info format_info(twz_format format)
{
    twz_format_info info;
    return twz_get_format(format, &info) == TWZ_OK ? info : (twz_format_info){0};
}

twz_container_info container_info(twz_container container)
{
    twz_container_info info;
    return twz_get_container(container, &info) == TWZ_OK ? info : (twz_container_info){0};
}

bool find_format(twz_format *format, const char *name, twz_layout layout)
{
    if (twz_format_from_name(format, name, layout) == TWZ_OK)
        return true;
    if (yuv_format_named(name)) {
        report(NULL, "%s is only for a raw frame that twizzle convert reads", name);
        return false;
    }
    choices known = {.typed = name};
    for (twz_format other = 1; format_info(other).name; other++)
        choices_add(&known, format_info(other).name);
    if (known.nearest)
        report(NULL, "unknown format '%s': did you mean %s? (twizzle formats lists them)", name,
               known.nearest);
    else
        report(NULL, "unknown format '%s' (twizzle formats lists them)", name);
    return false;
}

void set_element(twz_surface *surface, twz_format format)
{
    twz_format_info info = format_info(format);
    surface->element_width = info.element_width;
    surface->element_height = info.element_height;
    surface->bits = info.bits;
}

twz_container container_named(const char *name)
{
    twz_container container = TWZ_CONTAINER_NONE;
    twz_container_from_name(&container, name);
    return container;
}

twz_yuv_format yuv_format_named(const char *name)
{
    twz_yuv_format format = TWZ_YUV_FORMAT_NONE;
    twz_yuv_format_from_name(&format, name);
    return format;
}
