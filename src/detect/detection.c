#include "detection.h"

enum {
    HOPELESS = 30 /* log odds behind the best reading */
};

static twz_status guess_for_cut(void *context, size_t index, twz_error *error)
{
    struct detection *detection = context;
    detection->guesses[index] = RANKING_IN(detection->found[index]);
    return twzi_make_guesses(&detection->guesses[index], &detection->dump, &detection->windows,
                             &detection->cuts[index], error);
}

static twz_status find_guesses(struct ranking *merged, struct detection *detection,
                               twz_error *error)
{
    struct reading best[48];
    struct ranking readings = RANKING_IN(best);
    twz_status status = twzi_choose_windows(&detection->windows, &detection->dump, error);
    if (status != TWZ_OK || !detection->windows.count || detection->windows.noise)
        return status;
    status = twzi_rank_readings(&readings, &detection->dump, &detection->windows, error);

    size_t count = 0;
    for (size_t i = 0; i < readings.count && count < MOST_CUTS; i++) {
        /* Layouts may set the neighbours of small pixels far apart, which hides their merit. */
        bool wanted =
            best[i].score > best[0].score - (best[i].format->bits <= 8 ? HOPELESS + 20 : HOPELESS);
        size_t of_its_size = 0;
        for (size_t j = 0; j < count; j++) {
            wanted = wanted && !twzi_cut_alike(&best[i], &detection->cuts[j]);
            of_its_size += best[i].format->bits == detection->cuts[j].format->bits;
        }
        wanted =
            wanted && (!of_its_size || (of_its_size < 3 && best[i].score > best[0].score - 10));
        if (wanted)
            detection->cuts[count++] = best[i];
    }
    if (status == TWZ_OK)
        status = twzi_for_each(detection->dump.options, count, guess_for_cut, detection, error);
    for (size_t i = 0; i < count && status == TWZ_OK; i++) {
        for (size_t j = 0; j < detection->guesses[i].count; j++)
            rank(merged, &detection->found[i][j]);
    }
    return status;
}

twz_status twzi_search_dump(struct detection *detection, twz_error *error)
{
    struct ranking guesses = RANKING_IN(detection->merged);
    const twz_status status = find_guesses(&guesses, detection, error);
    detection->merged_count = guesses.count;
    if (status != TWZ_OK)
        return status;
    return twzi_list_outcomes(&detection->outcomes, &detection->dump, detection->merged,
                              guesses.count, error);
}
