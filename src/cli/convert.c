#include "cli/convert.h"

#include "base/file.h"
#include "cli/views.h"
#include "emit/definitions.h"
#include "emit/entities.h"
#include "emit/messages.h"
#include "emit/output.h"

#include <errno.h>
#include <unistd.h>

static void write_lines(Reading *reading, const char *source) {
    HeldLines held;
    lines_hold(&held, source, &reading->query);
    reading_settle(reading);
    lines_release(&held, &reading->run->writer, &reading->query);
}

static void write_whole(Reading *reading, RowFormat format) {
    Writer *writer = &reading->run->writer;
    result_open(writer, &format, &reading->model.store.header, "product_definitions");
    write_definitions(writer, &format, &reading->query);
    result_close_rows(writer, &format);
    if (!writer->error)
        write_unattached(writer, &reading->query);
    reading_settle(reading);
    if (!reading->report->refused)
        result_close(writer, &format, &(Outcome){format.source, reading->report}, 1);
}

/* That a followed file is refused is a loss to the whole, not the end of it. */
static void write_unusable(Run *run, RowFormat format, Report *report) {
    report_demote_refusal(report, D_FILE_NOT_FOLLOWED);
    if (format.lines)
        return;
    result_open(&run->writer, &format, &(Header){0}, "product_definitions");
    result_close_rows(&run->writer, &format);
    write_unattached(&run->writer, NULL);
    result_close(&run->writer, &format, &(Outcome){format.source, report}, 1);
}

static int convert_file(Run *run, Follower *follower, size_t index) {
    const Options *options = run->options;
    RowFormat format = {.source = follower->files.at[index].name, .lines = options->lines};
    Report report;
    Reading reading;
    report_init(&report, options->strict);
    if (!reading_open(&reading, run, follower, index, &report)) {
        reading_settle(&reading);
        if (index && !run->stopped)
            write_unusable(run, format, &report);
    } else if (options->view == VIEW_ENTITIES) {
        write_entities(&run->writer, &reading.source, &reading.decoder,
                       options->input_count > 1 ? format.source : NULL);
        reading_settle(&reading);
    } else if (options->lines) {
        write_lines(&reading, format.source);
    } else {
        write_whole(&reading, format);
    }
    int status = run_report(run, format.source, &report);
    reading_close(&reading);
    report_free(&report);
    return status;
}

static int convert_input(Run *run, const char *input) {
    View view = run->options->view;
    Follower follower;
    follower_init(&follower, strcmp(input, "-") == 0 ? NULL : input);
    int status = STATUS_OK;
    size_t index = 0;
    if (view != VIEW_DEFINITIONS && view != VIEW_ENTITIES) {
        status = convert_assembly(run, &follower);
    } else {
        do {
            int own = convert_file(run, &follower, index);
            status = MAX(status, own);
        } while (!run->stopped && follower_next(&follower, &index));
    }
    follower_free(&follower);
    return status;
}

static const char *name_of_input(const Options *options, size_t index) {
    return strcmp(options->inputs[index], "-") == 0 ? "<stdin>" : options->inputs[index];
}

static void explain_lack_of_memory(const void *context) {
    const Run *run = context;
    const Options *options = run->options;
    progress_clear(run->progress);
    print_error(run->errors, "%s: out of memory",
                run->reading ? run->reading : name_of_input(options, run->current));
    for (size_t i = run->current + 1; i < options->input_count; i++)
        print_error(run->errors, "%s: not converted, as memory ran out before it", name_of_input(options, i));
}

static void protect_inputs(Run *run) {
    const Options *options = run->options;
    int found =
        options->output ? stat(options->output, &run->target) : fstat(run->writer.descriptor, &run->target);
    run->has_target = found == 0 && S_ISREG(run->target.st_mode);
    for (size_t i = 0; i < options->input_count && run->has_target && !run->stopped; i++) {
        const char *path = options->inputs[i];
        struct stat source;
        if ((strcmp(path, "-") == 0 ? fstat(run->input, &source) : stat(path, &source)) == 0 &&
            file_is_same(&source, &run->target))
            run_refuse_overwriting(run, options->output ? options->output : name_of_input(options, i));
    }
}

static int convert_inputs(const Options *options, int input, int output, int errors) {
    Progress progress;
    Run run = {.options = options,
               .input = input,
               .errors = errors,
               .writer = {.descriptor = output,
                          .compact = options->compact || options->lines || options->view == VIEW_ENTITIES}};
    if (!options->quiet && isatty(errors))
        run.progress = &progress;
    progress_start(run.progress);
    protect_inputs(&run);
    on_out_of_memory(explain_lack_of_memory, &run);
    int status = STATUS_OK;
    for (; run.current < options->input_count && !run.stopped; run.current++) {
        int own = convert_input(&run, options->inputs[run.current]);
        status = MAX(status, own);
    }
    on_out_of_memory(NULL, NULL);
    if (run.writer.error && run.writer.error != EPIPE)
        print_error(errors, "cannot write %s: %s", options->output ? options->output : "the output",
                    strerror(run.writer.error));
    free(run.writer.buffer.at);
    return run.stopped ? STATUS_REFUSED : status;
}

int convert(const Options *options, int input, int output, int errors) {
    if (!options->output)
        return convert_inputs(options, input, output, errors);
    Output file;
    bool opened = output_open(&file, options->output);
    int status = opened ? convert_inputs(options, input, file.descriptor, errors) : STATUS_REFUSED;
    if (!opened || (status != STATUS_REFUSED && !output_commit(&file))) {
        print_error(errors, "cannot write %s: %s", options->output, strerror(errno));
        status = STATUS_REFUSED;
    }
    output_close(&file);
    return status;
}
