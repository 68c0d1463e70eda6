/* --bom: the bill of materials, with a row for each root and each definition under it, parents first. */
#pragma once

#include "views/rows.h"

void list_bom(const View *view);
