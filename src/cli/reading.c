#include "cli/reading.h"

#include "emit/messages.h"
#include "input/lines.h"
#include "input/open.h"
#include "model/load.h"
#include "model/sizes.h"
#include "resolve/audit.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

static bool open_source(Reading *reading, const char *path, bool followed) {
    const Options *options = reading->run->options;
    if (path) {
        /* A followed path was resolved and checked; a link in its place now is not what was checked. */
        reading->descriptor = open(path, O_RDONLY | O_CLOEXEC | (followed ? O_NOFOLLOW : 0));
        if (reading->descriptor < 0)
            return report_refuse(reading->report, NOWHERE, "cannot open: %s", strerror(errno));
    }
    Source *source = &reading->source;
    bool once = options->view == VIEW_ENTITIES && !options->strict;
    if (!source_open(source, path ? reading->descriptor : reading->run->input, !once, reading->report))
        return false;
    source->progress = reading->run->progress;
    if (options->tuning.read_size)
        source->read_size = options->tuning.read_size;
    return true;
}

bool reading_open(Reading *reading, Run *run, Follower *follower, size_t index, Report *report) {
    const Options *options = run->options;
    *reading = (Reading){.run = run, .report = report, .descriptor = -1, .source = {.descriptor = -1}};
    decoder_init(&reading->decoder, encoding_choose(&reading->evidence, options->encoding), report);
    reading->decoder.evidence = &reading->evidence;
    if (run->progress)
        run->progress->name = reading->printable_name = printable_name(follower->files.at[index].name);
    run->reading = index ? follower->files.at[index].name : NULL;
    if (!open_source(reading, follower->files.at[index].path, index > 0))
        return false;
    if (options->strict)
        audit(&reading->source, &reading->decoder);
    if (options->view == VIEW_ENTITIES || report->refused)
        return !report->refused;

    bool is_assembly_view = options->view == VIEW_BOM || options->view == VIEW_TREE;
    ModelOptions settings = {.encoding = options->encoding,
                             .cycles_lose_parts = is_assembly_view,
                             .with_bodies = options->geometry,
                             .with_pmi = !is_assembly_view,
                             .tuning = options->tuning};
    reading->has_model = true;
    if (!model_load(&reading->model, &reading->source, settings))
        return false;
    query_init(&reading->query, &reading->model);
    if (check_document_sizes(&reading->query,
                             options->view != VIEW_DEFINITIONS && options->view != VIEW_CHANGES) &&
        options->follow)
        follower_gather(follower, index, &reading->query);
    else if (options->view != VIEW_DEFINITIONS && !report->refused)
        warn_of_unfollowed_files(&reading->query);
    source_check_unchanged(&reading->source);
    const LinkedFile *target = run->has_target ? follower_find(follower, &run->target) : NULL;
    if (target)
        run_refuse_overwriting(run, target->name);
    return !report->refused && !run->stopped;
}

void reading_settle(Reading *reading) {
    if (!reading->report->counts[D_ENCODING])
        encoding_report(&reading->evidence, reading->run->options->encoding, reading->report);
    if (!reading->report->refused)
        source_check_unchanged(&reading->source);
    report_close(reading->report);
    lines_locate(&reading->source, reading->report);
}

void reading_close(Reading *reading) {
    query_free(&reading->query);
    if (reading->has_model)
        model_free(&reading->model);
    decoder_free(&reading->decoder);
    source_close(&reading->source);
    if (reading->descriptor >= 0)
        close(reading->descriptor);
    free(reading->printable_name);
    reading->run->reading = NULL;
}
