/* The decompressors, on the input as a stream; and the compressors, on it as data. */
#include "fuzz.h"

#include <stdlib.h>

enum {
    MOST_UNPACKED = 1 << 20, /* a few bytes of LZ11 can truly hold far more */
    MOST_PACKED = 1 << 13
};

static void round_trip(twz_compression compression, const uint8_t *data, size_t size)
{
    twz_bytes stream, back;
    REQUIRE_OK(twz_compress(&stream, compression, data, size, NULL, fresh_error()));
    REQUIRE(stream.size % 4 == 0);
    uint8_t *exact = repeated((struct input){stream.data, stream.size}, stream.size);
    REQUIRE_OK(twz_decompress(&back, exact, stream.size, fresh_error()));
    REQUIRE(back.size == size && same_bytes(back.data, data, size));
    free(exact);
    twz_bytes_free(&stream);
    twz_bytes_free(&back);
}

void run_compression(const struct target *target, struct input input)
{
    (void)target;
    struct input header = input;
    const uint32_t claimed = take(&header, take(&header, 1) & 0x80 ? 4 : 3);
    const twz_compression compression = (twz_compression)(input.size % (TWZ_COMPRESSION_RLE + 1));
    twz_bytes bytes = {0};
    if ((claimed <= MOST_UNPACKED || input.size <= 64) &&
        succeeded(twz_decompress(&bytes, input.data, input.size, fresh_error()))) {
        REQUIRE(bytes.size == claimed);
        if (bytes.size <= MOST_PACKED)
            round_trip(compression, bytes.data, bytes.size);
        twz_bytes_free(&bytes);
    } else if (input.size <= MOST_PACKED && input.size % 5 == 0) {
        round_trip(compression, input.data, input.size);
    }
}

void sow_compression(const struct target *target, struct seeds *seeds)
{
    (void)target;
    static const size_t sizes[] = {0, 1, 40, 700, 5000};
    for (twz_compression kind = TWZ_COMPRESSION_NONE; kind <= TWZ_COMPRESSION_RLE; kind++) {
        for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
            uint8_t *data = noise(0, sizes[i]);
            for (size_t at = 1; at < sizes[i]; at++)
                data[at] = at % 1000 > 300 || data[at] < 128 ? data[at - 1] : data[at] & 15;
            twz_bytes stream;
            REQUIRE_OK(twz_compress(&stream, kind, data, sizes[i], NULL, fresh_error()));
            add_seed(seeds, stream.data, stream.size);
            twz_bytes_free(&stream);
            free(data);
        }
    }
}
