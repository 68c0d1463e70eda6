/* Colours that hold for one occurrence of a part. */
#pragma once

#include "assembly/assembly.h"
#include "bodies/styles.h"

/* Fills in `styles->usages`, and colours the usages of the file that was added last. */
void color_occurrences(Assembly *assembly, Query *q, Styles *styles, ElementReader *reader);
