/* The items of a representation: the leaves of a property tree. */
#pragma once

#include "model/facts.h"

/* Notes a fact for each of the representation's own items. */
json_t *build_items(Builder *b, const Record *representation, const Setting *setting, Facts *facts);
