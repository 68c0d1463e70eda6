/* Settling the code page of a store. */
#pragma once

#include "resolve/store.h"

/* Chooses the code page and decodes the header. Call this once all records are fetched. `named` is the page
 * that the user gave, or null. The names of bodies always help with the choice, but cause a warning only if
 * `with_bodies` is set. */
void store_decode(Store *store, const char *named, bool with_bodies);
