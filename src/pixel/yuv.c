/* Frames of video, as the 3DS's Y2R block takes them. */
#include "../base/base.h"

#include <string.h>

enum {
    FRACTION_BITS = 21, /* the most with which no sum leaves 32 bits */
    RUN = 256,          /* pixels that are converted at a time; even */
    BAND_LINES = 64
};

static const twz_yuv_format_info formats[] = {
    [TWZ_YUV_FORMAT_YUYV] = {"yuyv", "yuy2 yuyv422", "bytes Y, U, Y, V for two pixels", {0}},
    [TWZ_YUV_FORMAT_422P] = {"yuv422p",
                             "i422 y42b",
                             "a plane of Y, then U and V of half the width",
                             {0}},
    [TWZ_YUV_FORMAT_420P] = {"yuv420p",
                             "i420 iyuv yu12",
                             "a plane of Y, then U and V of half the width and height",
                             {0}},
};

twz_status twz_get_yuv_format(twz_yuv_format format, twz_yuv_format_info *info)
{
    if (!format || (size_t)format >= COUNT_OF(formats) || !info)
        return TWZ_ERROR_ARGUMENT;
    *info = formats[format];
    return TWZ_OK;
}

twz_status twz_yuv_format_from_name(twz_yuv_format *format, const char *name)
{
    for (size_t i = 1; format && name && i < COUNT_OF(formats); i++) {
        if (twzi_is_one_of(name, formats[i].name) || twzi_is_one_of(name, formats[i].aliases)) {
            *format = (twz_yuv_format)i;
            return TWZ_OK;
        }
    }
    return TWZ_ERROR_ARGUMENT;
}

static size_t pairs_across(const twz_yuv_frame *frame)
{
    return (size_t)divide_up(frame->width, 2);
}

static size_t chroma_plane_bytes(const twz_yuv_frame *frame)
{
    return pairs_across(frame) *
           (size_t)divide_up(frame->height, frame->format == TWZ_YUV_FORMAT_420P ? 2 : 1);
}

twz_status twz_yuv_frame_check(const twz_yuv_frame *frame, size_t *size, twz_error *error)
{
    if (!frame)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the frame is null");
    if (!frame->format || (size_t)frame->format >= COUNT_OF(formats) ||
        (unsigned)frame->matrix > TWZ_YUV_MATRIX_BT709 ||
        (unsigned)frame->range > TWZ_YUV_RANGE_FULL)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "a field of the frame has an unknown value");
    if (USES_RESERVED(frame))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the frame's reserved fields are not zero");
    if (!frame->width || !frame->height)
        return FAIL(error, TWZ_ERROR_SIZE, "a frame needs a width and a height of at least 1");
    if (frame->width > TWZ_MAX_SIDE || frame->height > TWZ_MAX_SIDE)
        return FAIL(error, TWZ_ERROR_LIMIT, "a frame of %ux%u is past the limit of 32768 a side",
                    (unsigned)frame->width, (unsigned)frame->height);
    const size_t lumas =
        frame->format == TWZ_YUV_FORMAT_YUYV ? 2 * pairs_across(frame) : frame->width;
    if (size)
        *size = lumas * frame->height + 2 * chroma_plane_bytes(frame);
    return TWZ_OK;
}

struct factors {
    int32_t black, luma, red_v, green_u, green_v, blue_u;
};

static int32_t fixed_point(int64_t numerator, int64_t denominator)
{
    return (int32_t)((numerator * (1 << FRACTION_BITS) + denominator / 2) / denominator);
}

/* From the standard's weights of red and blue in Y, in ten thousandths. */
static struct factors factors_of(const twz_yuv_frame *frame)
{
    const bool full = frame->range == TWZ_YUV_RANGE_FULL;
    const int64_t one = 10000;
    const int64_t red = frame->matrix == TWZ_YUV_MATRIX_BT709 ? 2126 : 2990;
    const int64_t blue = frame->matrix == TWZ_YUV_MATRIX_BT709 ? 722 : 1140;
    const int64_t green = one - red - blue;
    const int64_t span = one * (full ? 255 : 224);
    const int64_t red_v = (one - red) * 2 * 255;
    const int64_t blue_u = (one - blue) * 2 * 255;
    return (struct factors){.black = full ? 0 : 16,
                            .luma = fixed_point(255, full ? 255 : 219),
                            .red_v = fixed_point(red_v, span),
                            .green_u = fixed_point(blue_u * blue, span * green),
                            .green_v = fixed_point(red_v * red, span * green),
                            .blue_u = fixed_point(blue_u, span)};
}

static ALWAYS_INLINE uint32_t to_byte(int32_t sum)
{
    const int32_t most = 255 << FRACTION_BITS;
    const int32_t capped = sum < most ? sum : most;
    return (uint32_t)(capped > 0 ? capped : 0) >> FRACTION_BITS;
}

/* A sample of each kind for every pixel, so that one plain loop serves all formats. */
struct samples {
    uint8_t y[RUN], u[RUN], v[RUN];
};

static ALWAYS_INLINE void gather(struct samples *run, const twz_yuv_frame *frame, size_t line,
                                 size_t x, size_t count)
{
    const size_t pairs = (count + 1) / 2;
    if (frame->format == TWZ_YUV_FORMAT_YUYV) {
        const uint8_t *from = frame->data + line * pairs_across(frame) * 4 + x * 2;
        for (size_t i = 0; i < pairs; i++) {
            run->y[2 * i] = from[4 * i];
            run->y[2 * i + 1] = from[4 * i + 2];
            run->u[2 * i] = run->u[2 * i + 1] = from[4 * i + 1];
            run->v[2 * i] = run->v[2 * i + 1] = from[4 * i + 3];
        }
        return;
    }
    const size_t row = frame->format == TWZ_YUV_FORMAT_420P ? line / 2 : line;
    const uint8_t *u =
        frame->data + (size_t)frame->width * frame->height + row * pairs_across(frame) + x / 2;
    const uint8_t *v = u + chroma_plane_bytes(frame);
    memcpy(run->y, frame->data + line * frame->width + x, count);
    for (size_t i = 0; i < pairs; i++) {
        run->u[2 * i] = run->u[2 * i + 1] = u[i];
        run->v[2 * i] = run->v[2 * i + 1] = v[i];
    }
}

struct job {
    const twz_yuv_frame *frame;
    uint8_t *rgba;
};

static ALWAYS_INLINE void convert_band(const struct job *job, size_t band)
{
    const twz_yuv_frame *frame = job->frame;
    const struct factors by = factors_of(frame);
    struct samples run = {0};
    for (size_t line = band * BAND_LINES; line < frame->height && line < (band + 1) * BAND_LINES;
         line++) {
        for (uint32_t x = 0; x < frame->width; x += RUN) {
            const size_t count = min_u32(RUN, frame->width - x);
            uint8_t *to = job->rgba + (line * frame->width + x) * 4;
            gather(&run, frame, line, x, count);
            for (size_t i = 0; i < count; i++) {
                const int32_t y = (run.y[i] - by.black) * by.luma + (1 << (FRACTION_BITS - 1));
                const int32_t u = run.u[i] - 128;
                const int32_t v = run.v[i] - 128;
                const uint32_t red = to_byte(y + v * by.red_v);
                const uint32_t green = to_byte(y - u * by.green_u - v * by.green_v);
                const uint32_t blue = to_byte(y + u * by.blue_u);
#ifdef TWZI_BIG_ENDIAN
                const uint32_t pixel = red << 24 | green << 16 | blue << 8 | 0xFF;
#else
                const uint32_t pixel = red | green << 8 | blue << 16 | 0xFF000000;
#endif
                memcpy(to + 4 * i, &pixel, 4);
            }
        }
    }
}

static twz_status convert_portably(void *job, size_t band, twz_error *error)
{
    (void)error;
    convert_band(job, band);
    return TWZ_OK;
}

#ifdef TWZI_X86
TARGET("avx2") static twz_status convert_with_avx2(void *job, size_t band, twz_error *error)
{
    (void)error;
    convert_band(job, band);
    return TWZ_OK;
}
#endif

twz_status twz_decode_yuv(twz_picture *picture, const twz_yuv_frame *frame,
                          const twz_options *options, twz_error *error)
{
    size_t size;
    twz_status status = twz_yuv_frame_check(frame, &size, error);
    if (status != TWZ_OK)
        return status;
    if (twzi_check_options(options, error) != TWZ_OK)
        return TWZ_ERROR_ARGUMENT;
    if (!frame->data)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the frame has no data");
    if (frame->size < size)
        return FAIL(error, TWZ_ERROR_SHORT_SOURCE, "%ux%u %s needs %zu bytes, and there are %zu",
                    (unsigned)frame->width, (unsigned)frame->height, formats[frame->format].name,
                    size, frame->size);
    status = twz_picture_new(picture, frame->width, frame->height, error);
    if (status != TWZ_OK)
        return status;
    twz_status (*convert)(void *, size_t, twz_error *) = convert_portably;
#ifdef TWZI_X86
    const twz_isa isa = twz_isa_in_use(options ? options->isa : TWZ_ISA_BEST);
    if (isa == TWZ_ISA_AVX2 || isa == TWZ_ISA_AVX512)
        convert = convert_with_avx2;
#endif
    struct job job = {frame, picture->rgba};
    status =
        twzi_for_each(options, (size_t)divide_up(frame->height, BAND_LINES), convert, &job, error);
    if (status != TWZ_OK)
        twz_picture_free(picture);
    return status;
}
