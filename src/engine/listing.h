/* Writing the rows of a view: in one JSON value, as JSON Lines, or as CSV. */
#pragma once

#include "emit/draft.h"
#include "emit/rows.h"
#include "engine/run.h"

typedef struct {
    Run *run;
    RowFormat format;
    Texts columns;
    bool is_drafted;
    Draft draft;
    size_t drafted_rows;
} Listing;

/* Starts a result whose rows go straight out. Only JSON Lines need to know whether it is `complete`. */
void listing_open(Listing *listing, Run *run, const char *source, const Header *header, bool complete);
/* Starts a result whose rows wait in a draft until listing_close(). */
void listing_open_draft(Listing *listing, Run *run, const char *source);
/* Has the output list its rows for `view`, whose options and callback this fills in. */
void listing_add_rows(Listing *listing, View view);
/* The first outcome is that of the source. The reports must be closed. If one is refused, drafted rows are
 * dropped. */
void listing_close(Listing *listing, const Header *header, const Outcome *outcomes, size_t count);
/* In place of listing_close(), drops the drafted rows. */
void listing_free(Listing *listing);
