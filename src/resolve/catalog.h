/* Where every record of an input is, for reading geometry a body at a time. */
#pragma once

#include "platform/spill.h"
#include "resolve/store.h"

enum { CATALOG_PAGE = 64 }; /* how many positions make a page */

typedef struct {
    const Store *store;
    Spill positions; /* sorted by id */
    size_t count;
    Ids first_ids;    /* the first id of each page */
    Ids presentation; /* the records of colours, layers and the like, which point at what they describe */
} Catalog;

/* Takes one more pass over the input, and little memory however large that is. */
void catalog_build(Catalog *catalog, const Store *store);
void catalog_free(Catalog *catalog);
