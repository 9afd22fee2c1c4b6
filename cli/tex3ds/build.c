/* From the input pictures to a texture with the texels that tex3ds would store. */
#include "coding.h"
#include "files.h"
#include "format_names.h"
#include "pictures/pictures.h"
#include "report.h"
#include "request.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FACES = 6,
    LEAST_SIDE = 8,
    MAX_SIDE = 1024
};

typedef struct building {
    const tex3ds_request *request;
    const twz_options *options;
    twz_packing packing;
    twz_picture *pictures;
    twz_error *errors; /* why each picture is empty, if it is */
    bool needs_alpha;
} building;

static void trim(twz_picture *picture, twz_error *error)
{
    twz_picture whole = *picture;
    twz_sprite kept;
    /* tex3ds takes a picture for empty if all it shows lies in its first row or column. */
    if (twz_find_trim(&kept, &whole, error) || kept.x + kept.width == 1 ||
        kept.y + kept.height == 1)
        return;
    *picture = (twz_picture){0};
    twz_cut_sprite(picture, &whole, &kept, error);
    twz_picture_free(&whole);
}

static void load_picture(void *context, size_t index)
{
    const building *job = context;
    twz_picture *picture = &job->pictures[index];
    twz_error *error = &job->errors[index];
    os_contents file = {0};
    int failure = os_load(&file, job->request->inputs[index], WHOLE_FILE);
    if (failure)
        snprintf(error->text, sizeof error->text, "cannot read: %s", os_error_text(failure));
    else if (picture_read(picture, file.memory.data, file.size, error) && job->request->trims)
        trim(picture, error);
    os_release(&file.memory);
}

static bool load_pictures(building *job)
{
    const tex3ds_request *request = job->request;
    os_parallel_for(os_core_count(), request->input_count, load_picture, job);
    for (size_t i = 0; i < request->input_count; i++) {
        if (!job->pictures[i].rgba) {
            report(input_name(request->inputs[i]), "%s", job->errors[i].text);
            return false;
        }
    }
    return true;
}

static bool is_opaque(const twz_picture *picture)
{
    uint8_t alpha = 255;
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++)
        alpha &= picture->rgba[4 * i + 3];
    return alpha == 255;
}

/* Where a face lies in the cross, and which of its axes are reversed. */
typedef struct face_cell {
    uint8_t column, row;
    bool reverses_x, reverses_y;
} face_cell;

static const face_cell cubemap_cells[FACES] = {{2, 1, 0, 1}, {0, 1, 0, 1}, {1, 0, 0, 1},
                                               {1, 2, 0, 1}, {1, 1, 0, 1}, {3, 1, 0, 1}};
static const face_cell skybox_cells[FACES] = {{2, 1, 1, 1}, {0, 1, 1, 1}, {1, 0, 0, 0},
                                              {1, 2, 0, 0}, {3, 1, 1, 1}, {1, 1, 1, 1}};

static void copy_face(const twz_picture *face, const twz_picture *cross, face_cell cell)
{
    size_t side = face->width;
    for (size_t y = 0; y < side; y++) {
        size_t row = cell.row * side + (cell.reverses_y ? side - 1 - y : y);
        for (size_t x = 0; x < side; x++) {
            size_t column = cell.column * side + (cell.reverses_x ? side - 1 - x : x);
            memcpy(face->rgba + (y * side + x) * 4, cross->rgba + (row * cross->width + column) * 4,
                   4);
        }
    }
}

/* Gives each face with its mips, as a texture of its own. */
static bool make_faces(twz_texture faces[FACES], building *job)
{
    const twz_picture *cross = job->pictures;
    const char *name = input_name(job->request->inputs[0]);
    uint32_t side = cross->width / 4;
    if (cross->width != 4 * side || cross->height != 3 * side || side & (side - 1) ||
        side < LEAST_SIDE || side > MAX_SIDE) {
        report(name,
               "a cube needs 4x3 squares whose side is a power of two from 8 to 1024, "
               "such as 256x192, and this is %ux%u",
               (unsigned)cross->width, (unsigned)cross->height);
        return false;
    }
    const face_cell *cells = job->request->kind == SHEET_SKYBOX ? skybox_cells : cubemap_cells;
    twz_picture face = {0};
    twz_error error;
    twz_status status = twz_picture_new(&face, side, side, &error);
    for (size_t i = 0; status == TWZ_OK && i < FACES; i++) {
        copy_face(&face, cross, cells[i]);
        job->needs_alpha |= !is_opaque(&face);
        status = twz_pad_picture(&faces[i], &face, &job->packing, job->options, &error);
    }
    twz_picture_free(&face);
    if (status)
        report(name, "%s", error.text);
    return status == TWZ_OK;
}

/* The sheet points into `memory`. */
static bool make_cube(twz_texture *sheet, buffer *memory, building *job)
{
    twz_texture faces[FACES] = {0};
    bool done = make_faces(faces, job);
    if (done && os_allocate(memory, FACES * faces->size)) {
        report_no_memory();
        done = false;
    }
    if (done) {
        for (size_t i = 0; i < FACES; i++)
            memcpy(memory->data + i * faces->size, faces[i].data, faces->size);
        *sheet = (twz_texture){.surface = faces->surface,
                               .format = faces->format,
                               .cube = 1,
                               .data = memory->data,
                               .size = FACES * faces->size};
        sheet->surface.layers = FACES;
    }
    for (size_t i = 0; i < FACES; i++)
        twz_texture_free(&faces[i]);
    return done;
}

static void note_missing_mips(const twz_surface *surface, const char *name)
{
    uint32_t width = surface->width >> (surface->mips - 1);
    uint32_t height = surface->height >> (surface->mips - 1);
    if (width > LEAST_SIDE && height > LEAST_SIDE)
        report(name, "note: the mips end at %ux%u, as sprites would run together in smaller ones",
               (unsigned)width, (unsigned)height);
}

static bool make_sheet(twz_texture *sheet, building *job)
{
    const tex3ds_request *request = job->request;
    twz_error error;
    job->needs_alpha = request->border == TWZ_BORDER_TRANSPARENT;
    for (size_t i = 0; request->opaque_format && i < request->input_count; i++)
        job->needs_alpha |= !is_opaque(&job->pictures[i]);
    if (request->kind == SHEET_PLAIN)
        return !check_result(
            twz_pad_picture(sheet, job->pictures, &job->packing, job->options, &error),
            input_name(request->inputs[0]), &error);

    twz_status status = twz_pack_atlas(sheet, job->pictures, request->input_count, &job->packing,
                                       job->options, &error);
    const char *name = request->output;
    for (size_t i = 0; i < request->input_count; i++) {
        const twz_picture *picture = &job->pictures[i];
        if (picture->width > MAX_SIDE || picture->height > MAX_SIDE)
            name = input_name(request->inputs[i]);
    }
    if (status == TWZ_OK && request->has_mips)
        note_missing_mips(&sheet->surface, name);
    return !check_result(status, name, &error);
}

/* Leaves in `texels` only values that the format holds, so that no encoder has any to round. */
static twz_status quantise(uint8_t *texels, const twz_texture *sheet, twz_format format,
                           twz_error *error)
{
    for (size_t at = 0; at < sheet->size; at += 4) {
        if (!texels[at + 3])
            memset(texels + at, 0, 3);
    }
    twz_status status = TWZ_OK;
    for (size_t at = 0, mip = 0; status == TWZ_OK && at < sheet->size;
         mip = (mip + 1) % sheet->surface.mips) {
        twz_picture level = {.width = sheet->surface.width >> mip,
                             .height = sheet->surface.height >> mip,
                             .rgba = texels + at};
        status = twz_truncate(&level, format, error);
        at += (size_t)level.width * level.height * 4;
    }
    return status;
}

static bool encode(twz_texture *texture, const twz_texture *sheet, uint8_t *texels,
                   const building *job)
{
    const tex3ds_request *request = job->request;
    bool drops_alpha = request->opaque_format && !job->needs_alpha;
    *texture = (twz_texture){.surface = {.layout = TWZ_LAYOUT_3DS}};
    if (!find_format(&texture->format, drops_alpha ? request->opaque_format : request->format,
                     TWZ_LAYOUT_3DS))
        return false;
    twz_error error;
    twz_status status = quantise(texels, sheet, texture->format, &error);
    if (status == TWZ_OK)
        status = twz_convert(texture, sheet, job->options, &error);
    texture->sprites = sheet->sprites;
    texture->sprite_count = sheet->sprite_count;
    texture->compression = TWZ_COMPRESSION_NONE;
    return !check_result(status, request->output, &error);
}

bool build_texture(twz_texture *texture, twz_texture *sheet, const tex3ds_request *request,
                   const twz_options *options)
{
    twz_resampling resampling = {.filter = request->filter, .edge = TWZ_EDGE_IGNORE};
    building job = {
        .request = request,
        .options = options,
        .packing = {.max_side = MAX_SIDE,
                    .border = request->border,
                    .mips = request->has_mips ? &resampling : NULL},
        .pictures = calloc(request->input_count, sizeof(twz_picture)),
        .errors = calloc(request->input_count, sizeof(twz_error)),
    };
    buffer cube = {0};
    bool done = job.pictures && job.errors;
    if (!done)
        report_no_memory();
    done = done && load_pictures(&job);
    if (is_cube(request))
        done = done && make_cube(sheet, &cube, &job) && encode(texture, sheet, cube.data, &job);
    else
        done = done && make_sheet(sheet, &job) && encode(texture, sheet, sheet->memory, &job);
    os_release(&cube);
    for (size_t i = 0; job.pictures && i < request->input_count; i++)
        twz_picture_free(&job.pictures[i]);
    free(job.pictures);
    free(job.errors);
    return done;
}
