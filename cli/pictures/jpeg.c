#include "codecs.h"

#include <jpeglib.h>

#include <jerror.h>
#include <setjmp.h>
#include <stdlib.h>

typedef struct guard {
    struct jpeg_error_mgr manager;
    jmp_buf escape;
    const twz_picture *picture;
    twz_error *error;
} guard;

static void on_error(j_common_ptr jpeg)
{
    guard *self = (guard *)(void *)jpeg->err;
    char text[JMSG_LENGTH_MAX];
    self->manager.format_message(jpeg, text);
    if (self->manager.msg_code == JERR_OUT_OF_MEMORY)
        picture_lacks_memory(self->picture, self->error);
    else
        (void)PICTURE_FAIL(self->error, "bad JPEG: %s", text);
    longjmp(self->escape, 1);
}

/* The library would fill what is missing with grey, and only warn. */
static void on_message(j_common_ptr jpeg, int level)
{
    const int code = jpeg->err->msg_code;
    if (level < 0 &&
        (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE))
        on_error(jpeg);
}

static struct jpeg_error_mgr *start_guard(guard *self, const twz_picture *picture, twz_error *error)
{
    jpeg_std_error(&self->manager);
    self->manager.error_exit = on_error;
    self->manager.emit_message = on_message;
    self->picture = picture;
    self->error = error;
    return &self->manager;
}

/* Adobe's programs, which write nearly all such files, store the inks inverted. */
static void inks_to_rgba(uint8_t *pixel, size_t count, bool inverted)
{
    const unsigned flip = inverted ? 0 : 255;
    for (; count--; pixel += 4) {
        for (int channel = 0; channel < 3; channel++)
            pixel[channel] = (uint8_t)(((pixel[channel] ^ flip) * (pixel[3] ^ flip) + 127) / 255);
        pixel[3] = 255;
    }
}

static bool read_pixels(struct jpeg_decompress_struct *jpeg, twz_picture *picture,
                        const uint8_t *bytes, size_t size, twz_error *error)
{
    jpeg_create_decompress(jpeg);
    jpeg_mem_src(jpeg, bytes, (unsigned long)size);
    jpeg_read_header(jpeg, TRUE);
    if (!picture_start(picture, jpeg->image_width, jpeg->image_height, size,
                       MOST_JPEG_PIXELS_A_BYTE, error))
        return false;
    const bool inks = jpeg->out_color_space == JCS_CMYK;
    jpeg->out_color_space = inks ? JCS_CMYK : JCS_EXT_RGBA;
    jpeg_start_decompress(jpeg);
    while (jpeg->output_scanline < picture->height) {
        JSAMPROW row = picture->rgba + (size_t)jpeg->output_scanline * picture->width * 4;
        jpeg_read_scanlines(jpeg, &row, 1);
    }
    if (inks)
        inks_to_rgba(picture->rgba, (size_t)picture->width * picture->height,
                     jpeg->saw_Adobe_marker);
    return true;
}

static bool guarded_read(guard *self, struct jpeg_decompress_struct *jpeg, twz_picture *picture,
                         const uint8_t *bytes, size_t size)
{
    if (setjmp(self->escape))
        return false;
    return read_pixels(jpeg, picture, bytes, size, self->error);
}

bool read_jpeg(twz_picture *picture, const uint8_t *bytes, size_t size, twz_error *error)
{
    guard self;
    struct jpeg_decompress_struct jpeg = {.err = start_guard(&self, picture, error)};
    const bool good = guarded_read(&self, &jpeg, picture, bytes, size);
    jpeg_destroy_decompress(&jpeg);
    return good;
}

typedef struct destination {
    struct jpeg_destination_mgr manager;
    picture_output output;
    bool stopped;
    uint8_t bytes[1 << 14];
} destination;

static void start_piece(j_compress_ptr jpeg)
{
    destination *self = (destination *)(void *)jpeg->dest;
    self->manager.next_output_byte = self->bytes;
    self->manager.free_in_buffer = sizeof self->bytes;
}

static void end_piece(j_compress_ptr jpeg)
{
    destination *self = (destination *)(void *)jpeg->dest;
    self->stopped =
        self->stopped || !self->output.sink(self->output.context, self->bytes,
                                            sizeof self->bytes - self->manager.free_in_buffer);
}

static boolean next_piece(j_compress_ptr jpeg)
{
    jpeg->dest->free_in_buffer = 0;
    end_piece(jpeg);
    start_piece(jpeg);
    return TRUE;
}

static bool guarded_write(guard *self, struct jpeg_compress_struct *jpeg,
                          const twz_picture *picture, destination *to)
{
    if (setjmp(self->escape))
        return false;
    jpeg_create_compress(jpeg);
    jpeg->dest = &to->manager;
    jpeg->image_width = picture->width;
    jpeg->image_height = picture->height;
    jpeg->input_components = 4;
    jpeg->in_color_space = JCS_EXT_RGBA;
    jpeg_set_defaults(jpeg);
    jpeg_set_quality(jpeg, JPEG_QUALITY, TRUE);
    jpeg->comp_info[0].h_samp_factor = jpeg->comp_info[0].v_samp_factor = 1; /* all the colour */
    jpeg_start_compress(jpeg, TRUE);
    while (jpeg->next_scanline < picture->height) {
        JSAMPROW row = picture->rgba + (size_t)jpeg->next_scanline * picture->width * 4;
        jpeg_write_scanlines(jpeg, &row, 1);
    }
    jpeg_finish_compress(jpeg);
    return !to->stopped || PICTURE_FAIL(self->error, WRITE_STOPPED);
}

bool write_jpeg(const twz_picture *picture, picture_output output, twz_error *error)
{
    guard self;
    struct jpeg_compress_struct jpeg = {.err = start_guard(&self, picture, error)};
    destination to = {.manager = {.init_destination = start_piece,
                                  .empty_output_buffer = next_piece,
                                  .term_destination = end_piece},
                      .output = output};
    const bool good = guarded_write(&self, &jpeg, picture, &to);
    jpeg_destroy_compress(&jpeg);
    return good;
}
