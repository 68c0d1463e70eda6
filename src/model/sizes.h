/* What records share is repeated in each document that shows it, so a small file can describe an enormous
 * output. The documents are measured before any is built. */
#pragma once

#include "model/query.h"

/* Refuses the input, and returns false, if one document or all together would be past their limit. With
 * `for_view` assignments are not counted, as a view reads none. */
bool check_document_sizes(Query *q, bool for_view);
