/* The layers that an item is on, and whether it is hidden. */
#pragma once

#include "bodies/styles.h"

/* The file may say either of the item itself, of a styled item that styles it, or of the representation that
 * holds it. The list of layers is put in `arena`. */
Visibility visibility_of(const Styles *styles, uint64_t item, uint64_t representation, Arena *arena);
/* A body is hidden if it or a mapping of it is, and is on the layers of both. */
Visibility visibility_within(Visibility inner, Visibility outer, Arena *arena);
