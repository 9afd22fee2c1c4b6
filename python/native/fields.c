/* Between dictionaries and structs, by table. */
#include "binding.h"

bool read_number(uint32_t *number, PyObject *value, const char *name)
{
    if (!PyIndex_Check(value)) {
        PyErr_Format(PyExc_TypeError, "%s must be an integer, not %R", name, value);
        return false;
    }
    int overflow;
    const long long wide = PyLong_AsLongLongAndOverflow(value, &overflow);
    if (wide == -1 && PyErr_Occurred())
        return false;
    *number = (uint32_t)wide;
    return (wide >= 0 && wide <= UINT32_MAX) ||
           fail(TWZ_ERROR_ARGUMENT, "%s cannot be %S", name, value);
}

bool read_buffer(Py_buffer *view, PyObject *object)
{
    if (PyObject_GetBuffer(object, view, PyBUF_SIMPLE) == 0)
        return true;
    if (!PyObject_CheckBuffer(object))
        return false;
    PyErr_Clear();
    PyObject *copy = PyBytes_FromObject(object);
    const bool ok = copy && PyObject_GetBuffer(copy, view, PyBUF_SIMPLE) == 0;
    Py_XDECREF(copy);
    return ok;
}

bool read_writable(Py_buffer *view, PyObject *object)
{
    if (PyObject_GetBuffer(object, view, PyBUF_WRITABLE) == 0)
        return true;
    PyErr_SetString(PyExc_TypeError, "out must be a writable buffer in C order, with no gaps");
    return false;
}

PyObject *new_bytes(const void *data, size_t size)
{
    return PyBytes_FromStringAndSize(data, (Py_ssize_t)size);
}

static bool read_text(const char **text, PyObject *value, const char *name)
{
    if (!PyUnicode_Check(value)) {
        PyErr_Format(PyExc_TypeError, "%s must be a string, not %R", name, value);
        return false;
    }
    Py_ssize_t length;
    *text = PyUnicode_AsUTF8AndSize(value, &length);
    return *text && (strlen(*text) == (size_t)length ||
                     fail(TWZ_ERROR_ARGUMENT, "%s cannot be %R", name, value));
}

static bool read_choice(uint32_t *choice, PyObject *value, const field *row)
{
    const char *text;
    if (!read_text(&text, value, row->name))
        return false;
    char known[128] = "";
    for (*choice = 0; row->name_at(*choice); ++*choice) {
        if (PyOS_stricmp(text, row->name_at(*choice)) == 0)
            return true;
        const size_t length = strlen(known);
        PyOS_snprintf(known + length, sizeof known - length, " %s", row->name_at(*choice));
    }
    return fail(TWZ_ERROR_ARGUMENT, "%s cannot be %R; it is one of:%s", row->name, value, known);
}

static bool read_field(void *place, PyObject *value, const field *row)
{
    uint32_t number = 0;
    bool ok = true;
    switch (row->kind) {
    case FIELD_TEXT:
        return read_text(place, value, row->name);
    case FIELD_BUFFER:
        return read_buffer(place, value);
    case FIELD_OBJECT:
        *(PyObject **)place = value;
        return true;
    case FIELD_NUMBER:
        ok = read_number(&number, value, row->name);
        break;
    case FIELD_CHOICE:
        ok = read_choice(&number, value, row);
        break;
    case FIELD_FLAG:
        number = PyObject_IsTrue(value) == 1;
        ok = !PyErr_Occurred();
        break;
    }
    memcpy(place, &number, sizeof number);
    return ok;
}

static const field *find_field(const field *table, const char *name)
{
    for (; table && table->name; table++) {
        if (*table->name == *name && strcmp(table->name, name) == 0)
            return table;
    }
    return NULL;
}

bool read_fields(void *record, PyObject *dictionary, const field *table, const field *more)
{
    PyObject *key;
    PyObject *value;
    for (Py_ssize_t at = 0; dictionary && PyDict_Next(dictionary, &at, &key, &value);) {
        const char *name;
        if (!read_text(&name, key, "a keyword"))
            return false;
        const field *row = find_field(table, name);
        row = row ? row : find_field(more, name);
        if (!row) {
            PyErr_Format(PyExc_TypeError, "unexpected keyword argument %R", key);
            return false;
        }
        if (value != Py_None && !read_field((char *)record + row->offset, value, row))
            return false;
    }
    return true;
}

bool read_attributes(void *record, PyObject *object, const char *type, const field *table)
{
    if (!object)
        return true;
    PyObject *dictionary = PyObject_GetAttrString(object, "__dict__");
    if (!dictionary) {
        PyErr_Clear();
        PyErr_Format(PyExc_TypeError, "a twizzle.%s is needed, not %R", type, Py_TYPE(object));
    }
    const bool ok = dictionary && read_fields(record, dictionary, table, NULL);
    Py_XDECREF(dictionary);
    return ok;
}

PyObject *write_fields(PyObject *dictionary, const void *record, const field *table)
{
    for (; dictionary && table->name; table++) {
        if (table->kind > FIELD_CHOICE)
            continue;
        uint32_t number;
        memcpy(&number, (const char *)record + table->offset, sizeof number);
        PyObject *value = table->kind == FIELD_NUMBER ? PyLong_FromUnsignedLong(number)
                          : table->kind == FIELD_FLAG
                              ? PyBool_FromLong(number != 0)
                              : PyUnicode_FromString(table->name_at(number));
        if (!value || PyDict_SetItemString(dictionary, table->name, value) < 0)
            Py_CLEAR(dictionary);
        Py_XDECREF(value);
    }
    return dictionary;
}
