/* Writes one JSON value to stdout, on one line. */
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include "common.h"

/* Start with {0}. */
typedef struct json_writer {
    unsigned depth;
    bool needs_comma;
} json_writer;

/* `key` is null for the outermost value and inside an array. */
void json_begin_object(json_writer *json, const char *key);
void json_end_object(json_writer *json);
void json_begin_array(json_writer *json, const char *key);
void json_end_array(json_writer *json);

/* A null `value` is written as null; a byte that is not UTF-8 as U+FFFD. */
void json_string(json_writer *json, const char *key, const char *value);
void json_number(json_writer *json, const char *key, uint64_t value);
void json_fraction(json_writer *json, const char *key, double value); /* from 0 to 1 */
void json_bool(json_writer *json, const char *key, bool value);

#endif
