/* Colours that hold for one occurrence of a part. */
#pragma once

#include "bodies/styles.h"
#include "model/query.h"

/* Fills in `styles->usages`, and the usage colours and path colours of `bodies`. The paths go in `arena`. */
void color_occurrences(Query *q, const Contents *contents, Styles *styles, ElementReader *reader,
                       FileBodies *bodies, Arena *arena);
