/* Nintendo's compressors, against streams made by hand and a search of every parse. */
#include "files.h"

#define BYTES(text)                                                                                \
    {                                                                                              \
        (const uint8_t *)(text), sizeof(text) - 1                                                  \
    }

struct run {
    const uint8_t *data;
    size_t size;
};

/* Also checks that the stream unpacks. */
static twz_bytes pack(twz_compression compression, const uint8_t *bytes, size_t size)
{
    twz_bytes stream;
    twz_bytes back;
    SUCCEED(twz_compress(&stream, compression, bytes, size, NULL, &error));
    assert_int_equal(stream.size % 4, 0);
    SUCCEED(twz_decompress(&back, stream.data, stream.size, &error));
    assert_int_equal(back.size, size);
    assert_true(memcmp(back.data, bytes, size) == 0);
    twz_bytes_free(&back);
    return stream;
}

static size_t packed_size(twz_compression compression, const uint8_t *bytes, size_t size)
{
    twz_bytes stream = pack(compression, bytes, size);
    const size_t result = stream.size;
    twz_bytes_free(&stream);
    return result;
}

static void test_streams_made_by_hand(void **state)
{
    (void)state;
    static const struct {
        struct run stream;
        const char *period;
        size_t size;
        twz_compression written_by; /* AUTO: it is only read */
    } rows[] = {
        {BYTES("\x00\x03\0\0xyz\0"), "xyz", 3, TWZ_COMPRESSION_NONE},
        {BYTES("\x10\x14\0\0\x20xy\xF0\x01\0\0\0"), "xy", 20, TWZ_COMPRESSION_LZ10},
        {BYTES("\x11\x12\0\0\x20xy\xF0\x01\0\0\0"), "xy", 18, TWZ_COMPRESSION_LZ11},
        {BYTES("\x11\x13\0\0\x20xy\x00\x00\x01\0\0"), "xy", 19, TWZ_COMPRESSION_LZ11},
        {BYTES("\x11\x12\x01\0\x20xy\x0F\xF0\x01\0\0"), "xy", 274, TWZ_COMPRESSION_LZ11},
        {BYTES("\x11\x13\x01\0\x20xy\x10\x00\x00\x01\0"), "xy", 275, TWZ_COMPRESSION_LZ11},
        {BYTES("\x11\x12\x01\x01\x20xy\x1F\xFF\xF0\x01\0"), "xy", 65810, TWZ_COMPRESSION_LZ11},
        {BYTES("\x30\x83\0\0\xFFx\x00x"), "x", 131, TWZ_COMPRESSION_RLE},
        {BYTES("\x28\x04\0\0\x01\xC0xy\0\0\0\x50"), "xy", 4, TWZ_COMPRESSION_HUFFMAN},
        /* The codes are 0, 10 and 11. */
        {BYTES("\x28\x03\0\0\x02\x80x\xC0yz\0\0\0\x58"), "xyz", 3, TWZ_COMPRESSION_AUTO},
        {BYTES("\x24\x04\0\0\x01\xC0\x03\x0C\0\0\0\x50"), "\x03\x0C", 4, TWZ_COMPRESSION_AUTO},
        {BYTES("\x21\x02\0\0\x01\xC0\x00\x01\0\0\0\xC0"), "\x01", 2, TWZ_COMPRESSION_AUTO},
        /* The size ends inside a match, a run and literals. */
        {BYTES("\x10\x05\0\0\x20xy\xF0\x01"), "xy", 5, TWZ_COMPRESSION_AUTO},
        {BYTES("\x30\x02\0\0\xFFx"), "x", 2, TWZ_COMPRESSION_AUTO},
        {BYTES("\x30\x02\0\0\x7Fxy"), "xy", 2, TWZ_COMPRESSION_AUTO},
        {BYTES("\xB0\x03\0\0\0\0\0\0\x80x"), "x", 3, TWZ_COMPRESSION_AUTO},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        twz_bytes bytes;
        SUCCEED(twz_decompress(&bytes, rows[i].stream.data, rows[i].stream.size, &error));
        assert_int_equal(bytes.size, rows[i].size);
        for (size_t at = 0; at < bytes.size; at++)
            assert_int_equal(bytes.data[at], rows[i].period[at % strlen(rows[i].period)]);
        if (rows[i].written_by) {
            twz_bytes stream = pack(rows[i].written_by, bytes.data, bytes.size);
            assert_int_equal(stream.size, rows[i].stream.size);
            assert_memory_equal(stream.data, rows[i].stream.data, stream.size);
            twz_bytes_free(&stream);
        }
        twz_bytes_free(&bytes);
    }
}

static void test_refusals_name_their_cause(void **state)
{
    (void)state;
    static const struct {
        struct run stream;
        const char *words;
    } rows[] = {
        {BYTES("\x10\x01"), "the compression header"},
        {BYTES("\x90\x01\0\0\0"), "needs 8 bytes"},
        {BYTES("\x80\x01\0\0\0\0\0\x01x"), "three zeros"},
        {BYTES("\x10\x04\0\0\x40x\x00\x01"), "LZ10 data gives 1 of its 4"},
        {BYTES("\x28\x01\0\0\x01\xC1xy\0\0\0\0"), "Huffman data gives 0 of its 1"},
        /* Had memory been asked for, a 32-bit CPU would give another error. */
        {BYTES("\x91\xFF\xFF\xFF\xFF\0\0\0\x00x"), "gives 1 of its 4294967295"},
    };
    twz_bytes bytes;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        EXPECT(TWZ_ERROR_DAMAGED_FILE, rows[i].words,
               twz_decompress(&bytes, rows[i].stream.data, rows[i].stream.size, &error));
        assert_null(bytes.data);
    }
    EXPECT(TWZ_ERROR_UNKNOWN_FILE, "0x29", twz_decompress(&bytes, "\x29\0\0", 4, &error));
    EXPECT(TWZ_ERROR_ARGUMENT, "null", twz_decompress(&bytes, NULL, 4, &error));
    EXPECT(TWZ_ERROR_ARGUMENT, "6", twz_compress(&bytes, (twz_compression)6, "", 0, NULL, &error));
}

/* Few or many distinct bytes, with runs and copies from near and from just outside the window. */
static void fill_repetitive(struct random *random, uint8_t *bytes, uint32_t size)
{
    static const uint32_t alphabets[] = {1, 2, 5, 255};
    static const uint32_t lengths[] = {4, 20, 40, 300};
    const uint32_t alphabet = RANDOM_PICK(random, alphabets);
    const uint32_t longest = RANDOM_PICK(random, lengths);
    for (uint32_t at = 0; at < size;) {
        const uint32_t kind = random_between(random, 0, 3);
        const uint32_t distance = kind == 0   ? random_between(random, 1, 4)
                                  : kind == 1 ? random_between(random, 4095, 4098)
                                              : random_between(random, 1, 600);
        const bool copy = kind < 3 && distance <= at;
        for (uint32_t left = random_between(random, 1, copy ? longest : 6); left && at < size;
             left--, at++)
            bytes[at] = copy ? bytes[at - distance] : (uint8_t)random_between(random, 0, alphabet);
    }
}

/* The smallest stream there can be, from every distance and every length at every position. */
static size_t least_lz_size(const uint8_t *bytes, uint32_t size, bool is_lz11)
{
    uint32_t *bits = calloc(size + 1, sizeof *bits);
    uint32_t lengths[4097] = {0};
    for (uint32_t at = size; at--;) {
        uint32_t longest = 0;
        for (uint32_t distance = 1; distance <= min_u32(at, 4096); distance++) {
            lengths[distance] = bytes[at] == bytes[at - distance] ? lengths[distance] + 1 : 0;
            longest = max_u32(longest, lengths[distance]);
        }
        bits[at] = 9 + bits[at + 1];
        for (uint32_t length = 3; length <= longest && (is_lz11 || length <= 18); length++) {
            const uint32_t cost = !is_lz11 || length <= 16 ? 17 : length <= 272 ? 25 : 33;
            bits[at] = min_u32(bits[at], cost + bits[at + length]);
        }
    }
    const size_t least = 4 + 4 * (size_t)divide_up(bits[0], 32);
    free(bits);
    return least;
}

static void test_lz_is_within_16_bytes_of_the_best_parse(void **state)
{
    (void)state;
    struct random random = {1};
    size_t exact = 0;
    for (uint32_t turn = 0; turn < 120; turn++) {
        const uint32_t size = turn % 10 ? random_between(&random, 1, 700) : 7000;
        struct guarded input = guarded_new(size, turn % 4 < 2, 0);
        fill_repetitive(&random, input.bytes, size);
        for (int is_lz11 = 0; is_lz11 < 2; is_lz11++) {
            const size_t least = least_lz_size(input.bytes, size, is_lz11);
            const size_t got = packed_size(is_lz11 ? TWZ_COMPRESSION_LZ11 : TWZ_COMPRESSION_LZ10,
                                           input.bytes, size);
            assert_in_range(got, least, least + 12);
            exact += got == least;
        }
        guarded_free(&input);
    }
    assert_true(exact > 120);
}

static void test_auto_is_the_first_smallest(void **state)
{
    (void)state;
    struct random random = {2};
    uint8_t bytes[900] = {0};
    unsigned winners = 0;
    for (uint32_t turn = 0; turn < 300; turn++) {
        const uint32_t size = turn < 30 ? turn : random_between(&random, 30, sizeof bytes);
        fill_repetitive(&random, bytes, size);
        for (uint32_t at = 0; turn % 8 == 0 && at < size; at++)
            bytes[at] = (uint8_t)(at / 30);
        twz_compression first = TWZ_COMPRESSION_NONE;
        for (twz_compression other = first + 1; other <= TWZ_COMPRESSION_RLE; other++)
            if (packed_size(other, bytes, size) < packed_size(first, bytes, size))
                first = other;
        twz_bytes expected = pack(first, bytes, size);
        twz_bytes got = pack(TWZ_COMPRESSION_AUTO, bytes, size);
        assert_int_equal(got.size, expected.size);
        assert_memory_equal(got.data, expected.data, got.size);
        winners |= 1U << first;
        twz_bytes_free(&expected);
        twz_bytes_free(&got);
    }
    assert_int_equal(winners, 0x3E);
}

static void test_wide_huffman_trees_fit_their_table(void **state)
{
    (void)state;
    struct random random = {3};
    uint8_t *bytes = malloc(256 << 9);
    for (uint32_t turn = 0; turn < 200; turn++) {
        size_t size = 0;
        for (int symbol = 0; symbol < 256; symbol++) {
            const size_t count =
                random_between(&random, 1, 1U << random_between(&random, 0, turn % 10));
            memset(bytes + size, symbol, count);
            size += count;
        }
        assert_true(packed_size(TWZ_COMPRESSION_HUFFMAN, bytes, size) <= 4 + 512 + size + 3);
    }
    free(bytes);
}

static void test_the_long_header_starts_at_16_mib(void **state)
{
    (void)state;
    const size_t size = 1 << 24;
    uint8_t *zeros = calloc(size, 1);
    twz_bytes stream = pack(TWZ_COMPRESSION_NONE, zeros, size - 1);
    assert_memory_equal(stream.data, "\x00\xFF\xFF\xFF", 4);
    twz_bytes_free(&stream);
    stream = pack(TWZ_COMPRESSION_RLE, zeros, size);
    assert_memory_equal(stream.data, "\xB0\0\0\0\x01\0\0\0\xFF\0", 10);
    twz_bytes_free(&stream);
    free(zeros);
}

static void test_cut_and_corrupt_streams(void **state)
{
    (void)state;
    struct random random = {4};
    uint8_t bytes[600] = {0};
    for (twz_compression kind = TWZ_COMPRESSION_NONE; kind <= TWZ_COMPRESSION_RLE; kind++) {
        fill_repetitive(&random, bytes, sizeof bytes);
        twz_bytes stream = pack(kind, bytes, sizeof bytes);
        struct guarded room = guarded_new(stream.size, true, 0);
        twz_bytes result;
        for (size_t size = 0; size + 3 < stream.size; size++) {
            const uint8_t *cut = memcpy(room.bytes + stream.size - size, stream.data, size);
            EXPECT(TWZ_ERROR_DAMAGED_FILE, "cut short", twz_decompress(&result, cut, size, &error));
        }
        size_t refused = 0;
        for (int turn = 0; turn < 2000; turn++) {
            memcpy(room.bytes, stream.data, stream.size);
            const uint32_t last = turn % 2 ? 7 : (uint32_t)stream.size - 1;
            random_fill(&random, room.bytes + random_between(&random, 0, last), 1);
            const twz_status status = twz_decompress(&result, room.bytes, stream.size, NULL);
            assert_int_equal(status == TWZ_OK, result.data != NULL);
            refused += status != TWZ_OK;
            twz_bytes_free(&result);
        }
        assert_in_range(refused, 100, 1900);
        guarded_free(&room);
        twz_bytes_free(&stream);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_streams_made_by_hand),
        cmocka_unit_test(test_refusals_name_their_cause),
        cmocka_unit_test(test_lz_is_within_16_bytes_of_the_best_parse),
        cmocka_unit_test(test_auto_is_the_first_smallest),
        cmocka_unit_test(test_wide_huffman_trees_fit_their_table),
        cmocka_unit_test(test_the_long_header_starts_at_16_mib),
        cmocka_unit_test(test_cut_and_corrupt_streams),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
