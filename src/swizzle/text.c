#include "text.h"

#include <stdarg.h>

struct text twzi_text_start(char *chars, size_t size)
{
    if (chars && size)
        chars[0] = '\0';
    return (struct text){chars, chars ? size : 0, 0};
}

static void add_char(struct text *text, char character)
{
    if (text->length + 1 < text->size) {
        text->chars[text->length] = character;
        text->chars[text->length + 1] = '\0';
    }
    text->length++;
}

static void add_number(struct text *text, unsigned number)
{
    unsigned power = 1;
    while (number / power >= 10)
        power *= 10;
    for (; power; power /= 10)
        add_char(text, (char)('0' + number / power % 10));
}

static void add_formatted(struct text *text, const char *format, va_list values)
{
    for (; *format; format++) {
        if (*format != '%') {
            add_char(text, *format);
        } else if (*++format == 'u') {
            add_number(text, va_arg(values, unsigned));
        } else if (*format == 'c') {
            add_char(text, (char)va_arg(values, int));
        } else {
            for (const char *at = va_arg(values, const char *); *at; at++)
                add_char(text, *at);
        }
    }
}

void twzi_text_add(struct text *text, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    add_formatted(text, format, values);
    va_end(values);
}

void twzi_explain(twz_error *error, const char *format, ...)
{
    if (!error)
        return;
    struct text text = twzi_text_start(error->text, sizeof error->text);
    va_list values;
    va_start(values, format);
    add_formatted(&text, format, values);
    va_end(values);
}
