/* Keeping the imprints of shapes out of memory until they are compared. */
#pragma once

#include "bodies/body.h"
#include "geometry/imprint.h"

/* Appends the imprint to `spill`. The result is in `arena`. */
const StoredImprint *imprint_store(Spill *spill, const Imprint *imprint, Arena *arena);
/* The result is in `arena`. */
Imprint imprint_load(const Spill *spill, const StoredImprint *stored, Arena *arena);
