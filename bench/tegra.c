#include "tegra.h"

#include <dlfcn.h>
#include <stdio.h>

bool tegra_load(struct tegra *tegra, const char *path)
{
    void *library = dlopen(path, RTLD_NOW);
    if (library) {
        tegra->swizzle = (tegra_function *)dlsym(library, "swizzle_surface");
        tegra->unswizzle = (tegra_function *)dlsym(library, "deswizzle_surface");
    }
    if (library && tegra->swizzle && tegra->unswizzle)
        return true;
    fprintf(stderr, "twizzle-bench: %s\n",
            library ? "the library lacks swizzle_surface or deswizzle_surface" : dlerror());
    return false;
}
