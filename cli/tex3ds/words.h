/* The arguments as one list, into which option files are spliced. */
#ifndef CLI_TEX3DS_WORDS_H
#define CLI_TEX3DS_WORDS_H

#include "common.h"

typedef struct word {
    struct word *next;
    const char *file; /* the option file that it came from, or null */
    unsigned depth;   /* of that file: 1 for one that the command line names */
    char *text;
    char *slashed; /* the same, with backslashes read as Windows reads them */
    char *path;    /* once word_path has made it */
} word;

/* The option files that have been read. It starts as zeros. */
typedef struct spliced {
    uint64_t files, bytes;
} spliced;

/* Each reports its failure. The list starts with argv[0]. */
bool list_words(word **first, int argc, char **argv);
bool splice_file(word *after, const char *path, spliced *so_far);

/* The file that a word names from byte `start` on, or null. It lasts as long as the word. */
const char *word_path(word *named, size_t start);

void free_words(word *first);

#endif
