#include "names.h"

#include "files.h"
#include "report.h"
#include "text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t take_letter(const char **name)
{
    uint32_t code = text_take_folded(name);
    return code < 0x80 ? (uint32_t)tolower((int)code) : code;
}

static bool may_collide(const char *a, const char *b)
{
    bool same = true;
    while (same && *a && *b)
        same = take_letter(&a) == take_letter(&b);
    return same && *a == *b;
}

/* The name's slot, or the empty one where it would go. FNV-1a, with linear probing. */
static char **find_slot(const name_set *set, const char *name)
{
    uint32_t hash = 2166136261U;
    for (const char *letter = name; *letter;)
        hash = (hash ^ take_letter(&letter)) * 16777619U;
    size_t at = hash % set->room;
    while (set->slots[at] && !may_collide(set->slots[at], name))
        at = (at + 1) % set->room;
    return &set->slots[at];
}

bool set_has(const name_set *set, const char *name)
{
    return set->room && *find_slot(set, name);
}

static bool grow(name_set *set)
{
    name_set larger = {.count = set->count, .room = 2 * set->room + 63};
    larger.slots = calloc(larger.room, sizeof *larger.slots);
    if (!larger.slots)
        return false;
    for (size_t i = 0; i < set->room; i++) {
        if (set->slots[i])
            *find_slot(&larger, set->slots[i]) = set->slots[i];
    }
    free(set->slots);
    *set = larger;
    return true;
}

const char *set_add(name_set *set, const char *name)
{
    char **slot = set->count < set->room / 2 || grow(set) ? find_slot(set, name) : NULL;
    if (slot && !*slot) {
        *slot = strdup(name);
        set->count += *slot != NULL;
    }
    if (slot && *slot)
        return *slot;
    report_no_memory();
    return NULL;
}

void set_free(name_set *set)
{
    for (size_t i = 0; i < set->room; i++)
        free(set->slots[i]);
    free(set->slots);
    *set = (name_set){0};
}

typedef struct claim {
    const name_set *taken, *inputs;
    const char *stem, *mark, *extension;
    char path[PATH_BYTES];
} claim;

/* Spells that attempt's name in `path`. */
static bool is_free(claim *wanted, size_t attempt)
{
    char *path = wanted->path;
    /* The stem is cut so that the ending, which makes the name distinct, always fits. */
    snprintf(path, PATH_BYTES, "%.*s", PATH_BYTES - 128, wanted->stem);
    if (attempt == 1 && *wanted->mark && !text_same_name(wanted->mark, wanted->extension))
        text_append(path, PATH_BYTES, ".%.32s", wanted->mark);
    if (attempt > 1)
        text_append(path, PATH_BYTES, "-%zu", attempt);
    if (*wanted->extension)
        text_append(path, PATH_BYTES, ".%s", wanted->extension);
    if (set_has(wanted->taken, path))
        return false;
    os_entry file = os_examine(path);
    return !set_has(wanted->inputs, file.identity) && !set_has(wanted->taken, file.identity);
}

const char *claim_path(name_set *taken, const name_set *inputs, const char *stem, const char *mark,
                       const char *extension)
{
    claim wanted = {taken, inputs, stem, mark, extension, ""};
    if (is_free(&wanted, 0))
        return set_add(taken, wanted.path);
    /* By doubling and halving, as a file may repeat one name thousands of times. */
    size_t used = 0;
    size_t unused = 1;
    for (; !is_free(&wanted, unused); unused *= 2)
        used = unused;
    while (unused - used > 1) {
        size_t middle = used + (unused - used) / 2;
        *(is_free(&wanted, middle) ? &unused : &used) = middle;
    }
    is_free(&wanted, unused);
    return set_add(taken, wanted.path);
}

bool set_add_file(name_set *set, const char *path)
{
    os_entry file = os_examine(path);
    return !file.exists || set_add(set, file.identity);
}

/* Windows opens a device for these, whatever spaces and extension follow. */
static bool is_device_name(const char *name)
{
    size_t length = strcspn(name, ".");
    while (length && name[length - 1] == ' ')
        length--;
    char start[16];
    snprintf(start, sizeof start, "%.*s", (int)(length < sizeof start ? length : 0), name);
    if (strlen(start) == 4 && isdigit((unsigned char)start[3]))
        start[3] = '1';
    /* It takes a raised 1, 2 or 3 for a digit. */
    if (strlen(start) == 5 && start[3] == '\xc2' && strchr("\xb9\xb2\xb3", start[4]))
        memcpy(start + 3, "1", sizeof "1");
    static const char *const devices[] = {"con",  "prn",  "aux",    "nul",
                                          "com1", "lpt1", "conin$", "conout$"};
    for (size_t i = 0; i < COUNT_OF(devices); i++) {
        if (text_same_name(start, devices[i]))
            return true;
    }
    return false;
}

void make_safe_name(char *safe, size_t size, const char *name)
{
    snprintf(safe, size, "%s", !*name || is_device_name(name) ? "_" : "");
    while (*name) {
        uint32_t code;
        size_t length = text_decode(name, &code);
        if (strlen(safe) + length >= size)
            break;
        const char *refused = *safe ? "/\\:*?\"<>|" : "/\\:*?\"<>|.- ";
        if (code == NOT_UTF8 || text_is_control(code) || strchr(refused, *name))
            text_append(safe, size, "_");
        else
            text_append(safe, size, "%.*s", (int)length, name);
        name += length;
    }
}
