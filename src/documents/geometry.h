/* The `geometry` of a definition. */
#pragma once

#include "documents/common.h"
#include "model/bodies/totals.h"

json_t *build_geometry(Query *q, Boxer *boxer, size_t node);
