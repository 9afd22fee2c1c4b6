/*
 * One call from the page. A request is names and values, mostly those of the command's flags. The
 * reply is JSON, and may come with bytes. Functions that return false have said why in `error`.
 */
#ifndef WEB_CALL_H
#define WEB_CALL_H

#include <stdbool.h>
#include <stdio.h>
#include <twizzle/texture.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* In the order of INPUTS in wasm.js. */
typedef enum input {
    INPUT_REQUEST, /* names and values in turn, each ended by a NUL */
    INPUT_FILE,
    INPUT_PALETTE,
    INPUT_PICTURE,
    INPUT_COUNT
} input;

typedef struct call {
    twz_bytes inputs[INPUT_COUNT];
    FILE *json;
    char *reply;
    size_t reply_size;
    bool needs_comma;
    twz_bytes output; /* from malloc */
    twz_error error;
} call;

#define FAIL(self, ...) (snprintf((self)->error.text, sizeof(self)->error.text, __VA_ARGS__), false)

/* Null for a value that is absent or empty. */
const char *request_text(const call *self, const char *name);
/* Decimal, or hex after 0x. One that is absent is 0. */
bool request_number(call *self, uint32_t *value, const char *name);

/* `key` is null inside a list. */
void reply_open(call *self, const char *key, char bracket);
void reply_close(call *self, char bracket);
void reply_text(call *self, const char *key, const char *text);
void reply_number(call *self, const char *key, double value);
/* Keeps a copy as the output. */
bool reply_bytes(call *self, const void *bytes, size_t size);

/* The verbs. types.js describes their replies. */
bool list_catalogue(call *self);
bool identify(call *self);
bool list_textures(call *self);
bool detect(call *self);
bool show(call *self);
bool save_png(call *self);
bool save_dds(call *self);
bool replace(call *self);
bool make_sample(call *self);

#endif
