/* What libFuzzer calls. One program holds every target, since each link takes seconds. */
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct target *chosen_target(void)
{
    const char *name = getenv("FUZZ_TARGET");
    for (const struct target *target = fuzz_targets; name && target->name; target++)
        if (strcmp(name, target->name) == 0)
            return target;
    fputs("set FUZZ_TARGET to one of:", stderr);
    for (const struct target *target = fuzz_targets; target->name; target++)
        fprintf(stderr, " %s", target->name);
    fputs("\n", stderr);
    _Exit(2);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct target *target;
    if (!target)
        target = chosen_target();
    target->run(target, (struct input){data, size});
    return 0;
}
