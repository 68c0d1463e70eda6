/* Naming the formats that get mistaken for Part 21. */
#pragma once

#include "base/text.h"

/* Why input that begins with `start` cannot be converted, or null if it is of no known kind. */
const char *sniff_other_format(Text start, uint64_t size);
/* Whether the input is an archive or is compressed, so that any STEP text visible in it is only a scrap. */
bool sniff_is_packed(Text start);
