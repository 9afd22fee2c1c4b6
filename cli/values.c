#include "values.h"

#include "report.h"
#include "text.h"

#include <ctype.h>
#include <inttypes.h>

typedef struct number {
    uint64_t value;
    bool overflowed;
    const char *end; /* null if there was no digit */
} number;

static unsigned digit_value(char c)
{
    if (isdigit((unsigned char)c))
        return (unsigned)(c - '0');
    return isxdigit((unsigned char)c) ? (unsigned)(tolower((unsigned char)c) - 'a' + 10) : 16;
}

static bool has_prefix(const char *text, char letter)
{
    return text[0] == '0' && tolower((unsigned char)text[1]) == letter;
}

/* Not strtoull: that takes spaces and signs, and reads 010 as eight. */
static number scan_number(const char *text, unsigned base)
{
    if (has_prefix(text, 'x')) {
        base = 16;
        text += 2;
    } else if (base == 2 && has_prefix(text, 'b')) {
        text += 2;
    }
    number found = {0};
    for (unsigned digit; (digit = digit_value(*text)) < base; found.end = ++text) {
        found.overflowed |= found.value > (UINT64_MAX - digit) / base;
        found.value = found.value * base + digit;
    }
    return found;
}

static bool parse_number(uint64_t *value, uint64_t least, uint64_t most, const char *flag,
                         const char *text)
{
    number found = scan_number(text, 10);
    if (!found.end || *found.end)
        report(NULL, "%s takes a whole number, in decimal or 0x hex, not '%s'", flag, text);
    else if (found.overflowed || found.value > most)
        report(NULL, "%s %s is too large", flag, text);
    else if (found.value < least)
        report(NULL, "%s must be at least %" PRIu64 ", not %s", flag, least, text);
    else {
        *value = found.value;
        return true;
    }
    return false;
}

static bool parse_uint32(uint32_t *field, uint32_t least, const char *flag, const char *text)
{
    uint64_t value;
    if (!parse_number(&value, least, UINT32_MAX, flag, text))
        return false;
    *field = (uint32_t)value;
    return true;
}

bool read_flag(void *bool_field, const char *flag, const char *text)
{
    (void)flag;
    (void)text;
    *(bool *)bool_field = true;
    return true;
}

bool read_text(void *string_field, const char *flag, const char *text)
{
    if (!*text) {
        report(NULL, "the value of %s is empty", flag);
        return false;
    }
    *(const char **)string_field = text;
    return true;
}

bool read_index(void *uint32_field, const char *flag, const char *text)
{
    return parse_uint32(uint32_field, 0, flag, text);
}

bool read_count(void *uint32_field, const char *flag, const char *text)
{
    return parse_uint32(uint32_field, 1, flag, text);
}

bool read_offset(void *uint64_field, const char *flag, const char *text)
{
    return parse_number(uint64_field, 0, INT64_MAX, flag, text);
}

bool parse_sides(uint32_t *sides, size_t most, const char *flag, const char *text)
{
    for (size_t i = 0; i < most; i++)
        sides[i] = 1;

    const char *rest = text;
    for (size_t i = 0; i < most; i++) {
        number side = scan_number(rest, 10);
        if (side.overflowed || side.value > UINT32_MAX) {
            report(NULL, "%s %s is too large", flag, text);
            return false;
        }
        if (!side.end || side.value == 0)
            break;
        sides[i] = (uint32_t)side.value;
        if (i > 0 && !*side.end)
            return true;
        if (tolower((unsigned char)*side.end) != 'x')
            break;
        rest = side.end + 1;
    }
    report(NULL, "%s takes %s, each at least 1, not '%s'", flag, most > 2 ? "WxH or WxHxD" : "WxH",
           text);
    return false;
}

bool parse_mask(uint64_t *mask, const char *flag, const char *text)
{
    number found = scan_number(text, 2);
    if (!found.end || *found.end || found.overflowed) {
        report(NULL, "%s takes up to 64 binary digits, or 0x hex, not '%s'", flag, text);
        return false;
    }
    *mask = found.value;
    return true;
}

bool parse_name(unsigned *index, const char *(*name_at)(unsigned), const char *kind,
                const char *text)
{
    choices known = {.typed = text};
    for (unsigned i = 0; name_at(i); i++) {
        if (text_same_name(name_at(i), text)) {
            *index = i;
            return true;
        }
        choices_add(&known, name_at(i));
    }
    report_unknown(kind, &known);
    return false;
}

bool find_value(int *value, const named_value *names, const char *kind, const char *text)
{
    choices known = {.typed = text};
    for (; names->name; names++) {
        if (text_same_name(names->name, text)) {
            *value = names->value;
            return true;
        }
        choices_add(&known, names->name);
    }
    report_unknown(kind, &known);
    return false;
}
