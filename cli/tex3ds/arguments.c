/* tex3ds's command line. getopt_long cannot take in more words as it goes, which -i needs. */
#include "options.h"
#include "report.h"
#include "request.h"
#include "text.h"
#include "values.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const option_spec tex3ds_options[] = {
    {"--output", "FILE", "write the .t3x", .letter = 'o'},
    {"--header", "FILE", "write a C header with the index of each picture", .letter = 'H'},
    {"--depends", "FILE", "write a rule for make that lists the pictures", .letter = 'd'},
    {"--preview", "FILE", "write a picture of the texture as it is stored", .letter = 'p'},
    {"--include", "FILE", "read more arguments from a .t3s file", .letter = 'i'},
    {"--format", "NAME", "one of the formats above (default: rgba8)", .letter = 'f'},
    {"--compress", "HOW", "auto (default), none, lz10, lz11, huff or rle", .letter = 'z'},
    {"--quality", "HOW", "of ETC1: low, medium (default) or high", .letter = 'q'},
    {"--mipmap", "NAME", "make mips with a filter, such as box or lanczos", .letter = 'm'},
    {"--border", "KIND", "none (default), transparent or edge", .letter = 'b'},
    {"--trim", NULL, "cut off the margins of each picture", .letter = 't'},
    {"--raw", NULL, "leave out the .t3x header", .letter = 'r'},
    {"--atlas", NULL, "pack several pictures into one texture", .letter = 'a'},
    {"--cubemap", NULL, "make a cube map from a cross of 4x3 squares", .letter = 'c'},
    {"--skybox", NULL, "likewise, to be seen from inside", .letter = 's'},
    {"--version", NULL, "print the version", .letter = 'v'},
    {0},
};

static const option_spec help_option = {"--help", .letter = 'h'};

/* ---- Values ---- */

/* Each is the place of its usual name in `formats`. */
enum {
    RGBA8,
    RGB8,
    RGBA5551,
    RGB565,
    RGBA4,
    LA8,
    HILO8,
    L8,
    A8,
    LA4,
    L4,
    A4,
    ETC1,
    ETC1A4,
    AUTO_L8,
    AUTO_L4,
    AUTO_ETC1
};

static const named_value formats[] = {
    {"rgba8", RGBA8},
    {"rgb8", RGB8},
    {"rgba5551", RGBA5551},
    {"rgb565", RGB565},
    {"rgba4", RGBA4},
    {"la8", LA8},
    {"hilo8", HILO8},
    {"l8", L8},
    {"a8", A8},
    {"la4", LA4},
    {"l4", L4},
    {"a4", A4},
    {"etc1", ETC1},
    {"etc1a4", ETC1A4},
    {"auto-l8", AUTO_L8},
    {"auto-l4", AUTO_L4},
    {"auto-etc1", AUTO_ETC1},
    {"rgba", RGBA8},
    {"rgba8888", RGBA8},
    {"rgb", RGB8},
    {"rgb888", RGB8},
    {"rgba444", RGBA4},
    {"rgba4444", RGBA4},
    {"la", LA8},
    {"la88", LA8},
    {"hilo", HILO8},
    {"hilo88", HILO8},
    {"l", L8},
    {"a", A8},
    {"la44", LA4},
    {0},
};

static const named_value compressions[] = {
    {"auto", TWZ_COMPRESSION_AUTO},
    {"none", TWZ_COMPRESSION_NONE},
    {"lz10", TWZ_COMPRESSION_LZ10},
    {"lzss", TWZ_COMPRESSION_LZ10},
    {"lz11", TWZ_COMPRESSION_LZ11},
    {"huff", TWZ_COMPRESSION_HUFFMAN},
    {"huffman", TWZ_COMPRESSION_HUFFMAN},
    {"rle", TWZ_COMPRESSION_RLE},
    {0},
};

static const named_value qualities[] = {
    {"low", TWZ_QUALITY_FAST},
    {"medium", TWZ_QUALITY_NORMAL},
    {"med", TWZ_QUALITY_NORMAL},
    {"high", TWZ_QUALITY_BEST},
    {0},
};

static const named_value borders[] = {
    {"none", TWZ_BORDER_NONE},
    {"transparent", TWZ_BORDER_TRANSPARENT},
    {"edge", TWZ_BORDER_EDGE},
    {0},
};

static const named_value filters[] = {
    {"bartlett", TWZ_FILTER_BARTLETT},
    {"bessel", TWZ_FILTER_JINC},
    {"blackman", TWZ_FILTER_BLACKMAN},
    {"bohman", TWZ_FILTER_BOHMAN},
    {"box", TWZ_FILTER_BOX},
    {"catrom", TWZ_FILTER_CATMULL_ROM},
    {"cosine", TWZ_FILTER_COSINE},
    {"cubic", TWZ_FILTER_B_SPLINE},
    {"gaussian", TWZ_FILTER_GAUSSIAN},
    {"hamming", TWZ_FILTER_HAMMING},
    {"hanning", TWZ_FILTER_HANN},
    {"hermite", TWZ_FILTER_HERMITE},
    {"jinc", TWZ_FILTER_JINC},
    {"kaiser", TWZ_FILTER_KAISER},
    {"lagrange", TWZ_FILTER_LAGRANGE},
    {"lanczos", TWZ_FILTER_LANCZOS3},
    {"lanczos-radius", TWZ_FILTER_LANCZOS3},
    {"lanczos-sharp", TWZ_FILTER_LANCZOS3_SHARP},
    {"lanczos2", TWZ_FILTER_LANCZOS2},
    {"lanczos2-sharp", TWZ_FILTER_LANCZOS2_SHARP},
    {"mitchell", TWZ_FILTER_MITCHELL},
    {"parzen", TWZ_FILTER_PARZEN},
    {"point", TWZ_FILTER_POINT},
    {"quadratic", TWZ_FILTER_QUADRATIC},
    {"robidoux", TWZ_FILTER_ROBIDOUX},
    {"robidoux-sharp", TWZ_FILTER_ROBIDOUX_SHARP},
    {"sinc", TWZ_FILTER_SINC},
    {"spline", TWZ_FILTER_B_SPLINE},
    {"triangle", TWZ_FILTER_TRIANGLE},
    {"welsh", TWZ_FILTER_WELCH},
    {0},
};

static void set_format(tex3ds_request *request, int format)
{
    static const int automatic[][2] = {{LA8, L8}, {LA4, L4}, {ETC1A4, ETC1}};
    bool is_automatic = format >= AUTO_L8;
    request->format = formats[is_automatic ? automatic[format - AUTO_L8][0] : format].name;
    request->opaque_format = is_automatic ? formats[automatic[format - AUTO_L8][1]].name : NULL;
}

static bool set_path(const char **path, word *value, size_t start)
{
    *path = word_path(value, start);
    return *path != NULL;
}

/* The value starts at byte `start` of its word. */
static bool set_value(tex3ds_request *request, char letter, word *value, size_t start)
{
    const char *text = value->text + start;
    int found = 0;
    bool is_known = false;
    switch (letter) {
    case 'o':
        return set_path(&request->output, value, start);
    case 'H':
        return set_path(&request->header, value, start);
    case 'd':
        return set_path(&request->depfile, value, start);
    case 'p':
        return set_path(&request->preview, value, start);
    case 'i':
        return set_path(&text, value, start) && splice_file(value, text, &request->option_files);
    case 'f':
        is_known = find_value(&found, formats, "format", text);
        set_format(request, found);
        break;
    case 'z':
        is_known = find_value(&found, compressions, "compression", text);
        request->compression = (twz_compression)found;
        break;
    case 'q':
        is_known = find_value(&found, qualities, "quality", text);
        request->quality = (twz_quality)found;
        break;
    case 'b':
        is_known = find_value(&found, borders, "border", text);
        request->border = (twz_border)found;
        break;
    default:
        is_known = find_value(&found, filters, "filter", text);
        request->filter = (twz_filter)found;
        request->has_mips = true;
    }
    return is_known;
}

/* ---- Options ---- */

typedef struct parser {
    tex3ds_request *request;
    const command *self;
    word *current;
} parser;

static void set_flag(const parser *state, char letter)
{
    tex3ds_request *request = state->request;
    request->trims |= letter == 't';
    request->is_raw |= letter == 'r';
    request->is_answered = letter == 'h' || letter == 'v';
    if (strchr("acs", letter))
        request->kind = letter == 'a' ? SHEET_ATLAS : letter == 'c' ? SHEET_CUBEMAP : SHEET_SKYBOX;
    if (letter == 'h')
        print_help(state->self);
    if (letter == 'v')
        printf("tex3ds v2.3.0 (twizzle %s)\n", twz_version());
}

static const option_spec *option_at(size_t index)
{
    return tex3ds_options[index].flag ? &tex3ds_options[index] : &help_option;
}

/* The value is the rest of the word from `start`, or the next word if `start` is 0. */
static bool take_value(parser *state, const option_spec *spec, size_t start)
{
    if (!start && !state->current->next) {
        report(state->current->file, "%s needs a value: %s", spec->flag, spec->value);
        return false;
    }
    if (!start)
        state->current = state->current->next;
    return set_value(state->request, spec->letter, state->current, start);
}

/* Any beginning of a flag will do, if no other flag has it. */
static bool read_long_option(parser *state)
{
    const word *typed = state->current;
    size_t length = strcspn(typed->text, "=");
    const option_spec *spec = NULL;
    size_t matches = 0;
    char flags[256] = "";
    for (size_t i = 0; i < COUNT_OF(tex3ds_options); i++) {
        if (strncmp(option_at(i)->flag, typed->text, length) == 0) {
            spec = option_at(i);
            text_append(flags, sizeof flags, "%s%s", matches++ ? " or " : "", spec->flag);
        }
    }
    if (!spec)
        report(typed->file, "unknown option '%.*s' (see tex3ds --help)", (int)length, typed->text);
    else if (matches > 1)
        report(typed->file, "'%.*s' could be %s", (int)length, typed->text, flags);
    else if (spec->value)
        return take_value(state, spec, typed->text[length] ? length + 1 : 0);
    else if (typed->text[length])
        report(typed->file, "%s takes no value", spec->flag);
    else {
        set_flag(state, spec->letter);
        return true;
    }
    return false;
}

static bool read_letters(parser *state)
{
    const char *text = state->current->text;
    for (size_t at = 1; text[at] && !state->request->is_answered; at++) {
        size_t i = 0;
        while (i < COUNT_OF(tex3ds_options) && option_at(i)->letter != text[at])
            i++;
        if (i == COUNT_OF(tex3ds_options)) {
            report(state->current->file, "unknown option '-%c' (see tex3ds --help)", text[at]);
            return false;
        }
        if (option_at(i)->value)
            return take_value(state, option_at(i), text[at + 1] ? at + 1 : 0);
        set_flag(state, text[at]);
    }
    return true;
}

static bool add_input(tex3ds_request *request, word *named)
{
    const char **inputs = realloc(request->inputs, (request->input_count + 1) * sizeof *inputs);
    if (!inputs)
        return !report_no_memory();
    request->inputs = inputs;
    return set_path(&inputs[request->input_count++], named, 0);
}

bool read_request(tex3ds_request *request, const command *self, int argc, char **argv)
{
    *request = (tex3ds_request){0};
    set_format(request, RGBA8);
    bool is_good = list_words(&request->words, argc, argv);
    bool has_options = true;
    parser state = {request, self, request->words};
    while (is_good && !request->is_answered && state.current->next) {
        state.current = state.current->next;
        const char *text = state.current->text;
        if (!has_options || text[0] != '-' || !text[1])
            is_good = add_input(request, state.current);
        else if (strcmp(text, "--") == 0)
            has_options = false;
        else
            is_good = text[1] == '-' ? read_long_option(&state) : read_letters(&state);
    }
    return is_good;
}

void free_request(tex3ds_request *request)
{
    free(request->inputs);
    free_words(request->words);
}
