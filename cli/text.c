#include "text.h"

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

bool text_is_control(uint32_t code)
{
    bool separator_or_direction =
        (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
    return code < 0x20 || (code >= 0x7f && code < 0xa0) || separator_or_direction;
}

void text_escape(char *escaped, size_t size, const char *text)
{
    escaped[0] = '\0';
    while (*text) {
        uint32_t code;
        size_t length = text_decode(text, &code);
        bool plain = code != NOT_UTF8 && !text_is_control(code);
        for (size_t i = 0; i < length; i++)
            text_append(escaped, size, plain ? "%c" : "\\x%02x", (unsigned char)*text++);
    }
}

static bool is_printable(const char *text, const char *end)
{
    for (uint32_t code; text < end;) {
        text += text_decode(text, &code);
        if (code == NOT_UTF8 || text_is_control(code))
            return false;
    }
    return true;
}

static void print_in_quotes(const char *text, const char *end)
{
    putchar('\'');
    for (; text < end; text++) {
        if (*text == '\'')
            fputs("'\\'", stdout);
        putchar(*text);
    }
    putchar('\'');
}

/* Not every sh has $'...', but each has printf. */
static void print_as_printf(const char *text, const char *end)
{
    fputs("\"$(printf '", stdout);
    for (const char *at = text; at < end; at++) {
        unsigned char byte = (unsigned char)*at;
        bool plain = byte >= ' ' && byte <= '~' && !strchr("'\\%!", byte);
        printf(plain && (at > text || byte != '-') ? "%c" : "\\%03o", byte);
    }
    fputs("')\"", stdout);
}

void text_print_for_shell(const char *word)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789_-+.,/:@";
    const char *end = word + strlen(word);
    /* $(...) drops the newlines at its end, so those stand for themselves. */
    const char *newlines = end;
    while (newlines > word && newlines[-1] == '\n')
        newlines--;
    if (*word && !word[strspn(word, plain)]) {
        fputs(word, stdout);
    } else if (is_printable(word, newlines)) {
        print_in_quotes(word, end);
    } else {
        print_as_printf(word, newlines);
        if (newlines < end)
            print_in_quotes(newlines, end);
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
