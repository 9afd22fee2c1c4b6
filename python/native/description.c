/* Surfaces and textures as keywords. */
#include "binding.h"

#define CODE_BYTES 8

#define AT(member) offsetof(description, member)
/* clang-format off */
#define SURFACE(member, kind) {#member, kind, AT(texture.surface.member), NULL}
#define TEXTURE(member, kind) {#member, kind, AT(texture.member), NULL}
#define GIVEN(member, kind) {#member, kind, AT(given.member), NULL}
#define SPRITE(member) {#member, FIELD_NUMBER, offsetof(twz_sprite, member), NULL}
/* clang-format on */

NAME_AT(ps2_4bits, twz_ps2_4bit)
NAME_AT(compressions, twz_compression)
NAME_AT(turns, twz_turn)
NAME_AT(palette_orders, twz_palette_order)
NAME_AT(isas, twz_isa)

static const char selector_letters[] = "-01rgba";

static const field surface_fields[] = {
    GIVEN(layout, FIELD_TEXT),
    GIVEN(format, FIELD_TEXT),
    SURFACE(width, FIELD_NUMBER),
    SURFACE(height, FIELD_NUMBER),
    SURFACE(depth, FIELD_NUMBER),
    SURFACE(mips, FIELD_NUMBER),
    SURFACE(layers, FIELD_NUMBER),
    SURFACE(flip, FIELD_FLAG),
    SURFACE(block_height_gobs, FIELD_NUMBER),
    SURFACE(block_depth_gobs, FIELD_NUMBER),
    SURFACE(tile_mode, FIELD_NUMBER),
    SURFACE(pipe_bank, FIELD_NUMBER),
    {"ps2_4bit", FIELD_CHOICE, AT(texture.surface.ps2_4bit), ps2_4bits},
    GIVEN(pattern, FIELD_TEXT),
    {0},
};

static const field swizzle_fields[] = {
    SURFACE(bits, FIELD_NUMBER),
    SURFACE(element_width, FIELD_NUMBER),
    SURFACE(element_height, FIELD_NUMBER),
    {"isa", FIELD_CHOICE, AT(texture.surface.isa), isas},
    GIVEN(out, FIELD_OBJECT),
    {0},
};

/* Only clues may have the first three, so textures start at `texture_fields`. */
static const field clue_fields[] = {
    SURFACE(bits, FIELD_NUMBER),
    SURFACE(element_width, FIELD_NUMBER),
    SURFACE(element_height, FIELD_NUMBER),
    {"data", FIELD_BUFFER, AT(data), NULL},
    GIVEN(offset, FIELD_OBJECT),
    GIVEN(name, FIELD_OBJECT),
    GIVEN(palette, FIELD_OBJECT),
    GIVEN(codebook, FIELD_OBJECT),
    TEXTURE(srgb, FIELD_FLAG),
    TEXTURE(cube, FIELD_FLAG),
    TEXTURE(premultiplied, FIELD_FLAG),
    TEXTURE(half_alpha, FIELD_FLAG),
    TEXTURE(byte_swap, FIELD_NUMBER),
    TEXTURE(row_alignment, FIELD_NUMBER),
    GIVEN(selectors, FIELD_TEXT),
    GIVEN(crop, FIELD_OBJECT),
    GIVEN(sprites, FIELD_OBJECT),
    {"compression", FIELD_CHOICE, AT(texture.compression), compressions},
    GIVEN(global_index, FIELD_OBJECT),
    {0},
};
static const field *const texture_fields = &clue_fields[3];

static const field palette_fields[] = {
    {"data", FIELD_BUFFER, AT(palette_data), NULL},
    {"format", FIELD_TEXT, AT(given.palette_format), NULL},
    {"order", FIELD_CHOICE, AT(texture.palette.order), palette_orders},
    {"count", FIELD_NUMBER, AT(texture.palette.count), NULL},
    {0},
};

static const field codebook_fields[] = {
    {"data", FIELD_BUFFER, AT(codebook_data), NULL},
    {"count", FIELD_NUMBER, AT(texture.codebook.count), NULL},
    {"first", FIELD_NUMBER, AT(texture.codebook.first), NULL},
    {0},
};

static const field sprite_fields[] = {
    SPRITE(x),
    SPRITE(y),
    SPRITE(width),
    SPRITE(height),
    {"turn", FIELD_CHOICE, offsetof(twz_sprite, turn), turns},
    {0},
};

static twz_format_info info_of(twz_format format)
{
    twz_format_info info = {0};
    twz_get_format(format ? format : TWZ_FORMAT_RGBA8, &info);
    return info;
}

static size_t entry_bytes(const twz_palette *palette)
{
    return (info_of(palette->format).bits + 7) / 8;
}

static bool find_format(twz_format *format, const char *name, twz_layout layout)
{
    return !name || twz_format_from_name(format, name, layout) == TWZ_OK ||
           fail(TWZ_ERROR_ARGUMENT, "no format is named '%s' (twizzle.formats() lists them)", name);
}

static bool find_names(description *described)
{
    twz_surface *surface = &described->texture.surface;
    const char *layout = described->given.layout;
    if (layout && twz_layout_from_name(&surface->layout, layout) != TWZ_OK)
        return fail(TWZ_ERROR_ARGUMENT, "no layout is named '%s' (twizzle.layouts() lists them)",
                    layout);
    if (described->given.pattern) {
        twz_error error;
        if (!succeeded(twz_pattern_from_text(&described->pattern, described->given.pattern, &error),
                       &error))
            return false;
        surface->pattern = &described->pattern;
        surface->layout = surface->layout ? surface->layout : TWZ_LAYOUT_CUSTOM;
    }
    return find_format(&described->texture.format, described->given.format, surface->layout);
}

static bool refuse_call(const char *reason)
{
    PyErr_SetString(PyExc_TypeError, reason);
    return false;
}

bool read_surface(description *described, PyObject *keywords)
{
    twz_surface *surface = &described->texture.surface;
    if (!read_fields(described, keywords, surface_fields, swizzle_fields) || !find_names(described))
        return false;
    if (!described->given.layout && !described->given.pattern)
        return refuse_call("layout= is missing");
    if (!described->texture.format)
        return surface->bits || refuse_call("format= or bits= is missing");
    if (surface->bits || surface->element_width || surface->element_height)
        return refuse_call("give either format=, or bits= and the element's size");
    const twz_format_info info = info_of(described->texture.format);
    surface->bits = info.bits;
    surface->element_width = info.element_width;
    surface->element_height = info.element_height;
    return true;
}

static bool read_data(description *described)
{
    const Py_buffer *data = &described->data;
    PyObject *given = described->given.offset;
    const Py_ssize_t offset = given ? PyNumber_AsSsize_t(given, NULL) : 0;
    if (offset == -1 && PyErr_Occurred())
        return false;
    if (offset < 0 || offset > data->len)
        return fail(TWZ_ERROR_RANGE, "offset %S lies outside the %zd bytes of data", given,
                    data->len);
    described->offset = (size_t)offset;
    described->texture.data = data->buf ? (const uint8_t *)data->buf + offset : NULL;
    described->texture.size = (size_t)(data->len - offset);
    return true;
}

/* Points to a table of entries, whose count is by default all that there are, up to `most`. */
static bool attach_table(const uint8_t **data, uint32_t *count, const Py_buffer *view, size_t entry,
                         size_t most, const char *what)
{
    if (!view->obj)
        return true;
    const size_t whole = (size_t)view->len / entry;
    if (!whole || *count > whole)
        return fail(TWZ_ERROR_SHORT_SOURCE, "the %s has %zd bytes, too few for %u of %zu each",
                    what, view->len, (unsigned)(*count ? *count : 1), entry);
    *data = view->buf;
    *count = *count ? *count : (uint32_t)(whole < most ? whole : most);
    return true;
}

static bool read_tables(description *described)
{
    twz_palette *palette = &described->texture.palette;
    twz_codebook *codebook = &described->texture.codebook;
    if (!read_attributes(described, described->given.palette, "Palette", palette_fields) ||
        !read_attributes(described, described->given.codebook, "Codebook", codebook_fields) ||
        !find_format(&palette->format, described->given.palette_format,
                     described->texture.surface.layout))
        return false;
    if (described->given.codebook && !described->codebook_data.obj && !codebook->count)
        codebook->count = 256 - codebook->first;
    return attach_table(&palette->data, &palette->count, &described->palette_data,
                        entry_bytes(palette), 256, "palette") &&
           attach_table(&codebook->data, &codebook->count, &described->codebook_data, CODE_BYTES,
                        256, "codebook");
}

static bool read_selectors(twz_selector selectors[4], const char *text)
{
    if (!text)
        return true;
    if (strlen(text) != 4 || strspn(text, selector_letters) != 4)
        return fail(TWZ_ERROR_ARGUMENT, "selectors are four of '%s', not '%s'", selector_letters,
                    text);
    for (size_t i = 0; i < 4; i++)
        selectors[i] = (twz_selector)(strchr(selector_letters, text[i]) - selector_letters);
    return true;
}

static bool read_sprites(description *described)
{
    if (!described->given.sprites)
        return true;
    PyObject *all = PySequence_Tuple(described->given.sprites);
    if (!all)
        return false;
    const Py_ssize_t count = PyTuple_Size(all);
    described->sprites = PyMem_Calloc((size_t)count, sizeof(twz_sprite));
    bool ok = described->sprites || PyErr_NoMemory();
    for (Py_ssize_t i = 0; ok && i < count; i++)
        ok = read_attributes(&described->sprites[i], PyTuple_GetItem(all, i), "Sprite",
                             sprite_fields);
    Py_DECREF(all);
    described->texture.sprites = count ? described->sprites : NULL;
    described->texture.sprite_count = (uint32_t)count;
    return ok;
}

static bool read_name(description *described)
{
    const char *name = NULL;
    if (!described->given.name)
        return true;
    if (!PyUnicode_Check(described->given.name))
        return refuse_call("name must be a string");
    described->encoded_name =
        PyUnicode_AsEncodedString(described->given.name, "utf-8", "surrogateescape");
    if (!described->encoded_name || !PyArg_Parse(described->encoded_name, "y", &name))
        return false;
    described->texture.name = name;
    return true;
}

static bool read_all(description *described, PyObject *dictionary, const field *table)
{
    twz_texture *texture = &described->texture;
    if (!read_fields(described, dictionary, surface_fields, table))
        return false;
    PyObject *index = described->given.global_index;
    texture->has_global_index = index != NULL;
    return find_names(described) && read_data(described) && read_tables(described) &&
           read_selectors(texture->selectors, described->given.selectors) &&
           read_attributes(&texture->crop, described->given.crop, "Sprite", sprite_fields) &&
           read_sprites(described) && read_name(described) &&
           (!index || read_number(&texture->global_index, index, "global_index"));
}

bool read_texture(description *described, PyObject *dictionary)
{
    return read_all(described, dictionary, texture_fields);
}

bool read_clues(description *described, PyObject *dictionary)
{
    return read_all(described, dictionary, clue_fields);
}

void release_description(description *described)
{
    PyBuffer_Release(&described->data);
    PyBuffer_Release(&described->palette_data);
    PyBuffer_Release(&described->codebook_data);
    Py_XDECREF(described->encoded_name);
    PyMem_Free(described->sprites);
}

PyObject *format_name(twz_format format, twz_layout layout)
{
    return PyUnicode_FromString(twz_format_name(format ? format : TWZ_FORMAT_RGBA8, layout));
}

/* Py_BuildValue makes None of a null "y#" or "z", and fails on a null "N". */

PyObject *write_palette(const twz_palette *palette, twz_layout layout)
{
    if (!palette->data)
        return Py_BuildValue("");
    return Py_BuildValue("{sy# sN ss sI}", "data", palette->data,
                         (Py_ssize_t)(palette->count * entry_bytes(palette)), "format",
                         format_name(palette->format, layout), "order",
                         twz_palette_order_name(palette->order), "count", (unsigned)palette->count);
}

static PyObject *write_codebook(const twz_codebook *codebook)
{
    if (!codebook->count)
        return Py_BuildValue("");
    return Py_BuildValue("{sy# sI sI}", "data", codebook->data,
                         (Py_ssize_t)codebook->count * CODE_BYTES, "count",
                         (unsigned)codebook->count, "first", (unsigned)codebook->first);
}

static PyObject *write_sprite(const twz_sprite *sprite)
{
    return write_fields(PyDict_New(), sprite, sprite_fields);
}

static PyObject *write_sprites(const twz_texture *texture)
{
    PyObject *all = PyList_New((Py_ssize_t)texture->sprite_count);
    for (uint32_t i = 0; all && i < texture->sprite_count; i++) {
        PyObject *sprite = write_sprite(&texture->sprites[i]);
        if (!sprite || PyList_SetItem(all, (Py_ssize_t)i, sprite) < 0)
            Py_CLEAR(all);
    }
    return all;
}

PyObject *write_texture(const twz_texture *texture)
{
    const twz_surface *surface = &texture->surface;
    char pattern[4096];
    if (surface->pattern)
        twz_pattern_to_text(surface->pattern, pattern, sizeof pattern);
    char selectors[5] = "";
    for (size_t i = 0; i < 4; i++)
        selectors[i] = selector_letters[texture->selectors[i]];

    /* clang-format off */
    PyObject *all = Py_BuildValue(
        "{sy# sy ss sN sz sz sN sN sN sN sN}",
        "data", texture->data, (Py_ssize_t)texture->size,
        "name", texture->name,
        "layout", twz_layout_name(surface->layout),
        "format", format_name(texture->format, surface->layout),
        "pattern", surface->pattern ? pattern : NULL,
        "selectors", strcmp(selectors, "----") != 0 ? selectors : NULL,
        "palette", write_palette(&texture->palette, surface->layout),
        "codebook", write_codebook(&texture->codebook),
        "crop", texture->crop.width ? write_sprite(&texture->crop) : Py_BuildValue(""),
        "sprites", write_sprites(texture),
        "global_index", Py_BuildValue(texture->has_global_index ? "I" : "",
                                      (unsigned)texture->global_index));
    /* clang-format on */
    const description described = {.texture = *texture};
    return write_fields(write_fields(all, &described, surface_fields), &described, texture_fields);
}
