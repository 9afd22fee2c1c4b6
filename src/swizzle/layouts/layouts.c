/* The list of layouts, and their names. */
#include "layout.h"

static const struct layout *const layouts[] = {
    [TWZ_LAYOUT_LINEAR] = &twzi_linear,     [TWZ_LAYOUT_3DS] = &twzi_3ds,
    [TWZ_LAYOUT_SWITCH] = &twzi_switch,     [TWZ_LAYOUT_DREAMCAST] = &twzi_dreamcast,
    [TWZ_LAYOUT_MORTON] = &twzi_morton,     [TWZ_LAYOUT_PSP] = &twzi_psp,
    [TWZ_LAYOUT_VITA] = &twzi_vita,         [TWZ_LAYOUT_PS2] = &twzi_ps2,
    [TWZ_LAYOUT_PS4] = &twzi_ps4,           [TWZ_LAYOUT_PS5] = &twzi_ps5,
    [TWZ_LAYOUT_GAMECUBE] = &twzi_gamecube, [TWZ_LAYOUT_XBOX360] = &twzi_xbox360,
    [TWZ_LAYOUT_WIIU] = &twzi_wiiu,         [TWZ_LAYOUT_CUSTOM] = &twzi_custom,
};

const struct layout *twzi_layout(twz_layout layout)
{
    return (size_t)layout < COUNT_OF(layouts) ? layouts[layout] : NULL;
}

const char *twz_layout_name(twz_layout layout)
{
    return twzi_layout(layout) ? layouts[layout]->name : NULL;
}

const char *twz_layout_aliases(twz_layout layout)
{
    return twzi_layout(layout) ? layouts[layout]->aliases : NULL;
}

const char *twz_layout_summary(twz_layout layout)
{
    return twzi_layout(layout) ? layouts[layout]->summary : NULL;
}

static bool is_listed(const char *name, const char *words)
{
    while (*words) {
        const char *at = name;
        for (; *words && *words != ' '; words++)
            at = at && lower_case(*at) == *words ? at + 1 : NULL;
        if (at && !*at)
            return true;
        words += *words == ' ';
    }
    return false;
}

twz_status twz_layout_from_name(twz_layout *layout, const char *name)
{
    for (size_t i = 0; layout && name && i < COUNT_OF(layouts); i++) {
        if (is_listed(name, layouts[i]->name) || is_listed(name, layouts[i]->aliases)) {
            *layout = (twz_layout)i;
            return TWZ_OK;
        }
    }
    return TWZ_ERROR_ARGUMENT;
}
