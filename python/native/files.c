/* Containers and palette files. An open file is a capsule that keeps its bytes alive. */
#include "binding.h"

static const char capsule_name[] = "twizzle.file";

static void close_file(PyObject *capsule)
{
    twz_file_close(PyCapsule_GetPointer(capsule, capsule_name));
    Py_DecRef(PyCapsule_GetContext(capsule));
}

static int read_file(PyObject *capsule, void *result)
{
    twz_file **file = result;
    *file = PyCapsule_GetPointer(capsule, capsule_name);
    return *file != NULL;
}

static PyObject *hand_over(twz_status status, twz_bytes *made, const twz_error *error)
{
    PyObject *result = succeeded(status, error) ? new_bytes(made->data, made->size) : NULL;
    twz_bytes_free(made);
    return result;
}

static PyObject *find_container(PyObject *Py_UNUSED(module), PyObject *name)
{
    const char *text;
    if (!PyArg_Parse(name, "y", &text))
        return NULL;
    twz_container container = TWZ_CONTAINER_NONE;
    twz_container_from_name(&container, text);
    return PyLong_FromLong(container);
}

static PyObject *recognise(PyObject *Py_UNUSED(module), PyObject *data)
{
    const char *bytes;
    Py_ssize_t size;
    if (!PyArg_Parse(data, "y#", &bytes, &size))
        return NULL;
    return PyLong_FromLong(twz_recognise(bytes, (size_t)size));
}

static PyObject *default_format(PyObject *Py_UNUSED(module), PyObject *number)
{
    int container;
    if (!PyArg_Parse(number, "i", &container))
        return NULL;
    return format_name(twz_container_default_format((twz_container)container, TWZ_FORMAT_NONE),
                       TWZ_LAYOUT_LINEAR);
}

static PyObject *list_names(const twz_file *file)
{
    PyObject *all = PyList_New((Py_ssize_t)twz_file_count(file));
    for (size_t i = 0; all && i < twz_file_count(file); i++) {
        twz_texture texture = {0};
        twz_file_texture(file, i, &texture, NULL); /* one that fails still has its name */
        PyObject *name = Py_BuildValue("y", texture.name);
        if (!name || PyList_SetItem(all, (Py_ssize_t)i, name) < 0)
            Py_CLEAR(all);
    }
    return all;
}

static PyObject *file_open(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *data;
    int container;
    if (!PyArg_ParseTuple(arguments, "Si", &data, &container))
        return NULL;
    const char *bytes = PyBytes_AsString(data);
    const size_t size = (size_t)PyBytes_Size(data);
    twz_file *file;
    twz_error error;
    PyThreadState *thread = PyEval_SaveThread();
    twz_status status = twz_file_open(&file, (twz_container)container, bytes, size, &error);
    PyEval_RestoreThread(thread);
    if (!succeeded(status, &error))
        return NULL;
    PyObject *capsule = PyCapsule_New(file, capsule_name, close_file);
    if (!capsule) {
        twz_file_close(file);
        return NULL;
    }
    PyCapsule_SetContext(capsule, Py_NewRef(data));
    return Py_BuildValue("NiN", capsule, (int)twz_file_container(file), list_names(file));
}

static PyObject *file_texture(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    twz_file *file;
    Py_ssize_t index;
    twz_texture texture;
    twz_error error;
    if (!PyArg_ParseTuple(arguments, "O&n", read_file, &file, &index) ||
        !succeeded(twz_file_texture(file, (size_t)index, &texture, &error), &error))
        return NULL;
    return write_texture(&texture);
}

static PyObject *file_replace(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    twz_file *file;
    Py_ssize_t index;
    PyObject *source;
    twz_edit edit = {0};
    settings chosen;
    if (!PyArg_ParseTuple(arguments, "O&nOO&O&", read_file, &file, &index, &source, read_part,
                          &edit.part, read_settings, &chosen))
        return NULL;
    description texture = {0};
    twz_picture picture = {0};
    PyObject *result = NULL;
    if (read_edit(&edit, &picture, &texture, source)) {
        twz_bytes made = {0};
        twz_error error;
        PyThreadState *thread = PyEval_SaveThread();
        twz_status status =
            twz_file_replace(&made, file, (size_t)index, &edit, &chosen.options, &error);
        PyEval_RestoreThread(thread);
        result = hand_over(status, &made, &error);
    }
    release_description(&texture);
    return result;
}

static PyObject *file_write(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    int container;
    PyObject *all;
    const char *name;
    if (!PyArg_ParseTuple(arguments, "iO!y", &container, &PyTuple_Type, &all, &name))
        return NULL;
    const size_t count = (size_t)PyTuple_Size(all);
    description *described = PyMem_Calloc(count, sizeof *described);
    twz_texture *textures = PyMem_Calloc(count, sizeof *textures);
    bool ok = described && textures;
    PyObject *result = ok ? NULL : PyErr_NoMemory();
    for (size_t i = 0; ok && i < count; i++) {
        ok = read_texture(&described[i], PyTuple_GetItem(all, (Py_ssize_t)i));
        textures[i] = described[i].texture;
    }
    if (ok) {
        twz_bytes made = {0};
        twz_error error;
        PyThreadState *thread = PyEval_SaveThread();
        twz_status status = twz_write(&made, (twz_container)container, textures, count,
                                      *name ? name : NULL, NULL, &error);
        PyEval_RestoreThread(thread);
        result = hand_over(status, &made, &error);
    }
    for (size_t i = 0; described && i < count; i++)
        release_description(&described[i]);
    PyMem_Free(described);
    PyMem_Free(textures);
    return result;
}

static PyObject *palette_read(PyObject *Py_UNUSED(module), PyObject *data)
{
    const char *bytes;
    Py_ssize_t size;
    twz_palette palette;
    twz_error error;
    if (!PyArg_Parse(data, "y#", &bytes, &size) ||
        !succeeded(twz_read_palette(&palette, NULL, bytes, (size_t)size, &error), &error))
        return NULL;
    return write_palette(&palette, TWZ_LAYOUT_LINEAR);
}

static PyObject *palette_write(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *fields;
    int container;
    if (!PyArg_ParseTuple(arguments, "Oi", &fields, &container))
        return NULL;
    description described = {0};
    PyObject *result = NULL;
    if (read_texture(&described, fields)) {
        twz_container_info info = {0};
        twz_get_container((twz_container)container, &info);
        twz_bytes made = {0};
        twz_error error;
        twz_status status =
            twz_write_palette(&made, info.palette_file, &described.texture.palette, &error);
        result = hand_over(status, &made, &error);
    }
    release_description(&described);
    return result;
}

PyMethodDef file_functions[] = {
    {"find_container", find_container, METH_O, NULL},
    {"recognise", recognise, METH_O, NULL},
    {"default_format", default_format, METH_O, NULL},
    {"file_open", file_open, METH_VARARGS, NULL},
    {"file_texture", file_texture, METH_VARARGS, NULL},
    {"file_replace", file_replace, METH_VARARGS, NULL},
    {"file_write", file_write, METH_VARARGS, NULL},
    {"palette_read", palette_read, METH_O, NULL},
    {"palette_write", palette_write, METH_VARARGS, NULL},
    {0},
};
