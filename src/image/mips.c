/*
 * An exact area filter in integers. stb_image_resize works in scalar floats and takes several
 * times as long.
 */
#include "mips.h"

#include <string.h>

enum {
    BAND_PIXELS = 1 << 16,
    WHITE = 65535
};

/* The light of sRGB values in half steps: entry i is i / 510 by IEC 61966-2-1, times WHITE. */
static const uint16_t half_step_light[511] = {
    0,     10,    20,    30,    40,    50,    60,    70,    80,    90,    99,    109,   119,
    129,   139,   149,   159,   169,   179,   189,   199,   209,   219,   230,   241,   252,
    264,   276,   288,   300,   313,   326,   340,   353,   367,   382,   396,   411,   427,
    442,   458,   475,   491,   508,   526,   543,   562,   580,   599,   618,   637,   657,
    677,   697,   718,   739,   761,   783,   805,   828,   851,   874,   898,   922,   947,
    971,   997,   1022,  1048,  1075,  1101,  1129,  1156,  1184,  1212,  1241,  1270,  1300,
    1330,  1360,  1391,  1422,  1453,  1485,  1517,  1550,  1583,  1617,  1651,  1685,  1720,
    1755,  1790,  1826,  1863,  1900,  1937,  1975,  2013,  2051,  2090,  2130,  2170,  2210,
    2250,  2292,  2333,  2375,  2418,  2460,  2504,  2547,  2592,  2636,  2681,  2727,  2773,
    2819,  2866,  2914,  2961,  3010,  3058,  3107,  3157,  3207,  3258,  3309,  3360,  3412,
    3464,  3517,  3570,  3624,  3678,  3733,  3788,  3844,  3900,  3957,  4014,  4071,  4129,
    4188,  4247,  4306,  4366,  4427,  4488,  4549,  4611,  4673,  4736,  4800,  4864,  4928,
    4993,  5058,  5124,  5190,  5257,  5325,  5392,  5461,  5530,  5599,  5669,  5739,  5810,
    5881,  5953,  6026,  6099,  6172,  6246,  6320,  6395,  6471,  6547,  6623,  6700,  6778,
    6856,  6935,  7014,  7093,  7174,  7254,  7335,  7417,  7500,  7582,  7666,  7750,  7834,
    7919,  8004,  8090,  8177,  8264,  8352,  8440,  8528,  8618,  8708,  8798,  8889,  8980,
    9072,  9165,  9258,  9351,  9445,  9540,  9635,  9731,  9828,  9925,  10022, 10120, 10219,
    10318, 10417, 10518, 10619, 10720, 10822, 10924, 11028, 11131, 11235, 11340, 11446, 11551,
    11658, 11765, 11873, 11981, 12090, 12199, 12309, 12419, 12530, 12642, 12754, 12867, 12980,
    13094, 13209, 13324, 13440, 13556, 13673, 13790, 13909, 14027, 14146, 14266, 14387, 14508,
    14629, 14751, 14874, 14998, 15122, 15246, 15371, 15497, 15623, 15750, 15878, 16006, 16135,
    16264, 16394, 16525, 16656, 16788, 16920, 17053, 17187, 17321, 17456, 17591, 17727, 17864,
    18001, 18139, 18277, 18416, 18556, 18696, 18837, 18979, 19121, 19264, 19407, 19551, 19696,
    19841, 19987, 20134, 20281, 20429, 20577, 20726, 20876, 21026, 21177, 21329, 21481, 21634,
    21787, 21941, 22096, 22251, 22407, 22564, 22721, 22879, 23038, 23197, 23357, 23517, 23678,
    23840, 24002, 24165, 24329, 24493, 24658, 24824, 24990, 25157, 25325, 25493, 25662, 25831,
    26001, 26172, 26344, 26516, 26688, 26862, 27036, 27211, 27386, 27562, 27739, 27916, 28094,
    28273, 28452, 28632, 28813, 28994, 29176, 29359, 29542, 29726, 29911, 30096, 30282, 30469,
    30656, 30844, 31033, 31222, 31412, 31603, 31794, 31986, 32179, 32372, 32567, 32761, 32957,
    33153, 33350, 33547, 33745, 33944, 34143, 34344, 34544, 34746, 34948, 35151, 35355, 35559,
    35764, 35970, 36176, 36383, 36591, 36799, 37008, 37218, 37429, 37640, 37852, 38064, 38278,
    38492, 38706, 38922, 39138, 39354, 39572, 39790, 40009, 40228, 40449, 40670, 40891, 41114,
    41337, 41560, 41785, 42010, 42236, 42463, 42690, 42918, 43147, 43376, 43606, 43837, 44069,
    44301, 44534, 44768, 45002, 45237, 45473, 45709, 45947, 46185, 46423, 46663, 46903, 47144,
    47385, 47628, 47871, 48114, 48359, 48604, 48850, 49097, 49344, 49592, 49841, 50091, 50341,
    50592, 50844, 51096, 51349, 51603, 51858, 52113, 52369, 52626, 52884, 53142, 53401, 53661,
    53921, 54183, 54445, 54707, 54971, 55235, 55500, 55766, 56032, 56299, 56567, 56836, 57105,
    57375, 57646, 57918, 58190, 58463, 58737, 59012, 59287, 59563, 59840, 60118, 60396, 60675,
    60955, 61235, 61517, 61799, 62082, 62365, 62650, 62935, 63221, 63507, 63795, 64083, 64372,
    64661, 64952, 65243, 65535};

/* One direction, in units that make both a source pixel and a result pixel whole. */
struct axis {
    uint32_t source_units, result_units;
};

/* The source pixels under a result pixel, and how many units of the two at its ends are under it.
 */
struct span {
    uint32_t first, last, first_units, last_units;
};

struct shrink {
    const twz_picture *pictures;
    size_t count;
    twz_picture result;
    bool colour;
    struct axis across, down;
    uint64_t area; /* under a result pixel, in all the pictures */
    struct span *columns;
    uint32_t band_rows;
    uint16_t light[256];      /* of a stored value */
    uint8_t value[WHITE + 1]; /* that is nearest to a light */
};

static struct axis axis_of(uint32_t source, uint32_t result)
{
    uint32_t divisor = source;
    for (uint32_t other = result; other;) {
        const uint32_t rest = divisor % other;
        divisor = other;
        other = rest;
    }
    return (struct axis){result / divisor, source / divisor};
}

static struct span span_of(struct axis axis, uint32_t at)
{
    const uint64_t start = (uint64_t)at * axis.result_units, end = start + axis.result_units;
    const uint64_t first = start / axis.source_units, last = (end - 1) / axis.source_units;
    const uint32_t to_edge = (uint32_t)((first + 1) * axis.source_units - start);
    return (struct span){(uint32_t)first, (uint32_t)last, min_u32(to_edge, axis.result_units),
                         (uint32_t)(end - last * axis.source_units)};
}

static uint32_t units_of(struct axis axis, struct span span, uint32_t at)
{
    return at == span.first  ? span.first_units
           : at == span.last ? span.last_units
                             : axis.source_units;
}

/* Sums of R, G and B in light, and of alpha, each by area; colour by alpha too if `by_alpha`. */
static ALWAYS_INLINE void add_area(uint64_t sums[4], const struct shrink *job, struct span columns,
                                   struct span rows, bool by_alpha)
{
    for (const twz_picture *from = job->pictures; from < job->pictures + job->count; from++) {
        for (uint32_t y = rows.first; y <= rows.last; y++) {
            const uint64_t height = units_of(job->down, rows, y);
            for (uint32_t x = columns.first; x <= columns.last; x++) {
                const uint8_t *pixel = from->rgba + ((size_t)y * from->width + x) * 4;
                const uint64_t area = height * units_of(job->across, columns, x);
                const uint64_t cover = area * pixel[3];
                UNROLLED
                for (size_t c = 0; c < 3; c++)
                    sums[c] += (by_alpha ? cover : area) * job->light[pixel[c]];
                sums[3] += cover;
            }
        }
    }
}

static void shrink_row(const struct shrink *job, uint8_t *to, uint32_t y)
{
    const struct span rows = span_of(job->down, y);
    const uint64_t area = job->area;
    for (uint32_t x = 0; x < job->result.width; x++, to += 4) {
        uint64_t sums[4] = {0};
        if (job->colour)
            add_area(sums, job, job->columns[x], rows, true);
        const uint64_t weight = sums[3] ? sums[3] : area;
        if (!sums[3])
            add_area(sums, job, job->columns[x], rows, false);
        UNROLLED
        for (size_t c = 0; c < 3; c++)
            to[c] = job->value[(sums[c] + weight / 2) / weight];
        to[3] = (uint8_t)((sums[3] + area / 2) / area);
    }
}

/* The next two give what shrink_row does, for the usual case of 2x2 pixels to one. */
static void halve_values(uint8_t *restrict to, const uint8_t *top, const uint8_t *bottom,
                         size_t width)
{
    /* Every other channel of a word, which leaves room for the carries. */
    const uint32_t mask = 0x00ff00ff;
    for (size_t x = 0; x < width; x++) {
        uint32_t words[4], even = 0x00020002, odd = 0x00020002;
        memcpy(&words[0], top + 8 * x, 4);
        memcpy(&words[1], top + 8 * x + 4, 4);
        memcpy(&words[2], bottom + 8 * x, 4);
        memcpy(&words[3], bottom + 8 * x + 4, 4);
        for (size_t i = 0; i < 4; i++) {
            even += words[i] & mask;
            odd += words[i] >> 8 & mask;
        }
        const uint32_t mean = (even >> 2 & mask) | (odd >> 2 & mask) << 8;
        memcpy(to + 4 * x, &mean, 4);
    }
}

static ALWAYS_INLINE void mix_four(const struct shrink *job, uint8_t *restrict to,
                                   const uint8_t *top, const uint8_t *bottom,
                                   const uint32_t weights[4])
{
    const uint32_t total = weights[0] + weights[1] + weights[2] + weights[3];
    const uint16_t *light = job->light;
    UNROLLED
    for (size_t c = 0; c < 3; c++) {
        const uint32_t sum = light[top[c]] * weights[0] + light[top[c + 4]] * weights[1] +
                             light[bottom[c]] * weights[2] + light[bottom[c + 4]] * weights[3];
        to[c] = job->value[(sum + total / 2) / total];
    }
}

static void halve_colours(const struct shrink *job, uint8_t *restrict to, const uint8_t *top,
                          const uint8_t *bottom)
{
    for (uint32_t x = 0; x < job->result.width; x++, to += 4, top += 8, bottom += 8) {
        const uint32_t alphas[4] = {top[3], top[7], bottom[3], bottom[7]};
        const uint32_t cover = alphas[0] + alphas[1] + alphas[2] + alphas[3];
        if (cover == 0 || cover == 4 * 255)
            mix_four(job, to, top, bottom, (const uint32_t[4]){1, 1, 1, 1});
        else
            mix_four(job, to, top, bottom, alphas);
        to[3] = (uint8_t)((cover + 2) / 4);
    }
}

static twz_status shrink_band(void *context, size_t band, twz_error *error)
{
    (void)error;
    const struct shrink *job = context;
    const twz_picture *from = job->pictures;
    const size_t width = job->result.width;
    const bool halves =
        job->count == 1 && from->width == 2 * width && from->height == 2 * job->result.height;
    const uint32_t first = (uint32_t)band * job->band_rows;
    for (uint32_t y = first; y < min_u32(first + job->band_rows, job->result.height); y++) {
        uint8_t *to = job->result.rgba + y * width * 4;
        if (!halves) {
            shrink_row(job, to, y);
            continue;
        }
        const uint8_t *top = from->rgba + y * width * 16, *bottom = top + width * 8;
        if (job->colour)
            halve_colours(job, to, top, bottom);
        else
            halve_values(to, top, bottom, width);
    }
    return TWZ_OK;
}

static void fill_tables(struct shrink *job)
{
    size_t start = 0;
    for (size_t value = 0; value < 256; value++) {
        const size_t end = !job->colour   ? value + 1
                           : value == 255 ? WHITE + 1
                                          : half_step_light[2 * value + 1];
        job->light[value] = job->colour ? half_step_light[2 * value] : (uint16_t)value;
        memset(job->value + start, (int)value, end - start);
        start = end;
    }
    for (uint32_t x = 0; x < job->result.width; x++)
        job->columns[x] = span_of(job->across, x);
}

twz_status twzi_shrink(twz_picture *result, uint32_t width, uint32_t height,
                       const twz_picture *pictures, size_t count, bool colour,
                       const twz_options *options, twz_error *error)
{
    if (!count || !width || !height || !pictures->width || !pictures->height)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "a mip and its source need at least one pixel");
    struct shrink *job = twzi_allocate(1, sizeof *job, error);
    struct span *columns = twzi_allocate(width, sizeof *columns, error);
    uint8_t *rgba = twzi_allocate((uint64_t)width * height, 4, error);
    twz_status status = TWZ_ERROR_MEMORY;
    if (job && columns && rgba) {
        job->pictures = pictures;
        job->count = count;
        job->result = (twz_picture){.width = width, .height = height, .rgba = rgba};
        job->colour = colour;
        job->across = axis_of(pictures->width, width);
        job->down = axis_of(pictures->height, height);
        job->area = (uint64_t)job->across.result_units * job->down.result_units * count;
        job->columns = columns;
        job->band_rows = (uint32_t)divide_up(BAND_PIXELS, width);
        fill_tables(job);
        status = twzi_for_each(options, (size_t)divide_up(height, job->band_rows), shrink_band, job,
                               error);
    }
    if (status == TWZ_OK)
        *result = job->result;
    else
        twzi_free(rgba);
    twzi_free(columns);
    twzi_free(job);
    return status;
}
