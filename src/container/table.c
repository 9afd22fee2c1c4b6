/* The table of containers, and the questions that need no file. */
#include "container.h"

static const struct container *const containers[] = {
    [TWZ_CONTAINER_DDS] = &twzi_dds,       [TWZ_CONTAINER_ASTC] = &twzi_astc_file,
    [TWZ_CONTAINER_NUTEXB] = &twzi_nutexb, [TWZ_CONTAINER_BNTX] = &twzi_bntx,
    [TWZ_CONTAINER_T3X] = &twzi_t3x,       [TWZ_CONTAINER_BCLIM] = &twzi_bclim,
    [TWZ_CONTAINER_BFLIM] = &twzi_bflim,   [TWZ_CONTAINER_CTPK] = &twzi_ctpk,
    [TWZ_CONTAINER_SMDH] = &twzi_smdh,     [TWZ_CONTAINER_PVR] = &twzi_pvr,
    [TWZ_CONTAINER_PVM] = &twzi_pvm,       [TWZ_CONTAINER_DT] = &twzi_dt,
    [TWZ_CONTAINER_TEX] = &twzi_tex,       [TWZ_CONTAINER_KMG] = &twzi_kmg,
};

const struct container *twzi_container(twz_container container, twz_error *error)
{
    if (container != TWZ_CONTAINER_NONE && (size_t)container < COUNT_OF(containers))
        return containers[container];
    twzi_describe(error, "%d is not the number of a container", (int)container);
    return NULL;
}

twz_status twz_get_container(twz_container container, twz_container_info *info)
{
    const struct container *row = twzi_container(container, NULL);
    if (!row || !info)
        return TWZ_ERROR_ARGUMENT;
    *info = (twz_container_info){
        .name = row->name,
        .extensions = row->extensions,
        .summary = row->summary,
        .layout = row->layout,
        .can_write = row->write != NULL,
        .holds_several = (row->holds & HOLDS_SEVERAL) != 0,
        .holds_mips = (row->holds & HOLDS_MIPS) != 0,
        .holds_palettes = (row->holds & HOLDS_PALETTES) != 0,
        .palette_file = row->palette_file,
    };
    return TWZ_OK;
}

twz_status twz_container_from_name(twz_container *container, const char *name)
{
    for (size_t i = 1; container && name && i < COUNT_OF(containers); i++) {
        if (twzi_is_one_of(name, containers[i]->name) ||
            twzi_is_one_of(name, containers[i]->extensions)) {
            *container = (twz_container)i;
            return TWZ_OK;
        }
    }
    return TWZ_ERROR_ARGUMENT;
}

twz_container twz_recognise(const void *bytes, size_t size)
{
    twz_container likely = TWZ_CONTAINER_NONE;
    for (size_t i = 1; bytes && i < COUNT_OF(containers); i++) {
        if (!containers[i]->probe((struct reader){bytes, size}))
            continue;
        if (!containers[i]->lacks_magic)
            return (twz_container)i;
        if (likely == TWZ_CONTAINER_NONE)
            likely = (twz_container)i;
    }
    return likely;
}

int twz_container_holds(twz_container container, twz_format format)
{
    const struct container *row = twzi_container(container, NULL);
    return row && twzi_format(format) && row->holds_format(format);
}

twz_format twz_container_default_format(twz_container container, twz_format source)
{
    const struct container *row = twzi_container(container, NULL);
    if (!row)
        return TWZ_FORMAT_NONE;
    if (twz_container_holds(container, source))
        return source;
    /* What has been rounded or compressed once should not be so again unasked. */
    if (source != TWZ_FORMAT_NONE && row->holds_format(TWZ_FORMAT_RGBA8))
        return TWZ_FORMAT_RGBA8;
    return row->picture_format;
}

bool twzi_format_from_code(twz_texture *texture, const struct format_code *codes, uint32_t code)
{
    for (; code && codes->format != TWZ_FORMAT_NONE; codes++) {
        if (code == codes->code || code == codes->srgb_code) {
            texture->format = codes->format;
            texture->srgb = code == codes->srgb_code;
            return true;
        }
    }
    return false;
}

uint32_t twzi_code_from_format(const struct format_code *codes, twz_format format, bool srgb)
{
    for (; codes->format != TWZ_FORMAT_NONE; codes++)
        if (codes->format == format)
            return srgb && codes->srgb_code ? codes->srgb_code : codes->code;
    return 0;
}
