/* Each allocation of each call fails in turn: the call says so, and keeps no memory. The linker
 * sends the library's calloc and free here. */
#include "../container/files.h"
#include "digest.h"

static struct {
    size_t made, doomed;
    ptrdiff_t held;
} heap;

/* NOLINTBEGIN(*-reserved-identifier,cert-dcl*) */
void *__real_calloc(size_t count, size_t size);
void __real_free(void *memory);
void *__wrap_calloc(size_t count, size_t size);
void __wrap_free(void *memory);

void *__wrap_calloc(size_t count, size_t size)
{
    if (++heap.made == heap.doomed)
        return NULL;
    heap.held++;
    return __real_calloc(count, size);
}

void __wrap_free(void *memory)
{
    heap.held -= memory != NULL;
    __real_free(memory);
}
/* NOLINTEND(*-reserved-identifier,cert-dcl*) */

/* The calls of one run, which stops at the first that fails. Nothing that a failed call gave is
 * freed, so it must have given nothing. */
struct run {
    const twz_texture *described;
    unsigned variant;
    twz_options options;
    twz_status status;
    twz_error error;
    uint64_t sum;
};

#define CALL(run, function, ...)                                                                   \
    ((run)->status == TWZ_OK && ((run)->status = function(__VA_ARGS__, &(run)->error)) == TWZ_OK)

enum {
    SIDE = 32
};

static uint8_t pixels[2][SIDE * SIDE * 4];
static const twz_picture pictures[] = {{.width = SIDE, .height = SIDE, .rgba = pixels[0]},
                                       {.width = SIDE, .height = SIDE, .rgba = pixels[1]}};

static void paint(void)
{
    for (size_t i = 0; i < sizeof pixels[0]; i++) {
        const size_t x = i / 4 % SIDE;
        const size_t y = i / 4 / SIDE;
        pixels[0][i] = (uint8_t)(i % 4 == 3 ? 255 - x : x * (i % 4 + 1) + y * 4);
        pixels[1][i] = (uint8_t)(x < 6 && y < 6 ? i * 37 : pixels[0][i]);
    }
}

static void take_picture(struct run *run, twz_picture *picture)
{
    digest_picture(&run->sum, picture);
    twz_picture_free(picture);
}

static void take_bytes(struct run *run, twz_bytes *bytes)
{
    digest_bytes(&run->sum, bytes->data, bytes->size);
    twz_bytes_free(bytes);
}

static void take_texture(struct run *run, twz_texture *texture)
{
    digest_bytes(&run->sum, texture->data, texture->size);
    twz_texture_free(texture);
}

static void backwards(void *pool, size_t count, void (*task)(void *context, size_t index),
                      void *context)
{
    (void)pool;
    while (count--)
        task(context, count);
}

/* Past `every` allocations, it takes steps that grow. */
static void fail_in_turn(void (*calls)(struct run *), struct run start, size_t every)
{
    heap.made = heap.doomed = 0;
    struct run sound = start;
    calls(&sound);
    if (sound.status != TWZ_OK)
        fail_msg("variant %u: %s", start.variant, sound.error.text);
    const size_t count = heap.made;
    assert_true(count > 0);
    for (size_t doomed = 1; doomed <= count; doomed += doomed < every ? 1 : doomed / 4) {
        struct run run = start;
        heap.made = 0;
        heap.held = 0;
        heap.doomed = doomed;
        calls(&run);
        heap.doomed = 0;
        /* A call may do without the memory, but then to the same result. */
        const bool is_right = run.status == TWZ_OK ? run.sum == sound.sum
                                                   : run.status == TWZ_ERROR_MEMORY &&
                                                         strstr(run.error.text, "memory");
        if (!is_right || heap.held)
            fail_msg("variant %u, allocation %zu of %zu: status %d, \"%s\", %td kept",
                     start.variant, doomed, count, run.status, run.error.text, heap.held);
    }
}

static void fail_each(void (*calls)(struct run *), const twz_texture *described, unsigned variant)
{
    const twz_options options = {.quality = TWZ_QUALITY_FAST,
                                 .dither = (float)(variant % 2),
                                 .parallel_for = variant % 3 ? backwards : NULL};
    fail_in_turn(calls,
                 (struct run){.described = described, .variant = variant, .options = options},
                 SIZE_MAX);
}

static void code_texture(struct run *run)
{
    twz_texture texture = *run->described;
    if (!CALL(run, twz_encode, &texture, pictures, max_u32(texture.surface.layers, 1),
              &run->options))
        return;
    twz_picture picture;
    if (CALL(run, twz_decode, &picture, &texture, NULL, &run->options))
        take_picture(run, &picture);
    twz_texture other = {.format = texture.format, .codebook.count = texture.codebook.count};
    if (other.codebook.count)
        other.surface.layout = texture.surface.layout;
    if (CALL(run, twz_convert, &other, &texture, &run->options)) {
        (void)CALL(run, twz_replace, &texture, (uint8_t *)texture.data,
                   &(twz_edit){.texture = &other}, &run->options);
        take_texture(run, &other);
    }
    other = (twz_texture){.format = TWZ_FORMAT_ARGB4444, .surface.mips = 3};
    if (CALL(run, twz_convert, &other, &texture, &run->options)) {
        if (!texture.crop.width)
            (void)CALL(run, twz_replace, &texture, (uint8_t *)texture.data,
                       &(twz_edit){.texture = &other}, &run->options);
        take_texture(run, &other);
    }
    const twz_edit edit = {.picture = &pictures[1], .codes = (uint8_t *)texture.codebook.data};
    (void)CALL(run, twz_replace, &texture, (uint8_t *)texture.data, &edit, &run->options);
    take_texture(run, &texture);
}

static void test_encoding_decoding_converting_and_replacing(void **state)
{
    (void)state;
    const twz_surface twiddled = {.layout = TWZ_LAYOUT_DREAMCAST, .mips = 6};
    const twz_texture textures[] = {
        {.format = TWZ_FORMAT_BC1,
         .surface = {.layout = TWZ_LAYOUT_SWITCH, .mips = 3, .layers = 2}},
        {.format = TWZ_FORMAT_RGB565, .surface.layout = TWZ_LAYOUT_XBOX360, .byte_swap = 16},
        {.format = TWZ_FORMAT_BC7, .premultiplied = 1},
        {.format = TWZ_FORMAT_PAL4, .surface = twiddled},
        {.format = TWZ_FORMAT_PAL8, .palette.format = TWZ_FORMAT_ARGB1555, .half_alpha = 1},
        {.format = TWZ_FORMAT_RGB565, .surface = twiddled, .codebook.count = 8},
        {.format = TWZ_FORMAT_PAL4, .surface.layout = TWZ_LAYOUT_DREAMCAST, .codebook.count = 8},
        {.format = TWZ_FORMAT_DC_YUV422, .surface = twiddled},
        {.format = TWZ_FORMAT_3DS_ETC1A4, .surface.layout = TWZ_LAYOUT_3DS},
        {.format = TWZ_FORMAT_RGB8, .row_alignment = 256},
        {.format = TWZ_FORMAT_LA44,
         .surface = {.width = 64, .height = 64},
         .crop = {.x = 8, .width = SIDE, .height = SIDE, .turn = TWZ_TURN_CLOCKWISE}},
    };
    for (unsigned i = 0; i < COUNT_OF(textures); i++)
        fail_each(code_texture, &textures[i], i);
}

static void write_and_read(struct run *run)
{
    const twz_container kind = (twz_container)run->variant;
    twz_container_info info;
    twz_get_container(kind, &info);
    twz_bytes bytes;
    if (!CALL(run, twz_write, &bytes, kind, run->described, info.holds_several ? 2 : 1, "file",
              &run->options))
        return;
    twz_file *file;
    if (CALL(run, twz_file_open, &file, TWZ_CONTAINER_NONE, bytes.data, bytes.size)) {
        twz_texture texture;
        twz_bytes changed;
        if (CALL(run, twz_file_texture, file, 0, &texture) &&
            CALL(run, twz_file_replace, &changed, file, 0, &(twz_edit){.texture = &texture},
                 &run->options))
            take_bytes(run, &changed);
        twz_file_close(file);
    }
    take_bytes(run, &bytes);
}

static void test_every_container(void **state)
{
    (void)state;
    twz_container_info info;
    for (twz_container kind = 1; twz_get_container(kind, &info) == TWZ_OK; kind++) {
        const twz_texture described = {.surface = {.width = 16, .height = 16},
                                       .format =
                                           twz_container_default_format(kind, TWZ_FORMAT_RGB565),
                                       .name = "a"};
        twz_texture pair[2] = {noise(described, 1), noise(described, 2)};
        pair[1].name = "b";
        if (info.can_write)
            fail_each(write_and_read, pair, kind);
        twz_texture_free(&pair[0]);
        twz_texture_free(&pair[1]);
    }
}

static void pack_bytes(struct run *run)
{
    twz_bytes stream;
    twz_bytes bytes;
    if (!CALL(run, twz_compress, &stream, (twz_compression)run->variant, pixels, 1024,
              &run->options))
        return;
    if (CALL(run, twz_decompress, &bytes, stream.data, stream.size))
        take_bytes(run, &bytes);
    take_bytes(run, &stream);
}

static void test_every_compression(void **state)
{
    (void)state;
    for (unsigned kind = TWZ_COMPRESSION_AUTO; kind <= TWZ_COMPRESSION_RLE; kind++)
        fail_each(pack_bytes, NULL, kind);
}

static void make_pictures(struct run *run)
{
    const twz_resampling resampling = {.filter = TWZ_FILTER_LANCZOS3, .linear_light = 1};
    const twz_packing packing = {.border = TWZ_BORDER_EDGE, .mips = &resampling};
    const twz_yuv_frame frame = {.format = TWZ_YUV_FORMAT_420P,
                                 .width = SIDE,
                                 .height = SIDE,
                                 .data = pixels[0],
                                 .size = sizeof pixels[0]};
    const twz_palette palette = {.count = 16, .data = pixels[0]};
    twz_picture picture;
    twz_texture texture;
    twz_bytes bytes;
    if (CALL(run, twz_picture_new, &picture, 3, 5))
        take_picture(run, &picture);
    if (CALL(run, twz_cut_sprite, &picture, pictures, &(twz_sprite){.width = 4, .height = 4}))
        take_picture(run, &picture);
    if (CALL(run, twz_resize, &picture, 20, 50, pictures, &resampling, &run->options))
        take_picture(run, &picture);
    if (CALL(run, twz_decode_yuv, &picture, &frame, &run->options))
        take_picture(run, &picture);
    if (CALL(run, twz_pack_atlas, &texture, pictures, 2, &packing, &run->options))
        take_texture(run, &texture);
    if (CALL(run, twz_pad_picture, &texture, pictures, &packing, &run->options))
        take_texture(run, &texture);
    if (CALL(run, twz_write_palette, &bytes, TWZ_PALETTE_FILE_PVP, &palette))
        take_bytes(run, &bytes);
    if (CALL(run, twz_write_palette, &bytes, TWZ_PALETTE_FILE_PAL, &palette))
        take_bytes(run, &bytes);
}

static void test_pictures_atlases_and_palettes(void **state)
{
    (void)state;
    for (unsigned variant = 0; variant < 2; variant++)
        fail_each(make_pictures, NULL, variant);
}

/* The variants are a numbered pair, one whose elements repeat, and one that does not match. */
static void infer(struct run *run)
{
    twz_surface surface = {.width = 16, .height = 16, .bits = 16};
    twz_bytes linear;
    if (!CALL(run, twz_make_numbered, &linear, &surface))
        return;
    for (size_t i = 0; run->variant == 1 && i < linear.size; i++)
        linear.data[i] &= 3;
    uint8_t swizzled[16 * 16 * 2];
    const twz_pair pair = {.surface = surface,
                           .linear = linear.data,
                           .swizzled = swizzled,
                           .linear_size = linear.size,
                           .swizzled_size = sizeof swizzled};
    surface.layout = TWZ_LAYOUT_3DS;
    assert_int_equal(twz_swizzle(&surface, swizzled, sizeof swizzled, linear.data, linear.size),
                     TWZ_OK);
    swizzled[9] ^= run->variant == 2;
    twz_inference found;
    if (CALL(run, twz_infer, &found, &pair, &run->options)) {
        run->sum += 8 * found.count + found.verdict;
        twz_inference_free(&found);
    }
    take_bytes(run, &linear);
}

static void test_inference(void **state)
{
    (void)state;
    for (unsigned variant = 0; variant < 3; variant++)
        fail_each(infer, NULL, variant);
}

static void detect(struct run *run)
{
    const twz_clues clues = {.texture.format = TWZ_FORMAT_RGBA8};
    twz_candidate best[3];
    size_t count;
    if (!CALL(run, twz_detect, best, COUNT_OF(best), &count, pixels, sizeof pixels[0], &clues,
              &run->options))
        return;
    assert_true(count > 0);
    for (size_t i = 0; i < count; i++) {
        digest_bytes(&run->sum, &best[i].confidence, sizeof best[i].confidence);
        run->sum += best[i].texture.surface.width + best[i].texture.surface.layout;
    }
}

static void test_detection(void **state)
{
    (void)state;
    fail_in_turn(detect, (struct run){.options.parallel_for = backwards}, 24);
}

int main(void)
{
    paint();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_encoding_decoding_converting_and_replacing),
        cmocka_unit_test(test_every_container),
        cmocka_unit_test(test_every_compression),
        cmocka_unit_test(test_pictures_atlases_and_palettes),
        cmocka_unit_test(test_inference),
        cmocka_unit_test(test_detection),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
