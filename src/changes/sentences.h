/* The text for a change of one trait, such as "bracket: finish changed from 'wax' to 'oil'". */
#pragma once

#include "changes/change.h"

/* Either trait may be null. */
const char *sentence_for(const Comparison *self, const Trait *old, const Trait *new);
/* "bracket: `subject` changed from 2 to 3", or was added, or was removed. */
const char *sentence_about(const Comparison *self, const char *subject, const Trait *old, const Trait *new);
/* What follows the name of a thing whose placement has changed, such as "moved 9 mm". Both traits are poses.
 */
const char *placement_words(Arena *arena, const Trait *old, const Trait *new);
