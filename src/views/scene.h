/* What the page needs beyond the documents: the assembly across files, and its drawing. This is private to
 * src/dashboard, and no part of the format. */
#pragma once

#include "views/rows.h"

/* Sets `is_on_page` for the roots, all that is in them, and the documents. The assembly must be finished. */
void scene_mark_nodes(Assembly *assembly);
/* The names of files lose their first `folder_size` bytes. The lines get one of `shares` of their room. */
json_t *build_scene(const Assembly *assembly, size_t folder_size, size_t shares);
