/* --pmi: a row for each dimension, tolerance and note, for an inspection plan. */
#pragma once

#include "views/rows.h"

void list_plan(const View *view);
