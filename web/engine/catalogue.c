/* The lists that the page offers, all from the libraries' own tables. */
#include "settings.h"

#define LARGEST_OPTION 32

/* The library is asked, so that the page need not know which layout takes what. */
static bool takes(twz_layout layout, const setting *option, uint32_t value)
{
    static const twz_texture probes[] = {
        {.surface = {.width = 256, .height = 256}, .format = TWZ_FORMAT_RGBA8},
        {.surface = {.width = 256, .height = 256}, .format = TWZ_FORMAT_L4},
        {.surface = {.width = 256, .height = 256, .depth = 32}, .format = TWZ_FORMAT_RGBA8},
    };
    for (size_t i = 0; i < COUNT_OF(probes); i++) {
        twz_texture probe = probes[i];
        probe.surface.layout = layout;
        set_value(&probe, option, value);
        if (twz_texture_check(&probe, NULL, NULL, NULL) == TWZ_OK)
            return true;
    }
    return false;
}

/* The values beside the default. */
static void list_values(call *self, twz_layout layout, const setting *option)
{
    reply_open(self, option->name, '[');
    for (uint32_t value = 1; option->word ? !!option->word(value) : value <= LARGEST_OPTION;
         value++) {
        if (takes(layout, option, value))
            reply_value(self, NULL, option, value);
    }
    reply_close(self, ']');
}

/* For each name that this console reads as another format: that one, and what a command line must
 * say instead. */
static void list_dialect(call *self, twz_layout layout)
{
    reply_open(self, "dialect", '{');
    for (twz_format format = 1; format_info(format).name; format++) {
        twz_format_info info = format_info(format);
        twz_format meant;
        if (twz_format_from_name(&meant, info.name, layout) == TWZ_OK && meant != format) {
            reply_open(self, info.name, '{');
            reply_text(self, "means", format_info(meant).name);
            reply_text(self, "alias", twz_format_name(format, layout));
            reply_close(self, '}');
        }
    }
    reply_close(self, '}');
}

static void list_layouts(call *self)
{
    reply_open(self, "layouts", '[');
    for (twz_layout layout = 0; twz_layout_name(layout); layout++) {
        reply_open(self, NULL, '{');
        reply_text(self, "name", twz_layout_name(layout));
        reply_text(self, "summary", twz_layout_summary(layout));
        reply_number(self, "takesPattern", layout == TWZ_LAYOUT_CUSTOM);
        list_dialect(self, layout);
        reply_open(self, "options", '{');
        for (const setting *each = settings; each->name; each++) {
            if (each->of_layout)
                list_values(self, layout, each);
        }
        reply_close(self, '}');
        reply_close(self, '}');
    }
    reply_close(self, ']');
}

static bool is_palette_entry(twz_format_info info)
{
    return info.bits % 8 == 0 && info.element_width * info.element_height == 1 && !info.colours;
}

static void list_formats(call *self)
{
    reply_open(self, "formats", '[');
    for (twz_format format = 1; format_info(format).name; format++) {
        twz_format_info info = format_info(format);
        reply_open(self, NULL, '{');
        reply_text(self, "name", info.name);
        reply_text(self, "summary", info.summary);
        reply_number(self, "bits", info.bits);
        reply_number(self, "pixels", info.element_width * info.element_height);
        reply_number(self, "colours", info.colours);
        reply_number(self, "isEntry", is_palette_entry(info));
        reply_number(self, "canDecode", info.can_decode);
        reply_close(self, '}');
    }
    reply_close(self, ']');
}

bool list_catalogue(call *self)
{
    list_layouts(self);
    list_formats(self);
    reply_open(self, "containers", '[');
    twz_container_info info;
    for (twz_container each = 1; twz_get_container(each, &info) == TWZ_OK; each++)
        reply_text(self, NULL, info.name);
    reply_close(self, ']');
    return true;
}
