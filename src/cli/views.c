#include "cli/views.h"

#include "cli/gathering.h"
#include "emit/csv.h"
#include "views/bom.h"
#include "views/tree.h"

#include <unistd.h>

typedef struct {
    Writer *writer;
    RowFormat format;
} Rows;

static void write_view_row(void *context, json_t *row) {
    Rows *rows = context;
    write_row(rows->writer, &rows->format, row);
}

static void write_csv(const Gathering *all, Report *report) {
    Run *run = all->run;
    const Options *options = run->options;
    Texts columns = bom_columns(options->follow, options->geometry);
    Csv csv = {&run->writer, all->outcomes.at->name, &columns, isatty(run->writer.descriptor)};
    if (!run->wrote_csv_header)
        csv_write_header(&csv);
    run->wrote_csv_header = true;
    bom_visit(&all->assembly, options->follow, report, csv_write_row, &csv);
    report_close(report);
    free(columns.at);
}

static void write_json(const Gathering *all, Report *report) {
    const Options *options = all->run->options;
    Rows rows = {&all->run->writer, {all->outcomes.at->name, options->lines}};
    if (options->view == VIEW_BOM && options->lines && options->strict)
        bom_visit(&all->assembly, false, report, NULL, NULL); /* its warnings decide `complete` */
    rows.format.complete = outcomes_are_complete(all->outcomes.at, all->outcomes.count);
    result_open(rows.writer, &rows.format, &all->header, options->view == VIEW_TREE ? "tree" : "bom");
    (options->view == VIEW_TREE ? tree_visit : bom_visit)(&all->assembly, options->follow, report,
                                                          write_view_row, &rows);
    result_close_rows(rows.writer, &rows.format);
    report_close(report);
    result_close(rows.writer, &rows.format, all->outcomes.at, all->outcomes.count);
}

int convert_assembly(Run *run, Follower *follower) {
    View view = run->options->view;
    Gathering all;
    if (gather(&all, run, follower) &&
        (view == VIEW_TREE ? tree_check_size : bom_check_size)(&all.assembly, gathering_report(&all)))
        (view == VIEW_CSV ? write_csv : write_json)(&all, gathering_report(&all));
    int status = STATUS_OK;
    EACH (outcome, all.outcomes) {
        int own = run_report(run, outcome->name, outcome->report);
        status = MAX(status, own);
    }
    gathering_free(&all);
    return status;
}
