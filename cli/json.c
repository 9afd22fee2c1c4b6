#include "json.h"

#include "text.h"

#include <inttypes.h>
#include <stdio.h>

static void put_quoted(const char *text)
{
    putchar('"');
    while (*text) {
        uint32_t code;
        size_t length = text_decode(text, &code);
        if (code == NOT_UTF8)
            fputs("\\ufffd", stdout);
        else if (text_is_control(code))
            printf("\\u%04" PRIx32, code);
        else
            printf("%s%.*s", code == '"' || code == '\\' ? "\\" : "", (int)length, text);
        text += length;
    }
    putchar('"');
}

static void begin_value(json_writer *json, const char *key)
{
    if (json->needs_comma)
        fputs(", ", stdout);
    json->needs_comma = true;
    if (key) {
        put_quoted(key);
        fputs(": ", stdout);
    }
}

static void open_bracket(json_writer *json, const char *key, char bracket)
{
    begin_value(json, key);
    putchar(bracket);
    json->needs_comma = false;
    json->depth++;
}

static void close_bracket(json_writer *json, char bracket)
{
    putchar(bracket);
    json->needs_comma = true;
    if (--json->depth == 0)
        putchar('\n');
}

void json_begin_object(json_writer *json, const char *key)
{
    open_bracket(json, key, '{');
}

void json_end_object(json_writer *json)
{
    close_bracket(json, '}');
}

void json_begin_array(json_writer *json, const char *key)
{
    open_bracket(json, key, '[');
}

void json_end_array(json_writer *json)
{
    close_bracket(json, ']');
}

void json_string(json_writer *json, const char *key, const char *value)
{
    begin_value(json, key);
    if (value)
        put_quoted(value);
    else
        fputs("null", stdout);
}

void json_number(json_writer *json, const char *key, uint64_t value)
{
    begin_value(json, key);
    printf("%" PRIu64, value);
}

void json_fraction(json_writer *json, const char *key, double value)
{
    begin_value(json, key);
    printf("%.4g", value);
}

void json_bool(json_writer *json, const char *key, bool value)
{
    begin_value(json, key);
    fputs(value ? "true" : "false", stdout);
}
