/*
 * twizzle-bench-export PROGRAM [PICTURE]: where the time of turning a 4096x4096 BC7 .nutexb into a
 * PNG goes, on one thread; then the time and peak memory of PROGRAM doing it. The texture is
 * PICTURE repeated, or by default gradients with grain.
 */
#include "pictures/pictures.h"
#include "timing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    SIDE = 4096,
    ROUNDS = 5
};

enum stage {
    OPEN,
    UNSWIZZLE,
    DECODE,
    WRITE_PNG,
    COPY,
    STAGES
};

static twz_error error;

static void need(bool good, const char *what)
{
    if (good)
        return;
    fprintf(stderr, "twizzle-bench-export: cannot %s: %s\n", what, error.text);
    exit(1); /* NOLINT(concurrency-mt-unsafe) */
}

static twz_bytes load(const char *path)
{
    FILE *file = fopen(path, "rb");
    need(file && fseek(file, 0, SEEK_END) == 0, "open a file");
    twz_bytes bytes = {.size = (size_t)ftell(file)};
    bytes.data = malloc(bytes.size);
    need(bytes.data && fseek(file, 0, SEEK_SET) == 0 &&
             fread(bytes.data, 1, bytes.size, file) == bytes.size,
         "read a file");
    fclose(file);
    return bytes;
}

static void paint(const twz_picture *picture, const char *path)
{
    twz_picture tile = {0};
    if (path) {
        const twz_bytes bytes = load(path);
        need(picture_read(&tile, bytes.data, bytes.size, &error), "read the picture");
        free(bytes.data);
    }
    uint32_t grain = 1;
    for (size_t at = 0; at < (size_t)SIDE * SIDE; at++) {
        const size_t x = at % SIDE;
        const size_t y = at / SIDE;
        grain = grain * 1664525 + 1013904223;
        const uint8_t made[4] = {(uint8_t)(x / 18 + (grain >> 28)),
                                 (uint8_t)(y / 18 + (grain >> 28)),
                                 (uint8_t)((x + y) / 36 + (grain >> 28)), 255};
        memcpy(picture->rgba + 4 * at,
               path ? tile.rgba + 4 * (y % tile.height * tile.width + x % tile.width) : made, 4);
    }
    twz_picture_free(&tile);
}

static void write_texture(const char *path, const char *picture_path)
{
    twz_picture picture;
    twz_texture texture = {.surface.mips = 13, .format = TWZ_FORMAT_BC7, .name = "bench"};
    twz_bytes bytes;
    need(twz_picture_new(&picture, SIDE, SIDE, &error) == TWZ_OK, "make the picture");
    paint(&picture, picture_path);
    need(twz_encode(&texture, &picture, 1, NULL, &error) == TWZ_OK &&
             twz_write(&bytes, TWZ_CONTAINER_NUTEXB, &texture, 1, NULL, NULL, &error) == TWZ_OK,
         "make the texture");
    FILE *file = fopen(path, "wb");
    need(file && fwrite(bytes.data, 1, bytes.size, file) == bytes.size && fclose(file) == 0,
         "write the texture");
}

static bool count_bytes(void *context, const void *data, size_t size)
{
    (void)data;
    *(size_t *)context += size;
    return true;
}

/* The seconds since `*clock`, which moves on. */
static double lap(double *clock)
{
    const double start = *clock;
    *clock = seconds_now();
    return *clock - start;
}

static void time_stages(twz_bytes bytes)
{
    const size_t picture_bytes = (size_t)SIDE * SIDE * 4;
    uint8_t *warm = malloc(picture_bytes);
    need(warm, "allocate");
    memset(warm, 1, picture_bytes);
    double seconds[STAGES][ROUNDS];
    size_t png_size = 0;
    for (int round = 0; round < ROUNDS; round++) {
        twz_file *file = NULL;
        twz_texture texture;
        twz_surface surface;
        twz_picture picture;
        png_size = 0;
        double clock = seconds_now();
        need(twz_file_open(&file, TWZ_CONTAINER_NONE, bytes.data, bytes.size, &error) == TWZ_OK &&
                 twz_file_texture(file, 0, &texture, &error) == TWZ_OK &&
                 twz_texture_check(&texture, &surface, NULL, &error) == TWZ_OK,
             "open");
        seconds[OPEN][round] = lap(&clock);
        need(twz_unswizzle_region(&surface, NULL, warm, picture_bytes, texture.data,
                                  texture.size) == TWZ_OK,
             "unswizzle");
        seconds[UNSWIZZLE][round] = lap(&clock);
        need(twz_decode(&picture, &texture, NULL, NULL, &error) == TWZ_OK, "decode");
        seconds[DECODE][round] = lap(&clock) - seconds[UNSWIZZLE][round]; /* which it does again */
        need(picture_write(PICTURE_PNG, &picture, NULL, count_bytes, &png_size, &error), "write");
        seconds[WRITE_PNG][round] = lap(&clock);
        void *(*volatile const copy)(void *, const void *, size_t) = memcpy;
        copy(warm, picture.rgba, picture_bytes);
        seconds[COPY][round] = lap(&clock);
        twz_picture_free(&picture);
        twz_file_close(file);
    }
    free(warm);

    static const char *const names[] = {"open the container", "unswizzle",
                                        "decode BC7 into new memory", "filter and deflate the PNG"};
    double total = 0;
    for (int stage = 0; stage < COPY; stage++)
        total += median(seconds[stage], ROUNDS);
    printf("%-28s %8s %6s %22s\n", "stage", "ms", "share", "copies of the picture");
    for (int stage = 0; stage < COPY; stage++) {
        const double taken = median(seconds[stage], ROUNDS);
        printf("%-28s %8.1f %5.0f%% %22.1f\n", names[stage], taken * 1e3, 100 * taken / total,
               taken / median(seconds[COPY], ROUNDS));
    }
    printf("The PNG has %.1f MiB.\n", (double)png_size / (1 << 20));
}

static struct rusage wait_for(pid_t child)
{
    int status = 1;
    struct rusage usage = {0};
    need(child > 0 && wait4(child, &status, 0, &usage) == child && status == 0, "run a child");
    return usage;
}

static void time_program(const char *program, const char *input, const char *output,
                         const char *threads)
{
    double clock = seconds_now();
    const pid_t child = fork();
    if (child == 0) {
        execl(program, program, "convert", input, "--mip", "0", "-o", output, "-j", threads,
              (char *)NULL);
        _exit(1);
    }
    const struct rusage usage = wait_for(child);
    printf("The command with -j %s: %.0f ms; peak memory %.2f times the picture.\n", threads,
           lap(&clock) * 1e3, (double)usage.ru_maxrss * 1024 / SIDE / SIDE / 4);
}

int main(int argc, char **argv)
{
    if (argc < 2 || argc > 3) {
        fputs("usage: twizzle-bench-export PROGRAM [PICTURE]\n", stderr);
        return 2;
    }
    char folder[] = "/tmp/twizzle-bench-XXXXXX";
    char input[64];
    char output[64];
    need(mkdtemp(folder), "make a folder");
    snprintf(input, sizeof input, "%s/in.nutexb", folder);
    snprintf(output, sizeof output, "%s/out.png", folder);

    /* In a child, as the command's peak memory would count what this process had taken. */
    const pid_t maker = fork();
    if (maker == 0) {
        write_texture(input, argv[2]);
        _exit(0);
    }
    wait_for(maker);
    printf("\n== export: a 4096x4096 BC7 .nutexb with mips to PNG\n");
    time_program(argv[1], input, output, "1");
    time_program(argv[1], input, output, "2");
    const twz_bytes bytes = load(input);
    time_stages(bytes);
    free(bytes.data);
    return remove(input) || remove(output) || remove(folder);
}
