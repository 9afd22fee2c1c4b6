/* twizzle._native: the public headers, with dictionaries for structs and names for enums. */
#ifndef TWIZZLE_BINDING_H
#define TWIZZLE_BINDING_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <stdbool.h>
#include <string.h>
#include <twizzle/texture.h>

/* Every function that returns false or null has raised an exception. */

/* ---- errors.c -------------------------------------------------------------------------------- */

/* Raises the exception for the status, with a message as PyUnicode_FromFormat makes it. */
bool fail(twz_status status, const char *format, ...);
bool succeeded(twz_status status, const twz_error *error);

/* ---- fields.c -------------------------------------------------------------------------------- */

typedef enum field_kind {
    FIELD_NUMBER, /* uint32_t */
    FIELD_FLAG,   /* uint32_t */
    FIELD_CHOICE, /* an enum, whose values `name_at` lists up to a null */
    FIELD_TEXT,   /* const char *, borrowed */
    FIELD_BUFFER, /* Py_buffer, which the owner of the struct releases */
    FIELD_OBJECT  /* PyObject *, borrowed */
} field_kind;

/* A key of a dictionary and its place in a struct. A table ends with one that has no name. */
typedef struct field {
    const char *name;
    field_kind kind;
    size_t offset;
    const char *(*name_at)(uint32_t value);
} field;

/* Defines a field's `name_at` for an enum that has a twz_X_name. */
#define NAME_AT(function, type)                                                                    \
    static const char *function(uint32_t value)                                                    \
    {                                                                                              \
        return type##_name((type)value);                                                           \
    }

/* Each key must be in `table` or in `more`, which may be null. None leaves a field as it is. */
bool read_fields(void *record, PyObject *dictionary, const field *table, const field *more);
/* Likewise from the attributes of a dataclass, which may be null. */
bool read_attributes(void *record, PyObject *object, const char *type, const field *table);
/* Adds the numbers, flags and choices to `dictionary`, or releases it and gives null. */
PyObject *write_fields(PyObject *dictionary, const void *record, const field *table);

bool read_number(uint32_t *number, PyObject *value, const char *name);
/* Borrows the bytes of any buffer. Only one that has gaps or another order is copied. */
bool read_buffer(Py_buffer *view, PyObject *object);
bool read_writable(Py_buffer *view, PyObject *object);
PyObject *new_bytes(const void *data, size_t size);

/* ---- description.c --------------------------------------------------------------------------- */

/* A surface or texture from Python, and all that it points to. Zero it first. */
typedef struct description {
    twz_texture texture;
    twz_pattern pattern;
    size_t offset; /* of `texture.data` in `data` */
    Py_buffer data, palette_data, codebook_data;
    PyObject *encoded_name;
    twz_sprite *sprites;

    /* As they were given, or null. */
    struct {
        const char *layout, *format, *pattern, *selectors, *palette_format;
        PyObject *name, *offset, *global_index, *palette, *codebook, *crop, *sprites, *out;
    } given;
} description;

/* This one takes nothing that needs releasing. */
bool read_surface(description *described, PyObject *keywords);
bool read_texture(description *described, PyObject *dictionary);
bool read_clues(description *described, PyObject *dictionary);
void release_description(description *described);

/* The name that means this format on that layout. */
PyObject *format_name(twz_format format, twz_layout layout);
PyObject *write_palette(const twz_palette *palette, twz_layout layout);
/* Holds a copy of the data, unless that is null. */
PyObject *write_texture(const twz_texture *texture);

/* ---- options.c ------------------------------------------------------------------------------- */

typedef struct settings {
    twz_options options; /* it points to `threads` */
    uint32_t threads;
} settings;

/* Converters for "O&". */
int read_settings(PyObject *dictionary, void *result);
int read_part(PyObject *dictionary, void *result);
int read_picture(PyObject *size_and_bytes, void *result);

/* ---- The module's functions, which _native.pyi describes ------------------------------------- */

extern PyMethodDef surface_functions[], texture_functions[], file_functions[], table_functions[],
    morton_functions[];

/* What twz_replace and twz_file_replace share. Release `texture` afterwards. */
bool read_edit(twz_edit *edit, twz_picture *picture, description *texture, PyObject *source);

#endif
