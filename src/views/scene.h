/* What the page needs beyond the documents: the assembly across files, and its drawing. This is private to
 * src/dashboard, and no part of the format. */
#pragma once

#include "views/rows.h"

/* The lines get one of `shares` of their room. */
json_t *build_scene(const Assembly *assembly, size_t shares);
