/* From the records of a file to its plain contents. */
#pragma once

#include "model/contents.h"
#include "model/query.h"

/* The texts are copied to `arena`. Release the result with contents_free(). */
Contents extract_contents(Query *q, Arena *arena);
