/*
 * All that is noted about a guess on its way, for the last ranking to weigh. After any change to
 * what is noted, the weights have to be fitted again: see docs/detecting.md.
 */
#ifndef TWZI_DETECT_EVIDENCE_H
#define TWZI_DETECT_EVIDENCE_H

#include <stdbool.h>

/* A name that ends in an axis is followed by the same for the other axis. */
enum fact {
    /* Log odds. They count by how they differ from those of the search's best guess. */
    ODDS_IN_ALL,
    ODDS_OF_SMOOTHNESS,
    ODDS_OF_ROUGHNESS,
    ODDS_OF_LAYOUT,
    ODDS_OF_OFFSET,
    ODDS_OF_START,
    ODDS_OF_WRAP,
    ODDS_OF_BREAK,
    ODDS_OF_INNER_BREAK,
    ODDS_OF_END,
    ODDS_OF_COVER,
    ODDS_OF_SIZE,
    ODDS_OF_MARGIN_X,
    ODDS_OF_MARGIN_Y,
    ODDS_OF_MIP,
    ODDS_OF_MIP_BEFORE,
    ODDS_OF_STANDING,
    ODDS_OF_FIT,
    ODDS_OF_HEADER,
    ODDS_OF_BLIND_READING,
    ODDS_OF_BITS,
    ODDS_OF_PLAIN_BITS,
    ODDS_OF_COLOURS,
    ODDS_OF_SIDES,
    ODDS_OF_ELEMENT_SIZE,
    ODDS_OF_FORMAT,
    ODDS_COUNT,

    /* The element. */
    FACT_BITS = ODDS_COUNT,
    FACT_GLANCED,
    FACT_LIKENESS,
    FACT_BLOCKS,
    FACT_NIBBLES,
    FACT_GREY,
    FACT_GREY_AND_ALPHA,
    FACT_TWO_COLOURS,
    FACT_PAIRS,
    FACT_ALPHA,
    FACT_CONTRAST,
    FACT_CONTRAST_OF_TWO,
    FACT_ECHO,
    FACT_ECHO_OF_TWO,

    /* Its colours. */
    FACT_HAZY,
    FACT_HIDDEN,
    FACT_GARISH,
    FACT_PURPLE,
    FACT_UNSEEN,

    /* The layout and the size. */
    FACT_WHOLE,
    FACT_ROWS_FIRST,
    FACT_LINEAR,
    FACT_AREA,
    FACT_WIDE,
    FACT_SQUARE,
    FACT_POWER_X,
    FACT_POWER_Y,
    FACT_ROUND_X,
    FACT_ROUND_Y,
    FACT_PADDING_X,
    FACT_PADDING_Y,
    FACT_MARGIN_X,
    FACT_MARGIN_Y,
    FACT_FILLED_X,
    FACT_FILLED_Y,
    FACT_SOLID,

    /* What lies before and after it. */
    FACT_NO_HEADER,
    FACT_HEADER_LENGTH,
    FACT_HEADER_ROUND,
    FACT_HEADER_ZEROS,
    FACT_LEADING_ZEROS,
    FACT_NO_TRAILER,
    FACT_TRAILER_LENGTH,
    FACT_TRAILER_ZEROS,
    FACT_ENDS_AT_JUNK,
    FACT_ENDS_WITH_MIPS,

    /* The picture. */
    FACT_FLAT,
    FACT_ROUGH_X,
    FACT_ROUGH_Y,
    FACT_FAR_X,
    FACT_FAR_Y,
    FACT_ODD_SEAM_X,
    FACT_ODD_SEAM_Y,
    FACT_WORST_SEAM_X,
    FACT_WORST_SEAM_Y,
    FACT_TILE_SEAM_X,
    FACT_TILE_SEAM_Y,
    FACT_SHARPEST_X,
    FACT_SHARPEST_Y,
    FACT_SHARPEST_BY_EDGE_X,
    FACT_SHARPEST_BY_EDGE_Y,
    FACT_UNEVEN_X,
    FACT_UNEVEN_Y,
    FACT_CALM_START_X,
    FACT_CALM_START_Y,
    FACT_CALM_END_X,
    FACT_CALM_END_Y,
    FACT_CALM_BETWEEN_X,
    FACT_CALM_BETWEEN_Y,
    FACT_CENTRED_X,
    FACT_CENTRED_Y,
    FACT_LEANING_X,
    FACT_LEANING_Y,
    FACT_RIM_X,
    FACT_RIM_Y,
    FACT_MIRRORED_X,
    FACT_MIRRORED_Y,
    FACT_EDGES_X,
    FACT_EDGES_Y,
    FACT_COUNT
};

struct evidence {
    float facts[FACT_COUNT];
};

/* Gives the value back, so that a sum of odds can note its terms. */
static inline double note(struct evidence *evidence, unsigned fact, double value)
{
    evidence->facts[fact] = (float)value;
    return value;
}

#endif
