#include "cli/listing.h"

static Csv csv_of(Listing *listing) {
    Run *run = listing->run;
    return (Csv){run->writer, listing->format.source, &listing->columns, run->to_terminal};
}

Listing listing_open(Run *run, const char *source, const Header *header, const char *key, Texts columns,
                     bool complete) {
    Listing listing = {run, {source, run->options->lines, complete}, columns};
    Csv csv = csv_of(&listing);
    if (!run->options->csv)
        result_open(run->writer, &listing.format, header, key);
    else if ((csv.writer = run_begin_output(run)))
        csv_write_header(&csv);
    return listing;
}

void listing_add(void *context, json_t *row) {
    Listing *listing = context;
    Csv csv = csv_of(listing);
    if (listing->run->options->csv)
        csv_write_row(&csv, row);
    else
        write_row(listing->run->writer, &listing->format, row);
}

void listing_close(Listing *listing, const Outcome *outcomes, size_t count) {
    if (!listing->run->options->csv) {
        result_close_rows(listing->run->writer, &listing->format);
        result_close(listing->run->writer, &listing->format, outcomes, count);
    }
    free(listing->columns.at);
}
