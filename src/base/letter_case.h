/* Ignoring the case of letters beyond ASCII. A system that has no C.UTF-8 locale knows only those of ASCII.
 */
#pragma once

#include "base/text.h"

/* The same for a capital letter and its small forms. */
uint32_t letter_folded(uint32_t code_point);
/* Whether they differ at most in letter case and outer blanks. A byte that is not UTF-8 stands for itself. */
bool text_equal_folded(Text a, Text b);
