/* The way down from a geometric or topological record, for code that does not know the record's class. */
#pragma once

#include "resolve/element.h"

/* The list of what the element consists of: a shell's faces, a face's bounds, a composite curve's segments
 * and so on. A V_NULL if it has no such list. */
const Value *element_members(const Element *element);
/* The reference to the one record that the element is built on: an oriented edge's edge, a bound's loop, a
 * trimmed curve's basis curve and so on. A V_NULL if it has no such reference. */
const Value *element_basis(const Element *element);
