/* Puts the frame round the rows of a view, and writes each row in the layout that the options ask for. */
#include "engine/listing.h"

#include "emit/csv.h"

static Texts columns_for(const Settings *settings) {
    Texts columns = {0};
    const Columns *groups = settings->output->columns;
    for (size_t i = 0; i < MAX_COLUMN_GROUPS && groups[i].keys; i++) {
        if ((groups[i].only_with_follow && !settings->follow) ||
            (groups[i].only_with_geometry && !settings->geometry))
            continue;
        const char *keys = groups[i].keys;
        for (size_t size; (size = strcspn(keys, " ")); keys += size + (keys[size] == ' '))
            PUSH(columns, (Text){keys, size});
    }
    return columns;
}

static Csv csv_of(const Listing *listing, Writer *writer) {
    return (Csv){.writer = writer,
                 .source = listing->format.source,
                 .columns = &listing->columns,
                 .is_for_spreadsheets = listing->run->settings->output->is_for_spreadsheets,
                 .to_terminal = listing->run->settings->for_terminal};
}

static Listing new_listing(Run *run, const char *source) {
    return (Listing){.run = run,
                     .format = {.source = source, .lines = run->settings->lines},
                     .columns = columns_for(run->settings)};
}

/* The CSV of all inputs is one table, with one header. */
static void write_opening(const Listing *listing, const Header *header) {
    Run *run = listing->run;
    if (!run->settings->csv) {
        result_open(run->writer, &listing->format, header, run->settings->output->key);
        return;
    }
    const Csv csv = csv_of(listing, run_begin_output(run));
    if (csv.writer)
        csv_write_header(&csv);
}

void listing_open(Listing *listing, Run *run, const char *source, const Header *header, bool complete) {
    *listing = new_listing(run, source);
    listing->format.complete = complete;
    write_opening(listing, header);
}

void listing_open_draft(Listing *listing, Run *run, const char *source) {
    *listing = new_listing(run, source);
    listing->is_drafted = true;
    draft_init(&listing->draft, run->writer->compact, 0);
}

static void add_row(void *context, json_t *row) {
    Listing *listing = context;
    Writer *writer = listing->is_drafted ? &listing->draft.writer : listing->run->writer;
    listing->drafted_rows += listing->is_drafted;
    if (listing->run->settings->csv) {
        const Csv csv = csv_of(listing, writer);
        csv_write_row(&csv, row);
    } else if (listing->is_drafted) {
        draft_row(writer, &listing->format, row, NULL);
    } else {
        write_row(writer, &listing->format, row);
    }
}

void listing_add_rows(Listing *listing, View view) {
    const Settings *settings = listing->run->settings;
    view.with_files = settings->follow;
    view.with_notes = settings->notes;
    view.add_row = add_row;
    view.context = listing;
    Arena arena = {0}, *outer = values_use_arena(&arena);
    settings->output->list_rows(&view);
    values_use_arena(outer);
    arena_free(&arena);
}

static bool copy_drafted_rows(Listing *listing) {
    Writer *writer = listing->run->writer;
    if (listing->run->settings->csv) {
        write_gap(&listing->draft.writer); /* the rows are whole, and go out in one stretch */
        return draft_copy(&listing->draft, writer);
    }
    for (size_t i = 0; i < listing->drafted_rows && !writer->error; i++) {
        row_open(writer, &listing->format);
        if (!draft_copy(&listing->draft, writer))
            return false;
        row_close(writer, &listing->format);
    }
    return true;
}

/* False if there is no result to close. */
static bool write_draft(Listing *listing, const Header *header, const Outcome *outcomes, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (outcomes[i].report->refused)
            return false;
    listing->format.complete = outcomes_are_complete(outcomes, count);
    write_opening(listing, header);
    return copy_drafted_rows(listing) ||
           report_refuse(outcomes->report, NOWHERE, "cannot read a temporary file back");
}

void listing_close(Listing *listing, const Header *header, const Outcome *outcomes, size_t count) {
    if ((!listing->is_drafted || write_draft(listing, header, outcomes, count)) &&
        !listing->run->settings->csv) {
        result_close_rows(listing->run->writer, &listing->format);
        result_close(listing->run->writer, &listing->format, outcomes, count);
    }
    listing_free(listing);
}

void listing_free(Listing *listing) {
    draft_free(&listing->draft);
    free(listing->columns.at);
}
