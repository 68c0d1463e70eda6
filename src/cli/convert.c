#include "cli/convert.h"

#include "base/file.h"
#include "cli/diff.h"
#include "cli/files.h"
#include "cli/views.h"
#include "emit/messages.h"
#include "emit/output.h"
#include "emit/page.h"

#include <errno.h>
#include <unistd.h>

static int convert_input(Run *run, const char *input, const OldRevision *old) {
    View view = run->options->view;
    Follower follower;
    follower_init(&follower, path_of_input(input));
    int status = view == VIEW_CHANGES                    ? convert_changes(run, &follower, old)
                 : view == VIEW_BOM || view == VIEW_TREE ? convert_assembly(run, &follower)
                                                         : convert_files(run, &follower);
    follower_free(&follower);
    return status;
}

static const char *name_of_input(const Options *options, size_t index) {
    return path_of_input(options->inputs[index]) ? options->inputs[index] : "<stdin>";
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

static void protect_input(Run *run, const char *path) {
    struct stat source;
    if (run->has_target && !run->stopped && (path ? stat(path, &source) : fstat(run->input, &source)) == 0 &&
        file_is_same(&source, &run->target))
        run_refuse_overwriting(run, run->options->output ? run->options->output : path ? path : "<stdin>");
}

static void protect_inputs(Run *run) {
    const Options *options = run->options;
    int found =
        options->output ? stat(options->output, &run->target) : fstat(run->writer.descriptor, &run->target);
    run->has_target = found == 0 && S_ISREG(run->target.st_mode);
    for (size_t i = 0; i < options->input_count; i++)
        protect_input(run, path_of_input(options->inputs[i]));
    if (options->old)
        protect_input(run, path_of_input(options->old));
}

static int convert_inputs(const Options *options, int input, int output, int errors) {
    Progress progress;
    Run run = {.options = options,
               .input = input,
               .errors = errors,
               .to_terminal = options->csv && isatty(output),
               .writer = {.descriptor = output,
                          .compact = options->compact || options->lines || options->html ||
                                     options->view == VIEW_ENTITIES}};
    if (!options->quiet && isatty(errors))
        run.progress = &progress;
    progress_start(run.progress);
    protect_inputs(&run);
    on_out_of_memory(explain_lack_of_memory, &run);
    OldRevision old = {0};
    int status = options->old && !run.stopped ? old_revision_read(&old, &run) : STATUS_OK;
    run.stopped |= status == STATUS_REFUSED;
    for (; run.current < options->input_count && !run.stopped; run.current++) {
        int own = convert_input(&run, options->inputs[run.current], &old);
        status = MAX(status, own);
    }
    old_revision_free(&old);
    if (run.wrote_page_head)
        page_close(&run.writer);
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
