#include "cli/convert.h"

#include "base/file.h"
#include "cli/files.h"
#include "cli/views.h"
#include "emit/messages.h"
#include "emit/output.h"

#include <errno.h>
#include <unistd.h>

static int convert_input(Run *run, const char *input) {
    View view = run->options->view;
    Follower follower;
    follower_init(&follower, strcmp(input, "-") == 0 ? NULL : input);
    int status = (view == VIEW_BOM || view == VIEW_TREE ? convert_assembly : convert_files)(run, &follower);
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
               .to_terminal = options->csv && isatty(output),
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
