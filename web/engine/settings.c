#include "settings.h"

#include <string.h>

static const char *ps2_4bit_word(uint32_t value)
{
    return twz_ps2_4bit_name((twz_ps2_4bit)value);
}

static const char *order_word(uint32_t value)
{
    return twz_palette_order_name((twz_palette_order)value);
}

_Static_assert(sizeof(twz_ps2_4bit) == sizeof(uint32_t), "enums are set as numbers");

#define FIELD(name) offsetof(twz_texture, name)

const setting settings[] = {
    {"width", FIELD(surface.width), NULL, false},
    {"height", FIELD(surface.height), NULL, false},
    {"depth", FIELD(surface.depth), NULL, false},
    {"mips", FIELD(surface.mips), NULL, false},
    {"layers", FIELD(surface.layers), NULL, false},
    {"flip", FIELD(surface.flip), NULL, false},
    {"byte-swap", FIELD(byte_swap), NULL, false},
    {"half-alpha", FIELD(half_alpha), NULL, false},
    {"palette-order", FIELD(palette.order), order_word, false},
    {"block-height", FIELD(surface.block_height_gobs), NULL, true},
    {"block-depth", FIELD(surface.block_depth_gobs), NULL, true},
    {"tile-mode", FIELD(surface.tile_mode), NULL, true},
    {"pipe-bank", FIELD(surface.pipe_bank), NULL, true},
    {"ps2-4bit", FIELD(surface.ps2_4bit), ps2_4bit_word, true},
    {0},
};

void set_value(twz_texture *texture, const setting *which, uint32_t value)
{
    memcpy((char *)texture + which->offset, &value, sizeof value);
}

void reply_value(call *self, const char *key, const setting *which, uint32_t value)
{
    char figures[16];
    snprintf(figures, sizeof figures, "%lu", (unsigned long)value);
    reply_text(self, key, which->word ? which->word(value) : figures);
}

twz_format_info format_info(twz_format format)
{
    twz_format_info info;
    return twz_get_format(format, &info) == TWZ_OK ? info : (twz_format_info){0};
}

static bool read_value(call *self, uint32_t *value, const setting *which)
{
    const char *text = request_text(self, which->name);
    if (!text || !which->word)
        return request_number(self, value, which->name);
    for (*value = 0; which->word(*value); ++*value) {
        if (strcmp(text, which->word(*value)) == 0)
            return true;
    }
    return FAIL(self, "%s cannot be '%s'", which->name, text);
}

/* Names are in no console's dialect, so that a change of layout keeps the order of the bytes. */
static bool read_format(call *self, twz_format *format, const char *key)
{
    const char *name = request_text(self, key);
    return !name || twz_format_from_name(format, name, TWZ_LAYOUT_LINEAR) == TWZ_OK ||
           FAIL(self, "unknown format '%s'", name);
}

bool read_settings(call *self, twz_texture *texture, twz_pattern *pattern)
{
    *texture = (twz_texture){0};
    for (const setting *each = settings; each->name; each++) {
        uint32_t value;
        if (!read_value(self, &value, each))
            return false;
        set_value(texture, each, value);
    }
    if (!read_format(self, &texture->format, "format") ||
        !read_format(self, &texture->palette.format, "palette-format"))
        return false;

    const char *layout = request_text(self, "layout");
    if (layout && twz_layout_from_name(&texture->surface.layout, layout) != TWZ_OK)
        return FAIL(self, "unknown layout '%s'", layout);
    if (texture->surface.layout != TWZ_LAYOUT_CUSTOM)
        return true;
    const char *text = request_text(self, "pattern");
    if (!text)
        return FAIL(self, "the custom layout needs a pattern, such as yxyxyx");
    texture->surface.pattern = pattern;
    return twz_pattern_from_text(pattern, text, &self->error) == TWZ_OK;
}

void reply_settings(call *self, const twz_texture *texture)
{
    reply_text(self, "layout", twz_layout_name(texture->surface.layout));
    reply_text(self, "format", format_info(texture->format).name);
    for (const setting *each = settings; each->name; each++) {
        uint32_t value;
        memcpy(&value, (const char *)texture + each->offset, sizeof value);
        if (value)
            reply_value(self, each->name, each, value);
    }
}
