/* --tree --csv: the indented list, which is the tree as rows. */
#pragma once

#include "views/rows.h"

/* The tree must be within the limits of tree_check_size(). */
void list_indented(const View *view);
