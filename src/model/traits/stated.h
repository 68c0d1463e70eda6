/* The traits that a file states of a definition: its characteristics, management data and PMI. */
#pragma once

#include "model/query.h"
#include "model/traits/trait.h"

/* What the traits point to is copied to `arena`. The caller frees the returned list, and each definition's
 * list of traits. */
FileTraits extract_traits(Query *q, Arena *arena);
