/* The shapes of the filters that resize a picture. */
#ifndef TWZI_FILTERS_H
#define TWZI_FILTERS_H

#include "../base/base.h"

/* How far a filter reaches, in pixels; 0 for a value that is no filter. */
double twzi_filter_radius(twz_filter filter);

/* Its weight at a distance from 0 to its radius, on any scale. */
double twzi_filter_weight(twz_filter filter, double distance);

#endif
