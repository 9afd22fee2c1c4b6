/* BC1 to BC5 and the consoles' forms of them. */
#include "known_blocks.h"

#include <math.h>

/* Random blocks, with their endpoints in each order, as Pillow 9.4 decodes them. It shows BC4 as
 * grey, which is red here. */
static const struct known_block from_pillow[] = {
    {TWZ_FORMAT_BC1, "cd0359270f66bed6",
     "000000000000000000796bff00796bff10b29cff21ebceff10b29cff21ebceff"
     "10b29cff000000000000000010b29cff10b29cff21ebceff21ebceff00000000"},
    {TWZ_FORMAT_BC1, "f5b4392fc78cc2d9",
     "57cec3ff29e7ceffb59eadff57cec3ffb59eadff57cec3ffb59eadff86b6b8ff"
     "86b6b8ffb59eadffb59eadff57cec3ff29e7ceff86b6b8ff29e7ceff57cec3ff"},
    {TWZ_FORMAT_BC2, "03f9509dd3dc8139432417841f30971e",
     "63848633638486008482bd99218a18ff218a1800218a1855638486dd218a1899"
     "638486338482bddd8482bdcc42874fdd42874f11638486888482bd99218a1833"},
    {TWZ_FORMAT_BC2, "9b55edbb10475ef9dfa301024b30da05",
     "37535abb6e66ac99a579ff5500410855a579ffdda579ffee37535abba579ffbb"
     "6e66ac006e66ac110041087737535a44004108ee00410855a579ff99a579ffff"},
    {TWZ_FORMAT_BC3, "eef0f5404dec619dd2c181f4cfd88d15",
     "e67436efe6743600c63894eee67436eec63894efd65665eef79208eee67436ee"
     "f79208efe67436efc63894ffd65665eef7920800f79208eef79208ffc63894ef"},
    {TWZ_FORMAT_BC3, "8565701e703cfec6ba948e3587886b3a",
     "52a8948531b2736e9496d665739fb5699496d665739fb5859496d677739fb57b"
     "52a89477739fb569739fb58531b27369739fb569739fb57252a894659496d66e"},
    {TWZ_FORMAT_BC4, "1892b546da4ed1d0",
     "790000ff000000ff300000ff480000ff610000ff610000ff000000ff000000ff"
     "000000ff920000ff790000ff180000ff790000ff920000ff610000ff000000ff"},
    {TWZ_FORMAT_BC4, "f440f4a41fb22d89",
     "a60000ff730000ffc00000ffda0000ffda0000ff590000ff590000fff40000ff"
     "da0000ff730000ff730000ff730000ffda0000ffda0000ffda0000ffa60000ff"},
    {TWZ_FORMAT_BC5, "9bf2004243d8a271d130da96e7ebb297",
     "9bba00ff9ba300ff9ba300fff2a300ffcf3000ff004700ff9b3000ffac4700ff"
     "9ba300ffbd7500ffbda300fff23000ffaca300ffbd4700ffcf7500ffbd8c00ff"},
    {TWZ_FORMAT_BC5, "b585b28ac569b5230468a9e09015be22",
     "ae6800ff925400ffae1800ff990400ffb50000ffa76800ff854000ff924000ff"
     "855400ff991800ff990400ffaeff00ffa72c00ff8b5400ffb50400ff856800ff"},
};

/* Worked from the definitions. Endpoints are red and blue, and indices count up from the left. */
static const struct known_block from_definitions[] = {
    {TWZ_FORMAT_BC1, "00f81f00e4e4e4e4", "ff0000ff0000ffffaa0055ff5500aaff"},
    {TWZ_FORMAT_BC1, "1f0000f8e4e4e4e4", "0000ffffff0000ff7f007fff00000000"},
    {TWZ_FORMAT_BC1, "00f800f8e4e4e4e4", "ff0000ffff0000ffff0000ff00000000"},
    {TWZ_FORMAT_PSP_DXT1, "e4e4e4e400f81f00", "ff0000ff0000ffffaa0055ff5500aaff"},
    /* 5/8 and 3/8 of 255 are 159 and 95. The transparent colour keeps the mean. */
    {TWZ_FORMAT_GC_CMPR, "f800001f1b1b1b1b", "ff0000ff0000ffff9f005fff5f009fff"},
    {TWZ_FORMAT_GC_CMPR, "001ff8001b1b1b1b", "0000ffffff0000ff7f007fff7f007f00"},
    /* With alpha of its own, a block has four colours in either order. */
    {TWZ_FORMAT_BC2, "10f810f810f810f81f0000f8e4e4e4e4", "0000ff00ff0000115500aa88aa0055ff"},
    {TWZ_FORMAT_PSP_DXT3, "e4e4e4e41f0000f810f810f810f810f8", "0000ff00ff0000115500aa88aa0055ff"},
    /* From 112 to 0 in steps of 16. */
    {TWZ_FORMAT_BC3, "700088c6fa88c6fa00f81f0000000000",
     "ff000070ff000000ff000060ff000050ff000040ff000030ff000020ff000010"},
    {TWZ_FORMAT_PSP_DXT5, "0000000000f81f0088c6fa88c6fa7000",
     "ff000070ff000000ff000060ff000050ff000040ff000030ff000020ff000010"},
    /* From 16 to 96 in steps of 16, then both extremes. */
    {TWZ_FORMAT_BC4, "106088c6fa88c6fa",
     "100000ff600000ff200000ff300000ff400000ff500000ff000000ffff0000ff"},
    /* From 1 to -1 in sevenths of 255; and from -1, written as -128, to 1 in fifths. */
    {TWZ_FORMAT_BC4_SNORM, "7f8188c6fa88c6fa",
     "ff0000ff000000ffdb0000ffb60000ff920000ff6d0000ff490000ff240000ff"},
    {TWZ_FORMAT_BC5_SNORM, "0000000000000000807f88c6fa88c6fa",
     "800000ff80ff00ff803300ff806600ff809900ff80cc00ff800000ff80ff00ff"},
};

static void test_blocks_decode_as_defined(void **state)
{
    (void)state;
    check_known_blocks(from_definitions, COUNT_OF(from_definitions), 0);
}

static void test_blocks_decode_as_in_pillow(void **state)
{
    (void)state;
    check_known_blocks(from_pillow, COUNT_OF(from_pillow), 0);
}

/* ---- Encoding -------------------------------------------------------------------------------- */

enum {
    SIDE = 64,
    PIXELS = SIDE * SIDE
};

struct picture {
    uint8_t at[PIXELS][4];
};

static const struct subject {
    twz_format format;
    int colours;      /* how many of R, G and B it keeps */
    int alpha_bits;   /* 8 stands for a BC4 block */
    double floors[2]; /* just under the PSNR of draw_waves: at the fast quality, and the others */
} subjects[] = {
    {TWZ_FORMAT_BC1, 3, 1, {36.7, 37.35}},      {TWZ_FORMAT_PSP_DXT1, 3, 1, {36.7, 37.35}},
    {TWZ_FORMAT_GC_CMPR, 3, 1, {37.0, 37.2}},   {TWZ_FORMAT_BC2, 3, 4, {36.7, 37.35}},
    {TWZ_FORMAT_PSP_DXT3, 3, 4, {36.7, 37.35}}, {TWZ_FORMAT_BC3, 3, 8, {36.7, 37.35}},
    {TWZ_FORMAT_PSP_DXT5, 3, 8, {36.7, 37.35}}, {TWZ_FORMAT_BC4, 1, 0, {42.8, 44.7}},
    {TWZ_FORMAT_BC4_SNORM, 1, 0, {42.8, 44.7}}, {TWZ_FORMAT_BC5, 2, 0, {43.8, 45.7}},
    {TWZ_FORMAT_BC5_SNORM, 2, 0, {43.8, 45.7}},
};

static const twz_quality qualities[] = {TWZ_QUALITY_FAST, TWZ_QUALITY_NORMAL, TWZ_QUALITY_BEST};

/* Encodes and decodes. The rows of blocks have gaps between them, and end at a guard page. */
static void pass_through(struct picture *out, const struct picture *in, twz_format id,
                         twz_quality quality, twz_isa isa)
{
    const struct pixel_format *format = twzi_format(id);
    size_t row_bytes = (size_t)SIDE / 4 * format->bits / 8, pitch = row_bytes + 3;
    struct guarded blocks = guarded_new((SIDE / 4 - 1) * pitch + row_bytes, true, 0);
    *out = *in;
    struct coding coding = {.format = format,
                            .elements = blocks.bytes,
                            .element_pitch = pitch,
                            .rgba = (uint8_t *)out,
                            .rgba_pitch = 4 * SIDE,
                            .columns = SIDE / 4,
                            .rows = SIDE / 4,
                            .quality = quality,
                            .isa = isa};
    assert_int_equal(format->codec->encode(&coding, NULL), TWZ_OK);
    assert_memory_equal(out, in, sizeof *in);
    memset(out, 0x55, sizeof *out);
    assert_int_equal(format->codec->decode(&coding, NULL), TWZ_OK);
    guarded_free(&blocks);
}

static int block_of(int pixel)
{
    return pixel / SIDE / 4 * (SIDE / 4) + pixel % SIDE / 4;
}

/* Opaque slopes with a little noise, like a photograph's. */
static void draw_waves(struct picture *picture)
{
    struct random random = {1};
    for (int i = 0; i < PIXELS; i++) {
        int x = i % SIDE, y = i / SIDE, light = abs((5 * x + 3 * y) % 160 - 80);
        for (int c = 0; c < 3; c++)
            picture->at[i][c] = (uint8_t)(light * (4 - c) / 2 + (c == 1 ? x : y) +
                                          (int)random_between(&random, 0, 6));
        picture->at[i][3] = 255;
    }
}

/* Noise of every strength down to none, much of it black, with any share of it transparent. */
static void draw_cutouts(struct picture *picture)
{
    static const uint8_t alphas[] = {0, 255, 255, 127, 128, 1, 254, 60};
    struct random random = {2};
    for (int i = 0; i < PIXELS; i++) {
        uint32_t block = (uint32_t)block_of(i);
        for (int c = 0; c < 3; c++)
            picture->at[i][c] = (uint8_t)(random_between(&random, 0, 255) >> block % 9);
        if (random_between(&random, 0, 3) == 0)
            memset(picture->at[i], 0, 3);
        picture->at[i][3] = block % 2 ? 255 : alphas[random_between(&random, 0, block / 2 % 8)];
    }
}

static double psnr(const struct picture *a, const struct picture *b, int channels)
{
    double sum = 0;
    for (int i = 0; i < PIXELS; i++)
        for (int c = 0; c < channels; c++)
            sum += (a->at[i][c] - b->at[i][c]) * (a->at[i][c] - b->at[i][c]);
    return 10 * log10(255.0 * 255 * PIXELS * channels / sum);
}

static void test_each_quality_keeps_its_floor(void **state)
{
    (void)state;
    struct picture in, out;
    draw_waves(&in);
    for (const struct subject *s = subjects; s < subjects + COUNT_OF(subjects); s++) {
        double before = 0;
        for (size_t q = 0; q < COUNT_OF(qualities); q++) {
            pass_through(&out, &in, s->format, qualities[q], TWZ_ISA_BEST);
            double found = psnr(&in, &out, s->colours);
            if (found < s->floors[q > 0] || found < before)
                fail_msg("%s, step %u: %.3f dB", twzi_format(s->format)->name, (unsigned)q, found);
            before = found;
        }
    }
}

/* The least miss of any pair of endpoints with `own` and `other` parts of each. */
static int least_miss(int target, int bits, int own, int other)
{
    int least = 255;
    for (int pair = 0; pair < 1 << 2 * bits; pair++) {
        int a = (pair >> bits) * ((1 << bits) + 1) >> (2 * bits - 8);
        int b = (pair % (1 << bits)) * ((1 << bits) + 1) >> (2 * bits - 8);
        int miss = abs((own * a + other * b) / (own + other) - target);
        least = miss < least ? miss : least;
    }
    return least;
}

static int least_error(const uint8_t colour[4], int own, int other)
{
    int error = 0;
    for (int c = 0; c < 3; c++) {
        int miss = least_miss(colour[c], c == 1 ? 6 : 5, own, other);
        error += miss * miss;
    }
    return error;
}

static int least_flat_error(const struct subject *subject, const uint8_t colour[4])
{
    if (subject->colours < 3)
        return 0;
    int four = subject->format == TWZ_FORMAT_GC_CMPR ? least_error(colour, 5, 3)
                                                     : least_error(colour, 2, 1);
    int three = subject->alpha_bits == 1 ? least_error(colour, 1, 1) : four;
    return three < four ? three : four;
}

static void test_flat_colours_are_as_near_as_any_block(void **state)
{
    (void)state;
    struct picture in, out;
    for (int i = 0; i < PIXELS; i++) {
        for (int c = 0; c < 3; c++)
            in.at[i][c] = (uint8_t)(block_of(i) * (1 + 36 * c)); /* each takes all 256 values */
        in.at[i][3] = 255;
    }
    for (const struct subject *s = subjects; s < subjects + COUNT_OF(subjects); s++) {
        int least[256];
        for (int i = 0; i < PIXELS; i += i % SIDE == SIDE - 4 ? 3 * SIDE + 4 : 4)
            least[block_of(i)] = least_flat_error(s, in.at[i]);
        for (size_t q = 0; q < COUNT_OF(qualities); q++) {
            pass_through(&out, &in, s->format, qualities[q], TWZ_ISA_BEST);
            for (int i = 0; i < PIXELS; i++) {
                int error = 0;
                for (int c = 0; c < s->colours; c++)
                    error += (in.at[i][c] - out.at[i][c]) * (in.at[i][c] - out.at[i][c]);
                assert_int_equal(error, least[block_of(i)]);
            }
        }
    }
}

static void check_alpha(int bits, int in, int out)
{
    if (bits == 0)
        assert_int_equal(out, 255);
    else if (bits == 1 || in == 0 || in == 255)
        assert_int_equal(out, in < 128 ? 0 : 255);
    else /* half a step of 17; or a whole one of a ramp over the full range */
        assert_true(abs(out - in) <= (bits == 4 ? 8 : 36));
}

static void test_opaque_stays_opaque_and_clear_stays_clear(void **state)
{
    (void)state;
    struct picture in, out;
    draw_cutouts(&in);
    for (const struct subject *s = subjects; s < subjects + COUNT_OF(subjects); s++) {
        for (size_t q = 0; q < COUNT_OF(qualities); q++) {
            pass_through(&out, &in, s->format, qualities[q], TWZ_ISA_BEST);
            for (int i = 0; i < PIXELS; i++)
                check_alpha(s->alpha_bits, in.at[i][3], out.at[i][3]);
        }
    }
}

/* Two colours that RGB565 holds stay exact, whatever hides in the transparent pixels. */
static void test_hidden_colours_do_not_spoil_visible_ones(void **state)
{
    (void)state;
    static const uint8_t colours[2][4] = {{255, 0, 66, 255}, {0, 130, 255, 255}};
    struct picture in, out;
    struct random random = {3};
    random_fill(&random, &in, sizeof in);
    for (int i = 0; i < PIXELS; i++)
        if (in.at[i][3] >= 128)
            memcpy(in.at[i], colours[in.at[i][0] % 2], 4);
    for (size_t q = 0; q < COUNT_OF(qualities); q++) {
        pass_through(&out, &in, TWZ_FORMAT_BC1, qualities[q], TWZ_ISA_BEST);
        for (int i = 0; i < PIXELS; i++)
            if (in.at[i][3] == 255)
                assert_memory_equal(in.at[i], out.at[i], 4);
    }
}

static void test_instruction_sets_agree(void **state)
{
    (void)state;
    struct picture in, plain, best;
    draw_cutouts(&in);
    for (const struct subject *s = subjects; s < subjects + COUNT_OF(subjects); s++) {
        pass_through(&plain, &in, s->format, TWZ_QUALITY_NORMAL, TWZ_ISA_SCALAR);
        pass_through(&best, &in, s->format, TWZ_QUALITY_NORMAL, TWZ_ISA_BEST);
        assert_memory_equal(&plain, &best, sizeof best);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_blocks_decode_as_defined),
        cmocka_unit_test(test_blocks_decode_as_in_pillow),
        cmocka_unit_test(test_each_quality_keeps_its_floor),
        cmocka_unit_test(test_flat_colours_are_as_near_as_any_block),
        cmocka_unit_test(test_opaque_stays_opaque_and_clear_stays_clear),
        cmocka_unit_test(test_hidden_colours_do_not_spoil_visible_ones),
        cmocka_unit_test(test_instruction_sets_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
