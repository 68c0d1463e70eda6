/* Going back for the skipped records that turn out to be wanted. */
#pragma once

#include "resolve/store.h"

/* Adds to `wanted` those of the field's references that are not in the store. */
void store_want(const Store *store, Field field, Ids *wanted);
/* The same for all the attributes marked `follow` of `records`. */
void store_want_followed(const Store *store, const Records *records, Ids *wanted);
/* Reads what is wanted, and in turn what that needs followed. Frees `wanted`. */
void store_fetch(Store *store, Ids *wanted);
