#include "cli/files.h"

#include "cli/gathering.h"
#include "cli/listing.h"
#include "emit/definitions.h"
#include "emit/entities.h"
#include "emit/page.h"
#include "model/unread.h"
#include "views/plan.h"
#include "views/scene.h"

static void write_lines(Reading *reading, const char *source, Definitions all) {
    HeldLines held;
    lines_hold(&held, source, all);
    reading_settle(reading);
    lines_release(&held, reading->run->writer, all);
}

static void write_whole(Reading *reading, RowFormat format, Definitions all) {
    Writer *writer = reading->run->writer;
    result_open(writer, &format, &reading->model.store.header, "product_definitions");
    unread_watch(&reading->query);
    write_definitions(writer, &format, all);
    result_close_rows(writer, &format);
    if (!writer->error)
        write_unattached(writer, &reading->query);
    reading_settle(reading);
    if (!reading->report->refused)
        result_close(writer, &format, &(Outcome){format.source, reading->report}, 1);
}

static Text folder_of_input(const Follower *follower) {
    return (Text){follower->files.at->name, follower->prefix_size};
}

static void write_on_page(Reading *reading, const PageFile *file, Definitions all) {
    Writer *first = run_begin_output(reading->run);
    if (first)
        page_open(first);
    uint8_t *on_page = nodes_on_page(all.assembly);
    all.on_page = on_page;
    page_open_result(reading->run->writer, file, &all);
    free(on_page);
    reading_settle(reading);
    if (!reading->report->refused)
        page_close_result(reading->run->writer, file, reading->report);
}

static void write_plan(Reading *reading, const char *source) {
    plan_visit(&reading->query, reading->run->options->notes, NULL, NULL);
    reading_settle(reading);
    if (reading->report->refused)
        return;
    Listing listing = listing_open(reading->run, source, &reading->model.store.header, "pmi", plan_columns(),
                                   report_is_complete(reading->report));
    plan_visit(&reading->query, reading->run->options->notes, listing_add, &listing);
    listing_close(&listing, &(Outcome){source, reading->report}, 1);
}

/* That a followed file is refused is a loss to the whole, not the end of it. */
static void write_unusable(Run *run, RowFormat format, const PageFile *on_page, Report *report) {
    report_demote_refusal(report, D_FILE_NOT_FOLLOWED);
    if (format.lines || run->options->csv)
        return;
    if (run->options->html) {
        page_open_result(run->writer, on_page, NULL);
        page_close_result(run->writer, on_page, report);
        return;
    }
    bool plan = run->options->view == VIEW_PMI;
    result_open(run->writer, &format, &(Header){0}, plan ? "pmi" : "product_definitions");
    result_close_rows(run->writer, &format);
    if (!plan)
        write_unattached(run->writer, NULL);
    result_close(run->writer, &format, &(Outcome){format.source, report}, 1);
}

static void adopt_measuring(Report *report, const Report *from) {
    static const Code codes[] = {D_NOT_MEASURED,    D_NO_SHAPE,       D_VOLUME_MISMATCH,
                                 D_DEFAULT_DENSITY, D_UNUSED_DENSITY, D_DOUBTFUL_DENSITY};
    for (size_t i = 0; i < COUNT(codes); i++)
        report_merge_code(report, from, codes[i]);
}

/* The totals of a file may need the files that it leads to, so with --follow all were measured before. */
static Definitions measured_before(Reading *reading, const Gathering *all, size_t index, size_t turn) {
    size_t place = index < all->places.count ? all->places.at[index] : 0;
    const AssemblyFile *file = place ? &all->assembly.files.at[place - 1] : NULL;
    const Model *model = &reading->model;
    if (!file || file->node_count != model->definitions.count + model->elsewhere.count ||
        turn >= all->outcomes.count) {
        report_refuse(reading->report, NOWHERE,
                      "the file changed while it was read, or could not be measured");
        return (Definitions){0};
    }
    adopt_measuring(reading->report, all->outcomes.at[turn].report);
    if (!turn)
        adopt_measuring(reading->report, gathering_report(all));
    return (Definitions){&reading->query, &all->assembly, file->first_node};
}

static Definitions measure_now(Reading *reading, Assembly *assembly, const char *name) {
    add_to_assembly(assembly, reading, name);
    finish_assembly(assembly, reading->run->options, reading->report);
    return (Definitions){&reading->query, assembly};
}

/* It is the follower's file `index`, and `turn` files have come before it. */
static int convert_file(Run *run, Follower *follower, size_t index, size_t turn, const Gathering *measured) {
    const Options *options = run->options;
    RowFormat format = {.source = follower->files.at[index].name, .lines = options->lines};
    PageFile on_page = {.name = format.source, .folder = folder_of_input(follower), .is_input = !index};
    Report report;
    Reading reading;
    Assembly own = {0};
    report_init(&report, options->strict);
    bool opened = reading_open(&reading, run, follower, index, &report);
    Definitions all = {&reading.query};
    if (opened && options->geometry)
        all = measured ? measured_before(&reading, measured, index, turn)
                       : measure_now(&reading, &own, format.source);
    if (!opened || report.refused) {
        reading_settle(&reading);
        if (index && !run->stopped)
            write_unusable(run, format, &on_page, &report);
    } else if (options->view == VIEW_ENTITIES) {
        write_entities(run->writer, &reading.source, &reading.decoder,
                       options->input_count > 1 ? format.source : NULL);
        reading_settle(&reading);
    } else if (options->view == VIEW_PMI) {
        write_plan(&reading, format.source);
    } else if (options->lines) {
        write_lines(&reading, format.source, all);
    } else if (options->html) {
        write_on_page(&reading, &on_page, all);
        if (!measured && !report.refused)
            page_write_scene(run->writer, &own, on_page.folder, options->input_count);
    } else {
        write_whole(&reading, format, all);
    }
    int status = run_report(run, format.source, &report);
    assembly_free(&own);
    reading_close(&reading);
    report_free(&report);
    return status;
}

int convert_files(Run *run, Follower *follower) {
    bool measures_first = run->options->geometry && run->options->follow;
    Gathering measured = {0};
    Follower scout = {0};
    if (measures_first) {
        follower_init(&scout, follower->files.at->path);
        gather(&measured, run, &scout);
    }
    int status = STATUS_OK;
    for (size_t index = 0, turn = 0; !run->stopped && (!turn || follower_next(follower, &index)); turn++) {
        int own = convert_file(run, follower, index, turn, measures_first ? &measured : NULL);
        status = MAX(status, own);
    }
    if (run->options->html && measured.assembly.bodies.totals && status != STATUS_REFUSED)
        page_write_scene(run->writer, &measured.assembly, folder_of_input(follower),
                         run->options->input_count);
    gathering_free(&measured);
    follower_free(&scout);
    return status;
}
