#include "call.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const char *request_text(const call *self, const char *name)
{
    const char *next = (const char *)self->inputs[INPUT_REQUEST].data;
    const char *end = next + self->inputs[INPUT_REQUEST].size;
    while (next < end) {
        const char *value = next + strlen(next) + 1;
        if (value < end && strcmp(next, name) == 0)
            return *value ? value : NULL;
        next = value < end ? value + strlen(value) + 1 : end;
    }
    return NULL;
}

bool request_number(call *self, uint32_t *value, const char *name)
{
    const char *text = request_text(self, name);
    *value = 0;
    if (!text)
        return true;
    char *end;
    bool is_hex = text[0] == '0' && tolower((unsigned char)text[1]) == 'x';
    unsigned long long number = strtoull(text, &end, is_hex ? 16 : 10);
    if (!isdigit((unsigned char)*text) || *end)
        return FAIL(self, "%s takes a whole number, as 256 or 0x100, not '%s'", name, text);
    if (number > UINT32_MAX)
        return FAIL(self, "%s %s is too large", name, text);
    *value = (uint32_t)number;
    return true;
}

static void start_value(call *self, const char *key)
{
    if (self->needs_comma)
        fputc(',', self->json);
    if (key)
        fprintf(self->json, "\"%s\":", key);
    self->needs_comma = true;
}

void reply_open(call *self, const char *key, char bracket)
{
    start_value(self, key);
    fputc(bracket, self->json);
    self->needs_comma = false;
}

void reply_close(call *self, char bracket)
{
    fputc(bracket, self->json);
    self->needs_comma = true;
}

/* Bytes that are not UTF-8 are left for the page's decoder to mark. */
void reply_text(call *self, const char *key, const char *text)
{
    start_value(self, key);
    fputc('"', self->json);
    for (; text && *text; text++) {
        unsigned char byte = (unsigned char)*text;
        if (byte < ' ' || byte == '"' || byte == '\\')
            fprintf(self->json, "\\u%04x", byte);
        else
            fputc(byte, self->json);
    }
    fputc('"', self->json);
}

void reply_number(call *self, const char *key, double value)
{
    start_value(self, key);
    fprintf(self->json, "%.10g", value);
}

bool reply_bytes(call *self, const void *bytes, size_t size)
{
    free(self->output.data);
    self->output = (twz_bytes){malloc(size), size};
    if (!self->output.data)
        return FAIL(self, "there is no memory for %zu bytes", size);
    memcpy(self->output.data, bytes, size);
    return true;
}
