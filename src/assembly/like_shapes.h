/* Which shapes of an assembly are the same solid. */
#pragma once

#include "assembly/assembly.h"

/* Sets the `likeness` in the form of each shape that has a form. */
void find_like_shapes(Assembly *assembly);
