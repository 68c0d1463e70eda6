/* Runs the stages that work on one file: input, scan, resolve and model, and for an assembly also bodies.
 * What each does follows from the needs of the output. */
#include "engine/reading.h"

#include "bodies/gather.h"
#include "input/lines.h"
#include "input/open.h"
#include "model/extract.h"
#include "model/file_references.h"
#include "model/load.h"
#include "model/sizes.h"
#include "resolve/audit.h"

/* Inputs that are converted side by side show their progress together, and not each for itself. */
static void show_progress(Progress *progress, const char *step, uint64_t done, uint64_t total) {
    Reading *reading = (Reading *)progress;
    Host *host = reading->run->host;
    if (!reading->run->is_beside_others)
        host_show_progress(host, shown_name(reading->name), step, done, total);
    if (host_has_cancelled(host)) {
        report_refuse(reading->report, NOWHERE, "cancelled");
        progress->is_cancelled = true;
    }
}

/* Returns 0 or an errno value. */
static int take_file(Reading *reading, const LinkedFile *file, bool is_followed) {
    /* A followed path was resolved and checked. A link that is in its place now is not what was checked. */
    if (!file->opened)
        return host_open(reading->run->host, &reading->file, file->path, !is_followed);
    reading->file = file->opened->file;
    file->opened->file = (HostFile){0};
    return 0;
}

static bool open_source(Reading *reading, const LinkedFile *file, bool is_followed) {
    const Settings *settings = reading->run->settings;
    const bool is_read_again = settings->output->needs.model || settings->strict;
    Progress *progress = host_watches(reading->run->host) ? &reading->progress : NULL;
    Report *report = reading->report;
    if (file->error)
        return report_refuse(report, NOWHERE, "cannot open: %s", strerror(file->error));
    if (file->opened && (file->opened->is_archive || !file->member))
        report_merge(report, &file->opened->report);
    if (report->refused)
        return false;
    if (file->opened && file->opened->is_archive)
        return source_open_archive(&reading->source, &file->opened->archive, file->opened->followed,
                                   is_read_again, report, progress);
    if (file->member)
        return source_open_member(&reading->source, file->archive, file->member, is_read_again, report,
                                  progress);
    const int error = take_file(reading, file, is_followed);
    return error ? report_refuse(report, NOWHERE, "cannot open: %s", strerror(error))
                 : source_open(&reading->source, &reading->file.file, is_read_again, report, progress);
}

static bool load_model(Reading *reading) {
    const Settings *settings = reading->run->settings;
    const Needs *needs = &settings->output->needs;
    reading->has_model = true;
    if (!model_load(&reading->model, &reading->source,
                    (ModelOptions){.encoding = settings->encoding,
                                   .cycles_lose_parts = needs->structure,
                                   .with_bodies = settings->geometry,
                                   .with_pmi = needs->pmi,
                                   .with_shape_items = needs->traits && !settings->geometry,
                                   .tuning = settings->tuning}))
        return false;
    query_init(&reading->query, &reading->model);
    return check_document_sizes(&reading->query, !needs->assignments);
}

bool reading_open(Reading *reading, Run *run, Follower *follower, size_t index, Report *report) {
    const Settings *settings = run->settings;
    const LinkedFile *file = &follower->files.at[index];
    *reading =
        (Reading){.progress = {.show = show_progress}, .run = run, .name = file->name, .report = report};
    run->reading = shown_name(file->name);
    decoder_init(&reading->decoder, encoding_choose(&reading->evidence, settings->encoding), report);
    reading->decoder.evidence = &reading->evidence;
    if (!open_source(reading, file, index > 0))
        return false;
    if (settings->tuning.read_size)
        reading->source.read_size = settings->tuning.read_size;
    if (settings->strict)
        audit(&reading->source, &reading->decoder);
    if (!settings->output->needs.model || report->refused)
        return !report->refused;
    if (!load_model(reading))
        return false;
    /* The documents list the files that are referred to. A view does not, and so has to warn of them. */
    if (settings->follow)
        follower_search(follower, index, reading->file.own.identity, &reading->query);
    else if (settings->output->list_rows)
        warn_of_unfollowed_files(&reading->query);
    source_check_unchanged(&reading->source);
    if (follower->is_forbidden)
        run_forbid(run);
    return !report->refused && !run->stopped;
}

bool reading_extract(Reading *reading, Assembly *assembly, Extract *extract) {
    const Settings *settings = reading->run->settings;
    *extract = (Extract){.contents = extract_contents(&reading->query, &assembly->arena)};
    if (settings->geometry && !reading->report->refused)
        extract->bodies = bodies_gather(&reading->query, &extract->contents,
                                        &(BodyOptions){.arena = &assembly->arena,
                                                       .points = &assembly->bodies.points,
                                                       .may_be_askew = assembly->files.count > 0,
                                                       .forms = settings->output->needs.forms,
                                                       .draws = settings->output->needs.drawings,
                                                       .takes_imprints = settings->output->needs.traits});
    if (!reading->report->refused)
        return true;
    contents_free(&extract->contents);
    file_bodies_free(&extract->bodies);
    return false;
}

static void complete_report(Reading *reading) {
    if (!reading->report->counts[D_ENCODING])
        encoding_report(&reading->evidence, reading->run->settings->encoding, reading->report);
    if (!reading->report->refused)
        source_check_unchanged(&reading->source);
    report_sort(reading->report);
    lines_locate(&reading->source, reading->report);
}

void reading_close(Reading *reading, Header *header) {
    complete_report(reading);
    if (header) {
        *header = reading->model.store.header;
        reading->model.store.header = (Header){0};
    }
    query_free(&reading->query);
    if (reading->has_model)
        model_free(&reading->model);
    decoder_free(&reading->decoder);
    source_close(&reading->source);
    input_file_close(&reading->file.file);
    reading->run->reading = NULL;
}
