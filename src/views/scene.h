/* What the page needs beyond the documents: the assembly across files, and its drawing. This is private to
 * src/dashboard, and no part of the format. */
#pragma once

#include "views/rows.h"

/* A bit for each node of the finished assembly that the page lists: the roots, all that is in them, and the
 * documents. The caller frees it. */
uint8_t *nodes_on_page(const Assembly *assembly);
/* The names of files lose their first `folder_size` bytes. The lines get one of `shares` of their room. */
json_t *build_scene(const Assembly *assembly, const uint8_t *on_page, size_t folder_size, size_t shares);
