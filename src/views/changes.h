/* --diff: a row for each change between two revisions. */
#pragma once

#include "views/rows.h"

void list_changes(const View *view);
