#include "measure.h"

#include "baseline.h"
#include "timing.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    PAGE = 4096,
    MOST_ROUNDS = 64,
    CHECKED_POSITIONS = 2000
};

static const double SAMPLE_SECONDS = 200e-6;
static const double WARMING_SECONDS = 1e-3;

struct race {
    twz_surface surface, neighbour;
    bool swizzling;
    uint8_t *dst;
    const uint8_t *src;
    size_t capacity, linear_size, dst_size, src_size;
    tegra_function *tegra;
    uint32_t block_height_gobs;
    struct baseline baseline;
    twz_plan plan;
    bool runs[CONTENDERS];
};

bool bench_open(struct bench *bench, size_t capacity)
{
    bench->capacity = capacity;
    bench->src = aligned_alloc(PAGE, capacity + PAGE);
    bench->dst = aligned_alloc(PAGE, capacity + PAGE);
    bench->expected = aligned_alloc(PAGE, capacity + PAGE);
    if (!bench->src || !bench->dst || !bench->expected)
        return false;
    uint64_t noise = 1;
    for (size_t at = 0; at < capacity + PAGE; at += sizeof noise) {
        noise = (noise ^ noise >> 29) * 0x9e3779b97f4a7c15U + 1;
        memcpy(bench->src + at, &noise, sizeof noise);
    }
    return true;
}

void bench_close(struct bench *bench)
{
    free(bench->src);
    free(bench->dst);
    free(bench->expected);
}

static void run_tegra(const struct race *race)
{
    const twz_surface *surface = &race->surface;
    race->tegra(surface->width, surface->height, 1, race->src, race->src_size, race->dst,
                race->dst_size,
                (struct tegra_block){surface->element_width, surface->element_height, 1},
                race->block_height_gobs, surface->bits / 8, surface->mips, 1);
}

static void run(const struct race *race, enum contender contender, size_t times)
{
    /* Through a volatile pointer, so that no copy is optimised away. */
    void *(*volatile const copy)(void *, const void *, size_t) = memcpy;
    const twz_surface *surface = contender == NEIGHBOUR ? &race->neighbour : &race->surface;
    while (times--) {
        if (contender == TWIZZLE || contender == NEIGHBOUR)
            (race->swizzling ? twz_swizzle : twz_unswizzle)(surface, race->dst, race->capacity,
                                                            race->src, race->capacity);
        else if (contender == MEMCPY)
            copy(race->dst, race->src, race->linear_size);
        else if (contender == BASELINE)
            baseline_run(&race->baseline, race->swizzling, race->dst, race->src);
        else if (contender == KEPT_PLAN)
            twz_run_plan(&race->plan, race->dst, race->capacity, race->src, race->capacity);
        else
            run_tegra(race);
    }
}

static uint32_t nearest_power_of_two(uint32_t value)
{
    return (uint32_t)exp2(round(log2(value)));
}

static void enter(struct race *race, const struct bench *bench, const struct bench_case *which)
{
    const twz_surface *surface = &which->surface;
    twz_mip top = {0};
    twz_get_mip(surface, 0, 0, &top);
    race->surface = race->neighbour = *surface;
    race->neighbour.width = nearest_power_of_two(surface->width);
    race->neighbour.height = nearest_power_of_two(surface->height);
    race->swizzling = which->swizzling;
    race->dst = bench->dst + which->misalignment;
    race->src = bench->src + which->misalignment;
    race->capacity = bench->capacity;
    race->linear_size = twz_linear_size(surface);
    race->dst_size = which->swizzling ? twz_swizzled_size(surface) : race->linear_size;
    race->src_size = which->swizzling ? race->linear_size : twz_swizzled_size(surface);
    race->tegra = which->swizzling ? bench->tegra.swizzle : bench->tegra.unswizzle;
    race->block_height_gobs = top.block_height_gobs;

    race->runs[TWIZZLE] = race->runs[MEMCPY] = true;
    race->runs[BASELINE] =
        which->wanted >> BASELINE & 1 && baseline_prepare(&race->baseline, surface);
    race->runs[TEGRA] =
        which->wanted >> TEGRA & 1 && race->tegra && surface->layout == TWZ_LAYOUT_SWITCH;
    race->runs[NEIGHBOUR] = which->wanted >> NEIGHBOUR & 1;
    race->runs[KEPT_PLAN] = which->wanted >> KEPT_PLAN & 1 &&
                            (which->swizzling ? twz_plan_swizzle : twz_plan_unswizzle)(
                                &race->plan, surface, NULL, NULL) == TWZ_OK;
}

/* Some layouts have no other contender, so twizzle is also held to its own addresses. */
static bool follows_addresses(const struct race *race)
{
    const uint8_t *linear = race->swizzling ? race->src : race->dst;
    const uint8_t *swizzled = race->swizzling ? race->dst : race->src;
    const uint32_t bits = race->surface.bits;
    twz_mip top = {0};
    twz_get_mip(&race->surface, 0, 0, &top);
    for (uint32_t i = 0; i < CHECKED_POSITIONS; i++) {
        const twz_position at = {.x = i * 7919 % top.width_elements,
                                 .y = i * 7907 / 3 % top.height_elements};
        uint64_t address = 0;
        twz_address_of(&race->surface, &at, &address);
        const bool high_first = race->surface.layout == TWZ_LAYOUT_GAMECUBE && bits == 4;
        const size_t bit = (at.y * top.row_bytes * 8 + (size_t)at.x * bits) ^ (high_first ? 4 : 0);
        if ((linear[bit / 8] >> bit % 8 ^ swizzled[address / 8] >> address % 8) &
            (bits == 4 ? 15 : 255))
            return false;
    }
    return true;
}

static bool outputs_agree(const struct race *race, uint8_t *expected)
{
    memset(race->dst, 0xee, race->dst_size);
    run(race, TWIZZLE, 1);
    if (!follows_addresses(race))
        return false;
    if (race->runs[BASELINE] || race->runs[TEGRA] || race->runs[KEPT_PLAN])
        memcpy(expected, race->dst, race->dst_size);
    for (enum contender contender = BASELINE; contender <= KEPT_PLAN; contender++) {
        if (!race->runs[contender])
            continue;
        memset(race->dst, 0, race->dst_size);
        run(race, contender, 1);
        if (memcmp(expected, race->dst, race->dst_size) != 0)
            return false;
    }
    return true;
}

static double seconds_of_one(const struct race *race, enum contender contender, size_t times)
{
    /* Each warms the caches and the vector units for itself. One run is too short for that after a
     * slow contender, and would handicap whichever comes next. */
    const double warm = seconds_now() + (race->linear_size >> 20 ? WARMING_SECONDS : 0);
    while (race->linear_size < (size_t)64 << 20) {
        run(race, contender, 1);
        if (seconds_now() >= warm)
            break;
    }
    const double start = seconds_now();
    run(race, contender, times);
    return (seconds_now() - start) / (double)times;
}

bool measure(const struct bench *bench, const struct bench_case *which, struct result *result)
{
    struct race race;
    enter(&race, bench, which);
    if (!outputs_agree(&race, bench->expected)) {
        fprintf(stderr, "twizzle-bench: the outputs differ for %s %ux%u at %u bits\n",
                twz_layout_name(race.surface.layout), race.surface.width, race.surface.height,
                race.surface.bits);
        return false;
    }

    size_t times[CONTENDERS];
    double seconds[CONTENDERS][MOST_ROUNDS];
    for (enum contender contender = 0; contender < CONTENDERS; contender++) {
        const bool brief = race.runs[contender] && race.linear_size < (size_t)4 << 20;
        times[contender] =
            brief ? 1 + (size_t)(SAMPLE_SECONDS / (seconds_of_one(&race, contender, 2) + 1e-9)) : 1;
    }
    const unsigned rounds = race.linear_size < (size_t)16 << 20 ? 3 * bench->rounds : bench->rounds;
    for (unsigned round = 0; round < rounds; round++) {
        for (enum contender contender = 0; contender < CONTENDERS; contender++)
            seconds[contender][round] =
                race.runs[contender] ? seconds_of_one(&race, contender, times[contender]) : 0;
    }

    for (enum contender contender = MEMCPY; contender < CONTENDERS; contender++) {
        for (unsigned round = 0; round < rounds; round++)
            seconds[contender][round] /= seconds[TWIZZLE][round];
        result->ratios[contender] = median(seconds[contender], rounds);
    }
    if (race.runs[NEIGHBOUR])
        result->ratios[NEIGHBOUR] *=
            (double)race.linear_size / (double)twz_linear_size(&race.neighbour);
    result->ratios[TWIZZLE] = 1;
    result->seconds = median(seconds[TWIZZLE], rounds);
    return true;
}
