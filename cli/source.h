/* An input of any kind, recognised by its content and seen as a list of textures. */
#ifndef CLI_SOURCE_H
#define CLI_SOURCE_H

#include "palette.h"
#include "pictures/pictures.h"

typedef enum source_kind {
    SOURCE_NONE,
    SOURCE_PICTURE,
    SOURCE_CONTAINER,
    SOURCE_DUMP,
    SOURCE_PALETTE
} source_kind;

/* Do not copy an open one: it points into itself. */
typedef struct source {
    const char *path, *name; /* the name is for messages */
    texture_flags flags;     /* that apply to it: the command's, or those that a search found */
    source_kind kind;
    size_t count; /* of textures */
    os_contents contents;
    uint64_t offset; /* of the container or dump, in the file */

    twz_file *file;
    picture_type type;
    twz_picture picture;
    twz_texture texture; /* of a dump; or of a picture, as linear RGBA8 */
    surface_flags shape;
    palette_file palette;

    /* Of a container: --palette, and room for the palette of the texture that is in use. */
    const char *named_palette;
    palette_file *borrowed_palette;
    twz_palette_file palette_kind; /* of a palette file, whose entries `texture.palette` has */
} source;

typedef struct source_request {
    const texture_flags *flags;
    /* The flags could be meant for the output, so a header in the input comes before them. */
    bool header_first;
    bool takes_frames;   /* of YUV, each of which becomes a dump that stands for a picture */
    bool takes_palettes; /* files that are nothing else */
} source_request;

/* Call close_source after a failure too. Closing twice is fine. */
exit_status open_source(source *input, const char *path, const source_request *request);
void close_source(source *input);

/* The steps of open_source, for a caller that decides by itself what the file is. open_header
 * reports nothing, and gives TWZ_ERROR_UNKNOWN_FILE where there is none. */
exit_status load_source(source *input, const char *path, const texture_flags *flags);
twz_status open_header(source *input, twz_error *error);
exit_status open_dump(source *input, const texture_flags *flags);

exit_status report_only_palette(const source *input);

/* The texture points into `input`. After a failure it still has its name and size. */
twz_status source_texture(const source *input, size_t index, twz_texture *texture,
                          twz_error *error);

/* Gives a container's texture the palette that it lacks, or --palette. It lasts until the next
 * call. */
exit_status attach_palette(twz_texture *texture, const source *input);

/* Reports an output that is the file from which the input's palette was read. */
bool spares_palette(const source *input, const char *output);

/* Whether --palette is meant for this container, as a texture in it has a palette. */
bool takes_named_palette(const source *input);

/* Its crop, or else all of it. */
twz_sprite shown_of(const twz_texture *texture);

/* The sub-images of an input that is one flat texture. Where there are any, --index counts them. */
uint32_t count_sprites(const source *input);

/* A view of one layer or slice of a texture that stands for pictures. */
twz_picture picture_of(const twz_texture *texture, size_t index);

#endif
