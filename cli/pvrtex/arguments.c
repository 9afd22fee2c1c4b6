/* pvrtex's command line. getopt_long cannot take an optional value from the next word. */
#include "options.h"
#include "report.h"
#include "request.h"
#include "text.h"
#include "values.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* ---- Values. The reader of an optional one gets null where it is left out. ---- */

static bool read_input(void *field, const char *flag, const char *text)
{
    pvrtex_request *request = field;
    if (request->input_count == MAX_LEVELS) {
        report(text, "%s takes at most %d pictures, one for each mip", flag, MAX_LEVELS);
        return false;
    }
    request->inputs[request->input_count++] = text;
    return true;
}

static bool read_format(void *field, const char *flag, const char *text)
{
    static const named_value names[] = {
        {"rgb565", TWZ_FORMAT_RGB565},     {"argb1555", TWZ_FORMAT_ARGB1555},
        {"argb4444", TWZ_FORMAT_ARGB4444}, {"yuv", TWZ_FORMAT_DC_YUV422},
        {"yuv422", TWZ_FORMAT_DC_YUV422},  {"pal4bpp", TWZ_FORMAT_PAL4},
        {"pal8bpp", TWZ_FORMAT_PAL8},      {"normal", TWZ_FORMAT_DC_BUMP},
        {"bumpmap", FORMAT_HEIGHTS},       {"auto", FORMAT_AUTO},
        {"autoyuv", FORMAT_AUTO_YUV},      {0},
    };
    return find_value(field, names, flag, text);
}

static bool read_mips(void *field, const char *flag, const char *text)
{
    static const named_value names[] = {{"quality", MIPS_QUALITY}, {"fast", MIPS_FAST}, {0}};
    return find_value(field, names, flag, text ? text : "quality");
}

static bool read_resize(void *field, const char *flag, const char *text)
{
    static const named_value names[] = {
        {"none", RESIZE_NONE}, {"near", RESIZE_NEAR}, {"nearest", RESIZE_NEAR},
        {"up", RESIZE_UP},     {"down", RESIZE_DOWN}, {0},
    };
    pvrtex_request *request = field;
    request->gives_resize = true;
    return find_value(&request->resize, names, flag, text ? text : "near");
}

static bool read_square(void *field, const char *flag, const char *text)
{
    static const named_value names[] = {
        {"none", SQUARE_NONE},
        {"x2", SQUARE_X2},
        {"x4", SQUARE_X4},
        {"up", SQUARE_UP},
        {"down", SQUARE_DOWN},
        {"opt", SQUARE_OPTIONAL},
        {"optional", SQUARE_OPTIONAL},
        {0},
    };
    return find_value(field, names, flag, text ? text : "x2");
}

static bool read_edge(void *field, const char *flag, const char *text)
{
    static const named_value names[] = {
        {"clamp", TWZ_EDGE_CLAMP},
        {"reflect", TWZ_EDGE_REFLECT},
        {"wrap", TWZ_EDGE_WRAP},
        {"zero", TWZ_EDGE_ZERO},
        {0},
    };
    return find_value(field, names, flag, text);
}

static bool read_normals(void *field, const char *flag, const char *text)
{
    static const named_value names[] = {
        {"regular", NORMALS_REGULAR}, {"texconv", NORMALS_TEXCONV}, {0}};
    return find_value(field, names, flag, text);
}

static bool read_between(uint32_t *number, uint32_t least, uint32_t most, const char *flag,
                         const char *text)
{
    if (!read_index(number, flag, text))
        return false;
    if (*number >= least && *number <= most)
        return true;
    report(NULL, "%s takes %u to %u, not %s", flag, (unsigned)least, (unsigned)most, text);
    return false;
}

static bool read_codes(void *field, const char *flag, const char *text)
{
    if (!text || !(text_same_name(text, "small") || text_same_name(text, "sm")))
        return read_between(field, 1, MAX_CODES, flag, text ? text : "256");
    *(uint32_t *)field = SMALL_CODEBOOK;
    return true;
}

static bool read_colours(void *field, const char *flag, const char *text)
{
    return read_between(field, 2, MAX_COLOURS, flag, text);
}

static bool read_exact_mips(void *field, const char *flag, const char *text)
{
    return read_index(field, flag, text ? text : "3");
}

static bool read_real(float *number, float most, const char *flag, const char *text)
{
    char *end;
    *number = strtof(text, &end);
    if (end != text && !*end && *number >= 0 && *number <= most)
        return true;
    report(NULL, "%s takes a number from 0 to %g, not '%s'", flag, (double)most, text);
    return false;
}

static bool read_dither(void *field, const char *flag, const char *text)
{
    return read_real(field, 1, flag, text ? text : "1");
}

static bool read_gamma(void *field, const char *flag, const char *text)
{
    return read_real(field, 100, flag, text);
}

/* ---- Options ---- */

#define AT(field) offsetof(pvrtex_request, field)

/* A value in brackets is optional. An option without a reader only prints something. */
const option_spec pvrtex_options[] = {
    {"--in", "FILE", "a picture, .pvr or .dt; several squares are mips", read_input, 0, 'i'},
    {"--out", "FILE", "write a .dt, .pvr, .tex, .vq, or only a .pal", read_text, AT(output), 'o'},
    {"--preview", "FILE", "write a picture of the result", read_text, AT(preview), 'p'},
    {"--format", "NAME", "one of the formats above (default: auto)", read_format, AT(format), 'f'},
    {"--compress", "[N]", "VQ with 1 to 256 codes (256), or small", read_codes, AT(codes), 'c'},
    {"--mipmap", "[HOW]", "make mips: (quality) or fast", read_mips, AT(mips), 'm'},
    {"--stride", NULL, "store rows, not twiddled", read_flag, AT(is_stride), 's'},
    {"--resize", "[HOW]", "to a size that fits: (near), up, down or none", read_resize, 0, 'r'},
    {"--mip-resize", "[HOW]", "to a square: (x2), x4, up, down; opt drops the mips", read_square,
     AT(square), 'R'},
    {"--edge", "HOW", "clamp, reflect, wrap (default with mips) or zero", read_edge, AT(edge), 'e'},
    {"--no-mip-shift", NULL, "keep the mips centred", read_flag, AT(keeps_centres), 'S'},
    {"--dither", "[X]", "dither, with a strength of 0 to 1 (1)", read_dither, AT(dither), 'd'},
    {"--max-color", "N", "the size of the palette (default: 16 or 256)", read_colours, AT(colours),
     'C'},
    {"--palette", "FILE", "take the colours of a .pal, a .pvp or a picture", read_text, AT(palette),
     'P'},
    {"--perfect-mip", "[N]", "VQ keeps the N smallest mips exact (3)", read_exact_mips,
     AT(exact_mips), 'M'},
    {"--high-weight", "N", "VQ counts all but the N largest mips twice", read_index, AT(light_mips),
     'H'},
    {"--normal-style", "HOW", "regular (default) or texconv", read_normals, AT(normals), 0},
    {"--flip-v", NULL, "store the bottom row first", read_flag, AT(flips), 0},
    {"--flip-y", NULL, "the same", read_flag, AT(flips), 0},
    {"--gamma", "X", "has no effect", read_gamma, AT(gamma), 'g'},
    {"--gamma-alpha", "X", "has no effect", read_gamma, AT(alpha_gamma), 'G'},
    {"--bilinear", NULL, "has no effect", read_flag, AT(is_bilinear), 'b'},
    {"--verbose", NULL, "say what was made", read_flag, AT(is_verbose), 'v'},
    {"--version", NULL, "print the version", .letter = 'V'},
    {"--examples", NULL, "print the examples", .letter = 'E'},
    {0},
};

typedef struct parser {
    pvrtex_request *request;
    const command *self;
    char **next, **end; /* the words that are left */
} parser;

static void answer(const parser *state, char letter)
{
    state->request->is_answered = true;
    if (letter == 'V')
        printf("pvrtex - Dreamcast Texture Encoder - Version 2.00 (twizzle %s)\n", twz_version());
    else if (letter == 'E')
        fputs(state->self->examples, stdout);
    else
        print_help(state->self);
}

/* `name` is a whole flag, or one letter. */
static const option_spec *find_option(const char *name, size_t length)
{
    static const option_spec help = {"--help", .letter = 'h'};
    for (size_t i = 0; i < COUNT_OF(pvrtex_options); i++) {
        const option_spec *spec = pvrtex_options[i].flag ? &pvrtex_options[i] : &help;
        if (length == 1 ? spec->letter == *name
                        : strncmp(spec->flag, name, length) == 0 && !spec->flag[length])
            return spec;
    }
    report(NULL, "unknown option '%s%.*s' (see pvrtex --help)", length == 1 ? "-" : "", (int)length,
           name);
    return NULL;
}

/* `text` is the value that was attached to the option, or null. */
static bool take_option(parser *state, const option_spec *spec, const char *text)
{
    if (text && !spec->value) {
        report(NULL, "%s takes no value", spec->flag);
        return false;
    }
    if (!spec->read) {
        answer(state, spec->letter);
        return true;
    }
    bool needs_value = spec->value && spec->value[0] != '[';
    if (spec->value && !text && state->next < state->end && (needs_value || **state->next != '-'))
        text = *state->next++;
    if (needs_value && !text) {
        report(NULL, "%s needs a value: %s", spec->flag, spec->value);
        return false;
    }
    return spec->read((char *)state->request + spec->offset, spec->flag, text);
}

static bool read_word(parser *state, const char *text)
{
    if (text[1] == '-') {
        size_t length = strcspn(text, "=");
        const option_spec *spec = find_option(text, length);
        return spec && take_option(state, spec, text[length] ? text + length + 1 : NULL);
    }
    while (*++text && !state->request->is_answered) {
        const option_spec *spec = find_option(text, 1);
        if (!spec || !take_option(state, spec, spec->value && text[1] ? text + 1 : NULL))
            return false;
        if (spec->value)
            break;
    }
    return true;
}

bool read_pvrtex_request(pvrtex_request *request, const command *self, int argc, char **argv)
{
    *request =
        (pvrtex_request){.format = FORMAT_AUTO, .edge = EDGE_DEFAULT, .gamma = 1, .alpha_gamma = 1};
    parser state = {request, self, argv + 1, argv + argc};
    while (!request->is_answered && state.next < state.end) {
        const char *text = *state.next++;
        if (strcmp(text, "--") == 0)
            break;
        if (text[0] != '-' || !text[1])
            report(NULL, "'%s' is ignored, as it belongs to no option", text);
        else if (!read_word(&state, text))
            return false;
    }
    if (argc == 2 && request->is_verbose && !request->is_answered)
        answer(&state, 'V');
    return true;
}
