/* The names of things to order, without what exporters add to keep them apart. */
#pragma once

#include "base/text.h"

/* "screw (2)", "screw:3", "screw<4>" and "screw001" are all "screw". "R100" stays as it is. */
Text without_counter(Text name);
/* Whether an exporter has made the name up, as with "SOLID" and "Body12", or there is none. */
bool says_nothing(Text name);
/* The product id for a row that has `id` so far, and takes in a part with `other`. Missing unless `id` is
 * true of both. */
Text common_id(Text id, Text other);
