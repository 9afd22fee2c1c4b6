/* The findings of twizzle detect, for people and for programs. */
#ifndef CLI_DETECT_LISTING_H
#define CLI_DETECT_LISTING_H

#include "search.h"

void print_findings(const finding *found, size_t count, const char *path);
void write_findings(const finding *found, size_t count);

#endif
