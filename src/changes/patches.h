/* Whether the colours of a body still lie where they did. */
#pragma once

#include "changes/imprint_match.h"

/* Of the pieces that agree, how many have another colour, or a patch of colour that has moved. The arena is
 * used only during the call. */
size_t count_recoloured(const ImprintMatch *match, const Imprint imprints[2], Arena *arena);
bool has_several_colors(const Imprint *imprint);
