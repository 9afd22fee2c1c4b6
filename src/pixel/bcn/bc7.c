#include "bc7.h"

const struct codec twzi_bc7_codec = {twzi_bc7_decode, NULL};
