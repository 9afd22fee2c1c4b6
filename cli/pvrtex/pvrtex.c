/* twizzle pvrtex: the command line of KallistiOS's pvrtex 2.00. */
#include "coding.h"
#include "files.h"
#include "format_names.h"
#include "palette_files.h"
#include "pictures/pictures.h"
#include "preview.h"
#include "report.h"
#include "request.h"
#include "text.h"

#include <stdio.h>

/* Reports an extension that pvrtex does not write. */
static bool choose_container(pvrtex_request *request)
{
    const char *extension = path_extension(request->output);
    if (text_same_name(extension, "dt"))
        request->container = TWZ_CONTAINER_DT;
    else if (text_same_name(extension, "pvr"))
        request->container = TWZ_CONTAINER_PVR;
    else if (text_same_name(extension, "tex") || text_same_name(extension, "vq"))
        request->container = TWZ_CONTAINER_TEX;
    else if (!text_same_name(extension, "pal"))
        report(request->output, "the output must end in .dt, .pvr, .tex, .vq or .pal");
    else if (!is_paletted(request->format))
        report(request->output, "a .pal needs -f pal4bpp or -f pal8bpp");
    else
        return true;
    return request->container != TWZ_CONTAINER_NONE;
}

static bool check_request(pvrtex_request *request)
{
    if (request->output && !choose_container(request))
        return false;
    if (!request->input_count)
        report(NULL, "-i is missing (see pvrtex --help)");
    else if (!request->output && !request->preview)
        report(NULL, "-o or -p is missing (see pvrtex --help)");
    else if (request->preview && !picture_type_of_extension(path_extension(request->preview)))
        report(request->preview, "a preview must end in .png, .jpg, .jpeg, .bmp or .tga");
    else if (request->format == TWZ_FORMAT_PAL4 && request->colours > 16)
        report(NULL, "pal4bpp has at most 16 colours, not %u", (unsigned)request->colours);
    else if (request->format == FORMAT_HEIGHTS && request->edge == TWZ_EDGE_ZERO)
        report(NULL, "a bumpmap cannot have --edge zero");
    else if (request->container == TWZ_CONTAINER_PVR && request->codes &&
             is_paletted(request->format))
        report(request->output, "a .pvr cannot hold VQ with a palette (a .dt can)");
    else
        return spares_files(request->output, request->inputs, request->input_count) &&
               spares_files(request->preview, request->inputs, request->input_count) &&
               spares_files(request->preview, &request->palette, request->palette != NULL);
    return false;
}

/* A palette that came from a file of the kind that goes with the texture is not written again. */
static bool save_colours(const pvrtex_request *request, const encoded *result)
{
    const char *output = request->output;
    twz_palette_file kind = palette_kind_of(request->container);
    if (!is_paletted(request->format) || (request->container && result->given_palette == kind))
        return true;
    char path[PATH_BYTES];
    if (request->container)
        name_palette_file(path, kind, output);
    else
        snprintf(path, sizeof path, "%s", output);
    twz_bytes file = {0};
    twz_error error;
    twz_status status = twz_write_palette(&file, kind, &result->texture.palette, &error);
    bool done = !check_result(status, path, &error) && !save_bytes(path, file.data, file.size);
    twz_bytes_free(&file);
    return done;
}

/* An old texture keeps its palette unless the new texture is whole. */
static bool save_texture(const pvrtex_request *request, const encoded *result,
                         const twz_bytes *file)
{
    if (!request->container)
        return save_colours(request, result);
    os_output output;
    os_begin_output(&output, request->output);
    bool goes_on = !os_write(&output, file->data, file->size) || save_colours(request, result);
    return !finish_output_after(goes_on ? STATUS_OK : STATUS_FAILED, &output, request->output);
}

/* The texture is made first and saved last, so that after any failure make finds it out of date. */
static bool save_all(const pvrtex_request *request, const encoded *result,
                     const twz_options *options)
{
    twz_bytes file = {0};
    twz_error error;
    twz_status status = TWZ_OK;
    if (request->container)
        status = twz_write(&file, request->container, &result->texture, 1, NULL, NULL, &error);
    bool done = !check_result(status, request->output, &error) &&
                (!request->preview || save_previews(request->preview, &result->texture, options)) &&
                (!request->output || save_texture(request, result, &file));
    twz_bytes_free(&file);
    return done;
}

static void describe(const char *path, const twz_texture *texture)
{
    const twz_surface *surface = &texture->surface;
    report(path, "%ux%u %s, %s; mips: %u, codes: %u, colours: %u", (unsigned)surface->width,
           (unsigned)surface->height, format_info(texture->format).name,
           surface->layout == TWZ_LAYOUT_LINEAR ? "linear" : "twiddled", (unsigned)surface->mips,
           (unsigned)texture->codebook.count, (unsigned)texture->palette.count);
}

static bool carry_out(const pvrtex_request *request)
{
    if (request->is_bilinear)
        report(NULL, "--bilinear has no effect");
    if (request->gamma != 1 || request->alpha_gamma != 1)
        report(NULL, "--gamma and --gamma-alpha have no effect");
    uint32_t threads = os_core_count();
    twz_options options = library_options(&(coding){0}, TWZ_ISA_BEST, &threads);
    levels made;
    encoded result = {0};
    bool done = make_levels(&made, request, &options) &&
                encode_levels(&result, &made, request, options) &&
                save_all(request, &result, &options);
    if (done && request->is_verbose)
        describe(request->output ? request->output : request->preview, &result.texture);
    free_levels(&made);
    twz_texture_free(&result.texture);
    return done;
}

/* Bad usage is status 1 too, as it is for pvrtex. */
static exit_status run(const command *self, int argc, char **argv)
{
    os_expect_pictures();
    pvrtex_request request;
    if (!read_pvrtex_request(&request, self, argc, argv))
        return STATUS_FAILED;
    if (request.is_answered)
        return STATUS_OK;
    return check_request(&request) && carry_out(&request) ? STATUS_OK : STATUS_FAILED;
}

static const option_group groups[] = {{"Options", pvrtex_options, 0}, {0}};

const command pvrtex_command = {
    .name = "pvrtex",
    .summary = "make a texture for the Dreamcast, with the arguments of pvrtex",
    .usage = "-i PICTURE -o FILE [options]",
    .about = "Takes the place of KallistiOS's pvrtex, also through a link of that name.\n\n"
             "Formats: rgb565 argb1555 argb4444 yuv pal4bpp pal8bpp normal; bumpmap makes\n"
             "normals from heights; auto and autoyuv have alpha only if the picture needs it.\n"
             "A value in [ ] may be left out, and is then the one in ( ).\n",
    .examples = "  twizzle pvrtex -i hero.png -o hero.dt\n"
                "  twizzle pvrtex -i sky.png -o sky.dt -f yuv -c -m -r -R\n"
                "  twizzle pvrtex -i hero.png -o hero.pvr -f pal8bpp -d -p preview.png\n",
    .groups = groups,
    .run = run,
};
