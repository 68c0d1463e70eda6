/* Ignoring the case of letters beyond ASCII. On a system without the C.UTF-8 locale, only ASCII letters are
 * folded. */
#pragma once

#include "base/text.h"

/* Gives the same result for a capital letter and for its small forms. */
uint32_t letter_folded(uint32_t code_point);
/* Whether the texts differ at most in letter case and outer blanks. A byte that is not UTF-8 matches only
 * itself. */
bool text_equal_folded(Text a, Text b);
