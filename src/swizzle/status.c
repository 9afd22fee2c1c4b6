#include "compiler.h"

#include <twizzle/twizzle.h>

const char *twz_version(void)
{
    return TWZ_VERSION;
}

const char *twz_status_text(twz_status status)
{
    static const char *const texts[] = {
        [TWZ_OK] = "success",
        [TWZ_ERROR_ARGUMENT] = "an argument is null or has an unknown value",
        [TWZ_ERROR_LIMIT] = "past a limit on the sides, depth, layers, mips, bits or bytes",
        [TWZ_ERROR_SIZE] = "the layout has no surface of this size",
        [TWZ_ERROR_ELEMENT] = "the layout has no elements of this size",
        [TWZ_ERROR_MIPS] = "the layout has no such mip chain, or its arrangement is not known",
        [TWZ_ERROR_LAYERS] = "the layout has no such layers, or their arrangement is not known",
        [TWZ_ERROR_OPTION] = "an option has a wrong value or belongs to another layout",
        [TWZ_ERROR_PATTERN] = "the bit pattern is malformed or no permutation",
        [TWZ_ERROR_RANGE] = "outside the surface",
        [TWZ_ERROR_SHORT_SOURCE] = "the source buffer is too small",
        [TWZ_ERROR_SHORT_DESTINATION] = "the destination buffer is too small",
        [TWZ_ERROR_OVERLAP] = "the source and destination buffers overlap",
        [TWZ_PADDING] = "padding",
        [TWZ_NO_MASKS] = "no masks describe the surface",
        [TWZ_ERROR_MEMORY] = "out of memory",
        [TWZ_ERROR_UNKNOWN_FILE] = "not a known texture file",
        [TWZ_ERROR_DAMAGED_FILE] = "the file is damaged",
        [TWZ_ERROR_UNSUPPORTED] = "not supported by this format, container or build",
        [TWZ_ERROR_MISMATCH] = "the picture does not have the size of its place",
    };
    return (size_t)status < COUNT_OF(texts) ? texts[status] : "unknown status";
}
