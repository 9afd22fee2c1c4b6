/* Decoding, encoding, converting, replacing and detecting. */
#include "binding.h"

/* Gives what the library made to Python, and frees it. */
static PyObject *hand_over(twz_status status, twz_texture *made, const twz_error *error)
{
    if (!succeeded(status, error))
        return NULL;
    PyObject *result = write_texture(made);
    twz_texture_free(made);
    return result;
}

static PyObject *check(PyObject *Py_UNUSED(module), PyObject *fields)
{
    description described = {0};
    const twz_texture *texture = &described.texture;
    PyObject *result = NULL;
    size_t size;
    twz_error error;
    if (read_texture(&described, fields) &&
        succeeded(twz_texture_check(texture, NULL, &size, &error), &error))
        result =
            Py_BuildValue("sNn", twz_layout_name(texture->surface.layout),
                          format_name(texture->format, texture->surface.layout), (Py_ssize_t)size);
    release_description(&described);
    return result;
}

static PyObject *full_mip_count(PyObject *Py_UNUSED(module), PyObject *fields)
{
    description described = {0};
    twz_surface surface;
    twz_error error;
    const bool ok =
        read_texture(&described, fields) &&
        succeeded(twz_texture_check(&described.texture, &surface, NULL, &error), &error);
    PyObject *result = ok ? PyLong_FromUnsignedLong(twz_full_mip_count(&surface)) : NULL;
    release_description(&described);
    return result;
}

static PyObject *decode(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *fields;
    twz_part part = {0};
    settings chosen;
    if (!PyArg_ParseTuple(arguments, "OO&O&", &fields, read_part, &part, read_settings, &chosen))
        return NULL;
    description described = {0};
    PyObject *result = NULL;
    if (read_texture(&described, fields)) {
        twz_picture picture = {0};
        twz_error error;
        PyThreadState *thread = PyEval_SaveThread();
        twz_status status =
            twz_decode(&picture, &described.texture, &part, &chosen.options, &error);
        PyEval_RestoreThread(thread);
        if (succeeded(status, &error))
            result =
                Py_BuildValue("IIN", (unsigned)picture.width, (unsigned)picture.height,
                              new_bytes(picture.rgba, (size_t)picture.width * picture.height * 4));
        twz_picture_free(&picture);
    }
    release_description(&described);
    return result;
}

static PyObject *encode(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *fields;
    PyObject *all;
    settings chosen;
    if (!PyArg_ParseTuple(arguments, "OO!O&", &fields, &PyTuple_Type, &all, read_settings, &chosen))
        return NULL;
    const Py_ssize_t count = PyTuple_Size(all);
    twz_picture *pictures = PyMem_Calloc((size_t)count, sizeof *pictures);
    if (!pictures)
        return PyErr_NoMemory();
    description described = {0};
    bool ok = read_texture(&described, fields);
    for (Py_ssize_t i = 0; ok && i < count; i++)
        ok = read_picture(PyTuple_GetItem(all, i), &pictures[i]);
    PyObject *result = NULL;
    if (ok) {
        twz_error error;
        PyThreadState *thread = PyEval_SaveThread();
        twz_status status =
            twz_encode(&described.texture, pictures, (size_t)count, &chosen.options, &error);
        PyEval_RestoreThread(thread);
        result = hand_over(status, &described.texture, &error);
    }
    release_description(&described);
    PyMem_Free(pictures);
    return result;
}

static PyObject *convert(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *fields;
    PyObject *source_fields;
    settings chosen;
    if (!PyArg_ParseTuple(arguments, "OOO&", &fields, &source_fields, read_settings, &chosen))
        return NULL;
    description target = {0};
    description source = {0};
    PyObject *result = NULL;
    if (read_texture(&target, fields) && read_texture(&source, source_fields)) {
        twz_error error;
        PyThreadState *thread = PyEval_SaveThread();
        twz_status status = twz_convert(&target.texture, &source.texture, &chosen.options, &error);
        PyEval_RestoreThread(thread);
        result = hand_over(status, &target.texture, &error);
    }
    release_description(&target);
    release_description(&source);
    return result;
}

bool read_edit(twz_edit *edit, twz_picture *picture, description *texture, PyObject *source)
{
    if (PyDict_Check(source)) {
        edit->texture = &texture->texture;
        return read_texture(texture, source);
    }
    edit->picture = picture;
    return read_picture(source, picture);
}

/* Bytes that may still be written to: from data, Python would share those of length 1. */
static PyObject *copy_of(const Py_buffer *view)
{
    PyObject *copy = new_bytes(NULL, (size_t)view->len);
    if (copy && view->len)
        memcpy(PyBytes_AsString(copy), view->buf, (size_t)view->len);
    return copy;
}

static PyObject *replace_in_copy(const description *old, twz_edit *edit, const twz_options *options)
{
    PyObject *data = copy_of(&old->data);
    PyObject *codes = data ? copy_of(&old->codebook_data) : NULL;
    PyObject *result = NULL;
    if (codes) {
        uint8_t *bytes = (uint8_t *)PyBytes_AsString(data) + old->offset;
        edit->codes = old->codebook_data.len ? (uint8_t *)PyBytes_AsString(codes) : NULL;
        twz_error error;
        PyThreadState *thread = PyEval_SaveThread();
        twz_status status = twz_replace(&old->texture, bytes, edit, options, &error);
        PyEval_RestoreThread(thread);
        if (succeeded(status, &error))
            result = PyTuple_Pack(2, data, codes);
    }
    Py_XDECREF(data);
    Py_XDECREF(codes);
    return result;
}

static PyObject *replace(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *fields;
    PyObject *source;
    twz_edit edit = {0};
    settings chosen;
    if (!PyArg_ParseTuple(arguments, "OOO&O&", &fields, &source, read_part, &edit.part,
                          read_settings, &chosen))
        return NULL;
    description old = {0};
    description texture = {0};
    twz_picture picture = {0};
    PyObject *result = read_texture(&old, fields) && read_edit(&edit, &picture, &texture, source)
                           ? replace_in_copy(&old, &edit, &chosen.options)
                           : NULL;
    release_description(&old);
    release_description(&texture);
    return result;
}

static PyObject *write_candidates(twz_candidate *candidates, size_t count)
{
    PyObject *all = PyList_New((Py_ssize_t)count);
    for (size_t i = 0; all && i < count; i++) {
        twz_candidate *one = &candidates[i];
        one->texture.data = NULL; /* Python has the bytes already */
        PyObject *item = Py_BuildValue(
            "NndIK", write_texture(&one->texture), (Py_ssize_t)one->offset, (double)one->confidence,
            (unsigned)one->doubts, (unsigned long long)one->same_layouts);
        if (!item || PyList_SetItem(all, (Py_ssize_t)i, item) < 0)
            Py_CLEAR(all);
    }
    return all;
}

static uint32_t known_if_given(twz_known bit, PyObject *fields, const char *name)
{
    PyObject *value = PyDict_GetItemString(fields, name);
    return value && value != Py_None ? (uint32_t)bit : 0;
}

static PyObject *detect(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *fields;
    Py_ssize_t top;
    settings chosen;
    if (!PyArg_ParseTuple(arguments, "OnO&", &fields, &top, read_settings, &chosen))
        return NULL;
    twz_candidate *candidates = PyMem_Calloc((size_t)top, sizeof *candidates);
    if (!candidates)
        return PyErr_NoMemory();
    description described = {0};
    PyObject *result = NULL;
    if (read_clues(&described, fields)) {
        const twz_clues clues = {.texture = described.texture,
                                 .offset = described.offset,
                                 .known = known_if_given(TWZ_KNOWN_LAYOUT, fields, "layout") |
                                          known_if_given(TWZ_KNOWN_OFFSET, fields, "offset") |
                                          known_if_given(TWZ_KNOWN_PIPE_BANK, fields, "pipe_bank") |
                                          known_if_given(TWZ_KNOWN_BYTE_SWAP, fields, "byte_swap")};
        size_t count = 0;
        twz_error error;
        PyThreadState *thread = PyEval_SaveThread();
        twz_status status = twz_detect(candidates, (size_t)top, &count, described.data.buf,
                                       (size_t)described.data.len, &clues, &chosen.options, &error);
        PyEval_RestoreThread(thread);
        if (succeeded(status, &error))
            result = write_candidates(candidates, count);
    }
    release_description(&described);
    PyMem_Free(candidates);
    return result;
}

PyMethodDef texture_functions[] = {
    {"check", check, METH_O, NULL},           {"full_mip_count", full_mip_count, METH_O, NULL},
    {"decode", decode, METH_VARARGS, NULL},   {"encode", encode, METH_VARARGS, NULL},
    {"convert", convert, METH_VARARGS, NULL}, {"replace", replace, METH_VARARGS, NULL},
    {"detect", detect, METH_VARARGS, NULL},   {0},
};
