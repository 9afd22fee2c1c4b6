/* What the fuzz targets share. fuzz/run says how to run them. */
#ifndef FUZZ_H
#define FUZZ_H

#include <stdbool.h>
#include <twizzle/texture.h>

/* The bytes of one run that have not been taken yet. */
struct input {
    const uint8_t *data;
    size_t size;
};

/* Where a target's seeds go. */
struct seeds {
    const char *folder;
    unsigned count;
};

struct target {
    const char *name;
    void (*run)(const struct target *target, struct input input);
    void (*sow)(const struct target *target, struct seeds *seeds);
    twz_container containers[2]; /* that one parser reads */
};

/* Ends with a null name. */
extern const struct target fuzz_targets[];

#define DECLARE_TARGET(name)                                                                       \
    void run_##name(const struct target *target, struct input input);                              \
    void sow_##name(const struct target *target, struct seeds *seeds)

DECLARE_TARGET(container);
DECLARE_TARGET(palette);
DECLARE_TARGET(compression);
DECLARE_TARGET(pattern);
DECLARE_TARGET(surface);
DECLARE_TARGET(blocks);
DECLARE_TARGET(replace);
DECLARE_TARGET(detect);
DECLARE_TARGET(infer);
DECLARE_TARGET(tex3ds);
DECLARE_TARGET(pvrtex);

/* ---- Inputs ---------------------------------------------------------------------------------- */

/* A little-endian number of 1 to 4 bytes. Past the end, the input is all zeros. */
uint32_t take(struct input *input, unsigned bytes);

/* One byte for most values below 240, and more for any value at all. */
uint32_t take_number(struct input *input);

/* Memory of exactly that size, so that the sanitizer sees a step past it. Never null. */
uint8_t *allocate(size_t size);

/* Likewise, filled with the input over and over, or with noise if that is empty. */
uint8_t *repeated(struct input input, size_t size);

/* Likewise, filled with bytes that depend on the seed alone. */
uint8_t *noise(uint32_t seed, size_t size);

void add_seed(struct seeds *seeds, const void *bytes, size_t size);

/* ---- Descriptions, which may well be invalid ------------------------------------------------- */

/* Each starts with the bytes of a `struct plain`, and zeros after them leave all else at its
 * default. The result may point to `pattern`. */
twz_surface take_surface(struct input *input, twz_pattern *pattern);
twz_texture take_texture(struct input *input, twz_pattern *pattern);

struct plain {
    uint8_t layout, width, height, mips;
    uint8_t element; /* a texture's format, or a quarter of a surface's bits */
    uint8_t rest[59];
};

/* A seed for every layout, with each of `count` elements. */
void sow_layouts(struct seeds *seeds, const uint8_t *elements, size_t count, uint8_t side);

twz_pattern take_pattern(struct input *input);
twz_options take_options(struct input *input);

/* ---- Checks ---------------------------------------------------------------------------------- */

_Noreturn void broken(const char *file, int line, const char *promise);

#define REQUIRE(promise) ((promise) ? (void)0 : broken(__FILE__, __LINE__, #promise))

/* For a call to fill. `succeeded` and `REQUIRE_OK` read it. */
twz_error *fresh_error(void);

/* Whether the status is TWZ_OK. Any other must have come with one line of text. */
bool succeeded(twz_status status);

#define REQUIRE_OK(call) REQUIRE((call) == TWZ_OK)

bool same_bytes(const void *a, const void *b, size_t size);
bool same_picture(const twz_picture *a, const twz_picture *b);

/* astcenc, which is not ours, is slow to start. So ASTC is decoded for only a few inputs. */
bool is_worth_decoding(twz_format format, struct input input);

#endif
