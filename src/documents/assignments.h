/* The `assignments` of anything. */
#pragma once

#include "documents/common.h"

json_t *build_assignments(Query *q, const Record *const *subjects, size_t count);
