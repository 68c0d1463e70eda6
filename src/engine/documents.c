/* Reads each file once, and writes its documents while its model is loaded.
 *
 * They mostly go straight out. In two cases they wait in a draft. With --lines, each must say whether the
 * file is complete, so they wait for the end of the file. With --geometry and --follow, their totals need the
 * files that come later, so they wait for the last file. */
#include "engine/documents.h"

#include "documents/shown.h"
#include "emit/definitions.h"
#include "emit/page.h"
#include "engine/joining.h"
#include "views/scene.h"

enum { USUAL_LINE_SIZE = 4096 };

/* A file that has been read, and whose result is not finished yet. */
typedef struct {
    bool is_input;
    DocumentList list;
    Header header;
    Report *report;
    bool is_begun;        /* its documents have gone straight out */
    uint64_t draft_start; /* otherwise they are here in the draft, unless the file is refused */
} FileResult;

typedef struct {
    Run *run;
    Follower *follower;
    bool is_page;
    bool waits_for_all;
    JoinedFiles joined; /* with --geometry */
    uint8_t *on_page;   /* for the page, once the assembly is finished */
    Report late_faults; /* a failure to read the hulls and drawings back, which outlast the files' reports */
    Draft draft;
    VECTOR(FileResult) waiting;
    stp2json_status status;
} DocumentJob;

/* `header` is null if the file could not be read. */
static void open_result(DocumentJob *job, const FileResult *file, const Header *header) {
    Writer *writer = job->run->writer, *first = job->is_page ? run_begin_output(job->run) : NULL;
    if (first)
        page_open(first);
    if (job->is_page)
        page_open_result(writer, file->list.format.source, job->follower->folder,
                         file->is_input ? header : NULL);
    else
        result_open(writer, &file->list.format, header ? header : &(Header){0}, "product_definitions");
}

static void close_result(const DocumentJob *job, const FileResult *file) {
    const RowFormat *format = &file->list.format;
    if (job->is_page)
        page_close_result(job->run->writer, job->follower->folder, file->report);
    else
        result_close(job->run->writer, format, &(Outcome){.name = format->source, .report = file->report}, 1);
}

/* Diagnostics about the whole go to the input's `report`. The views warn if a followed file cannot take the
 * place of a definition. Here every file has a result of its own, so nothing is lost by that. */
static void finish_assembly(DocumentJob *job, Report *report) {
    Report ignored;
    report_init(&ignored, false);
    joined_files_link(&job->joined, job->follower, &ignored);
    report_free(&ignored);
    joined_files_finish(&job->joined, job->run->settings, report);
    job->joined.assembly.bodies.points.report = &job->late_faults;
    job->on_page = job->is_page ? nodes_on_page(&job->joined.assembly) : NULL;
}

static bool measure(DocumentJob *job, FileResult *file, Reading *reading, size_t index) {
    file->list.assembly = &job->joined.assembly;
    file->list.first_node = job->joined.assembly.nodes.count;
    file->list.geometry_is_late = job->waits_for_all;
    Extract extract;
    if (!reading_extract(reading, &job->joined.assembly, &extract))
        return false;
    joined_files_add(&job->joined, job->follower, index, &extract);
    if (!job->waits_for_all)
        finish_assembly(job, file->report);
    file->list.shown_nodes = job->on_page;
    return !file->report->refused;
}

static void write_or_draft(DocumentJob *job, FileResult *file, Query *q) {
    file->list.count = q->model->definitions.count;
    file->is_begun = !job->waits_for_all && !file->list.format.lines;
    if (file->is_begun) {
        open_result(job, file, &q->store->header);
        write_documents(job->run->writer, &file->list, q);
        return;
    }
    if (!draft_size(&job->draft))
        draft_init(&job->draft, job->run->writer->compact, file->list.count * USUAL_LINE_SIZE);
    file->draft_start = draft_size(&job->draft);
    draft_documents(&job->draft, &file->list, q);
}

static void read_file(DocumentJob *job, size_t index) {
    const Settings *settings = job->run->settings;
    FileResult file = {
        .is_input = !index,
        .list.format = {.source = job->follower->files.at[index].name, .lines = settings->lines},
        .report = report_new(settings->strict)};
    if (job->is_page) {
        file.list.keys = shown_of_definition;
        file.list.unattached_keys = file.is_input ? shown_of_unattached : nothing_shown;
    }
    Reading reading;
    if (reading_open(&reading, job->run, job->follower, index, file.report) &&
        (!settings->geometry || measure(job, &file, &reading, index)))
        write_or_draft(job, &file, &reading.query);
    reading_close(&reading, &file.header);
    PUSH(job->waiting, file);
    job->run->stopped |= job->run->host->is_cancelled;
}

/* That a followed file is refused is a loss to the whole, not the end of it. Its result then has no
 * documents. */
static void finish_result(DocumentJob *job, FileResult *file) {
    Writer *writer = job->run->writer;
    const bool is_unusable = file->report->refused && !file->is_input && !file->is_begun;
    if (is_unusable)
        report_demote_refusal(file->report, D_FILE_NOT_FOLLOWED);
    report_close(file->report);
    if (file->report->refused || job->run->stopped)
        return;
    if (is_unusable) {
        open_result(job, file, NULL);
        write_no_documents(writer, &file->list);
    } else if (!file->is_begun) {
        file->list.format.complete = report_is_complete(file->report);
        file->list.shown_nodes = job->on_page;
        job->draft.position = file->draft_start;
        open_result(job, file, &file->header);
        if (!write_drafted_documents(writer, &file->list, &job->draft))
            report_refuse(file->report, NOWHERE, "cannot read a temporary file back");
    }
    if (!file->report->refused && !writer->error)
        close_result(job, file);
}

/* Once a result has had to be given up, none follows it. */
static void finish_results(DocumentJob *job) {
    bool goes_on = true;
    EACH (file, job->waiting) {
        if (goes_on) {
            finish_result(job, file);
            job->status = worse_of(job->status, run_report(job->run, file->list.format.source, file->report));
            goes_on = job->status != STP2JSON_REFUSED && !job->run->stopped;
        }
        arena_free(&file->header.arena);
        report_delete(file->report);
    }
    job->waiting.count = 0;
    draft_free(&job->draft);
}

/* Returns whether there is a result to go on with. */
static bool read_files(DocumentJob *job) {
    size_t index = 0;
    do {
        read_file(job, index);
        if (!index && job->waiting.at->report->refused)
            return false;
        if (!job->waits_for_all)
            finish_results(job);
        if (job->status == STP2JSON_REFUSED || job->run->stopped)
            return false;
    } while (follower_next(job->follower, &index));
    return true;
}

static stp2json_status convert(Run *run, Follower *follower, bool is_page) {
    DocumentJob job = {.run = run,
                       .follower = follower,
                       .is_page = is_page,
                       .waits_for_all = run->settings->geometry && run->settings->follow};
    report_init(&job.late_faults, false);
    if (read_files(&job) && job.waits_for_all)
        finish_assembly(&job, job.waiting.at->report);
    finish_results(&job);
    if (job.on_page && job.status != STP2JSON_REFUSED && !run->stopped)
        page_write_scene(run->writer, &job.joined.assembly, job.on_page, follower->folder,
                         run->conversion->known_inputs);
    report_close(&job.late_faults);
    job.status = worse_of(job.status, run_report(run, follower->files.at->name, &job.late_faults));
    report_free(&job.late_faults);
    free(job.waiting.at);
    free(job.on_page);
    joined_files_free(&job.joined);
    return job.status;
}

stp2json_status convert_to_documents(Run *run, Follower *follower) {
    return convert(run, follower, false);
}

stp2json_status convert_to_page(Run *run, Follower *follower) {
    return convert(run, follower, true);
}
