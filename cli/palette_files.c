#include "palette_files.h"

#include "format_names.h"
#include "report.h"
#include "text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

twz_palette_file palette_kind_of(twz_container container)
{
    twz_palette_file kind = container_info(container).palette_file;
    return kind ? kind : TWZ_PALETTE_FILE_PAL;
}

void name_palette_file(char *path, twz_palette_file kind, const char *owner)
{
    /* On a disc all names are in capitals. */
    bool in_capitals = isupper((unsigned char)*path_extension(owner));
    if (kind == TWZ_PALETTE_FILE_PVP)
        snprintf(path, PATH_BYTES, "%.*s.%s", length_without_extension(owner), owner,
                 in_capitals ? "PVP" : "pvp");
    else
        snprintf(path, PATH_BYTES, "%s.pal", owner);
}

/* A texture of an archive may have a palette under its own name, in the archive's folder. */
static bool find_by_name(char *path, const char *owner, const char *name)
{
    if (!name || !*name || has_folder(name))
        return false;
    snprintf(path, PATH_BYTES, "%.*s%s.pvp", (int)(path_name(owner) - owner), owner, name);
    return find_in_any_case(path);
}

static bool find_beside(char *path, twz_palette_file kind, const char *owner)
{
    name_palette_file(path, kind, owner);
    return find_in_any_case(path);
}

static bool find_palette_file(char *path, const twz_texture *texture, twz_palette_file kind,
                              const char *owner)
{
    twz_palette_file other =
        kind == TWZ_PALETTE_FILE_PVP ? TWZ_PALETTE_FILE_PAL : TWZ_PALETTE_FILE_PVP;
    return find_by_name(path, owner, texture->name) || find_beside(path, kind, owner) ||
           find_beside(path, other, owner);
}

exit_status load_palette_beside(palette_file *palette, twz_texture *texture,
                                twz_container container, const char *owner, const char *named)
{
    twz_palette_file kind = palette_kind_of(container);
    *palette = (palette_file){.needs_header = true};
    const char *format = format_info(texture->format).name;
    if (named) {
        snprintf(palette->path, sizeof palette->path, "%s", named);
    } else if (is_standard_stream(owner)) {
        report(input_name(owner), "it is %s, and --palette is missing (a .pvp or .pal)", format);
        return STATUS_USAGE;
    } else if (!find_palette_file(palette->path, texture, kind, owner)) {
        name_palette_file(palette->path, kind, owner);
        report(owner, "it is %s, and its palette is missing: put %s beside it, or give --palette",
               format, path_name(palette->path));
        return STATUS_FAILED;
    }
    return load_palette(palette, texture);
}
