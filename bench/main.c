/* twizzle-bench: runs the suites, and prints each case and each suite's sum. */
#include "suites.h"

#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: twizzle-bench [OPTION]... [SUITE]...\n"
    "Suites: tile small medium between large off16 avx2 odd mips; by default all.\n"
    "  --tegra PATH   also time tegra_swizzle, from this shared library\n"
    "  --layout NAME  only this layout\n"
    "  --bits N       only elements of this size\n"
    "  --width N      only surfaces this wide\n"
    "  --isa NAME     cap the instruction set\n"
    "  --quick        fewer rounds, no baseline from 1 MiB up, and nothing over 64 MiB\n";

static const char *const column_names[CONTENDERS] = {"",      "memcpy", "baseline",
                                                     "tegra", "kept",   "pow2"};

struct options {
    const char *tegra;
    bool one_layout, quick;
    twz_layout layout;
    uint32_t bits, width;
    twz_isa isa;
};

struct tally {
    double log_sum, least;
    unsigned count;
    char least_name[64];
};

static void add_to_tally(struct tally *tally, double ratio, const char *name)
{
    if (ratio <= 0)
        return;
    if (!tally->count++ || ratio < tally->least) {
        tally->least = ratio;
        snprintf(tally->least_name, sizeof tally->least_name, "%s", name);
    }
    tally->log_sum += log(ratio);
}

static bool run_case(const struct bench *bench, const struct bench_case *which,
                     struct tally tallies[CONTENDERS])
{
    struct result result;
    if (!measure(bench, which, &result))
        return false;
    const twz_surface *surface = &which->surface;
    char name[64];
    snprintf(name, sizeof name, "%-9s %3u %4ux%-4u %-9s", twz_layout_name(surface->layout),
             surface->bits, surface->width, surface->height,
             which->swizzling ? "swizzle" : "unswizzle");
    printf("%s %12.0f %7.1f", name, result.seconds * 1e9,
           (double)twz_linear_size(surface) / result.seconds / 1e9);
    for (enum contender contender = MEMCPY; contender < CONTENDERS; contender++) {
        if (result.ratios[contender] > 0)
            printf(" %8.2f", result.ratios[contender]);
        else
            printf(" %8s", "-");
        add_to_tally(&tallies[contender], result.ratios[contender], name);
    }
    printf("\n");
    fflush(stdout);
    return true;
}

static bool is_chosen(const struct options *options, const twz_surface *surface)
{
    return (!options->one_layout || surface->layout == options->layout) &&
           (!options->bits || surface->bits == options->bits) &&
           (!options->width || surface->width == options->width) &&
           (!options->quick || twz_linear_size(surface) <= (size_t)64 << 20);
}

static bool run_layout(const struct bench *bench, const struct options *options,
                       const struct suite *suite, twz_layout layout, struct tally *tallies)
{
    static const uint32_t depths[] = {4, 8, 16, 24, 32, 64, 128};
    for (size_t depth = 0; depth < sizeof depths / sizeof depths[0]; depth++) {
        for (size_t size = 0; suite->sizes[size][0]; size++) {
            struct bench_case which;
            if (!make_case(&which, suite, layout, depths[depth], suite->sizes[size]) ||
                !is_chosen(options, &which.surface))
                continue;
            which.surface.isa = which.surface.isa ? which.surface.isa : options->isa;
            if (options->quick && twz_linear_size(&which.surface) >> 20)
                which.wanted &= ~(1U << BASELINE);
            for (int direction = 0; direction < 2; direction++) {
                which.swizzling = direction == 0;
                if (!run_case(bench, &which, tallies))
                    return false;
            }
        }
    }
    return true;
}

static bool run_suite(const struct bench *bench, const struct options *options,
                      const struct suite *suite)
{
    printf("\n== %s: %s\n", suite->name, suite->title);
    if (suite->isa && twz_isa_in_use(suite->isa) != suite->isa) {
        printf("skipped: this CPU has no %s\n", twz_isa_name(suite->isa));
        return true;
    }
    printf("%-33s %12s %7s", "layout   bits    size   direction", "ns", "GB/s");
    for (enum contender contender = MEMCPY; contender < CONTENDERS; contender++)
        printf(" %8s", column_names[contender]);
    printf("\n");

    struct tally tallies[CONTENDERS] = {0};
    /* Plain rows are left out: they would only flatter the means. */
    for (twz_layout layout = TWZ_LAYOUT_LINEAR + 1; twz_layout_name(layout); layout++) {
        if (!run_layout(bench, options, suite, layout, tallies))
            return false;
    }
    for (enum contender contender = MEMCPY; contender < CONTENDERS; contender++) {
        const struct tally *tally = &tallies[contender];
        if (tally->count)
            printf("-- %s against %s: %u cases, geometric mean %.2f, least %.2f (%s)\n",
                   suite->name, column_names[contender], tally->count,
                   exp(tally->log_sum / tally->count), tally->least, tally->least_name);
    }
    return true;
}

static bool read_isa(twz_isa *isa, const char *name)
{
    for (*isa = 0; twz_isa_name(*isa); ++*isa) {
        if (strcmp(name, twz_isa_name(*isa)) == 0)
            return true;
    }
    return false;
}

static bool read_options(struct options *options, int argc, char **argv)
{
    static const struct option known[] = {
        {"tegra", required_argument, NULL, 't'},
        {"layout", required_argument, NULL, 'l'},
        {"bits", required_argument, NULL, 'b'},
        {"width", required_argument, NULL, 'w'},
        {"isa", required_argument, NULL, 'i'},
        {"quick", no_argument, NULL, 'q'},
        {NULL, 0, NULL, 0},
    };
    bool good = true;
    for (int code = 0; good && (code = getopt_long(argc, argv, "", known, NULL)) != -1;) {
        if (code == 't')
            options->tegra = optarg;
        else if (code == 'l')
            good = options->one_layout = twz_layout_from_name(&options->layout, optarg) == TWZ_OK;
        else if (code == 'b' || code == 'w')
            *(code == 'b' ? &options->bits : &options->width) = (uint32_t)strtoul(optarg, NULL, 10);
        else if (code == 'i')
            good = read_isa(&options->isa, optarg);
        else
            good = options->quick = code == 'q';
    }
    return good;
}

static const struct suite *find_suite(const char *name)
{
    for (size_t i = 0; i < suite_count; i++) {
        if (strcmp(name, suites[i].name) == 0)
            return &suites[i];
    }
    return NULL;
}

int main(int argc, char **argv)
{
    struct options options = {0};
    bool good = read_options(&options, argc, argv);
    for (int i = optind; good && i < argc; i++)
        good = find_suite(argv[i]) != NULL;
    if (!good) {
        fputs(usage, stderr);
        return 2;
    }
    struct bench bench = {.rounds = options.quick ? 3 : 7};
    if (options.tegra && !tegra_load(&bench.tegra, options.tegra))
        return 1;
    good = bench_open(&bench, (size_t)(options.quick ? 96 : 288) << 20);
    if (!good)
        fputs("twizzle-bench: out of memory\n", stderr);

    printf("Instruction set: %s. Each ratio is that contender's time over twizzle's, so more is "
           "better.\n",
           twz_isa_name(twz_isa_in_use(options.isa)));
    const size_t count = optind < argc ? (size_t)(argc - optind) : suite_count;
    for (size_t i = 0; good && i < count; i++)
        good = run_suite(&bench, &options,
                         optind < argc ? find_suite(argv[(size_t)optind + i]) : &suites[i]);
    bench_close(&bench);
    return good ? 0 : 1;
}
