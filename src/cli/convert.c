#include "cli/convert.h"

#include "cli/inputs.h"
#include "cli/output.h"
#include "emit/messages.h"
#include "emit/page.h"
#include "platform/file.h"

#include <errno.h>
#include <unistd.h>

static void protect_input(Run *run, const char *path) {
    struct stat source;
    if (run->has_target && !run->stopped && (path ? stat(path, &source) : fstat(run->input, &source)) == 0 &&
        file_is_same(&source, &run->target))
        run_refuse_overwriting(run, run->options->output ? run->options->output : path ? path : "<stdin>");
}

static void protect_inputs(Run *run) {
    const Options *options = run->options;
    int found =
        options->output ? stat(options->output, &run->target) : fstat(run->writer->descriptor, &run->target);
    run->has_target = found == 0 && S_ISREG(run->target.st_mode);
    for (size_t i = 0; i < options->input_count; i++)
        protect_input(run, path_of_input(options->inputs[i]));
    if (options->old)
        protect_input(run, path_of_input(options->old));
}

static int convert_to(const Options *options, int input, int output, int errors) {
    Progress progress;
    atomic_bool has_begun = false;
    Writer writer = {.descriptor = output,
                     .compact = options->compact || options->lines || options->html ||
                                options->view == VIEW_ENTITIES};
    Run run = {.options = options,
               .writer = &writer,
               .input = input,
               .errors = errors,
               .has_begun = &has_begun,
               .to_terminal = options->csv && isatty(output)};
    if (!options->quiet && isatty(errors))
        run.progress = &progress;
    progress_start(run.progress);
    protect_inputs(&run);
    int status = convert_inputs(&run);
    if (options->html && has_begun)
        page_close(&writer);
    if (writer.error && writer.error != EPIPE)
        print_error(errors, "cannot write %s: %s", options->output ? options->output : "the output",
                    strerror(writer.error));
    free(writer.buffer.at);
    return run.stopped || writer.error ? STATUS_REFUSED : status;
}

int convert(const Options *options, int input, int output, int errors) {
    if (!options->output)
        return convert_to(options, input, output, errors);
    Output file;
    bool opened = output_open(&file, options->output);
    int status = opened ? convert_to(options, input, file.descriptor, errors) : STATUS_REFUSED;
    if (!opened || (status != STATUS_REFUSED && !output_commit(&file))) {
        print_error(errors, "cannot write %s: %s", options->output, strerror(errno));
        status = STATUS_REFUSED;
    }
    output_close(&file);
    return status;
}
