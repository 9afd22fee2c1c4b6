/* Writes each target's seeds into a folder of its name, and prints the names. */
#include "fuzz.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: fuzz-seeds FOLDER\n", stderr);
        return 2;
    }
    for (const struct target *target = fuzz_targets; target->name; target++) {
        char folder[4096];
        REQUIRE(snprintf(folder, sizeof folder, "%s/%s", argv[1], target->name) <
                (int)sizeof folder);
        if (mkdir(folder, 0777) != 0 && errno != EEXIST) {
            perror(folder);
            return 1;
        }
        struct seeds seeds = {folder, 0};
        target->sow(target, &seeds);
        REQUIRE(seeds.count);
        puts(target->name);
    }
    return 0;
}
