/* Writing the rows of a view: in one JSON value, as JSON Lines, or as CSV. */
#pragma once

#include "cli/reading.h"
#include "emit/csv.h"
#include "emit/rows.h"

typedef struct {
    Run *run;
    RowFormat format;
    Texts columns;
} Listing;

/* Takes over `columns`. The rows go under `key`. Only lines need to know beforehand whether they are
 * `complete`. */
Listing listing_open(Run *run, const char *source, const Header *header, const char *key, Texts columns,
                     bool complete);
/* A RowVisitor whose context is a Listing. */
void listing_add(void *context, json_t *row);
/* The reports must be closed. */
void listing_close(Listing *listing, const Outcome *outcomes, size_t count);
