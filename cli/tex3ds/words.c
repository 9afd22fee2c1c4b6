#include "words.h"

#include "files.h"
#include "report.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_DEPTH = 16,
    /* Of all option files together: a few that each name the next many times would never end. */
    MAX_FILES = 4096,
    MAX_BYTES = 16 << 20
};

/* White space, and the mark with which DOS ends a file. */
#define SPACES " \t\n\v\f\r\x1a"
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/* Puts a word with room for `length` bytes at `link`. */
static word *insert_word(word **link, size_t length)
{
    word *added = calloc(1, sizeof *added + 2 * (length + 1));
    if (!added) {
        report_no_memory();
        return NULL;
    }
    added->text = (char *)(added + 1);
    added->slashed = added->text + length + 1;
    added->next = *link;
    *link = added;
    return added;
}

bool list_words(word **first, int argc, char **argv)
{
    while (argc--) {
        size_t length = strlen(argv[argc]);
        word *added = insert_word(first, length);
        if (!added)
            return false;
        added->slashed = memcpy(added->text, argv[argc], length);
    }
    return true;
}

void free_words(word *first)
{
    while (first) {
        word *next = first->next;
        free(first->path);
        free(first);
        first = next;
    }
}

static char *put_utf8(char *to, uint32_t code)
{
    static const uint8_t leads[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *to++ = (char)(leads[more] | code >> 6 * more);
    while (more--)
        *to++ = (char)(0x80 | (code >> 6 * more & 0x3f));
    return to;
}

/* `high` is the place of a unit's high byte. Returns the end of what it wrote. */
static char *from_utf16(char *to, const uint8_t *from, size_t size, size_t high)
{
    for (size_t at = 0; at + 1 < size; at += 2) {
        uint32_t code = (uint32_t)from[at + high] << 8 | from[at + 1 - high];
        if (code >> 10 == 0xd800 >> 10 && at + 3 < size && from[at + 2 + high] >> 2 == 0xdc >> 2) {
            at += 2;
            code = 0x10000 +
                   ((code & 0x3ff) << 10 | (from[at + high] & 3U) << 8 | from[at + 1 - high]);
        }
        to = put_utf8(to, code);
    }
    return to;
}

/* UTF-16 is known by its mark, or else by the zero half of its first ASCII character. */
static char *decode_text(const uint8_t *bytes, size_t size, const char *path)
{
    char *text = calloc(2 * size + 1, 1);
    if (!text) {
        report_no_memory();
        return NULL;
    }
    size_t length = size;
    const uint8_t *zero = size ? memchr(bytes, 0, size) : NULL;
    bool has_mark = size >= 2 && bytes[0] >= 0xfe && (bytes[0] ^ bytes[1]) == 1;
    if (size % 2 == 0 && (has_mark || zero)) {
        size_t high = has_mark ? bytes[0] == 0xff : (size_t)(zero - bytes) % 2;
        length = (size_t)(from_utf16(text, bytes, size, high) - text);
    } else if (size) {
        memcpy(text, bytes, size);
    }
    if (strlen(text) == length)
        return text;
    report(path, "an option file must be text, in UTF-8 or UTF-16");
    free(text);
    return NULL;
}

/* Null if a quote is still open at the end of the text. */
static const char *end_of_word(const char *at)
{
    bool quoted = false;
    for (; *at && (quoted || !strchr(SPACES, *at)); at++) {
        if (*at == '"')
            quoted = !quoted;
        else if (quoted && *at == '\\' && at[1])
            at++;
    }
    return quoted ? NULL : at;
}

static void spell_word(const word *to, const char *at, const char *end)
{
    char *text = to->text, *slashed = to->slashed;
    for (bool quoted = false; at < end; at++) {
        if (*at == '"') {
            quoted = !quoted;
            continue;
        }
        if (quoted && *at == '\\' && !strchr("\\\" ", *++at))
            *slashed++ = '/';
        *text++ = *at;
        *slashed++ = (char)(*at == '\\' ? '/' : *at);
    }
}

static bool split_text(word *after, const char *at, const char *path)
{
    unsigned depth = after->depth + 1;
    while (*(at += strspn(at, SPACES))) {
        if (strncmp(at, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0) {
            at += strlen(BYTE_ORDER_MARK);
            continue;
        }
        const char *end = end_of_word(at);
        if (!end) {
            report(path, "a quote is never closed: %.*s", (int)strcspn(at, "\r\n"), at);
            return false;
        }
        after = insert_word(&after->next, (size_t)(end - at));
        if (!after)
            return false;
        after->file = path;
        after->depth = depth;
        spell_word(after, at, end);
        at = end;
    }
    return true;
}

bool splice_file(word *after, const char *path, spliced *so_far)
{
    if (after->depth == MAX_DEPTH) {
        report(path, "option files are nested past the limit of %d (does one include itself?)",
               MAX_DEPTH);
        return false;
    }
    if (++so_far->files > MAX_FILES) {
        report(path, "option files are included past the limit of %d times", MAX_FILES);
        return false;
    }
    os_contents contents = {0};
    if (load_file(&contents, path, MAX_BYTES + 1))
        return false;
    char *text = NULL;
    so_far->bytes += contents.size;
    if (so_far->bytes > MAX_BYTES)
        report(path, "option files are limited to %d MiB in all", MAX_BYTES >> 20);
    else
        text = decode_text(contents.memory.data, contents.size, path);
    bool done = text && split_text(after, text, path);
    free(text);
    os_release(&contents.memory);
    return done;
}

/* A relative name starts from the folder of its option file. */
static char *join_path(const char *file, const char *name)
{
    bool is_relative = !os_is_slash(name[0]) && !os_drive_length(name);
    size_t folder = file && is_relative ? (size_t)(path_name(file) - file) : 0;
    size_t size = folder + strlen(name) + 1;
    char *path = malloc(size);
    if (!path) {
        report_no_memory();
        return NULL;
    }
    snprintf(path, size, "%.*s%s", (int)folder, folder ? file : "", name);
    if (strncmp(path, "./", 2) == 0 && path[2] && path[2] != '/' && strcmp(path, "./-") != 0)
        memmove(path, path + 2, size - 2);
    return path;
}

const char *word_path(word *named, size_t start)
{
    if (!named->text[start]) {
        report(named->file, "the name of a file is empty");
        return NULL;
    }
    named->path = join_path(named->file, named->text + start);
    /* A file that really has a backslash in its name comes first. */
    if (named->path && strcmp(named->text, named->slashed) != 0 &&
        !os_examine(named->path).exists) {
        free(named->path);
        named->path = join_path(named->file, named->slashed + start);
    }
    return named->path;
}
