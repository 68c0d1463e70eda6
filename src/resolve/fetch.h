/* Going back for the skipped records that turn out to be wanted. */
#pragma once

#include "resolve/store.h"

/* Adds to `wanted` each id that the field refers to and that is not yet in the store. */
void store_want(const Store *store, Field field, Ids *wanted);
/* As store_want(), for each attribute of `records` that the vocabulary marks `follow`. */
void store_want_followed(const Store *store, const Records *records, Ids *wanted);
/* Reads the wanted records, and in turn the records that their `follow` attributes refer to. Frees
 * `wanted`. */
void store_fetch(Store *store, Ids *wanted);
