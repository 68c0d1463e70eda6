/* Settling the code page of a store. */
#pragma once

#include "resolve/store.h"

/* Chooses the code page, once all is fetched, and decodes the header. `named` may be null. The names of
 * bodies always help to choose, but give a warning only `with_bodies`. */
void store_decode(Store *store, const char *named, bool with_bodies);
