/* Where every record of an input is, for reading geometry a body at a time. */
#pragma once

#include "platform/spill.h"
#include "resolve/store.h"

enum { CATALOG_PAGE = 64 }; /* positions */

typedef struct {
    const Store *store;
    Spill positions; /* by id */
    size_t count;
    Ids first_ids;    /* of each page */
    Ids presentation; /* the styled items, layers and the like, which point at what they are about */
} Catalog;

/* Takes one more pass over the input, and little memory however large that is. */
void catalog_build(Catalog *catalog, const Store *store);
void catalog_free(Catalog *catalog);
