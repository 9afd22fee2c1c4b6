#include "text.h"

#include "os/os.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void text_append(char *text, size_t size, const char *format, ...)
{
    size_t length = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + length, size - length, format, arguments);
    va_end(arguments);
}

size_t text_decode(const char *text, uint32_t *code)
{
    static const uint32_t least_for_length[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *code = bytes[0] < 0x80 ? bytes[0] : NOT_UTF8;
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8)
        return 1;

    size_t length = 2U + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    uint32_t value = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 1;
        value = value << 6 | (bytes[i] & 0x3fU);
    }
    bool surrogate = value >= 0xd800 && value <= 0xdfff;
    if (value < least_for_length[length] || value > 0x10ffff || surrogate)
        return 1;
    *code = value;
    return length;
}

uint32_t text_take_folded(const char **name)
{
    uint32_t code;
    const unsigned char first = (unsigned char)**name;
    *name += text_decode(*name, &code);
    if (code == NOT_UTF8)
        return NOT_UTF8 - first;
    return os_is_slash((char)first) ? '/' : os_fold_case(code);
}

bool text_is_control(uint32_t code)
{
    bool separator_or_direction = code == 0x61c || code == 0x200e || code == 0x200f ||
                                  (code >= 0x2028 && code <= 0x202e) ||
                                  (code >= 0x2066 && code <= 0x2069);
    return code < 0x20 || (code >= 0x7f && code < 0xa0) || separator_or_direction;
}

void text_escape(char *escaped, size_t size, const char *text)
{
    escaped[0] = '\0';
    for (size_t used = 0; *text;) {
        uint32_t code;
        size_t length = text_decode(text, &code);
        bool plain = code != NOT_UTF8 && !text_is_control(code);
        if (used + (plain ? length : 4 * length) >= size)
            return;
        for (size_t i = 0; i < length; i++)
            used += (size_t)snprintf(escaped + used, size - used, plain ? "%c" : "\\x%02x",
                                     (unsigned char)*text++);
    }
}

bool text_same_name(const char *a, const char *b)
{
    for (; *a && *b; a++, b++) {
        if (tolower((unsigned char)*a) != tolower((unsigned char)*b))
            return false;
    }
    return *a == *b;
}
