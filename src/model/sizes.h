/* What records share is repeated in each document that shows it, so a small file can describe an enormous
 * output. The documents are measured before any is built. */
#pragma once

#include "model/query.h"

/* Refuses the input if one document, or all together, would be past their limit. A view reads no assignments.
 */
bool check_document_sizes(Query *q, bool for_view);
