/* The first pass over an input. */
#pragma once

#include "resolve/store.h"

/* Call store_free() whatever the result. */
bool store_load(Store *store, Source *source, Tuning tuning);
