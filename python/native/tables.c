/* A row of one of the library's tables, or None past its end. */
#include "binding.h"

static PyObject *layout_row(PyObject *Py_UNUSED(module), PyObject *index)
{
    uint32_t number;
    if (!read_number(&number, index, "layout"))
        return NULL;
    const twz_layout layout = (twz_layout)number;
    if (!twz_layout_name(layout))
        Py_RETURN_NONE;
    return Py_BuildValue("sss", twz_layout_name(layout), twz_layout_aliases(layout),
                         twz_layout_summary(layout));
}

static PyObject *format_row(PyObject *Py_UNUSED(module), PyObject *index)
{
    uint32_t number;
    twz_format_info info;
    if (!read_number(&number, index, "format"))
        return NULL;
    if (twz_get_format((twz_format)number, &info) != TWZ_OK)
        Py_RETURN_NONE;
    return Py_BuildValue(
        "sssIIIINNN", info.name, info.aliases, info.summary, (unsigned)info.element_width,
        (unsigned)info.element_height, (unsigned)info.bits, (unsigned)info.colours,
        PyBool_FromLong(info.has_alpha != 0), PyBool_FromLong(info.can_decode != 0),
        PyBool_FromLong(info.can_encode != 0));
}

static PyObject *formats_held(twz_container container)
{
    PyObject *all = PyList_New(0);
    twz_format_info info;
    for (twz_format format = 1; all && twz_get_format(format, &info) == TWZ_OK; format++) {
        if (!twz_container_holds(container, format))
            continue;
        PyObject *name = PyUnicode_FromString(info.name);
        if (!name || PyList_Append(all, name) < 0)
            Py_CLEAR(all);
        Py_XDECREF(name);
    }
    PyObject *result = all ? PyList_AsTuple(all) : NULL;
    Py_XDECREF(all);
    return result;
}

static PyObject *container_row(PyObject *Py_UNUSED(module), PyObject *index)
{
    uint32_t number;
    twz_container_info info;
    if (!read_number(&number, index, "container"))
        return NULL;
    if (twz_get_container((twz_container)number, &info) != TWZ_OK)
        Py_RETURN_NONE;
    return Py_BuildValue("ssssNNNNNz", info.name, info.extensions, info.summary,
                         twz_layout_name(info.layout), PyBool_FromLong(info.can_write != 0),
                         PyBool_FromLong(info.holds_several != 0),
                         PyBool_FromLong(info.holds_mips != 0), formats_held((twz_container)number),
                         PyBool_FromLong(info.holds_palettes != 0),
                         info.palette_file ? twz_palette_file_name(info.palette_file) : NULL);
}

static PyObject *doubt_name(PyObject *Py_UNUSED(module), PyObject *bit)
{
    uint32_t number;
    return read_number(&number, bit, "doubt")
               ? Py_BuildValue("z", twz_doubt_name((twz_doubt)number))
               : NULL;
}

static PyObject *version(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(nothing))
{
    return PyUnicode_FromString(twz_version());
}

PyMethodDef table_functions[] = {
    {"layout_row", layout_row, METH_O, NULL},       {"format_row", format_row, METH_O, NULL},
    {"container_row", container_row, METH_O, NULL}, {"doubt_name", doubt_name, METH_O, NULL},
    {"version", version, METH_NOARGS, NULL},        {0},
};
