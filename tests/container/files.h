/* What the tests of containers share. */
#ifndef TESTS_CONTAINER_FILES_H
#define TESTS_CONTAINER_FILES_H

#include "base/base.h"
#include "testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Runs a call that takes `&error`, and shows its message if the status is not the expected one. */
#define EXPECT(expected, words, call)                                                              \
    do {                                                                                           \
        twz_error error = {""};                                                                    \
        const twz_status got = (call);                                                             \
        if (got != (expected) || !strstr(error.text, words))                                       \
            fail_msg("status %d, \"%s\"; expected %d, \"%s\"", got, error.text, expected, words);  \
    } while (0)
#define SUCCEED(call) EXPECT(TWZ_OK, "", call)

static inline uint32_t get32(const uint8_t *bytes, size_t at)
{
    return (uint32_t)load_le(bytes + at, 4);
}

static inline void put32(uint8_t *bytes, size_t at, uint32_t value)
{
    store_le(bytes + at, value, 4);
}

static inline void put_text(uint8_t *bytes, size_t at, const char *text)
{
    while (*text)
        bytes[at++] = (uint8_t)*text++;
}

/* Gives the described texture random data. */
static inline twz_texture noise(twz_texture texture, uint64_t seed)
{
    SUCCEED(twz_texture_check(&texture, NULL, &texture.size, &error));
    texture.data = texture.memory = malloc(texture.size ? texture.size : 1);
    random_fill(&(struct random){seed}, texture.memory, texture.size);
    return texture;
}

/* A file of random textures. */
static inline twz_bytes noise_file(twz_container container, const twz_texture *described,
                                   size_t count)
{
    twz_texture *textures = calloc(count, sizeof *textures);
    for (size_t i = 0; i < count; i++)
        textures[i] = noise(described[i], i);
    twz_bytes bytes;
    SUCCEED(twz_write(&bytes, container, textures, count, "file", NULL, &error));
    for (size_t i = 0; i < count; i++)
        twz_texture_free(&textures[i]);
    free(textures);
    return bytes;
}

/* Opens a file and takes one texture, which keeps no name. */
static inline twz_status take(twz_texture *texture, const uint8_t *bytes, size_t size, size_t index,
                              twz_error *error)
{
    twz_file *file;
    *texture = (twz_texture){0};
    twz_status status = twz_file_open(&file, TWZ_CONTAINER_NONE, bytes, size, error);
    if (status == TWZ_OK)
        status = twz_file_texture(file, index, texture, error);
    texture->name = NULL;
    twz_file_close(file);
    return status;
}

static inline twz_texture texture_in(twz_bytes bytes, size_t index)
{
    twz_texture texture;
    SUCCEED(take(&texture, bytes.data, bytes.size, index, &error));
    return texture;
}

static inline void assert_same_picture(const twz_texture *a, const twz_texture *b)
{
    twz_picture first;
    twz_picture second;
    SUCCEED(twz_decode(&first, a, NULL, NULL, &error));
    SUCCEED(twz_decode(&second, b, NULL, NULL, &error));
    assert_true(first.width == second.width && first.height == second.height);
    assert_memory_equal(first.rgba, second.rgba, (size_t)4 * first.width * first.height);
    twz_picture_free(&first);
    twz_picture_free(&second);
}

/* Skips the test where there is no corpus. A zero follows the bytes. */
static inline twz_bytes corpus_file(const char *name)
{
    FILE *stream = fopen(CORPUS_DIR "/switch/payloads.tsv", "rb");
    if (!stream) {
        print_message("skipped: there is no corpus at %s\n", CORPUS_DIR);
        skip();
        abort();
    }
    fclose(stream);
    char path[1024];
    snprintf(path, sizeof path, "%s/switch/%s", CORPUS_DIR, name);
    stream = fopen(path, "rb");
    assert_non_null(stream);
    enum {
        MOST_BYTES = 1 << 20
    };
    twz_bytes bytes = {calloc(MOST_BYTES, 1), 0};
    bytes.size = fread(bytes.data, 1, MOST_BYTES, stream);
    fclose(stream);
    assert_in_range(bytes.size, 1, MOST_BYTES - 1);
    return bytes;
}

#endif
