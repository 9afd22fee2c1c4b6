/* Lists the textures of a DDS, .astc, .nutexb or .bntx file, with the mean colour of each. */
#include <stdio.h>
#include <stdlib.h>
#include <twizzle/texture.h>

/* The library does no I/O. Null on failure. */
static void *read_file(const char *path, size_t *size)
{
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return NULL;
    const long end = fseek(stream, 0, SEEK_END) == 0 ? ftell(stream) : -1;
    void *bytes = end >= 0 && fseek(stream, 0, SEEK_SET) == 0 ? malloc((size_t)end + 1) : NULL;
    if (bytes)
        *size = fread(bytes, 1, (size_t)end, stream);
    fclose(stream);
    return bytes;
}

static twz_status describe(const twz_file *file, size_t index, twz_error *error)
{
    twz_texture texture = {0}; /* it points into the file, so there is nothing to free */
    twz_picture picture = {0};
    twz_format_info format = {0};
    twz_status status = twz_file_texture(file, index, &texture, error);
    if (status == TWZ_OK)
        status = twz_decode(&picture, &texture, NULL, NULL, error);
    if (status != TWZ_OK)
        return status;

    twz_get_format(texture.format, &format);
    printf("%zu: %ux%u %s, mean colour #", index, (unsigned)picture.width, (unsigned)picture.height,
           format.name);
    const size_t pixels = (size_t)picture.width * picture.height;
    for (size_t channel = 0; channel < 4; channel++) {
        double sum = 0;
        for (size_t i = 0; i < pixels; i++)
            sum += picture.rgba[4 * i + channel];
        printf("%02x", (unsigned)(sum / (double)pixels));
    }
    putchar('\n');
    twz_picture_free(&picture);
    return TWZ_OK;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: open_texture FILE\n", stderr);
        return EXIT_FAILURE;
    }
    size_t size = 0;
    void *bytes = read_file(argv[1], &size);
    if (!bytes) {
        perror(argv[1]);
        return EXIT_FAILURE;
    }

    twz_error error;
    twz_file *file = NULL;
    twz_status status = twz_file_open(&file, TWZ_CONTAINER_NONE, bytes, size, &error);
    for (size_t i = 0; status == TWZ_OK && i < twz_file_count(file); i++)
        status = describe(file, i, &error);
    if (status != TWZ_OK)
        fprintf(stderr, "%s: %s\n", argv[1], error.text);
    twz_file_close(file);
    free(bytes);
    return status == TWZ_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
