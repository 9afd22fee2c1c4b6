/* Drawing an atlas, or one padded picture, with its mips. */
#include "../image/atlas_plan.h"
#include "../image/pixels.h"

#include <string.h>

enum {
    DEFAULT_SIDE = 1024,
    LARGEST_SIDE = 8192
};

struct drawing {
    const twz_picture *pictures;
    size_t count;
    twz_packing packing;
    const twz_options *options;
    struct atlas_plan plan;
    twz_picture levels[TWZ_MAX_MIPS];
};

static twz_status start(struct drawing *job, const twz_texture *result, const twz_packing *packing,
                        twz_error *error)
{
    if (packing)
        job->packing = *packing;
    const uint32_t side = job->packing.max_side ? job->packing.max_side : DEFAULT_SIDE;
    job->packing.max_side = side;
    if (side > LARGEST_SIDE || side != atlas_side_for(side))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "max_side must be a power of two from 8 to 8192");
    if ((unsigned)job->packing.border > TWZ_BORDER_EDGE)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the kind of border is not known");
    if (USES_RESERVED(&job->packing) || (job->packing.mips && USES_RESERVED(job->packing.mips)))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the packing's reserved fields are not zero");
    if (twzi_check_options(job->options, error) != TWZ_OK)
        return TWZ_ERROR_ARGUMENT;
    if (!result || !job->pictures || !job->count)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the texture or the pictures are missing");
    for (size_t i = 0; i < job->count; i++) {
        if (!is_picture(&job->pictures[i]))
            return FAIL(error, TWZ_ERROR_ARGUMENT,
                        "picture %zu is empty or too large, or uses a reserved field", i);
    }
    job->plan.sprites = twzi_allocate(job->count, sizeof(twz_sprite), error);
    job->plan.plots = twzi_allocate(job->count, sizeof(struct rectangle), error);
    return job->plan.sprites && job->plan.plots ? TWZ_OK : TWZ_ERROR_MEMORY;
}

/* Fills the rest of the plot with the nearest pixel of the sprite. */
static void extend_edges(const twz_picture *sheet, const twz_sprite *sprite, struct rectangle plot)
{
    const uint32_t right = sprite->x + (sprite->turn ? sprite->height : sprite->width) - 1;
    const uint32_t bottom = sprite->y + (sprite->turn ? sprite->width : sprite->height) - 1;
    for (uint32_t y = plot.y; y < plot.y + plot.height; y++) {
        const uint32_t row = min_u32(max_u32(y, sprite->y), bottom);
        for (uint32_t x = plot.x; x < plot.x + plot.width; x++)
            memmove(pixel_at(sheet, x, y),
                    pixel_at(sheet, min_u32(max_u32(x, sprite->x), right), row), 4);
    }
}

/* Makes every mip of a plot from its own pixels alone. */
static twz_status shrink_plot(const struct drawing *job, struct rectangle plot,
                              const twz_options *options, twz_error *error)
{
    twz_sprite part = {.x = plot.x, .y = plot.y, .width = plot.width, .height = plot.height};
    twz_picture top = {0};
    twz_status status = twz_cut_sprite(&top, &job->levels[0], &part, error);
    for (uint32_t mip = 1; status == TWZ_OK && mip < job->plan.mips; mip++) {
        part = (twz_sprite){
            .x = part.x / 2, .y = part.y / 2, .width = part.width / 2, .height = part.height / 2};
        twz_picture small = {0};
        status =
            twz_resize(&small, part.width, part.height, &top, job->packing.mips, options, error);
        if (status == TWZ_OK)
            status = twz_paste_sprite(&job->levels[mip], &small, &part, error);
        twz_picture_free(&small);
    }
    twz_picture_free(&top);
    return status;
}

static twz_status draw_sprite(void *context, size_t index, twz_error *error)
{
    const struct drawing *job = context;
    const struct atlas_plan *plan = &job->plan;
    const twz_status status =
        twz_paste_sprite(&job->levels[0], &job->pictures[index], &plan->sprites[index], error);
    if (status == TWZ_OK && job->packing.border == TWZ_BORDER_EDGE)
        extend_edges(&job->levels[0], &plan->sprites[index], plan->plots[index]);
    if (status != TWZ_OK || plan->mips == 1 || job->count == 1)
        return status;
    return shrink_plot(job, plan->plots[index], NULL, error);
}

static twz_status draw(struct drawing *job, twz_texture *result, twz_error *error)
{
    struct atlas_plan *plan = &job->plan;
    /* A lone picture has no neighbour to keep clear of. */
    const bool shrinks_whole = job->count == 1 && job->packing.mips;
    if (shrinks_whole)
        plan->mips = atlas_mips_for(plan->width, plan->height);
    twz_texture texture = {.surface = {.layout = TWZ_LAYOUT_LINEAR,
                                       .width = plan->width,
                                       .height = plan->height,
                                       .mips = plan->mips},
                           .format = TWZ_FORMAT_RGBA8,
                           .sprite_count = (uint32_t)job->count};
    for (uint32_t mip = 0; mip < plan->mips; mip++)
        texture.size += (size_t)(plan->width >> mip) * (plan->height >> mip) * 4;
    const size_t sprite_bytes = job->count * sizeof(twz_sprite);
    uint8_t *next = twzi_allocate((uint64_t)texture.size + sprite_bytes, 1, error);
    if (!next)
        return TWZ_ERROR_MEMORY;
    texture.data = texture.memory = next;
    for (uint32_t mip = 0; mip < plan->mips; mip++) {
        twz_picture *level = &job->levels[mip];
        *level =
            (twz_picture){.width = plan->width >> mip, .height = plan->height >> mip, .rgba = next};
        next += (size_t)level->width * level->height * 4;
    }
    texture.sprites = memcpy(next, plan->sprites, sprite_bytes);

    twz_status status = twzi_for_each(job->options, job->count, draw_sprite, job, error);
    if (status == TWZ_OK && shrinks_whole)
        status = shrink_plot(job, (struct rectangle){0, 0, plan->width, plan->height}, job->options,
                             error);
    if (status == TWZ_OK)
        *result = texture;
    else
        twzi_free(texture.memory);
    return status;
}

static twz_status finish(struct drawing *job, twz_texture *result, twz_status status,
                         twz_error *error)
{
    if (status == TWZ_OK)
        status = draw(job, result, error);
    twzi_free(job->plan.sprites);
    twzi_free(job->plan.plots);
    return status;
}

twz_status twz_pack_atlas(twz_texture *atlas, const twz_picture *pictures, size_t count,
                          const twz_packing *packing, const twz_options *options, twz_error *error)
{
    struct drawing job = {.pictures = pictures, .count = count, .options = options};
    twz_status status = start(&job, atlas, packing, error);
    if (status == TWZ_OK)
        status = twzi_plan_atlas(&job.plan, pictures, count, &job.packing, error);
    return finish(&job, atlas, status, error);
}

static twz_status plan_padding(struct drawing *job, twz_error *error)
{
    const twz_picture *picture = job->pictures;
    const uint32_t ring = job->packing.border != TWZ_BORDER_NONE;
    const struct rectangle plot = {0, 0, picture->width + 2 * ring, picture->height + 2 * ring};
    const unsigned side = job->packing.max_side;
    if (plot.width > side || plot.height > side)
        return FAIL(error, TWZ_ERROR_LIMIT, "%ux%u%s is past the limit of %ux%u",
                    (unsigned)plot.width, (unsigned)plot.height, ring ? " with its border" : "",
                    side, side);
    job->plan.width = atlas_side_for(plot.width);
    job->plan.height = atlas_side_for(plot.height);
    job->plan.mips = 1;
    job->plan.plots[0] = plot;
    job->plan.sprites[0] =
        (twz_sprite){.x = ring, .y = ring, .width = picture->width, .height = picture->height};
    return TWZ_OK;
}

twz_status twz_pad_picture(twz_texture *padded, const twz_picture *picture,
                           const twz_packing *packing, const twz_options *options, twz_error *error)
{
    struct drawing job = {.pictures = picture, .count = 1, .options = options};
    twz_status status = start(&job, padded, packing, error);
    if (status == TWZ_OK)
        status = plan_padding(&job, error);
    return finish(&job, padded, status, error);
}
