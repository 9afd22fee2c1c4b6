/* Building short texts, and making other people's text safe to show. */
#ifndef CLI_TEXT_H
#define CLI_TEXT_H

#include "common.h"

/* Adds to the string in `text`, which has room for `size` bytes. What does not fit is dropped. */
PRINTF_LIKE(3) void text_append(char *text, size_t size, const char *format, ...);

#define NOT_UTF8 UINT32_MAX

/* Reads one character of a string that is not empty, and returns its length in bytes. A byte that
 * starts no valid character has length 1 and the code NOT_UTF8. */
size_t text_decode(const char *text, uint32_t *code);

/* Steps over one character of a file's name, and gives it as the system compares it. */
uint32_t text_take_folded(const char **name);

/* Whether a character could drive a terminal, break a line or turn the text around it. */
bool text_is_control(uint32_t code);

/* Copies `text`, with control characters and bytes that are not UTF-8 spelled as \xNN. It
 * stops before the first character that does not fit. */
void text_escape(char *escaped, size_t size, const char *text);

/* Compares, ignoring the case of ASCII letters. */
bool text_same_name(const char *a, const char *b);

#endif
