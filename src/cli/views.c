#include "cli/views.h"

#include "emit/csv.h"
#include "emit/rows.h"
#include "model/replacements.h"
#include "views/bom.h"
#include "views/tree.h"

#include <unistd.h>

typedef struct {
    Run *run;
    Assembly assembly;
    Header header;
    VECTOR(Outcome) outcomes;
    VECTOR(size_t) places; /* for each of the follower's files, one more than its place in the assembly */
    RowFormat format;
} Gathering;

static Report *add_outcome(Gathering *all, const char *name) {
    Report *report = allocate_zeroed(1, sizeof *report);
    report_init(report, all->run->options->strict);
    PUSH(all->outcomes, (Outcome){name, report});
    return report;
}

static void gather_file(Gathering *all, Follower *follower, size_t index) {
    const char *name = follower->files.at[index].name;
    Report *report = add_outcome(all, name);
    Reading reading;
    bool opened = reading_open(&reading, all->run, follower, index, report);
    while (all->places.count < follower->files.count)
        PUSH(all->places, 0);
    if (opened) {
        assembly_add(&all->assembly, &reading.query, name);
        all->places.at[index] = all->assembly.files.count;
    }
    if (!index) {
        all->header = reading.model.store.header;
        reading.model.store.header = (Header){0};
    }
    reading_settle(&reading);
    reading_close(&reading);
    if (index)
        report_demote_refusal(report, D_FILE_NOT_FOLLOWED);
}

static void join_files(Gathering *all, const Follower *follower, Report *report) {
    Assembly *assembly = &all->assembly;
    EACH (referral, follower->referrals) {
        size_t from = all->places.at[referral->from], to = all->places.at[referral->to];
        if (from && to)
            replacements_assign(assembly, assembly->files.at[from - 1].first_node + referral->definition,
                                to - 1, report);
    }
    replacements_settle(assembly);
    assembly_finish(assembly);
}

static void write_view_row(void *context, json_t *row) {
    Gathering *all = context;
    write_row(&all->run->writer, &all->format, row);
}

static void write_view(Gathering *all, Report *report) {
    Run *run = all->run;
    const Options *options = run->options;
    Writer *writer = &run->writer;
    if (options->view == VIEW_CSV) {
        Texts columns = bom_columns(options->follow);
        Csv csv = {writer, all->format.source, &columns, isatty(writer->descriptor)};
        if (!run->wrote_csv_header)
            csv_write_header(&csv);
        run->wrote_csv_header = true;
        bom_visit(&all->assembly, options->follow, report, csv_write_row, &csv);
        free(columns.at);
        report_close(report);
        return;
    }
    result_open(writer, &all->format, &all->header, options->view == VIEW_TREE ? "tree" : "bom");
    if (options->view == VIEW_TREE)
        tree_visit(&all->assembly, options->follow, write_view_row, all);
    else
        bom_visit(&all->assembly, options->follow, report, write_view_row, all);
    result_close_rows(writer, &all->format);
    report_close(report);
    result_close(writer, &all->format, all->outcomes.at, all->outcomes.count);
}

int convert_assembly(Run *run, Follower *follower) {
    const Options *options = run->options;
    Gathering all = {.run = run, .format = {.source = follower->files.at->name, .lines = options->lines}};
    size_t index = 0;
    do
        gather_file(&all, follower, index);
    while (!all.outcomes.at->report->refused && !run->stopped && follower_next(follower, &index));

    Report *whole = add_outcome(&all, all.format.source);
    if (!all.outcomes.at->report->refused && !run->stopped) {
        join_files(&all, follower, whole);
        bool fits = (options->view == VIEW_TREE ? tree_check_size : bom_check_size)(&all.assembly, whole);
        if (fits && options->view == VIEW_BOM && options->lines && options->strict)
            bom_visit(&all.assembly, false, whole, NULL, NULL); /* its warnings decide `complete` */
        all.format.complete = outcomes_are_complete(all.outcomes.at, all.outcomes.count);
        if (fits)
            write_view(&all, whole);
    }
    int status = STATUS_OK;
    EACH (outcome, all.outcomes) {
        int own = run_report(run, outcome->name, outcome->report);
        status = MAX(status, own);
        report_free(outcome->report);
        free(outcome->report);
    }
    assembly_free(&all.assembly);
    arena_free(&all.header.arena);
    free(all.outcomes.at);
    free(all.places.at);
    return status;
}
