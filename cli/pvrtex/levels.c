/* From the inputs to pictures of a size that the PowerVR takes, one for each mip. */
#include "coding.h"
#include "report.h"
#include "request.h"
#include "source.h"
#include "texels.h"

typedef struct leveller {
    const pvrtex_request *request;
    const twz_options *options;
    const char *name; /* of the largest input */
    levels *made;
    twz_picture given[MAX_LEVELS]; /* mips, by the logarithm of their side */
    twz_edge edge;
    twz_error error;
} leveller;

static bool succeeds(leveller *job, twz_status status)
{
    return !check_result(status, job->name, &job->error);
}

static bool is_power_of_two(uint32_t side)
{
    return !(side & (side - 1));
}

static uint32_t logarithm(uint32_t side)
{
    uint32_t bits = 0;
    while (side >>= 1)
        bits++;
    return bits;
}

static void replace_picture(twz_picture *picture, twz_picture *with)
{
    twz_picture_free(picture);
    *picture = *with;
    *with = (twz_picture){0};
}

/* ---- Loading ---- */

static bool is_mip(const twz_picture *picture)
{
    return picture->width == picture->height && is_power_of_two(picture->width);
}

/* Takes the picture over. The largest so far is the first level, and the others wait. */
static bool add_picture(leveller *job, twz_picture *picture, const char *name)
{
    twz_picture *largest = job->made->pictures;
    if (largest->rgba && !(is_mip(picture) && is_mip(largest))) {
        const twz_picture *odd = is_mip(picture) ? largest : picture;
        report(
            odd == largest ? job->name : name,
            "several inputs are mips, so each is a square whose side is a power of two, not %ux%u",
            (unsigned)odd->width, (unsigned)odd->height);
        return false;
    }
    if (picture->width >= largest->width) {
        twz_picture smaller = *largest;
        *largest = *picture;
        *picture = smaller;
        job->name = name;
    }
    if (picture->rgba && picture->width <= MAX_SIDE)
        replace_picture(&job->given[logarithm(picture->width)], picture);
    return true;
}

static bool load_texture(leveller *job, const source *input)
{
    twz_texture texture;
    if (check_result(source_texture(input, 0, &texture, &job->error), input->name, &job->error) ||
        attach_palette(&texture, input))
        return false;
    twz_container container = twz_file_container(input->file);
    job->made->is_linear |= texture.surface.layout == TWZ_LAYOUT_LINEAR &&
                            (container == TWZ_CONTAINER_PVR || container == TWZ_CONTAINER_DT ||
                             container == TWZ_CONTAINER_TEX);
    bool done = true, has_mips = false;
    for (uint32_t mip = 0; done && (!mip || (has_mips && mip < texture.surface.mips)); mip++) {
        twz_picture picture = {0};
        twz_status status =
            twz_decode(&picture, &texture, &(twz_part){.mip = mip}, job->options, &job->error);
        has_mips = is_mip(&picture);
        done = !check_result(status, input->name, &job->error) &&
               add_picture(job, &picture, input->name);
        twz_picture_free(&picture);
    }
    return done;
}

static bool load_input(leveller *job, const char *path)
{
    source input;
    const texture_flags no_flags = {0};
    bool done = !open_source(&input, path, &(source_request){.flags = &no_flags});
    if (done && input.count != 1) {
        report(input.name, "holds %zu textures (twizzle convert takes them out)", input.count);
        done = false;
    }
    done = done &&
           (input.file ? load_texture(job, &input) : add_picture(job, &input.picture, input.name));
    close_source(&input);
    return done;
}

static twz_format choose_format(const leveller *job)
{
    int format = job->request->format;
    if (format != FORMAT_AUTO && format != FORMAT_AUTO_YUV)
        return format == FORMAT_HEIGHTS ? TWZ_FORMAT_DC_BUMP : (twz_format)format;
    bool has_clear = false, has_soft = false;
    for (size_t i = 0; i <= MAX_LEVELS; i++) {
        const twz_picture *picture = i < MAX_LEVELS ? &job->given[i] : job->made->pictures;
        for (size_t at = 0; at < pixel_count(picture); at++) {
            uint8_t alpha = picture->rgba[4 * at + 3];
            has_clear |= alpha == 0;
            has_soft |= alpha != 0 && alpha != 255;
        }
    }
    if (has_soft || has_clear)
        return has_soft ? TWZ_FORMAT_ARGB4444 : TWZ_FORMAT_ARGB1555;
    return format == FORMAT_AUTO ? TWZ_FORMAT_RGB565 : TWZ_FORMAT_DC_YUV422;
}

/* ---- The size ---- */

/* The next side that the chip takes. A stride is counted in 32 texels. */
static uint32_t side_after(uint32_t side, bool is_stride)
{
    return is_stride && side >= 32 ? side + 32 : 2 * side;
}

static uint32_t fitted_side(uint32_t side, int resize, bool is_stride)
{
    uint32_t below = LEAST_SIDE;
    while (below < MAX_SIDE && side_after(below, is_stride) <= side)
        below = side_after(below, is_stride);
    if (side <= below || below == MAX_SIDE || resize == RESIZE_DOWN)
        return below;
    uint32_t above = side_after(below, is_stride);
    bool is_nearer = is_stride ? 2 * side >= below + above : 2 * side > below + above;
    return resize == RESIZE_UP || is_nearer ? above : below;
}

static bool fit_sides(const leveller *job, uint32_t *width, uint32_t *height)
{
    int resize = job->request->resize;
    bool is_linear = job->made->is_linear;
    uint32_t fitted_width = fitted_side(*width, resize, is_linear);
    uint32_t fitted_height = fitted_side(*height, resize, false);
    if (resize) {
        *width = fitted_width;
        *height = fitted_height;
    }
    if (*width == fitted_width &&
        (is_linear ? *height >= LEAST_SIDE && *height <= MAX_SIDE : *height == fitted_height))
        return true;
    report(job->name, "%s, from 8 to 1024, and this is %ux%u (-r resizes it)",
           is_linear ? "a stride texture needs a width of 8, 16 or a multiple of 32, and sides"
                     : "a twiddled texture needs sides that are powers of two",
           (unsigned)*width, (unsigned)*height);
    return false;
}

static bool choose_size(const leveller *job, uint32_t *width, uint32_t *height)
{
    const pvrtex_request *request = job->request;
    if (!fit_sides(job, width, height))
        return false;
    bool has_mips = request->mips && (*width == *height || request->square != SQUARE_OPTIONAL);
    if (*width != *height &&
        (has_mips || (request->codes && request->container == TWZ_CONTAINER_PVR))) {
        if (request->square == SQUARE_NONE || request->square == SQUARE_OPTIONAL) {
            report(job->name, "%s a square, and this is %ux%u (-R resizes it)",
                   has_mips ? "mips need" : "VQ in a .pvr needs", (unsigned)*width,
                   (unsigned)*height);
            return false;
        }
        static const uint32_t growth[] = {
            [SQUARE_X2] = 2, [SQUARE_X4] = 4, [SQUARE_UP] = MAX_SIDE, [SQUARE_DOWN] = 1};
        uint32_t longer = *width > *height ? *width : *height;
        uint32_t grown = (*width + *height - longer) * growth[request->square];
        *width = *height = grown < longer ? grown : longer;
    }
    job->made->count = has_mips ? logarithm(*width) + 1 : 1;
    return true;
}

/* ---- Filtering ---- */

static twz_status filter(leveller *job, twz_picture *result, uint32_t width, uint32_t height,
                         const twz_picture *picture, float shift)
{
    bool is_colour = job->made->format != TWZ_FORMAT_DC_BUMP;
    bool shrinks = (size_t)width * height < pixel_count(picture);
    const twz_resampling how = {.filter = shrinks ? TWZ_FILTER_MITCHELL : TWZ_FILTER_CATMULL_ROM,
                                .edge = job->edge,
                                .linear_light = is_colour,
                                .unweighted = !is_colour,
                                .shift_x = shift,
                                .shift_y = shift};
    return twz_resize(result, width, height, picture, &how, job->options, &job->error);
}

static bool turn_into_normals(leveller *job, twz_picture *picture)
{
    twz_picture normals = {0};
    if (!succeeds(job, twz_picture_new(&normals, picture->width, picture->height, &job->error)))
        return false;
    find_normals(&normals, picture, job->edge);
    replace_picture(picture, &normals);
    return true;
}

static void flip(const twz_picture *picture)
{
    size_t row_bytes = (size_t)picture->width * 4;
    for (size_t y = 0; y < picture->height / 2; y++) {
        uint8_t *upper = picture->rgba + y * row_bytes;
        uint8_t *lower = picture->rgba + (picture->height - 1 - y) * row_bytes;
        for (size_t i = 0; i < row_bytes; i++) {
            uint8_t kept = upper[i];
            upper[i] = lower[i];
            lower[i] = kept;
        }
    }
}

static bool resize_largest(leveller *job, uint32_t width, uint32_t height)
{
    twz_picture *largest = job->made->pictures, resized = {0};
    if (largest->width == width && largest->height == height)
        return true;
    if (!succeeds(job, filter(job, &resized, width, height, largest, 0)))
        return false;
    replace_picture(largest, &resized);
    return true;
}

static bool make_mip(leveller *job, uint32_t mip)
{
    twz_picture *pictures = job->made->pictures;
    uint32_t side = pictures->width >> mip;
    twz_picture *given = &job->given[logarithm(side)];
    if (given->rgba) {
        job->made->are_given = true;
        replace_picture(&pictures[mip], given);
        return true;
    }
    uint32_t reach = job->request->mips == MIPS_FAST ? 1 : 3;
    const twz_picture *from = &pictures[mip > reach ? mip - reach : 0];
    float shift = job->request->keeps_centres ? 0 : 0.5F - 0.5F / (float)(1U << mip);
    return succeeds(job, filter(job, &pictures[mip], side, side, from, shift));
}

static bool shape_levels(leveller *job)
{
    const pvrtex_request *request = job->request;
    levels *made = job->made;
    made->format = choose_format(job);
    bool can_be_linear = !request->mips && !is_paletted(made->format) &&
                         made->format != TWZ_FORMAT_DC_BUMP &&
                         !(request->codes && request->container == TWZ_CONTAINER_PVR);
    if (request->is_stride && !can_be_linear) {
        report(NULL, "--stride cannot go with mips, a palette, normals, or VQ in a .pvr");
        return false;
    }
    made->is_linear =
        request->is_stride || (made->is_linear && can_be_linear && !request->gives_resize);

    uint32_t width = made->pictures->width, height = made->pictures->height;
    if (!choose_size(job, &width, &height))
        return false;
    job->edge = request->edge != EDGE_DEFAULT ? (twz_edge)request->edge
                : request->mips               ? TWZ_EDGE_WRAP
                                              : TWZ_EDGE_CLAMP;
    bool done = resize_largest(job, width, height);
    for (uint32_t mip = 1; done && mip < made->count; mip++)
        done = make_mip(job, mip);
    for (uint32_t mip = 0; done && mip < made->count; mip++) {
        done = request->format != FORMAT_HEIGHTS || turn_into_normals(job, &made->pictures[mip]);
        if (request->flips)
            flip(&made->pictures[mip]);
    }
    return done;
}

bool make_levels(levels *made, const pvrtex_request *request, const twz_options *options)
{
    *made = (levels){0};
    leveller job = {.request = request, .options = options, .made = made};
    bool done = true;
    for (size_t i = 0; done && i < request->input_count; i++)
        done = load_input(&job, request->inputs[i]);
    done = done && shape_levels(&job);
    for (size_t i = 0; i < MAX_LEVELS; i++)
        twz_picture_free(&job.given[i]);
    return done;
}

void free_levels(levels *made)
{
    for (size_t i = 0; i < MAX_LEVELS; i++)
        twz_picture_free(&made->pictures[i]);
}
