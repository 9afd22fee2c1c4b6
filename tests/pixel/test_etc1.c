/* ETC1: the decoder against worked blocks and the corpus, and the encoder's promises. */
#include "testing.h"

#include "pixel/format.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* 19 x 5 blocks: no multiple of any vector's width. */
enum {
    COLUMNS = 19,
    ROWS = 5,
    WIDTH = 4 * COLUMNS,
    PIXELS = 16 * COLUMNS * ROWS
};

struct picture {
    uint8_t rgba[PIXELS][4];
};

struct blocks {
    uint8_t bytes[PIXELS];
};

static const twz_quality qualities[] = {TWZ_QUALITY_FAST, TWZ_QUALITY_NORMAL, TWZ_QUALITY_BEST};

static struct coding coding_of(twz_format format, void *blocks, void *rgba, uint32_t columns,
                               uint32_t rows)
{
    const struct pixel_format *found = twzi_format(format);
    return (struct coding){found,
                           blocks,
                           (size_t)columns * found->bits / 8,
                           rgba,
                           16 * (size_t)columns,
                           .columns = columns,
                           .rows = rows};
}

static void decode(struct coding coding)
{
    assert_int_equal(coding.format->codec->decode(&coding, NULL), TWZ_OK);
}

static void encode(struct coding coding, twz_quality quality, twz_isa isa)
{
    coding.quality = quality;
    coding.isa = isa;
    assert_int_equal(coding.format->codec->encode(&coding, NULL), TWZ_OK);
}

static uint32_t add_to_digest(uint32_t digest, const uint8_t *bytes, size_t size)
{
    while (size--)
        digest = digest * 65599 + *bytes++;
    return digest;
}

/* ---- Decoding -------------------------------------------------------------------------------- */

/* Bases 1,8,F and 2,0,A; tables 0 and 7; left and right. Rows take selectors 0, 1, 2 and 3. */
static const uint8_t individual[8] = {0x12, 0x80, 0xFA, 0x1C, 0xCC, 0xCC, 0xAA, 0xAA};
static const uint8_t individual_pixels[4][2][4] = {
    {{19, 138, 255, 255}, {81, 47, 217, 255}},
    {{25, 144, 255, 255}, {217, 183, 255, 255}},
    {{15, 134, 253, 255}, {0, 0, 123, 255}},
    {{9, 128, 247, 255}, {0, 0, 0, 255}},
};

/* Bases 28,4,3 and those plus -4,2,0; tables 2 and 3; top and bottom. Columns take the selectors.
 * Before it come the alphas 0 to 15. */
static const uint8_t differential[16] = {0x10, 0x32, 0x54, 0x76, 0x98, 0xBA, 0xDC, 0xFE,
                                         0xF0, 0xF0, 0x00, 0xFF, 0x4F, 0x18, 0x22, 0xE4};
static const uint8_t differential_pixels[2][4][3] = {
    {{240, 42, 33}, {255, 62, 53}, {222, 24, 15}, {202, 4, 0}},
    {{211, 62, 37}, {240, 91, 66}, {185, 36, 11}, {156, 7, 0}},
};

static void test_worked_block_with_bases_of_4_bits(void **state)
{
    (void)state;
    for (unsigned reversed = 0; reversed < 2; reversed++) {
        uint8_t block[8], pixels[16][4];
        for (unsigned i = 0; i < 8; i++)
            block[i] = individual[reversed ? 7 - i : i];
        decode(coding_of(reversed ? TWZ_FORMAT_3DS_ETC1 : TWZ_FORMAT_ETC1, block, pixels, 1, 1));
        for (unsigned i = 0; i < 16; i++)
            assert_memory_equal(pixels[i], individual_pixels[i / 4][i / 2 % 2], 4);
    }
}

static void test_worked_block_with_a_difference_and_alpha(void **state)
{
    (void)state;
    uint8_t block[16], pixels[16][4];
    memcpy(block, differential, sizeof block);
    decode(coding_of(TWZ_FORMAT_3DS_ETC1A4, block, pixels, 1, 1));
    for (unsigned i = 0; i < 16; i++) {
        assert_memory_equal(pixels[i], differential_pixels[i / 8][i % 4], 3);
        assert_int_equal(pixels[i][3], 17 * (i % 4 * 4 + i / 4));
    }
}

static uint32_t digest_of_dump(const char *path, twz_format format, uint32_t height)
{
    uint8_t bytes[512];
    FILE *stream = fopen(path, "rb");
    assert_non_null(stream);
    const twz_texture texture = {
        .surface = {.layout = TWZ_LAYOUT_3DS, .width = 32, .height = height},
        .format = format,
        .data = bytes,
        .size = fread(bytes, 1, sizeof bytes, stream)};
    fclose(stream);
    twz_picture decoded;
    assert_int_equal(twz_decode(&decoded, &texture, NULL, NULL, NULL), TWZ_OK);
    const uint32_t digest = add_to_digest(0, decoded.rgba, (size_t)4 * 32 * height);
    twz_picture_free(&decoded);
    return digest;
}

static void test_dumps_of_the_corpus(void **state)
{
    (void)state;
    FILE *manifest = fopen(CORPUS_DIR "/3ds/manifest.tsv", "rb");
    if (!manifest) {
        print_message("skipped: there is no corpus at %s\n", CORPUS_DIR);
        skip();
        return;
    }
    fclose(manifest);
    /* The digests are of the pixels in the pictures that the manifest names. */
    assert_int_equal(
        digest_of_dump(CORPUS_DIR "/3ds/game/etc1_modes_32x32.raw", TWZ_FORMAT_3DS_ETC1, 32),
        0xB2DD02EC);
    assert_int_equal(
        digest_of_dump(CORPUS_DIR "/3ds/game/raw_etc1a4_32x16.raw", TWZ_FORMAT_3DS_ETC1A4, 16),
        0xD71670EE);
}

static void test_etc1_has_the_consoles_order_on_the_3ds(void **state)
{
    (void)state;
    twz_format format;
    assert_int_equal(twz_format_from_name(&format, "etc1", TWZ_LAYOUT_3DS), TWZ_OK);
    assert_int_equal(format, TWZ_FORMAT_3DS_ETC1);
    assert_int_equal(twz_format_from_name(&format, "etc1", TWZ_LAYOUT_SWITCH), TWZ_OK);
    assert_int_equal(format, TWZ_FORMAT_ETC1);
}

/* ---- Encoding -------------------------------------------------------------------------------- */

enum subject {
    SLOPES,
    GRAINY,
    HALVES, /* two colours, whose distance is near the most that a difference can span */
    GLARE,  /* much of it clamped */
    STATIC,
    SUBJECTS
};

static struct picture draw(enum subject subject)
{
    struct picture picture;
    struct random random = {subject};
    for (int i = 0; i < PIXELS; i++) {
        const int x = i % WIDTH, y = i / WIDTH, grain = (int)random_between(&random, 0, 30);
        const int slopes[3] = {20 + 2 * x, 200 - x - 3 * y, 40 + 5 * y};
        for (int c = 0; c < 3; c++) {
            const int values[SUBJECTS] = {
                [SLOPES] = slopes[c],
                [GRAINY] = slopes[c] + grain,
                [HALVES] = 90 + 20 * c + x / 2 % 2 * (x - 38 + y / 4 * c) * 3 / 2 + grain / 8,
                [GLARE] = 2 * slopes[c] - 250 + 9 * grain,
                [STATIC] = (int)random_between(&random, 0, 255),
            };
            picture.rgba[i][c] =
                (uint8_t)(values[subject] < 0 ? 0 : min_u32((uint32_t)values[subject], 255));
        }
        picture.rgba[i][3] = (uint8_t)i;
    }
    return picture;
}

static struct blocks encoded(struct picture *picture, twz_format format, twz_quality quality,
                             twz_isa isa)
{
    struct blocks blocks = {{0}};
    encode(coding_of(format, &blocks, picture, COLUMNS, ROWS), quality, isa);
    return blocks;
}

static struct picture round_trip(struct picture *picture, twz_format format, twz_quality quality)
{
    struct blocks blocks = encoded(picture, format, quality, TWZ_ISA_BEST);
    struct picture decoded;
    decode(coding_of(format, &blocks, &decoded, COLUMNS, ROWS));
    return decoded;
}

static int squared_distance(const uint8_t *a, const uint8_t *b)
{
    int sum = 0;
    for (unsigned c = 0; c < 3; c++)
        sum += (a[c] - b[c]) * (a[c] - b[c]);
    return sum;
}

static void test_psnr_keeps_its_floors(void **state)
{
    (void)state;
    /* In dB, for each quality: 0.1 to 0.2 below what the encoder reaches. */
    static const double floors[SUBJECTS][3] = {
        [SLOPES] = {39.3, 39.3, 39.6}, [GRAINY] = {36.7, 36.9, 36.9}, [HALVES] = {41.0, 41.9, 42.3},
        [GLARE] = {24.9, 25.3, 25.4},  [STATIC] = {13.0, 13.0, 13.0},
    };
    for (enum subject subject = 0; subject < SUBJECTS; subject++) {
        struct picture picture = draw(subject);
        for (size_t q = 0; q < COUNT_OF(qualities); q++) {
            const struct picture decoded = round_trip(&picture, TWZ_FORMAT_ETC1, qualities[q]);
            double squares = 0;
            for (size_t i = 0; i < PIXELS; i++)
                squares += squared_distance(picture.rgba[i], decoded.rgba[i]);
            const double psnr = 10 * log10(255.0 * 255 * 3 * PIXELS / squares);
            if (psnr < floors[subject][q])
                fail_msg("subject %d, quality %d: %.2f dB", subject, qualities[q], psnr);
        }
    }
}

/* ETC2 gives such a block another meaning. */
static void test_no_sum_leaves_5_bits(void **state)
{
    (void)state;
    unsigned sums = 0;
    for (unsigned i = 0; i < 3 * SUBJECTS; i++) {
        struct picture picture = draw((enum subject)(i / 3));
        const struct blocks blocks =
            encoded(&picture, TWZ_FORMAT_ETC1, qualities[i % 3], TWZ_ISA_BEST);
        for (const uint8_t *block = blocks.bytes; block < blocks.bytes + PIXELS / 2; block += 8) {
            for (unsigned c = 0; c < 3 && block[3] & 2; c++, sums++)
                assert_in_range((block[c] >> 3) + ((block[c] & 7) ^ 4), 4, 35);
        }
    }
    assert_true(sums > 1000);
}

/* Tries every base with every modifier. */
static int least_error_for(const uint8_t colour[3])
{
    static const int sizes[16] = {2, 8, 5, 17, 9, 29, 13, 42, 18, 60, 24, 80, 33, 106, 47, 183};
    int least = INT32_MAX;
    for (int choice = 0; choice < 64; choice++) {
        const int modifier = choice & 16 ? -sizes[choice % 16] : sizes[choice % 16];
        int error = 0;
        for (unsigned c = 0; c < 3; c++) {
            int nearest = 255;
            for (int code = 0; code < 32; code++) {
                int value = (choice & 32 ? code % 16 * 17 : code * 8 + code / 4) + modifier;
                value = abs((value < 0 ? 0 : value > 255 ? 255 : value) - colour[c]);
                nearest = value < nearest ? value : nearest;
            }
            error += nearest * nearest;
        }
        least = error < least ? error : least;
    }
    return least;
}

static void test_flat_blocks_are_as_near_as_can_be(void **state)
{
    (void)state;
    struct random random = {3};
    for (unsigned i = 0; i < 900; i++) {
        uint8_t block[8], pixels[16][4], decoded[16][4], colour[3];
        /* Every grey, every corner of the cube, then any colour. */
        for (unsigned c = 0; c < 3; c++)
            colour[c] = (uint8_t)(i < 256   ? i
                                  : i < 264 ? (i >> c & 1) * 255
                                            : random_between(&random, 0, 255));
        random_fill(&random, pixels[0], sizeof pixels);
        for (unsigned n = 0; n < 16; n++)
            memcpy(pixels[n], colour, 3);
        encode(coding_of(TWZ_FORMAT_ETC1, block, pixels, 1, 1), qualities[i % 3], TWZ_ISA_BEST);
        decode(coding_of(TWZ_FORMAT_ETC1, block, decoded, 1, 1));
        const int least = least_error_for(colour);
        for (unsigned n = 0; n < 16; n++)
            assert_int_equal(squared_distance(decoded[n], colour), least);
    }
}

static void test_black_on_white_is_exact(void **state)
{
    (void)state;
    struct random random = {5};
    struct picture picture;
    memset(&picture, 255, sizeof picture);
    for (uint32_t i = 0; i < PIXELS; i++) {
        if (random_between(&random, 0, WIDTH) < i % WIDTH)
            memset(picture.rgba[i], 0, 3);
    }
    for (size_t q = 0; q < COUNT_OF(qualities); q++) {
        const struct picture decoded = round_trip(&picture, TWZ_FORMAT_ETC1, qualities[q]);
        assert_memory_equal(&decoded, &picture, sizeof picture);
    }
}

static void test_the_forms_share_their_colours_and_alpha_is_rounded(void **state)
{
    (void)state;
    struct picture picture = draw(GRAINY);
    const struct picture standard = round_trip(&picture, TWZ_FORMAT_ETC1, TWZ_QUALITY_FAST);
    const struct picture reversed = round_trip(&picture, TWZ_FORMAT_3DS_ETC1, TWZ_QUALITY_FAST);
    const struct picture clear = round_trip(&picture, TWZ_FORMAT_3DS_ETC1A4, TWZ_QUALITY_FAST);
    assert_memory_equal(&reversed, &standard, sizeof standard);
    for (size_t i = 0; i < PIXELS; i++) {
        assert_memory_equal(clear.rgba[i], standard.rgba[i], 3);
        assert_in_range(abs(clear.rgba[i][3] - picture.rgba[i][3]), 0, 8);
    }
}

static void test_bytes_are_the_same_at_every_isa_cap_and_on_every_cpu(void **state)
{
    (void)state;
    uint32_t digest = 0;
    for (unsigned i = 0; i < 3 * SUBJECTS; i++) {
        struct picture picture = draw((enum subject)(i / 3));
        const struct blocks expected =
            encoded(&picture, TWZ_FORMAT_ETC1, qualities[i % 3], TWZ_ISA_SCALAR);
        for (twz_isa isa = TWZ_ISA_SSE2; isa <= TWZ_ISA_NEON; isa++) {
            const struct blocks blocks = encoded(&picture, TWZ_FORMAT_ETC1, qualities[i % 3], isa);
            assert_memory_equal(&blocks, &expected, sizeof blocks);
        }
        digest = add_to_digest(digest, expected.bytes, sizeof expected.bytes);
    }
    /* Of what x86-64 writes. It changes with any tuning of the search. */
    assert_int_equal(digest, 0x71C8531D);
}

static void test_columns_alone_give_the_same_bytes_within_their_buffers(void **state)
{
    (void)state;
    struct picture picture = draw(HALVES);
    const struct blocks expected =
        encoded(&picture, TWZ_FORMAT_3DS_ETC1A4, TWZ_QUALITY_BEST, TWZ_ISA_BEST);
    struct guarded from = guarded_new(sizeof picture, true, 0);
    struct guarded to = guarded_new(sizeof expected, true, 0);
    memcpy(from.bytes, &picture, sizeof picture);
    for (size_t at = 0; at < (size_t)4 * WIDTH; at += 16) {
        struct coding column =
            coding_of(TWZ_FORMAT_3DS_ETC1A4, to.bytes + at, from.bytes + at, COLUMNS, ROWS);
        column.columns = 1;
        encode(column, TWZ_QUALITY_BEST, TWZ_ISA_BEST);
    }
    assert_memory_equal(to.bytes, &expected, sizeof expected);
    guarded_free(&from);
    guarded_free(&to);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_worked_block_with_bases_of_4_bits),
        cmocka_unit_test(test_worked_block_with_a_difference_and_alpha),
        cmocka_unit_test(test_dumps_of_the_corpus),
        cmocka_unit_test(test_etc1_has_the_consoles_order_on_the_3ds),
        cmocka_unit_test(test_psnr_keeps_its_floors),
        cmocka_unit_test(test_no_sum_leaves_5_bits),
        cmocka_unit_test(test_flat_blocks_are_as_near_as_can_be),
        cmocka_unit_test(test_black_on_white_is_exact),
        cmocka_unit_test(test_the_forms_share_their_colours_and_alpha_is_rounded),
        cmocka_unit_test(test_bytes_are_the_same_at_every_isa_cap_and_on_every_cpu),
        cmocka_unit_test(test_columns_alone_give_the_same_bytes_within_their_buffers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
