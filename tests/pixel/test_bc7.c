/* BC7: the decoder against Pillow 9.4's, and the encoder's promises. */
#include "testing.h"

#include "pixel/format.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* 19 x 5 blocks: no multiple of any vector's width. */
enum {
    COLUMNS = 19,
    ROWS = 5,
    WIDTH = 4 * COLUMNS,
    HEIGHT = 4 * ROWS
};
enum {
    BLOCK_BYTES = 16 * COLUMNS * ROWS,
    PICTURE_BYTES = 4 * WIDTH * HEIGHT
};

static const twz_quality qualities[] = {TWZ_QUALITY_FAST, TWZ_QUALITY_NORMAL, TWZ_QUALITY_BEST};

static struct coding coding_of(uint8_t *blocks, uint8_t *rgba, uint32_t columns, uint32_t rows)
{
    return (struct coding){.elements = blocks,
                           .element_pitch = 16 * (size_t)columns,
                           .rgba = rgba,
                           .rgba_pitch = 16 * (size_t)columns,
                           .columns = columns,
                           .rows = rows};
}

static void decode(uint8_t *rgba, uint8_t *blocks, uint32_t columns, uint32_t rows)
{
    struct coding coding = coding_of(blocks, rgba, columns, rows);
    assert_int_equal(twzi_bc7_codec.decode(&coding, NULL), TWZ_OK);
}

static void encode(uint8_t *blocks, uint8_t *rgba, twz_quality quality, twz_isa isa)
{
    struct coding coding = coding_of(blocks, rgba, COLUMNS, ROWS);
    coding.quality = quality;
    coding.isa = isa;
    assert_int_equal(twzi_bc7_codec.encode(&coding, NULL), TWZ_OK);
}

static void round_trip(uint8_t *decoded, uint8_t *rgba, twz_quality quality)
{
    uint8_t blocks[BLOCK_BYTES];
    encode(blocks, rgba, quality, TWZ_ISA_BEST);
    decode(decoded, blocks, COLUMNS, ROWS);
}

#define FNV_START 0x811C9DC5

static uint32_t fnv1a(uint32_t digest, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        digest = (digest ^ bytes[i]) * 0x01000193;
    return digest;
}

/* ---- Decoding -------------------------------------------------------------------------------- */

static void from_hex(uint8_t *bytes, const char *hex)
{
    for (; *hex; hex += 2)
        *bytes++ = (uint8_t)strtoul((char[]){hex[0], hex[1], 0}, NULL, 16);
}

static void test_blocks_decode_as_in_pillow(void **state)
{
    (void)state;
    static const struct {
        const char *block, *pixels;
    } cases[] = {
        {"afcd1d7b39a820e2f465b9a16a9e786e", /* mode 0 */
         "adc418ff8bc918ffe8187bffec3295ffbec218ff8bc918ffee42a5ffec3295ff"
         "a72f9dff9046d9ffe8187bffee42a5ffa72f9dffca0c3fffed3a9dffe8187bff"},
        {"4f450980185dc406ec814c72a8b88bf8", /* mode 0 */
         "92555cff806755ff8fa622ff51da56ff92555cff598e46ff8fa622ff9e9915ff"
         "0223b4ff032492ff42e763ff8fa622ff05266dff0021f7ff42e763ff80b22eff"},
        {"825c0289ec2d0a9167ec8e65a18debbe", /* mode 1 */
         "50c45aff428b1aff50c45aff4c7938ff50c45aff4c7938ff44ca62ff811cd1ff"
         "2fd771ff428b1aff24dd78ff576756ff24dd78ff811cd1ff24dd78ff576756ff"},
        {"be5532fbeea293f80bc942ee9086c171", /* mode 1 */
         "54b9e1ff3867ccff3867ccff407ed2ff242cbdffcfeb42ffdbd269ff3867ccff"
         "2b40c2ffcfeb42fff59fb8ff54b9e1ff3867ccff407ed2ff3867ccff407ed2ff"},
        {"3c56971cde355897421efc0b1046c8bf", /* mode 2 */
         "5a5a94ff8b4476ff9463c6ffccc1ecff8b4476ff5a5a94ffaf91d9ff9463c6ff"
         "849429ff97691cffccc1ecffe7efffffbd1000ffbd1000ffaf91d9ffaf91d9ff"},
        {"bc537eddbfbc7b9864f6e7ff7a82f2c3", /* mode 2 */
         "75d3b7ffcedeefff75d3b7ffa3d9d4ff4ace9cff4ace9cffa3d9d4ffa3d9d4ff"
         "f79cffffef08f7ffa1a3a4ff7b215affce74c9ff7bef7bffc954ceffce74c9ff"},
        {"688f01dbe4140b1d89a9817b8a6f46b3", /* mode 3 */
         "c7a7c5ffab8350ffb6a002ff41adb2ff00b0a8ff00b0a8ff9e64a1ffab8350ff"
         "9e64a1ff86aabbffc7a7c5ffab8350ff9347efffb6a002ff00b0a8ff41adb2ff"},
        {"08dd50d0a6e8eb9ccfc9ab66fb64a712", /* mode 3 */
         "6f45e7ff50bec8ff50bec8ff656dddff9dcf85ff6f45e7ff50bec8ff5a96d2ff"
         "9be79bffa19d57ff9fb56dff656dddff9fb56dff9dcf85ffa19d57ffa19d57ff"},
        {"b08a33e272e3736e30b0984b6ac674e4", /* mode 4 */
         "34637352ba479991fb2ac1d23434b4bdfb3da8a8753da8a8fb508d7c34479991"
         "342ac1d2ba6373527547999134508d7c3421cee7ba637352755a80677521cee7"},
        {"f0847b8efc19efdb9ef8f3260cebe47d", /* mode 4 */
         "3df5ab5bcbe9abde75f0c78e75f0c78e59f3ab7521f7c74275f0ba8e21f7ab42"
         "75f0c78eafecc7c475f09e8e59f3ab75cbe99ede75f0c78ee7e7c7f775f0c78e"},
        {"60c389a30c3b0363f83697934d3197c0", /* mode 5 */
         "c01c608718cbcf26c0cbcf268955846789cbcf26c092ab4618558467c092ab46"
         "18cbcf268992ab46891c60874fcbcf26c0558467c092ab46c01c608718cbcf26"},
        {"e0c16b10f0d3923b45b905dac24e6e19", /* mode 5 */
         "9158b3908383e47ea12be4a3a12b4ea383837f7eaf004eb59158e490af00b3b5"
         "a12b7fa383834e7e83837f7e8383b37e9158b390af007fb5a12bb3a39158e490"},
        {"40e0efadd9a564bd99df5139b29d4172", /* mode 6 */
         "80b26d6b807a62727f35537b7f4d587881d4756680a76b6c807a627281bc7069"
         "81c7726880625d757f4d5878807a627281d4756680b26d6b81c77268808f666f"},
        {"c02faa72037d6c0e90dad0ed1298041b", /* mode 6 */
         "be2a406c7d523f3d74583f365f643e27be2a406c5f643e275f643e27576a3e21"
         "af344061b72e4067844e3f427d523f3da13c3f57be2a406c6d5c3f31b72e4067"},
        {"800d3259e4e1cb631c663cf4d73c4c04", /* mode 7 */
         "3f9475cc3a576dca3a576dca3f9475cc3a576dca341c65c73f9475cc45cf7dcf"
         "516fa69a92b4c759516fa69acff7e71c516fa69acff7e71ccff7e71ccff7e71c"},
        {"802ab1ba804098e6cb293e6770eb3a95", /* mode 7 */
         "2404d7558307dfb49b35619a9b35619ab208e3e38307dfb4604c699ab208e3e3"
         "8307dfb4604c699ab208e3e32404d7559b35619a9b35619a5305db848307dfb4"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint8_t block[16], expected[64], pixels[64];
        from_hex(block, cases[i].block);
        from_hex(expected, cases[i].pixels);
        decode(pixels, block, 1, 1);
        assert_memory_equal(pixels, expected, 64);
    }
}

/* Enough blocks to meet every partition, rotation and selector. */
static void test_many_blocks_decode_as_in_pillow(void **state)
{
    (void)state;
    /* By mode: FNV-1a of the pixels that Pillow gives for these blocks. */
    static const uint32_t digests[8] = {0x0CA00A7B, 0x4313FABF, 0x6CCA0E7A, 0xD7303BEA,
                                        0xB03AA6EC, 0xE3B8495D, 0xFC5B2490, 0x97919310};
    for (unsigned mode = 0; mode < 8; mode++) {
        struct random random = {mode};
        uint32_t digest = FNV_START;
        for (unsigned i = 0; i < 2048; i++) {
            uint8_t block[16], pixels[64];
            random_fill(&random, block, sizeof block);
            block[0] = (uint8_t)((block[0] | 1) << mode);
            decode(pixels, block, 1, 1);
            digest = fnv1a(digest, pixels, sizeof pixels);
        }
        assert_int_equal(digest, digests[mode]);
    }
}

static void test_reserved_mode_is_transparent_black(void **state)
{
    (void)state;
    uint8_t block[16], pixels[64], zeros[64] = {0};
    memset(block, 0xFF, sizeof block);
    memset(pixels, 0xFF, sizeof pixels);
    block[0] = 0;
    decode(pixels, block, 1, 1);
    assert_memory_equal(pixels, zeros, 64);
}

/* ---- Encoding -------------------------------------------------------------------------------- */

enum picture {
    RAMPS,
    PATCHES,
    GRAIN,
    NOISE,
    FADING,
    CUTOUT,
    CLEAR_NOISE,
    MIXED,
    PICTURES
};

static void paint(uint8_t pixel[4], enum picture picture, unsigned x, unsigned y,
                  struct random *random)
{
    if (picture == MIXED)
        picture = (enum picture)((x / 4 + y / 4) % MIXED);
    unsigned patch = (x + y / 2) / 5 + (2 * y + x) / 9 * 3, grain = random_between(random, 0, 40);
    const unsigned ramps[4] = {3 * x, 2 * x + 5 * y, 255 - 6 * y, 255};
    for (unsigned c = 0; c < 4; c++) {
        unsigned value = ramps[c];
        if (picture == CLEAR_NOISE || (picture == NOISE && c < 3))
            value = random_between(random, 0, 255);
        else if (picture == PATCHES && c < 3)
            value = patch * (37 + 54 * c);
        else if (picture == GRAIN && c < 3)
            value = value * 3 / 4 + grain + random_between(random, 0, 3);
        else if (picture == FADING && c == 3)
            value = 20 + x + 4 * grain * y / HEIGHT;
        else if (picture == CUTOUT && c == 3)
            value = patch % 3 == 2 ? 6 * grain : patch % 3 * 255;
        pixel[c] = (uint8_t)value;
    }
}

static void draw(uint8_t *rgba, enum picture picture)
{
    struct random random = {picture};
    for (unsigned i = 0; i < WIDTH * HEIGHT; i++)
        paint(rgba + 4 * (size_t)i, picture, i % WIDTH, i / WIDTH, &random);
}

static double psnr(const uint8_t *a, const uint8_t *b)
{
    double squares = 0;
    for (size_t i = 0; i < PICTURE_BYTES; i++)
        squares += (a[i] - b[i]) * (a[i] - b[i]);
    return 10 * log10(255.0 * 255 * PICTURE_BYTES / squares);
}

static void test_psnr_is_above_its_floor_and_rises_with_quality(void **state)
{
    (void)state;
    /* Over R, G, B and A, in dB, for each quality: 0.2 below what the encoder reaches. */
    static const double floors[PICTURES][3] = {
        [RAMPS] = {47.9, 47.9, 47.9},       [PATCHES] = {34.6, 51.2, 51.2},
        [GRAIN] = {41.6, 41.8, 41.8},       [NOISE] = {17.6, 19.1, 19.2},
        [FADING] = {38.8, 38.9, 39.0},      [CUTOUT] = {37.7, 37.9, 37.9},
        [CLEAR_NOISE] = {15.3, 15.6, 15.6}, [MIXED] = {21.8, 22.6, 22.6},
    };
    for (enum picture picture = 0; picture < PICTURES; picture++) {
        uint8_t rgba[PICTURE_BYTES], decoded[PICTURE_BYTES];
        double before = 0;
        draw(rgba, picture);
        for (size_t q = 0; q < COUNT_OF(qualities); q++) {
            round_trip(decoded, rgba, qualities[q]);
            double found = psnr(rgba, decoded);
            if (found < floors[picture][q] || found < before)
                fail_msg("picture %d, quality %d: %.2f dB", picture, qualities[q], found);
            before = found;
        }
    }
}

static void test_alpha_0_and_255_are_kept(void **state)
{
    (void)state;
    for (enum picture picture = 0; picture < PICTURES; picture++) {
        uint8_t rgba[PICTURE_BYTES], decoded[PICTURE_BYTES];
        draw(rgba, picture);
        for (size_t q = 0; q < COUNT_OF(qualities); q++) {
            round_trip(decoded, rgba, qualities[q]);
            for (size_t i = 3; i < PICTURE_BYTES; i += 4) {
                if (rgba[i] == 0 || rgba[i] == 255)
                    assert_int_equal(decoded[i], rgba[i]);
            }
        }
    }
}

/* Alpha 254 beside 255 tempts an encoder to round both alike. */
static void test_alpha_0_and_255_are_kept_beside_their_neighbours(void **state)
{
    (void)state;
    static const uint8_t alphas[] = {0, 1, 2, 253, 254, 255};
    struct random random = {7};
    for (uint32_t i = 0; i < 45; i++) {
        uint8_t rgba[PICTURE_BYTES], decoded[PICTURE_BYTES];
        draw(rgba, (enum picture)(i % 3));
        for (size_t at = 3; at < PICTURE_BYTES; at += 4)
            rgba[at] = alphas[i % 5 + (random_between(&random, 0, i / 5 + 1) == 0)];
        round_trip(decoded, rgba, qualities[i / 3 % 3]);
        for (size_t at = 3; at < PICTURE_BYTES; at += 4) {
            if (rgba[at] == 0 || rgba[at] == 255)
                assert_int_equal(decoded[at], rgba[at]);
        }
    }
}

static void test_flat_blocks_are_exact(void **state)
{
    (void)state;
    /* Three pictures give each channel every value. */
    for (unsigned first = 0; first < 256; first += COLUMNS * ROWS) {
        uint8_t rgba[PICTURE_BYTES], decoded[PICTURE_BYTES];
        for (unsigned i = 0; i < PICTURE_BYTES; i++) {
            unsigned block = first + i / (16 * WIDTH) * COLUMNS + i / 16 % COLUMNS;
            rgba[i] = (uint8_t)(block * (1 + 2 * (i % 4)));
        }
        for (size_t q = 0; q < COUNT_OF(qualities); q++) {
            round_trip(decoded, rgba, qualities[q]);
            assert_memory_equal(decoded, rgba, PICTURE_BYTES);
        }
    }
}

static void test_black_and_white_is_exact(void **state)
{
    (void)state;
    struct random random = {1};
    uint8_t rgba[PICTURE_BYTES], decoded[PICTURE_BYTES];
    memset(rgba, 255, sizeof rgba);
    for (size_t i = 0; i < PICTURE_BYTES; i += 4)
        memset(rgba + i, (int)(255 * random_between(&random, 0, 1)), 3);
    for (size_t q = 0; q < COUNT_OF(qualities); q++) {
        round_trip(decoded, rgba, qualities[q]);
        assert_memory_equal(decoded, rgba, PICTURE_BYTES);
    }
}

static void test_bytes_are_the_same_at_every_isa_cap(void **state)
{
    (void)state;
    uint8_t rgba[PICTURE_BYTES], expected[BLOCK_BYTES], blocks[BLOCK_BYTES];
    draw(rgba, MIXED);
    for (size_t q = 0; q < COUNT_OF(qualities); q++) {
        encode(expected, rgba, qualities[q], TWZ_ISA_SCALAR);
        for (twz_isa isa = TWZ_ISA_SSE2; isa <= TWZ_ISA_NEON; isa++) {
            encode(blocks, rgba, qualities[q], isa);
            assert_memory_equal(blocks, expected, BLOCK_BYTES);
        }
    }
}

/* The digest is of what x86-64 writes, and changes with any tuning of the search. */
static void test_bytes_are_the_same_on_every_cpu(void **state)
{
    (void)state;
    uint8_t rgba[PICTURE_BYTES], blocks[BLOCK_BYTES];
    draw(rgba, MIXED);
    encode(blocks, rgba, TWZ_QUALITY_BEST, TWZ_ISA_BEST);
    assert_int_equal(fnv1a(FNV_START, blocks, sizeof blocks), 0xE949F9BA);
}

/* Also shows that both pitches are followed, and that nothing is touched past the last block. */
static void test_a_block_does_not_depend_on_its_neighbours(void **state)
{
    (void)state;
    uint8_t expected[BLOCK_BYTES];
    struct guarded rgba = guarded_new(PICTURE_BYTES, true, 0);
    struct guarded blocks = guarded_new(BLOCK_BYTES, true, 0);
    draw(rgba.bytes, MIXED);
    encode(expected, rgba.bytes, TWZ_QUALITY_NORMAL, TWZ_ISA_BEST);
    for (size_t x = 0; x < COLUMNS; x++) {
        struct coding coding = coding_of(blocks.bytes + 16 * x, rgba.bytes + 16 * x, COLUMNS, ROWS);
        coding.columns = 1;
        assert_int_equal(twzi_bc7_codec.encode(&coding, NULL), TWZ_OK);
    }
    assert_memory_equal(blocks.bytes, expected, BLOCK_BYTES);
    guarded_free(&rgba);
    guarded_free(&blocks);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_blocks_decode_as_in_pillow),
        cmocka_unit_test(test_many_blocks_decode_as_in_pillow),
        cmocka_unit_test(test_reserved_mode_is_transparent_black),
        cmocka_unit_test(test_psnr_is_above_its_floor_and_rises_with_quality),
        cmocka_unit_test(test_alpha_0_and_255_are_kept),
        cmocka_unit_test(test_alpha_0_and_255_are_kept_beside_their_neighbours),
        cmocka_unit_test(test_flat_blocks_are_exact),
        cmocka_unit_test(test_black_and_white_is_exact),
        cmocka_unit_test(test_bytes_are_the_same_at_every_isa_cap),
        cmocka_unit_test(test_bytes_are_the_same_on_every_cpu),
        cmocka_unit_test(test_a_block_does_not_depend_on_its_neighbours),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
