/* What the WebAssembly module exports. Only the inputs last from one call to the next. */
#define _POSIX_C_SOURCE 200809L /* open_memstream */

#include "call.h"

#include <stdlib.h>
#include <string.h>

call *web_new(void)
{
    return calloc(1, sizeof(call));
}

/* Room for the page to fill, with a NUL after it. Null if there is no memory. */
uint8_t *web_input(call *self, input which, size_t size)
{
    free(self->inputs[which].data);
    uint8_t *data = size < SIZE_MAX ? calloc(size + 1, 1) : NULL;
    self->inputs[which] = (twz_bytes){data, data ? size : 0};
    return data;
}

/* The inputs have been taken already. */
static bool keep(call *self)
{
    (void)self;
    return true;
}

static bool run_verb(call *self)
{
    static const struct {
        const char *name;
        bool (*run)(call *self);
    } verbs[] = {
        {"catalogue", list_catalogue},
        {"identify", identify},
        {"textures", list_textures},
        {"detect", detect},
        {"show", show},
        {"png", save_png},
        {"dds", save_dds},
        {"replace", replace},
        {"sample", make_sample},
        {"keep", keep},
    };
    const char *verb = request_text(self, "verb");
    for (size_t i = 0; verb && i < COUNT_OF(verbs); i++) {
        if (strcmp(verb, verbs[i].name) == 0)
            return verbs[i].run(self);
    }
    return FAIL(self, "the request has no known verb");
}

/* Gives a JSON object, or else one line that names the cause after a '!'. */
const char *web_call(call *self)
{
    free(self->reply);
    free(self->output.data);
    self->reply = NULL;
    self->output = (twz_bytes){0};
    self->needs_comma = false;
    self->json = open_memstream(&self->reply, &self->reply_size);
    if (!self->json)
        return "!there is no memory left";

    reply_open(self, NULL, '{');
    if (run_verb(self)) {
        reply_close(self, '}');
    } else {
        rewind(self->json);
        fprintf(self->json, "!%s%c", self->error.text, '\0');
    }
    return fclose(self->json) ? "!there is no memory left" : self->reply;
}

const uint8_t *web_output(const call *self)
{
    return self->output.data;
}

size_t web_output_size(const call *self)
{
    return self->output.size;
}
