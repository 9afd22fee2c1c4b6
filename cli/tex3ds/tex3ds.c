/* twizzle tex3ds: the command line of devkitPro's tex3ds 2.3.0. */
#include "coding.h"
#include "files.h"
#include "preview.h"
#include "report.h"
#include "request.h"

#include <stdio.h>

enum {
    HEADER_BYTES = 5,
    SPRITE_BYTES = 12,
    STREAM_TYPE = 0x7f /* of its first byte */
};

static bool spares_inputs(const tex3ds_request *request, const char *path)
{
    return spares_files(path, request->inputs, request->input_count);
}

static bool check_request(const tex3ds_request *request)
{
    if (!request->input_count)
        report(NULL, "an input picture is missing (see tex3ds --help)");
    else if (request->input_count > 1 && request->kind != SHEET_ATLAS)
        report(request->inputs[1], "more than one picture needs --atlas");
    else if (request->border && is_cube(request))
        report(NULL, "a cube map or a skybox cannot have a --border");
    else
        return spares_inputs(request, request->output) && spares_inputs(request, request->header) &&
               spares_inputs(request, request->depfile) && spares_inputs(request, request->preview);
    return false;
}

static void announce_compression(uint8_t type)
{
    static const char *const names[] = {
        [0x00] = "none", [0x10] = "lzss", [0x11] = "lz11", [0x28] = "huff", [0x30] = "rle"};
    if (type < COUNT_OF(names) && names[type])
        printf("Used %s for compression\n", names[type]);
}

/* The header and the stream are made apart, as only twz_compress can be lent threads. */
static bool save_texture(const tex3ds_request *request, const twz_texture *texture,
                         const twz_options *options)
{
    twz_bytes unpacked_file = {0}, stream = {0};
    twz_error error;
    twz_status status = TWZ_OK;
    if (!request->is_raw)
        status = twz_write(&unpacked_file, TWZ_CONTAINER_T3X, texture, 1, NULL, NULL, &error);
    if (status == TWZ_OK)
        status = twz_compress(&stream, request->compression, texture->data, texture->size, options,
                              &error);
    bool done = !check_result(status, request->output, &error);
    if (status == TWZ_OK) {
        os_output output;
        os_begin_output(&output, request->output);
        if (!request->is_raw)
            os_write(&output, unpacked_file.data,
                     HEADER_BYTES + SPRITE_BYTES * (size_t)texture->sprite_count);
        os_write(&output, stream.data, stream.size);
        done = !finish_output(&output, request->output);
        if (done && request->compression == TWZ_COMPRESSION_AUTO &&
            !is_standard_stream(request->output))
            announce_compression(stream.data[0] & STREAM_TYPE);
    }
    twz_bytes_free(&unpacked_file);
    twz_bytes_free(&stream);
    return done;
}

static bool carry_out(const tex3ds_request *request)
{
    uint32_t threads = os_core_count();
    twz_options options =
        library_options(&(coding){.quality = request->quality}, TWZ_ISA_BEST, &threads);
    twz_texture texture = {0}, sheet = {0};
    /* The texture comes last, so that after any failure make still finds it out of date. */
    bool done = build_texture(&texture, &sheet, request, &options) &&
                (!request->depfile || save_depfile(request)) &&
                (!request->preview || save_previews(request->preview, &texture, &options)) &&
                (!request->header || save_header(request)) &&
                (!request->output || save_texture(request, &texture, &options));
    twz_texture_free(&texture);
    twz_texture_free(&sheet);
    return done;
}

/* Bad usage is status 1 too, as it is for tex3ds. */
static exit_status run(const command *self, int argc, char **argv)
{
    os_expect_pictures();
    tex3ds_request request;
    bool done = read_request(&request, self, argc, argv) &&
                (request.is_answered || (check_request(&request) && carry_out(&request)));
    free_request(&request);
    return done ? STATUS_OK : STATUS_FAILED;
}

static const option_group groups[] = {{"Options", tex3ds_options, 0}, {0}};

const command tex3ds_command = {
    .name = "tex3ds",
    .summary = "make a .t3x for the 3DS, with the arguments of tex3ds",
    .usage = "[options] PICTURE...",
    .about = "Takes the place of devkitPro's tex3ds, also through a link of that name.\n\n"
             "Formats: rgba8 rgb8 rgba5551 rgb565 rgba4 la8 hilo8 l8 a8 la4 l4 a4 etc1 etc1a4;\n"
             "auto-l8, auto-l4 and auto-etc1 have alpha only if the pictures need it.\n",
    .examples = "  twizzle tex3ds -f auto-etc1 -m lanczos hero.png -o hero.t3x\n"
                "  twizzle tex3ds --atlas -b edge hero.png -H sprites.h -o sprites.t3x\n",
    .groups = groups,
    .run = run,
};
