/* The file that tex3ds writes and citro3d reads: a header, sub-images, and one compressed stream.
 */
#include "compression/compression.h"
#include "pica.h"

#include <string.h>

enum {
    AT_COUNT = 0,
    AT_SHAPE = 2,
    AT_FORMAT = 3,
    AT_EXTRA_MIPS = 4,
    HEADER_SIZE = 5,

    SHAPE_SIDE_BITS = 3,
    SHAPE_CUBE = 0x40,
    SHAPE_UNUSED = 0x80,

    SMALLEST_SIDE = 8,
    LARGEST_SIDE = 1024,
    FACES = 6
};

/* A sub-image's fields, of 16 bits each. Its edges are texture coordinates, in which ONE is the
 * whole side and v counts up from the last row. */
enum {
    WIDTH,
    HEIGHT,
    LEFT,
    TOP,
    RIGHT,
    BOTTOM,
    FIELDS,
    SPRITE_SIZE = 2 * FIELDS,
    ONE = 1024
};

static size_t sprite_at(size_t index)
{
    return HEADER_SIZE + index * SPRITE_SIZE;
}

/* Fills in all but the sprites and the data; false unless the two headers agree. */
static bool read_headers(twz_texture *texture, struct stream *stream, struct reader bytes)
{
    const uint32_t count = read_u16(bytes, AT_COUNT);
    const uint32_t shape = read_u8(bytes, AT_SHAPE);
    const uint32_t format = read_u8(bytes, AT_FORMAT);
    /* Only a cube lists no sub-image. Without that rule, data that is mostly zeros could pass. */
    if (shape & SHAPE_UNUSED || (!count && !(shape & SHAPE_CUBE)) || format >= PICA_FORMATS ||
        twzi_open_stream(stream, twzi_read_rest(bytes, sprite_at(count)), NULL) != TWZ_OK)
        return false;
    *texture = (twz_texture){
        .surface = {.layout = TWZ_LAYOUT_3DS,
                    .width = (uint32_t)SMALLEST_SIDE << (shape & 7),
                    .height = (uint32_t)SMALLEST_SIDE << (shape >> SHAPE_SIDE_BITS & 7),
                    .depth = 1,
                    .mips = read_u8(bytes, AT_EXTRA_MIPS) + 1,
                    .layers = shape & SHAPE_CUBE ? FACES : 1},
        .format = twzi_pica_formats[format],
        .cube = (shape & SHAPE_CUBE) != 0,
        .compression = stream->compression,
    };
    if (twz_texture_check(texture, NULL, &texture->size, NULL) != TWZ_OK)
        return false;
    texture->sprite_count = count;
    /* Files with an old fault are recognised, so that reading can name it. */
    const bool has_nibbles = texture->format == TWZ_FORMAT_L4 || texture->format == TWZ_FORMAT_A4;
    return stream->unpacked_size == texture->size ||
           (has_nibbles && stream->unpacked_size == 2 * texture->size);
}

static bool probe(struct reader bytes)
{
    twz_texture texture;
    struct stream stream;
    return read_headers(&texture, &stream, bytes);
}

static bool lies_inside(const twz_sprite *sprite, const twz_surface *surface)
{
    const uint64_t across = sprite->turn ? sprite->height : sprite->width;
    const uint64_t down = sprite->turn ? sprite->width : sprite->height;
    return across && down && sprite->x + across <= surface->width &&
           sprite->y + down <= surface->height;
}

static twz_status refuse_sprite(twz_status status, size_t index, const twz_sprite *sprite,
                                const twz_surface *surface, twz_error *error)
{
    return FAIL(error, status, "%ssub-image %u, %ux%u at %u,%u, is no part of the %ux%u texture",
                status == TWZ_ERROR_DAMAGED_FILE ? "damaged: " : "", (unsigned)index,
                (unsigned)sprite->width, (unsigned)sprite->height, (unsigned)sprite->x,
                (unsigned)sprite->y, (unsigned)surface->width, (unsigned)surface->height);
}

static twz_sprite read_sprite(struct reader bytes, size_t index, const twz_surface *surface)
{
    uint32_t fields[FIELDS];
    for (size_t i = 0; i < FIELDS; i++)
        fields[i] = read_u16(bytes, sprite_at(index) + 2 * i);
    const bool turned = fields[TOP] < fields[BOTTOM];
    return (twz_sprite){.x = fields[turned ? TOP : LEFT] * surface->width / ONE,
                        .y = (ONE - fields[turned ? RIGHT : TOP]) * surface->height / ONE,
                        .width = fields[WIDTH],
                        .height = fields[HEIGHT],
                        .turn = turned ? TWZ_TURN_ANTICLOCKWISE : TWZ_TURN_NONE};
}

static twz_status read_texture(twz_texture *texture, struct reader bytes, twz_error *error)
{
    struct stream stream;
    if (!read_headers(texture, &stream, bytes))
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE, "damaged: the header does not fit the data");
    if (stream.unpacked_size != texture->size)
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                    "damaged: the %s data has twice its size, as tex3ds wrote it before 2.1.1",
                    twzi_format(texture->format)->name);
    const struct reader packed = twzi_read_rest(bytes, sprite_at(texture->sprite_count));
    twz_bytes data;
    twz_status status = twz_decompress(&data, packed.bytes, packed.size, error);
    if (status != TWZ_OK)
        return status;

    /* A texture owns one block, so the data goes behind the sprites. */
    twz_sprite *sprites =
        twzi_allocate(texture->sprite_count * sizeof *sprites + data.size, 1, error);
    if (sprites) {
        texture->memory = sprites;
        texture->sprites = texture->sprite_count ? sprites : NULL;
        texture->data = memcpy(sprites + texture->sprite_count, data.data, data.size);
    }
    twz_bytes_free(&data);
    if (!sprites)
        return TWZ_ERROR_MEMORY;
    for (size_t i = 0; i < texture->sprite_count && status == TWZ_OK; i++) {
        sprites[i] = read_sprite(bytes, i, &texture->surface);
        if (!lies_inside(&sprites[i], &texture->surface))
            status =
                refuse_sprite(TWZ_ERROR_DAMAGED_FILE, i, &sprites[i], &texture->surface, error);
    }
    return status;
}

static bool is_side(uint32_t side)
{
    return side >= SMALLEST_SIDE && side <= LARGEST_SIDE && !(side & (side - 1));
}

static twz_status check_texture(const twz_texture *texture, twz_error *error)
{
    const twz_surface *surface = &texture->surface;
    if (!is_side(surface->width) || !is_side(surface->height))
        return FAIL(error, TWZ_ERROR_SIZE,
                    "t3x holds sides that are powers of two from 8 to 1024, not %ux%u",
                    (unsigned)surface->width, (unsigned)surface->height);
    if (surface->layers != (texture->cube ? FACES : 1))
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "t3x holds one layer or one cube map, and the texture has %u layers",
                    (unsigned)surface->layers);
    if (texture->sprite_count > UINT16_MAX)
        return FAIL(error, TWZ_ERROR_LIMIT, "t3x holds at most 65535 sub-images, not %lu",
                    (unsigned long)texture->sprite_count);
    return TWZ_OK;
}

static twz_status write_sprite(struct writer *writer, size_t index, const twz_sprite *sprite,
                               const twz_surface *surface, twz_error *error)
{
    const bool turned = sprite->turn == TWZ_TURN_ANTICLOCKWISE;
    if (sprite->turn && !turned)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "t3x holds sub-images upright or turned anticlockwise; number %u is neither",
                    (unsigned)index);
    if (!lies_inside(sprite, surface))
        return refuse_sprite(TWZ_ERROR_RANGE, index, sprite, surface, error);
    const uint32_t column = ONE / surface->width;
    const uint32_t row = ONE / surface->height;
    const uint32_t u0 = sprite->x * column;
    const uint32_t u1 = u0 + (turned ? sprite->height : sprite->width) * column;
    const uint32_t v0 = ONE - sprite->y * row;
    const uint32_t v1 = v0 - (turned ? sprite->width : sprite->height) * row;
    const uint32_t fields[FIELDS] = {
        [WIDTH] = sprite->width,  [HEIGHT] = sprite->height,  [LEFT] = turned ? v1 : u0,
        [TOP] = turned ? u0 : v0, [RIGHT] = turned ? v0 : u1, [BOTTOM] = turned ? u1 : v1};
    for (size_t i = 0; i < FIELDS; i++)
        write_u16(writer, sprite_at(index) + 2 * i, fields[i]);
    return TWZ_OK;
}

/* Starts the file with its stream in place, and room before it for `count` sub-images. */
static twz_status start_file(struct writer *writer, size_t count, const twz_texture *texture,
                             const uint8_t *data, twz_error *error)
{
    twz_bytes stream;
    twz_status status =
        twz_compress(&stream, texture->compression, data, texture->size, NULL, error);
    if (status == TWZ_OK)
        status = twzi_start_file(writer, sprite_at(count) + stream.size, error);
    if (status == TWZ_OK)
        twzi_write_bytes(writer, sprite_at(count), stream.data, stream.size);
    twz_bytes_free(&stream);
    return status;
}

static twz_status write_file(struct writer *writer, const twz_texture *texture, size_t count,
                             const char *name, twz_error *error)
{
    (void)count;
    (void)name;
    const twz_surface *surface = &texture->surface;
    const twz_sprite whole = {.width = surface->width, .height = surface->height};
    const twz_sprite *sprites = texture->sprites;
    size_t sprite_count = texture->sprite_count;
    if (!sprite_count) {
        sprites = texture->crop.width ? &texture->crop : &whole;
        sprite_count = texture->cube ? 0 : 1;
    }
    twz_status status = check_texture(texture, error);
    if (status == TWZ_OK)
        status = start_file(writer, sprite_count, texture, texture->data, error);
    if (status != TWZ_OK)
        return status;
    write_u16(writer, AT_COUNT, sprite_count);
    write_u8(writer, AT_SHAPE,
             highest_bit(surface->width / SMALLEST_SIDE) |
                 highest_bit(surface->height / SMALLEST_SIDE) << SHAPE_SIDE_BITS |
                 (texture->cube ? SHAPE_CUBE : 0));
    write_u8(writer, AT_FORMAT, twzi_pica_place(twzi_pica_formats, texture->format));
    write_u8(writer, AT_EXTRA_MIPS, surface->mips - 1);
    for (size_t i = 0; i < sprite_count && status == TWZ_OK; i++)
        status = write_sprite(writer, i, &sprites[i], surface, error);
    return status;
}

static twz_status replace(struct writer *writer, const twz_file *file, size_t index,
                          const twz_edit *edit, const twz_options *options, twz_error *error)
{
    const twz_texture *texture = &file->entries[index].texture;
    uint8_t *data = twzi_allocate(texture->size, 1, error);
    if (!data)
        return TWZ_ERROR_MEMORY;
    memcpy(data, texture->data, texture->size);
    twz_status status = twz_replace(texture, data, edit, options, error);
    /* Packing the same data again could give other bytes. */
    const bool same = memcmp(data, texture->data, texture->size) == 0;
    if (status == TWZ_OK)
        status = same ? twzi_start_file(writer, file->bytes.size, error)
                      : start_file(writer, texture->sprite_count, texture, data, error);
    if (status == TWZ_OK)
        twzi_write_bytes(writer, 0, file->bytes.bytes,
                         same ? file->bytes.size : sprite_at(texture->sprite_count));
    twzi_free(data);
    return status;
}

const struct container twzi_t3x = {
    .name = "t3x",
    .extensions = "t3x",
    .summary = "a 3DS texture, cube map or atlas for citro3d, as tex3ds writes it",
    .layout = TWZ_LAYOUT_3DS,
    .holds = HOLDS_MIPS | HOLDS_LAYERS | HOLDS_SPRITES,
    .picture_format = TWZ_FORMAT_ABGR8,
    .probe = probe,
    .lacks_magic = true,
    .read_one = read_texture,
    .holds_format = twzi_pica_holds,
    .write = write_file,
    .replace = replace,
};
