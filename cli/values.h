/* Readers for the values of options. Each reports what is wrong with `text`, naming `flag`. */
#ifndef CLI_VALUES_H
#define CLI_VALUES_H

#include "common.h"

/* These fit option_spec.read. Numbers are decimal, or hex after 0x. */
bool read_flag(void *bool_field, const char *flag, const char *text);
bool read_text(void *string_field, const char *flag, const char *text);
bool read_index(void *uint32_field, const char *flag, const char *text); /* from 0 */
bool read_count(void *uint32_field, const char *flag, const char *text); /* from 1 */
bool read_offset(void *uint64_field, const char *flag, const char *text);

/* Reads WxH into `sides`, or also WxHxD if `most` is 3. A side that is not given is 1. */
bool parse_sides(uint32_t *sides, size_t most, const char *flag, const char *text);

/* Binary digits, with or without 0b; or hex after 0x. */
bool parse_mask(uint64_t *mask, const char *flag, const char *text);

/* Finds `text` in any letter case among the names that `name_at` gives before its first null. */
bool parse_name(unsigned *index, const char *(*name_at)(unsigned), const char *kind,
                const char *text);

/* Defines `reader`, which fits option_spec.read and fills an enum that has a twz_X_name. */
#define NAME_READER(reader, type)                                                                  \
    static const char *reader##_name_at(unsigned index)                                            \
    {                                                                                              \
        return type##_name((type)index);                                                           \
    }                                                                                              \
    static bool reader(void *field, const char *flag, const char *text)                            \
    {                                                                                              \
        unsigned index;                                                                            \
        if (!parse_name(&index, reader##_name_at, flag, text))                                     \
            return false;                                                                          \
        *(type *)field = (type)index;                                                              \
        return true;                                                                               \
    }

typedef struct named_value {
    const char *name; /* null ends a list */
    int value;
} named_value;

/* Likewise in a list whose names have values. */
bool find_value(int *value, const named_value *names, const char *kind, const char *text);

#endif
