/* JPEG without libjpeg. */
#include "../codecs.h"

bool read_jpeg(twz_picture *picture, const uint8_t *bytes, size_t size, twz_error *error)
{
    return read_other(picture, PICTURE_JPEG, bytes, size, error);
}

bool write_jpeg(const twz_picture *picture, picture_output output, twz_error *error)
{
    return write_other(PICTURE_JPEG, picture, output, error);
}
