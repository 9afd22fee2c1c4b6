/*
 * As much of a C library as the tests need on the SH-4. Debian 12's cross compiler drops the test
 * from `while (*p++)` whenever it optimises, and the glibc that it built hangs before main.
 *
 * This file includes none of glibc's headers, so that it need not match their declarations.
 */
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

enum {
    CALL_READ = 3,
    CALL_WRITE = 4,
    CALL_OPEN = 5,
    CALL_CLOSE = 6,
    CALL_MUNMAP = 91,
    CALL_MPROTECT = 125,
    CALL_MMAP2 = 192,

    PAGE_BYTES = 4096,
    READ_AND_WRITE = 3,
    PRIVATE_AND_ANONYMOUS = 0x22,
    HEADER_WORDS = 4 /* in front of a block from malloc; the first is its size */
};

intptr_t system_call(intptr_t a, intptr_t b, intptr_t c, intptr_t d, intptr_t e, intptr_t f,
                     int number);

/* ---- Memory ---------------------------------------------------------------------------------- */

void *mmap(void *at, size_t size, int access, int flags, int file, long offset)
{
    const uintptr_t result = (uintptr_t)system_call((intptr_t)at, (intptr_t)size, access, flags,
                                                    file, offset / PAGE_BYTES, CALL_MMAP2);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): an error is a small negative number */
    return (void *)(result % PAGE_BYTES ? UINTPTR_MAX : result);
}

int munmap(void *at, size_t size)
{
    return system_call((intptr_t)at, (intptr_t)size, 0, 0, 0, 0, CALL_MUNMAP) ? -1 : 0;
}

int mprotect(void *at, size_t size, int access)
{
    return system_call((intptr_t)at, (intptr_t)size, access, 0, 0, 0, CALL_MPROTECT) ? -1 : 0;
}

/* The tests ask only for the size of a page. */
long sysconf(int name)
{
    (void)name;
    return PAGE_BYTES;
}

void *calloc(size_t count, size_t size)
{
    const size_t total = count * size + HEADER_WORDS * sizeof(size_t);
    size_t *header = mmap(NULL, total, READ_AND_WRITE, PRIVATE_AND_ANONYMOUS, -1, 0);
    if ((uintptr_t)header == UINTPTR_MAX)
        return NULL;
    *header = total;
    return header + HEADER_WORDS;
}

void *malloc(size_t size)
{
    return calloc(1, size);
}

void free(void *block)
{
    if (block) {
        size_t *header = (size_t *)block - HEADER_WORDS;
        munmap(header, *header);
    }
}

void *memcpy(void *dst, const void *src, size_t size)
{
    register unsigned char *to = dst;
    register const unsigned char *from = src;
    for (register const unsigned char *end = from + size; from != end;)
        *to++ = *from++;
    return dst;
}

void *memset(void *dst, int value, size_t size)
{
    register unsigned char *to = dst;
    for (register const unsigned char *end = to + size; to != end;)
        *to++ = (unsigned char)value;
    return dst;
}

int memcmp(const void *a, const void *b, size_t size)
{
    register const unsigned char *left = a;
    register const unsigned char *right = b;
    for (register const unsigned char *end = left + size; left != end; left++, right++) {
        if (*left != *right)
            return *left - *right;
    }
    return 0;
}

/* ---- Strings --------------------------------------------------------------------------------- */

size_t strlen(const char *text)
{
    size_t length = 0;
    while (text[length])
        length++;
    return length;
}

int strncmp(const char *a, const char *b, size_t limit)
{
    for (size_t i = 0; i < limit && (a[i] || b[i]); i++) {
        if (a[i] != b[i])
            return (unsigned char)a[i] - (unsigned char)b[i];
    }
    return 0;
}

int strcmp(const char *a, const char *b)
{
    return strncmp(a, b, SIZE_MAX);
}

char *strchr(const char *text, int wanted)
{
    while (*text && *text != wanted)
        text++;
    return *text == wanted ? (char *)text : NULL;
}

size_t strcspn(const char *text, const char *stops)
{
    size_t length = 0;
    while (!strchr(stops, text[length]))
        length++;
    return length;
}

char *strstr(const char *text, const char *part)
{
    for (; strncmp(text, part, strlen(part)) != 0; text++) {
        if (!*text)
            return NULL;
    }
    return (char *)text;
}

static const char digits[] = "0123456789abcdef";

/* Lower-case digits, with no sign or prefix. */
unsigned long strtoul(const char *text, char **end, int base)
{
    while (*text == ' ' || *text == '\t')
        text++;
    unsigned long value = 0;
    for (const char *digit; (digit = strchr(digits, *text)) && digit - digits < base; text++)
        value = value * (unsigned)base + (unsigned)(digit - digits);
    if (end)
        *end = (char *)text;
    return value;
}

/* The environment is always empty. */
char *getenv(const char *name)
{
    (void)name;
    return NULL;
}

/* ---- Files, for reading; standard output; neither has a buffer ------------------------------- */

void *stdout;

void *fopen(const char *path, const char *mode)
{
    const intptr_t descriptor =
        *mode == 'r' ? system_call((intptr_t)path, 0, 0, 0, 0, 0, CALL_OPEN) : -1;
    intptr_t *file = descriptor < 0 ? NULL : malloc(sizeof *file);
    if (file)
        *file = descriptor;
    return file;
}

int fclose(void *file)
{
    const intptr_t result = system_call(*(intptr_t *)file, 0, 0, 0, 0, 0, CALL_CLOSE);
    free(file);
    return result ? -1 : 0;
}

char *fgets(char *line, int size, void *file)
{
    int length = 0;
    char last = 0;
    while (length < size - 1 && last != '\n' &&
           system_call(*(intptr_t *)file, (intptr_t)&last, 1, 0, 0, 0, CALL_READ) == 1)
        line[length++] = last;
    line[length] = 0;
    return length ? line : NULL;
}

int fflush(void *file)
{
    (void)file;
    return 0;
}

static int put(const char *text, size_t length)
{
    return (int)system_call(1, (intptr_t)text, (intptr_t)length, 0, 0, 0, CALL_WRITE);
}

static int put_number(unsigned long long value, unsigned base)
{
    char text[20];
    size_t start = sizeof text;
    do {
        text[--start] = digits[value % base];
        value /= base;
    } while (value);
    return put(text + start, sizeof text - start);
}

/* For messages only: strings, and integers as unsigned, with flags and widths ignored. */
int vprintf(const char *format, va_list arguments)
{
    int count = 0;
    for (;;) {
        const size_t plain = strcspn(format, "%");
        count += put(format, plain);
        if (!format[plain])
            return count;
        const char *kind = format + plain + 1 + strcspn(format + plain + 1, "dsux");
        if (*kind == 's') {
            const char *text = va_arg(arguments, const char *);
            count += put(text, strlen(text));
        } else if (kind[-1] == 'j' || (kind[-1] == 'l' && kind[-2] == 'l')) {
            count += put_number(va_arg(arguments, unsigned long long), *kind == 'x' ? 16 : 10);
        } else {
            const unsigned value = va_arg(arguments, unsigned);
            count += put_number(value, *kind == 'x' ? 16 : 10);
        }
        format = kind + (*kind != 0);
    }
}

int printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int count = vprintf(format, arguments);
    va_end(arguments);
    return count;
}
