/* twizzle-bench-batch PROGRAM: the peak memory of converting 10,000 tiny files, against 100. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    FEW = 100,
    MANY = 10000
};

static void need(bool good, const char *what)
{
    if (good)
        return;
    perror(what);
    exit(1); /* NOLINT(concurrency-mt-unsafe) */
}

/* Each file is a dump of one 8x8 BC1 texture. The result is in KiB. */
static long peak_memory(const char *program, int count)
{
    char folder[] = "/tmp/twizzle-bench-XXXXXX";
    char path[64];
    need(mkdtemp(folder), "make a folder");
    for (int i = 0; i < count; i++) {
        snprintf(path, sizeof path, "%s/%05d.bin", folder, i);
        FILE *file = fopen(path, "wb");
        need(file && fprintf(file, "%32d", i) == 32 && fclose(file) == 0, path);
    }
    const pid_t child = fork();
    if (child == 0) {
        execl(program, program, "convert", folder, "-o", folder, "--layout", "linear", "--size",
              "8x8", "--format", "bc1", "-j", "4", (char *)NULL);
        _exit(1);
    }
    int status = 1;
    struct rusage usage = {0};
    need(child > 0 && wait4(child, &status, 0, &usage) == child && status == 0, program);
    for (int i = 0; i < 2 * count; i++) {
        snprintf(path, sizeof path, "%s/%05d.%s", folder, i / 2, i % 2 ? "png" : "bin");
        need(remove(path) == 0, path);
    }
    need(remove(folder) == 0, folder);
    return usage.ru_maxrss;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: twizzle-bench-batch PROGRAM\n", stderr);
        return 2;
    }
    const long few = peak_memory(argv[1], FEW);
    const long many = peak_memory(argv[1], MANY);
    printf("\n== batch: a folder of 8x8 textures to PNG, with -j 4\n"
           "Peak memory is %ld KiB for %d files and %ld KiB for %d: %.2f times as much, or %ld "
           "bytes a file.\n",
           few, FEW, many, MANY, (double)many / (double)few, (many - few) * 1024 / (MANY - FEW));
    return 0;
}
