/* The array calls, and every kernel behind them that this CPU can run. */
#include "swizzle/cpu.h"
#include "swizzle/morton/kernels.h"
#include "test_morton.h"
#include "testing.h"

#include <string.h>
#include <twizzle/morton.h>

enum {
    EVERY_COUNT_TO = 100 /* more than three of the widest vectors */
};

struct job {
    const struct morton_kernels *kernels; /* null for the public calls */
    enum morton_shape shape;
    size_t count;
    const struct known_code *known; /* every element's value, or null for random ones */
};

static size_t coordinate_bytes(struct job job)
{
    return shapes[job.shape].bits / 16;
}

static uint64_t get(const uint8_t *array, size_t index, size_t size)
{
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++) {
#ifdef TWZI_BIG_ENDIAN
        value = value << 8 | array[index * size + i];
#else
        value |= (uint64_t)array[index * size + i] << 8 * i;
#endif
    }
    return value;
}

static void set_all(struct guarded *array, size_t size, uint64_t value)
{
    for (size_t i = 0; i < array->size; i++) {
#ifdef TWZI_BIG_ENDIAN
        array->bytes[i] = (uint8_t)(value >> 8 * (size - 1 - i % size));
#else
        array->bytes[i] = (uint8_t)(value >> 8 * (i % size));
#endif
    }
}

static void encode(struct job job, void *codes, const void *x, const void *y, const void *z)
{
    if (job.kernels)
        job.kernels->encode[job.shape](codes, x, y, z, job.count * coordinate_bytes(job));
    else if (job.shape == MORTON2_32)
        twz_morton2_encode32_array(codes, x, y, job.count);
    else if (job.shape == MORTON2_64)
        twz_morton2_encode64_array(codes, x, y, job.count);
    else if (job.shape == MORTON3_32)
        twz_morton3_encode32_array(codes, x, y, z, job.count);
    else
        twz_morton3_encode64_array(codes, x, y, z, job.count);
}

static void decode(struct job job, void *x, void *y, void *z, const void *codes)
{
    if (job.kernels)
        job.kernels->decode[job.shape](x, y, z, codes, job.count * coordinate_bytes(job));
    else if (job.shape == MORTON2_32)
        twz_morton2_decode32_array(x, y, codes, job.count);
    else if (job.shape == MORTON2_64)
        twz_morton2_decode64_array(x, y, codes, job.count);
    else if (job.shape == MORTON3_32)
        twz_morton3_decode32_array(x, y, z, codes, job.count);
    else
        twz_morton3_decode64_array(x, y, z, codes, job.count);
}

static void expect(struct job job, const char *what, size_t index, uint64_t got, uint64_t expected)
{
    if (got != expected) {
        fail_msg("%s, %uD %u: %s %zu of %zu is %llx, not %llx",
                 job.kernels ? job.kernels->name : "public", shapes[job.shape].axes,
                 shapes[job.shape].bits, what, index, job.count, (unsigned long long)got,
                 (unsigned long long)expected);
    }
}

static void check_encoding(struct job job, struct guarded *codes, struct guarded axes[3],
                           struct random *random)
{
    const size_t size = coordinate_bytes(job);
    for (unsigned axis = 0; axis < 3; axis++) {
        if (job.known)
            set_all(&axes[axis], size, job.known->point[axis]);
        else
            random_fill(random, axes[axis].bytes, axes[axis].size);
    }
    encode(job, codes->bytes, axes[0].bytes, axes[1].bytes, axes[2].bytes);
    for (size_t i = 0; i < job.count; i++) {
        uint32_t point[3];
        for (unsigned axis = 0; axis < 3; axis++)
            point[axis] = (uint32_t)get(axes[axis].bytes, i, size);
        expect(job, "code", i, get(codes->bytes, i, 2 * size),
               job.known ? job.known->code : reference_encode(shapes[job.shape], point));
    }
}

static void check_decoding(struct job job, struct guarded *codes, struct guarded axes[3],
                           struct random *random)
{
    static const char *const names[] = {"x", "y", "z"};
    const size_t size = coordinate_bytes(job);
    for (unsigned axis = 0; axis < 3; axis++)
        random_fill(random, axes[axis].bytes, axes[axis].size);
    if (job.known)
        set_all(codes, 2 * size, job.known->code);
    else
        random_fill(random, codes->bytes, codes->size);
    decode(job, axes[0].bytes, axes[1].bytes, axes[2].bytes, codes->bytes);
    for (unsigned axis = 0; axis < 3 && axis < shapes[job.shape].axes; axis++) {
        for (size_t i = 0; i < job.count; i++) {
            const uint64_t code = get(codes->bytes, i, 2 * size);
            expect(job, names[axis], i, get(axes[axis].bytes, i, size),
                   job.known ? job.known->point[axis]
                             : reference_decode(shapes[job.shape], code, axis));
        }
    }
}

/* Both directions, with each array hard against the guard before it, then against the one after it,
 * then at an odd place of its own. */
static void check(struct job job, struct random *random)
{
    const size_t axis_bytes = job.count * coordinate_bytes(job);
    if (job.kernels && axis_bytes < job.kernels->min_axis_bytes)
        return;
    for (unsigned place = 0; place < 3; place++) {
        struct guarded arrays[4];
        for (unsigned i = 0; i < 4; i++) {
            const size_t gap = place == 2 ? random_between(random, 1, 63) : 0;
            arrays[i] = guarded_new(i == 3 ? 2 * axis_bytes : axis_bytes, place == 1, gap);
        }
        check_encoding(job, &arrays[3], arrays, random);
        check_decoding(job, &arrays[3], arrays, random);
        for (unsigned i = 0; i < 4; i++)
            guarded_free(&arrays[i]);
    }
}

static void check_every_shape(const struct morton_kernels *kernels)
{
    struct random random = {1};
    for (unsigned shape = 0; shape < MORTON_SHAPES; shape++) {
        struct job job = {kernels, (enum morton_shape)shape, 0, NULL};
        for (; job.count <= EVERY_COUNT_TO; job.count++)
            check(job, &random);
        job.count = random_between(&random, 3000, 5000);
        check(job, &random);

        job.count = EVERY_COUNT_TO;
        for (job.known = known_codes; job.known < known_codes + COUNT_OF(known_codes);
             job.known++) {
            if (memcmp(&job.known->shape, &shapes[shape], sizeof shapes[shape]) == 0)
                check(job, &random);
        }
    }
}

static void test_public_calls_take_any_count_and_alignment(void **state)
{
    (void)state;
    check_every_shape(NULL);
}

static void test_every_kernel_matches_the_reference(void **state)
{
    (void)state;
    for (size_t i = 0; twzi_morton_kernels[i]; i++) {
        const struct morton_kernels *kernels = twzi_morton_kernels[i];
        if (kernels->cpu_features & ~twzi_cpu_features()) {
            print_message("%s: skipped, as this CPU lacks it\n", kernels->name);
        } else {
            print_message("%s\n", kernels->name);
            check_every_shape(kernels);
        }
    }
}

/* With null pointers, any access faults. */
static void test_no_codes_touch_nothing(void **state)
{
    (void)state;
    for (unsigned shape = 0; shape < MORTON_SHAPES; shape++) {
        const struct job job = {NULL, (enum morton_shape)shape, 0, NULL};
        encode(job, NULL, NULL, NULL, NULL);
        decode(job, NULL, NULL, NULL, NULL);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_public_calls_take_any_count_and_alignment),
        cmocka_unit_test(test_every_kernel_matches_the_reference),
        cmocka_unit_test(test_no_codes_touch_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
