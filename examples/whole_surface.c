/* Swizzles a BC7 texture and its mips for the Switch, and unswizzles it again. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <twizzle/twizzle.h>

static const twz_surface surface = {
    .layout = TWZ_LAYOUT_SWITCH,
    .width = 504,
    .height = 156,
    .element_width = 4, /* a BC7 block holds 4x4 pixels in 128 bits */
    .element_height = 4,
    .bits = 128,
    .mips = 3,
};

static void print_mips(void)
{
    twz_mip mip;
    for (uint32_t level = 0; twz_get_mip(&surface, level, 0, &mip) == TWZ_OK; level++) {
        printf("mip %u: %ux%u, %zu bytes at offset %zu\n", (unsigned)level, (unsigned)mip.width,
               (unsigned)mip.height, mip.swizzled_size, mip.swizzled_offset);
    }
}

int main(void)
{
    twz_error error;
    if (twz_surface_check(&surface, &error) != TWZ_OK) {
        fprintf(stderr, "%s\n", error.text);
        return EXIT_FAILURE;
    }
    print_mips();

    /* The swizzled surface is the larger, as it is padded to whole tiles. */
    const size_t linear_size = twz_linear_size(&surface);
    const size_t swizzled_size = twz_swizzled_size(&surface);
    unsigned char *linear = malloc(2 * linear_size + swizzled_size);
    if (!linear) {
        fputs("out of memory\n", stderr);
        return EXIT_FAILURE;
    }
    unsigned char *restored = linear + linear_size;
    unsigned char *swizzled = restored + linear_size;
    for (size_t i = 0; i < linear_size; i++)
        linear[i] = (unsigned char)(i % 251);

    twz_status status = twz_swizzle(&surface, swizzled, swizzled_size, linear, linear_size);
    if (status == TWZ_OK)
        status = twz_unswizzle(&surface, restored, linear_size, swizzled, swizzled_size);

    const int same = status == TWZ_OK && memcmp(linear, restored, linear_size) == 0;
    if (same)
        printf("%zu linear bytes became %zu and came back\n", linear_size, swizzled_size);
    else
        fprintf(stderr, "%s\n", status == TWZ_OK ? "the bytes differ" : twz_status_text(status));
    free(linear);
    return same ? EXIT_SUCCESS : EXIT_FAILURE;
}
