#include "detection.h"

enum {
    HOPELESS = 30,           /* log odds behind the best reading */
    NOT_WORTH_A_GLANCE = 140 /* likewise */
};

/* Some formats have smooth seams only when they are decoded as one of their own family. */
static unsigned family_of(const struct reading *reading)
{
    const struct pixel_format *format = reading->format;
    const twz_format id = twzi_format_id(format);
    if (id >= TWZ_FORMAT_ETC1 && id <= TWZ_FORMAT_3DS_ETC1A4)
        return 1;
    return is_astc(format) ? 2 : has_pairs(format) ? 3 : 0;
}

/* How many cuts have elements of the reading's size; SIZE_MAX if one stands for it already. */
static size_t count_rivals(const struct detection *detection, const struct reading *reading)
{
    size_t count = 0;
    for (size_t i = 0; i < detection->cut_count; i++) {
        const struct reading *cut = &detection->cuts[i];
        if (twzi_cut_alike(reading, cut) && family_of(cut) == family_of(reading))
            return SIZE_MAX;
        count += reading->format->bits == cut->format->bits;
    }
    return count;
}

static void choose_cuts(struct detection *detection, const struct reading *readings, size_t count)
{
    for (size_t i = 0; i < count && detection->cut_count < THOROUGH_CUTS; i++) {
        const double lag = readings[0].score - readings[i].score;
        const size_t rivals = count_rivals(detection, &readings[i]);
        /* Layouts may set the neighbours of small pixels far apart, which hides their merit. */
        if (lag < HOPELESS + (readings[i].format->bits <= 8 ? 20 : 0) &&
            (!rivals ||
             (rivals < 3 &&
              lag < (family_of(&readings[i]) && readings[i].phase == readings[0].phase ? 20 : 10))))
            detection->cuts[detection->cut_count++] = readings[i];
    }
    detection->thorough_count = detection->cut_count;

    /* A picture that repeats itself has periods that are no element's. */
    for (size_t i = 0; i < count && detection->cut_count < MOST_CUTS; i++) {
        const struct reading *reading = &readings[i];
        const double lag = readings[0].score - reading->score;
        const size_t rivals = count_rivals(detection, reading);
        const bool plain = !reading->phase || reading->parted ||
                           (detection->dump.size - reading->phase) % element_bytes(reading) == 0;
        bool fresh = true;
        for (size_t j = 0; j < detection->cut_count; j++)
            fresh = fresh && !twzi_cut_alike(reading, &detection->cuts[j]);
        if (fresh &&
            lag < (reading->format->bits <= 8 ? NOT_WORTH_A_GLANCE : NOT_WORTH_A_GLANCE * 2 / 3) &&
            (!rivals || (rivals < 3 && plain && lag < 2 * HOPELESS)))
            detection->cuts[detection->cut_count++] = *reading;
    }
}

/* So that there are four searches at most. */
static enum effort effort_for(const struct detection *detection, size_t index)
{
    if (index >= detection->thorough_count)
        return EFFORT_GLANCE;
    return index + detection->thorough_count < 4 ? EFFORT_PERSIST : EFFORT_SEARCH;
}

static twz_status guess_for_cut(void *context, size_t index, twz_error *error)
{
    struct detection *detection = context;
    struct ranking guesses = {&detection->guesses[index * GUESSES_OF_A_CUT], sizeof(struct guess),
                              GUESSES_OF_A_CUT, 0};
    const twz_status status =
        twzi_make_guesses(&guesses, &detection->dump, &detection->windows, &detection->cuts[index],
                          effort_for(detection, index), error);
    detection->counts[index] = guesses.count;
    return status;
}

twz_status twzi_search_dump(struct detection *detection, twz_error *error)
{
    struct reading best[80];
    struct ranking readings = RANKING_IN(best);
    twz_status status = twzi_choose_windows(&detection->windows, &detection->dump, error);
    if (status != TWZ_OK || !detection->windows.count || detection->windows.noise)
        return status;
    status = twzi_rank_readings(&readings, &detection->dump, &detection->windows, error);
    if (status != TWZ_OK)
        return status;
    choose_cuts(detection, best, readings.count);
    status = twzi_for_each(detection->dump.options, detection->cut_count, guess_for_cut, detection,
                           error);
    for (size_t i = 0; i < detection->cut_count && status == TWZ_OK; i++) {
        memmove(&detection->guesses[detection->guess_count],
                &detection->guesses[i * GUESSES_OF_A_CUT],
                detection->counts[i] * sizeof(struct guess));
        detection->guess_count += detection->counts[i];
    }
    return status;
}
