/* SMDH, the titles and the two icons of a 3DS program. */
#include "container.h"

static const struct {
    const char *name;
    uint32_t side, offset;
} icons[] = {{"large", 48, 0x24C0}, {"small", 24, 0x2040}};

enum {
    FILE_SIZE = 0x36C0
};

static bool probe(struct reader bytes)
{
    return twzi_has_tag(bytes, 0, "SMDH");
}

static bool holds_format(twz_format format)
{
    return format == TWZ_FORMAT_RGB565;
}

static twz_status read_icons(twz_file *file, twz_error *error)
{
    struct reader whole;
    twz_status status = twzi_read_part(&whole, file->bytes, 0, FILE_SIZE, "the SMDH", error);
    if (status == TWZ_OK)
        status = twzi_add_entries(file, COUNT_OF(icons), error);
    for (size_t i = 0; status == TWZ_OK && i < COUNT_OF(icons); i++) {
        twz_texture *texture = &file->entries[i].texture;
        *texture = (twz_texture){.surface = {.layout = TWZ_LAYOUT_3DS,
                                             .width = icons[i].side,
                                             .height = icons[i].side,
                                             .depth = 1,
                                             .mips = 1,
                                             .layers = 1},
                                 .format = TWZ_FORMAT_RGB565,
                                 .name = icons[i].name};
        status = twzi_attach_data(texture, twzi_read_rest(whole, icons[i].offset), error);
    }
    return status;
}

const struct container twzi_smdh = {
    .name = "smdh",
    .extensions = "smdh icn",
    .summary = "the two icons of a 3DS program",
    .layout = TWZ_LAYOUT_3DS,
    .holds = HOLDS_SEVERAL,
    .picture_format = TWZ_FORMAT_RGB565,
    .probe = probe,
    .read_all = read_icons,
    .holds_format = holds_format,
};
