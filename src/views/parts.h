/* --parts and --bodies: the lists to order from. */
#pragma once

#include "views/rows.h"

void list_parts(const View *view);
void list_bodies(const View *view);
