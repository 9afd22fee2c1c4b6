/* What a tex3ds command line asks for, and the steps that carry it out. */
#ifndef CLI_TEX3DS_REQUEST_H
#define CLI_TEX3DS_REQUEST_H

#include "command.h"
#include "words.h"

#include <twizzle/texture.h>

typedef enum sheet_kind {
    SHEET_PLAIN,
    SHEET_ATLAS,
    SHEET_CUBEMAP,
    SHEET_SKYBOX
} sheet_kind;

typedef struct tex3ds_request {
    const char *output, *header, *depfile, *preview; /* each may be null */
    const char **inputs;
    size_t input_count;
    sheet_kind kind;
    const char *format, *opaque_format; /* the second is for pictures that need no alpha */
    twz_compression compression;
    twz_quality quality;
    twz_border border;
    twz_filter filter;
    bool has_mips, is_raw, trims;
    bool is_answered; /* it asked for the help or the version, and nothing is left to do */
    word *words;      /* which hold the paths */
    spliced option_files;
} tex3ds_request;

static inline bool is_cube(const tex3ds_request *request)
{
    return request->kind == SHEET_CUBEMAP || request->kind == SHEET_SKYBOX;
}

extern const option_spec tex3ds_options[];

/* Call free_request after a failure too. */
bool read_request(tex3ds_request *request, const command *self, int argc, char **argv);
void free_request(tex3ds_request *request);

/* Loads the inputs and encodes them. Free the texture with twz_texture_free, and after it `sheet`,
 * which holds its sprites. */
bool build_texture(twz_texture *texture, twz_texture *sheet, const tex3ds_request *request,
                   const twz_options *options);

bool save_header(const tex3ds_request *request);
bool save_depfile(const tex3ds_request *request);

#endif
