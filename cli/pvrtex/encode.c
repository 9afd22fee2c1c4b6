/* From the levels to a texture with the palette, codebook and padding that pvrtex would give it. */
#include "coding.h"
#include "files.h"
#include "format_names.h"
#include "pictures/pictures.h"
#include "report.h"
#include "request.h"
#include "texels.h"

#include <string.h>

enum {
    CODE_BYTES = 8,
    PADDING_TEXELS = 3, /* before the smallest mip */
    MOST_EXACT_MIPS = 5 /* a sixth would take more than a whole codebook */
};

typedef struct encoder {
    const pvrtex_request *request;
    const levels *made;
    encoded *result;
    twz_options options;
    twz_error error;
} encoder;

/* In video memory, of a chain whose largest mip has this side. */
static uint32_t chain_texels(uint32_t side)
{
    return PADDING_TEXELS + (4 * side * side - 1) / 3;
}

static uint32_t index_count(uint32_t texels, uint32_t bits)
{
    return (texels * bits + 8 * CODE_BYTES - 1) / (8 * CODE_BYTES);
}

/* ---- The palette ---- */

static uint32_t most_colours(const encoder *job)
{
    return job->request->colours ? job->request->colours : format_info(job->made->format).colours;
}

/* In reading order. Returns how many there are, or one more than `most`. */
static uint32_t list_colours(uint8_t colours[][4], uint32_t most, const twz_picture *picture)
{
    uint32_t count = 0;
    for (size_t i = 0; i < pixel_count(picture); i++) {
        uint32_t at = 0;
        while (at < count && memcmp(colours[at], picture->rgba + 4 * i, 4) != 0)
            at++;
        if (at == most)
            return most + 1;
        if (at == count)
            memcpy(colours[count++], picture->rgba + 4 * i, 4);
    }
    return count;
}

/* Gives a palette file as a picture one pixel high. */
static twz_status read_colours(encoder *job, twz_picture *picture, const os_contents *file)
{
    twz_palette palette;
    twz_status status = twz_read_palette(&palette, &job->result->given_palette, file->memory.data,
                                         file->size, &job->error);
    if (status == TWZ_ERROR_UNKNOWN_FILE)
        return picture_read(picture, file->memory.data, file->size, &job->error) ? TWZ_OK : status;
    if (status != TWZ_OK)
        return status;
    const twz_texture row = {.surface = {.width = palette.count, .height = 1},
                             .format = palette.format,
                             .data = palette.data,
                             .size = palette.count * format_info(palette.format).bits / 8};
    return twz_decode(picture, &row, NULL, NULL, &job->error);
}

static bool load_colours(encoder *job)
{
    const char *name = input_name(job->request->palette);
    encoded *result = job->result;
    os_contents file = {0};
    twz_picture picture = {0};
    bool done = !load_file(&file, job->request->palette, WHOLE_FILE) &&
                !check_result(read_colours(job, &picture, &file), name, &job->error);
    if (done) {
        uint32_t most = most_colours(job);
        uint32_t count =
            result->given_palette ? picture.width : list_colours(result->colours, most, &picture);
        if (count > most && !result->given_palette)
            report(name, "has more than %u colours, so only the first are used", (unsigned)most);
        count = count < most ? count : most;
        if (result->given_palette && picture.rgba)
            memcpy(result->colours, picture.rgba, 4 * (size_t)count);
        result->texture.palette = (twz_palette){.count = count, .data = result->colours[0]};
    }
    twz_picture_free(&picture);
    os_release(&file.memory);
    return done;
}

static void keep_colours(const encoder *job, const twz_palette *chosen)
{
    encoded *result = job->result;
    memmove(result->colours, chosen->data, 4 * (size_t)chosen->count);
    result->texture.palette = (twz_palette){.count = chosen->count, .data = result->colours[0]};
}

/* The library looks at the largest mip alone, and mips drawn by hand may have other colours. */
static twz_status choose_colours_of_all(encoder *job, const twz_picture *all)
{
    twz_texture trial = {.format = job->made->format, .palette.count = most_colours(job)};
    twz_status status = twz_encode(&trial, all, 1, &job->options, &job->error);
    if (status == TWZ_OK)
        keep_colours(job, &trial.palette);
    twz_texture_free(&trial);
    return status;
}

/* ---- The codebook ---- */

static uint32_t small_code_count(const encoder *job)
{
    const twz_picture *largest = job->made->pictures;
    uint32_t side = largest->width;
    bool has_mips = job->made->count > 1;
    if (job->request->container == TWZ_CONTAINER_TEX)
        return MAX_CODES;
    if (job->request->container == TWZ_CONTAINER_PVR) {
        if (side <= 16)
            return 16;
        return side == 32 ? (has_mips ? 64 : 32) : side == 64 && !has_mips ? 128 : MAX_CODES;
    }
    /* It grows with the texture, and then takes up the file's padding to 32 bytes. */
    uint32_t texels = has_mips ? chain_texels(side) : side * largest->height;
    uint32_t count = 10 + 182 * (2 * texels - 128) / 43568;
    count += (0 - index_count(texels, 16) - CODE_BYTES * count) % 32 / CODE_BYTES;
    return count < MAX_CODES ? count : MAX_CODES;
}

static bool plan_codes(encoder *job)
{
    const pvrtex_request *request = job->request;
    twz_format format = job->made->format;
    twz_codebook *book = &job->result->texture.codebook;
    book->count = request->codes == SMALL_CODEBOOK ? small_code_count(job) : request->codes;
    book->first = request->container == TWZ_CONTAINER_DT ? MAX_CODES - book->count : 0;
    if (job->made->count == 1)
        return true;

    uint32_t exact = request->exact_mips < MOST_EXACT_MIPS ? request->exact_mips : MOST_EXACT_MIPS;
    exact = exact < job->made->count ? exact : job->made->count;
    uint32_t needed =
        exact ? index_count(chain_texels(1U << (exact - 1)), format_info(format).bits) : 0;
    if (needed + (exact < job->made->count) > book->count) {
        report(NULL, "--perfect-mip %u takes %u codes, and --compress %u leaves none for the rest",
               (unsigned)exact, (unsigned)needed, (unsigned)book->count);
        return false;
    }
    /* The first code of these formats is unlike all others. */
    uint32_t least = is_paletted(format) ? 2 : format == TWZ_FORMAT_DC_YUV422;
    job->options.exact_mips = exact < least && book->count > 1 ? least : exact;
    job->options.light_mips = format == TWZ_FORMAT_PAL4 ? 0 : request->light_mips;
    return true;
}

/* Only a .dt and a small .pvr store fewer than all codes. */
static void keep_codes(const encoder *job, uint32_t count)
{
    encoded *result = job->result;
    twz_codebook *book = &result->texture.codebook;
    memcpy(result->codes, book->data, (size_t)CODE_BYTES * book->count);
    book->data = result->codes[0];
    bool is_short =
        job->request->container == TWZ_CONTAINER_DT || job->request->codes == SMALL_CODEBOOK;
    book->count = is_short ? count : MAX_CODES;
}

/* ---- The texels ---- */

/* Whether pvrtex has a formula for the texels, where the library would choose others. */
static bool has_formula(const encoder *job)
{
    twz_format format = job->made->format;
    bool is_mapped = job->result->texture.palette.data && job->options.dither == 0;
    return format == TWZ_FORMAT_DC_BUMP ||
           (!job->request->codes && (format == TWZ_FORMAT_DC_YUV422 || is_mapped));
}

/* Lays the levels end to end in `memory`, as the linear texture `chain`. */
static void gather(const encoder *job, twz_texture *chain, uint8_t *memory)
{
    const levels *made = job->made;
    twz_texture *texture = &job->result->texture;
    *chain = (twz_texture){.surface = texture->surface,
                           .format = has_formula(job) ? made->format : TWZ_FORMAT_RGBA8,
                           .data = memory};
    chain->surface.layout = TWZ_LAYOUT_LINEAR;
    uint32_t bits = format_info(chain->format).bits;
    for (const twz_picture *level = made->pictures; level < made->pictures + made->count; level++) {
        uint8_t *to = memory + chain->size;
        if (chain->format == TWZ_FORMAT_DC_YUV422)
            make_yuv_texels(to, level);
        else if (chain->format == TWZ_FORMAT_DC_BUMP)
            make_bump_texels(to, level, job->request->normals);
        else if (is_paletted(chain->format))
            make_indices(to, bits, level, &texture->palette);
        else
            memcpy(to, level->rgba, 4 * pixel_count(level));
        chain->size += (bits * pixel_count(level) + 7) / 8;
    }
    if (is_paletted(chain->format)) { /* so that the indices are copied, and it comes with them */
        chain->palette = texture->palette;
        texture->palette = (twz_palette){0};
    }
}

static twz_status encode_chain(encoder *job)
{
    twz_texture *texture = &job->result->texture;
    const twz_surface *surface = &texture->surface;
    uint32_t rows = surface->height + (surface->mips > 1 ? surface->height / 3 + 1 : 0);
    twz_picture all = {0};
    twz_texture chain;
    twz_status status = twz_picture_new(&all, surface->width, rows, &job->error);
    if (status != TWZ_OK)
        return status;
    gather(job, &chain, all.rgba);
    if (is_paletted(texture->format) && job->made->are_given && !job->request->palette) {
        for (size_t at = chain.size; at < 4 * pixel_count(&all); at += 4)
            memcpy(all.rgba + at, all.rgba + at - 4, 4); /* the rest adds no colour */
        status = choose_colours_of_all(job, &all);
    }
    if (status == TWZ_OK)
        status = twz_convert(texture, &chain, &job->options, &job->error);
    twz_picture_free(&all);
    return status;
}

/* Programs disagree on where the 1x1 mip lies, so it fills the padding too. */
static void fill_padding(const twz_texture *texture)
{
    uint8_t *data = (uint8_t *)texture->data;
    size_t texel_bytes = format_info(texture->format).bits / 8;
    if (!texel_bytes)
        memset(data, (data[1] >> 4) * 0x11, 2);
    for (size_t i = 0; i < PADDING_TEXELS; i++)
        memcpy(data + i * texel_bytes, data + PADDING_TEXELS * texel_bytes, texel_bytes);
}

static twz_status convert_levels(encoder *job)
{
    twz_texture *texture = &job->result->texture;
    const levels *made = job->made;
    uint32_t codes = texture->codebook.count;
    bool truncates =
        !codes && job->options.dither == 0 && !is_paletted(made->format) && !has_formula(job);
    twz_status status = TWZ_OK;
    for (uint32_t mip = 0; truncates && status == TWZ_OK && mip < made->count; mip++)
        status = twz_truncate(&made->pictures[mip], made->format, &job->error);
    if (status == TWZ_OK)
        status = made->count > 1 || has_formula(job)
                     ? encode_chain(job)
                     : twz_encode(texture, made->pictures, 1, &job->options, &job->error);
    if (status != TWZ_OK)
        return status;
    if (codes)
        keep_codes(job, codes);
    else if (made->count > 1)
        fill_padding(texture);
    if (is_paletted(texture->format) && !job->request->palette) {
        keep_colours(job, &texture->palette);
        texture->palette.count = most_colours(job); /* used or not */
    }
    return TWZ_OK;
}

bool encode_levels(encoded *result, const levels *made, const pvrtex_request *request,
                   twz_options options)
{
    bool can_dither = made->format != TWZ_FORMAT_DC_YUV422 && made->format != TWZ_FORMAT_DC_BUMP;
    options.dither = can_dither ? request->dither : 0;
    encoder job = {.request = request, .made = made, .result = result, .options = options};
    result->texture = (twz_texture){
        .surface = {.layout = made->is_linear ? TWZ_LAYOUT_LINEAR : TWZ_LAYOUT_DREAMCAST,
                    .width = made->pictures->width,
                    .height = made->pictures->height,
                    .mips = made->count},
        .format = made->format,
        .palette.count = is_paletted(made->format) ? most_colours(&job) : 0};
    return (!is_paletted(made->format) || !request->palette || load_colours(&job)) &&
           (!request->codes || plan_codes(&job)) &&
           !check_result(convert_levels(&job), input_name(request->inputs[0]), &job.error);
}
