#include "survey.h"

enum {
    SPOTS = 768,        /* where something is drawn */
    MOST_LINES = 512,   /* that are looked at along an axis */
    LINE_SAMPLES = 8192 /* of all lines along an axis */
};

struct survey {
    const struct plane *plane;
    const struct grid *grid;
    const uint32_t *size;
    struct evidence *evidence;
    struct spot spots[SPOTS];
    size_t count;
};

static ALWAYS_INLINE int64_t element_at(const struct survey *survey, struct spot spot,
                                        unsigned axis, uint32_t place)
{
    spot.at[axis] = place;
    return grid_at(survey->grid, spot.at[0], spot.at[1]);
}

/* Between two places on the line through a spot. */
static ALWAYS_INLINE unsigned cost_between(const struct survey *survey, struct spot spot,
                                           unsigned axis, uint32_t first, uint32_t second)
{
    const int64_t a = element_at(survey, spot, axis, first);
    const int64_t b = element_at(survey, spot, axis, second);
    return is_in_file(survey->plane, a) && is_in_file(survey->plane, b)
               ? cost_of(survey->plane, a, b, axis)
               : 0;
}

static void find_spots(struct survey *survey)
{
    const struct grid *grid = survey->grid;
    for (size_t i = 0; i < BUSY_SAMPLES && survey->count < SPOTS; i++) {
        if (survey->plane->busy[i] < grid->origin)
            continue;
        struct spot spot = grid_spot(grid, survey->plane->busy[i]);
        spot.at[1] += (uint32_t)((spot.base - grid->origin) / grid->width);
        spot.base = grid->origin;
        if (spot.at[0] < survey->size[0] && spot.at[1] < survey->size[1])
            survey->spots[survey->count++] = spot;
    }
}

static double ratio(double value, double usual)
{
    return log_2((value + 1) / (usual + 1));
}

/* A wrong layout, element or offset makes one kind of seam rougher than the others. */
static void note_seams(const struct survey *survey, unsigned axis, double strangers)
{
    const uint32_t side = survey->size[axis];
    const unsigned tile_level = min_u32(survey->grid->level_bits[axis], 9);
    double costs[10] = {0};
    double worst = 0;
    unsigned levels = 0;
    for (; levels <= max_u32(3, tile_level) && 1U << levels < side; levels++) {
        double count = 1;
        for (size_t i = 0; i < survey->count; i++) {
            const uint32_t place = (survey->spots[i].at[axis] >> levels | 1) << levels;
            if (place < side) {
                costs[levels] += cost_between(survey, survey->spots[i], axis, place - 1, place);
                count++;
            }
        }
        costs[levels] /= count;
        worst = levels && costs[levels] > worst ? costs[levels] : worst;
    }
    const double usual = (costs[0] + costs[1]) / 2;
    note(survey->evidence, FACT_ROUGH_X + axis, ratio(usual, strangers));
    note(survey->evidence, FACT_ODD_SEAM_X + axis, ratio(costs[1], costs[0]));
    note(survey->evidence, FACT_WORST_SEAM_X + axis, ratio(worst, usual));
    note(survey->evidence, FACT_TILE_SEAM_X + axis,
         tile_level < levels ? ratio(costs[tile_level], usual) : 0);
}

/* Elements some way apart, and those that a mirror would exchange. */
static void note_likenesses(const struct survey *survey, unsigned axis, double strangers)
{
    const uint32_t last = survey->size[axis] - 1;
    double far = 0;
    double mirrored = 0;
    double askew = 0;
    for (uint32_t i = 0; i < survey->count; i++) {
        const struct spot spot = survey->spots[i];
        const uint32_t place = spot.at[axis];
        far += cost_between(survey, spot, axis, place, (place + 3 + i % 4) % (last + 1));
        mirrored += cost_between(survey, spot, axis, place, last - place);
        askew +=
            cost_between(survey, spot, axis, place, (2 * last - place - i % 8 + 5) % (last + 1));
    }
    const double count = (double)survey->count + 1;
    note(survey->evidence, FACT_FAR_X + axis, ratio(far / count, strangers));
    note(survey->evidence, FACT_MIRRORED_X + axis, ratio(mirrored / count, askew / count));
}

/* The lines that cross an axis: how much happens in each, and how it differs from the next. */
struct profile {
    uint32_t count;
    float activity[MOST_LINES], step[MOST_LINES];
    double mean_activity, mean_step, edges;
};

static void take_profile(struct profile *profile, const struct survey *survey, unsigned axis)
{
    const uint32_t side = survey->size[axis];
    const uint32_t length = survey->size[!axis];
    const uint32_t count = profile->count = min_u32(side, MOST_LINES);
    const uint32_t samples = min_u32(length - 1, LINE_SAMPLES / count);
    profile->mean_activity = profile->mean_step = profile->edges = 0;
    for (uint32_t line = 0; line < count; line++) {
        /* The lines by either edge are all taken. */
        const uint32_t place = line < 32           ? line
                               : line + 32 > count ? side - (count - line)
                                                   : line * side / count;
        unsigned activity = 0;
        unsigned step = 0;
        for (uint32_t i = 0; i < samples; i++) {
            struct spot spot = {{place, place}, survey->grid->origin};
            const uint32_t along = spot.at[!axis] =
                (uint32_t)((i * (length - 1) + draw(line * samples + i, length - 1)) / samples);
            activity += cost_between(survey, spot, !axis, along, along + 1);
            step += cost_between(survey, spot, axis, place, (place + 1) % side);
        }
        profile->activity[line] = (float)activity / (float)samples;
        profile->edges = profile->step[line] = (float)step / (float)samples;
        profile->mean_activity += (double)profile->activity[line] / count;
        profile->mean_step += (double)profile->step[line] / count;
    }
}

/* A wrong start leaves a sharp line where the picture's own edges meet, mostly near an edge. */
static void note_lines(const struct survey *survey, const struct profile *profile, unsigned axis)
{
    double sharpest[2] = {0, 0};
    for (uint32_t line = 0; line + 1 < profile->count; line++) {
        const double beside = (profile->step[line ? line - 1 : 1] +
                               profile->step[line + 2 < profile->count ? line + 1 : line - 1]) /
                              2;
        const bool by_edge = min_u32(line, profile->count - line) < min_u32(32, profile->count / 6);
        sharpest[by_edge] = within(profile->step[line] - beside, sharpest[by_edge], HUGE_VAL);
    }
    const double scale = survey->plane->unrelated + 8;
    note(survey->evidence, FACT_SHARPEST_X + axis, ratio(sharpest[0] / scale, 0));
    note(survey->evidence, FACT_SHARPEST_BY_EDGE_X + axis, ratio(sharpest[1] / scale, 0));
    note(survey->evidence, FACT_EDGES_X + axis, ratio(profile->edges + 2, profile->mean_step + 2));
}

/* Sheets are filled from the top left, in shelves; a lone figure stands in the middle. */
static void note_calm(const struct survey *survey, const struct profile *profile, unsigned axis)
{
    const uint32_t count = profile->count;
    uint32_t first = count;
    uint32_t end = 0;
    double calm = 0;
    double uneven = 0;
    double leaning = 0;
    for (uint32_t line = 0; line < count; line++) {
        const double share = (profile->activity[line] + 0.01) / (profile->mean_activity + 0.01);
        if (share > 0.05) {
            calm += first < count ? line - end : 0;
            first = min_u32(first, line);
            end = line + 1;
        }
        uneven += fabs(share - 1) / count;
        leaning += share * (2.0 * line + 1 - count) / count / count;
    }
    const double after = count - end;
    struct evidence *evidence = survey->evidence;
    note(evidence, FACT_UNEVEN_X + axis, uneven);
    note(evidence, FACT_LEANING_X + axis, leaning);
    note(evidence, FACT_CALM_START_X + axis, ratio(first, 0));
    note(evidence, FACT_CALM_END_X + axis, ratio(after, 0));
    note(evidence, FACT_CALM_BETWEEN_X + axis, calm / count);
    note(evidence, FACT_CENTRED_X + axis, fabs(ratio(first + 1, after + 1)));
    note(evidence, FACT_RIM_X + axis,
         ratio(profile->activity[0] + profile->activity[count - 1], 2 * profile->mean_activity));
}

void twzi_survey(struct frame *frame, const struct plane *plane, struct grid *grid)
{
    if (frame->size[0] < 4 || frame->size[1] < 4 || !open_placement(grid, &frame->placement))
        return;
    struct survey survey = {plane, grid, frame->size, &frame->evidence, .count = 0};
    find_spots(&survey);
    double strangers = 0;
    for (size_t i = 1; i < survey.count; i++) {
        const int64_t a = element_at(&survey, survey.spots[i], 0, survey.spots[i].at[0]);
        const int64_t b = element_at(&survey, survey.spots[i - 1], 0, survey.spots[i - 1].at[0]);
        strangers += (double)cost_of(plane, a, b, i % 2) / (double)survey.count;
    }
    note(&frame->evidence, FACT_FLAT, ratio(plane->unrelated, strangers));
    for (unsigned axis = 0; axis < 2; axis++) {
        struct profile profile;
        take_profile(&profile, &survey, axis);
        note_seams(&survey, axis, strangers);
        note_likenesses(&survey, axis, strangers);
        note_lines(&survey, &profile, axis);
        note_calm(&survey, &profile, axis);
    }
}
