/* Wildcards as sh expands them. Windows's own search would match short names too, so that *.pvr
 * found a.pvrtc, and allows none in a folder's name. */
#include "port.h"

#include "text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* `pattern` stops at `end`. */
static bool matches(const char *name, const char *pattern, const char *end)
{
    const char *after_star = NULL;
    const char *retry = name;
    while (*name) {
        if (pattern < end && *pattern == '*') {
            after_star = ++pattern;
            retry = name;
            continue;
        }
        uint32_t wanted = pattern < end ? text_take_folded(&pattern) : 0;
        if (text_take_folded(&name) == wanted || wanted == '?')
            continue;
        if (!after_star)
            return false;
        text_take_folded(&retry);
        name = retry;
        pattern = after_star;
    }
    return pattern + strspn(pattern, "*") == end;
}

/* The first name in `path` that holds a wildcard. */
typedef struct search {
    string_list *found;
    const char *path, *pattern, *end;
} search;

static int expand(string_list *found, const char *path);

static int visit(void *context, const char *name)
{
    const search *place = context;
    if ((*name == '.' && *place->pattern != '.') || !matches(name, place->pattern, place->end))
        return 0;
    int before = (int)(place->pattern - place->path);
    size_t size = strlen(place->path) + strlen(name) + sizeof "./";
    char *path = malloc(size);
    if (!path)
        return ENOMEM;
    /* A name that starts with a dash would be read as a flag. */
    snprintf(path, size, "%.*s%s%s%s", before, place->path, !before && *name == '-' ? "./" : "",
             name, place->end);
    int error = strpbrk(name, "*?") ? 0 : expand(place->found, path);
    free(path);
    return error;
}

static const char *find_wildcard(const char *path)
{
    bool has_prefix = os_is_slash(path[0]) && os_is_slash(path[1]) && path[2] == '?';
    return strpbrk(path + (has_prefix ? 3 : 0), "*?");
}

static int expand(string_list *found, const char *path)
{
    const char *wildcard = find_wildcard(path);
    if (!wildcard)
        return os_examine(path).exists ? add_string(found, strdup(path)) : 0;

    search place = {found, path, wildcard, wildcard + strcspn(wildcard, "/\\")};
    while (place.pattern > path + os_drive_length(path) && !os_is_slash(place.pattern[-1]))
        place.pattern--;
    size_t size = (size_t)(place.pattern - path) + sizeof ".";
    char *folder = malloc(size);
    if (!folder)
        return ENOMEM;
    snprintf(folder, size, "%.*s.", (int)(place.pattern - path), path);
    int error = os_list_folder(folder, visit, &place);
    free(folder);
    return error == ENOMEM ? error : 0;
}

char **os_expand_wildcards(char **words, size_t *count)
{
    /* Like argv, it is kept until the program ends. */
    static string_list found;
    for (size_t i = 0; i < *count; i++) {
        size_t before = found.count;
        if (words[i][0] != '-' && find_wildcard(words[i]) && expand(&found, words[i]))
            return NULL;
        if (found.count == before && add_string(&found, strdup(words[i])))
            return NULL;
    }
    *count = found.count;
    return found.count ? found.items : words;
}
