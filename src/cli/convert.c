/* The command as a client of the library. Its callbacks write to standard output or the file of -o, print on
 * the terminal, and keep an input from being overwritten. */
#include "cli/convert.h"

#include "base/path.h"
#include "cli/messages.h"
#include "cli/output.h"
#include "cli/progress_line.h"
#include "platform/file.h"
#include "platform/system.h"

#include <errno.h>
#include <unistd.h>

/* With so many inputs, the threads will fill megabytes of the heap. */
enum { MANY_INPUTS = 32 };

typedef struct {
    const Arguments *arguments;
    int output;      /* a descriptor */
    int write_error; /* or 0 */
    bool has_target; /* the output goes to a regular file that is there already: */
    struct stat target;
    char *overwritten; /* the name of a found file that is the target, or null */
    ProgressLine progress;
} Command;

/* A null `path` is standard input. */
static bool is_target(const Command *command, const char *path) {
    struct stat status;
    return command->has_target && (path ? stat(path, &status) : fstat(STDIN_FILENO, &status)) == 0 &&
           file_is_same(&status, &command->target);
}

static void refuse_overwriting(const char *name) {
    print_error("%s is an input, and would be overwritten by the output", name);
}

static bool check_inputs_are_safe(Command *command) {
    const Arguments *arguments = command->arguments;
    const char *path = arguments->output_path;
    command->has_target =
        (path ? stat(path, &command->target) : fstat(command->output, &command->target)) == 0 &&
        S_ISREG(command->target.st_mode);
    for (size_t i = 0; i <= arguments->input_count; i++) {
        const char *input = i < arguments->input_count ? arguments->inputs[i] : arguments->options.diff;
        if (input && is_target(command, path_of_input(input))) {
            refuse_overwriting(path ? path : shown_name(path_of_input(input)));
            return false;
        }
    }
    return true;
}

static int protect_found_file(void *user, const char *name) {
    Command *command = user;
    if (!is_target(command, name))
        return 0;
    if (!command->overwritten)
        command->overwritten = copy_string(name, strlen(name));
    return ECANCELED;
}

static int write_output(void *user, const char *bytes, size_t size) {
    Command *command = user;
    if (command->arguments->options.for_terminal)
        progress_line_clear(&command->progress);
    command->write_error = file_write_all(command->output, bytes, size) ? 0 : errno;
    return command->write_error;
}

static void tell(void *user, const stp2json_diagnostic *diagnostic) {
    Command *command = user;
    if (!diagnostic->is_error && command->arguments->quiet)
        return;
    progress_line_clear(&command->progress);
    print_diagnostic(diagnostic);
}

static void show_progress(void *user, const char *subject, const char *step, uint64_t done, uint64_t total) {
    progress_line_show(&((Command *)user)->progress, subject, step, done, total);
}

static void give_up(void *user, const char *name, size_t input, size_t finished) {
    Command *command = user;
    progress_line_clear(&command->progress);
    print_error("%s: out of memory", name);
    for (size_t i = finished; i < command->arguments->input_count; i++)
        if (i != input)
            print_error("%s: not converted, as memory ran out before it",
                        shown_name(path_of_input(command->arguments->inputs[i])));
    _exit(EXIT_REFUSED); /* not exit(), which would run while other threads are still at work */
}

static stp2json_status call_engine(Command *command) {
    const Arguments *arguments = command->arguments;
    const stp2json_callbacks callbacks = {
        .user = command,
        .write = write_output,
        .diagnostic = tell,
        .progress = !arguments->quiet && isatty(STDERR_FILENO) ? show_progress : NULL,
        .found = protect_found_file,
        .out_of_memory = give_up};
    if (arguments->input_count >= MANY_INPUTS && arguments->threads != 1 && system_count_cores() > 1)
        system_widen_heap();
    stp2json_context *context = stp2json_context_new(arguments->threads);
    if (!context)
        out_of_memory();
    progress_line_start(&command->progress);
    stp2json_status status =
        stp2json_convert(context, arguments->inputs, arguments->input_count, &arguments->options, &callbacks);
    progress_line_clear(&command->progress);
    stp2json_context_free(context);
    return status;
}

static int convert_to(Arguments arguments, int output) {
    arguments.options.for_terminal = isatty(output);
    Command command = {.arguments = &arguments, .output = output};
    stp2json_status status = check_inputs_are_safe(&command) ? call_engine(&command) : STP2JSON_REFUSED;
    if (command.overwritten)
        refuse_overwriting(command.overwritten);
    free(command.overwritten);
    if (command.write_error && command.write_error != EPIPE)
        print_error("cannot write %s: %s", arguments.output_path ? arguments.output_path : "the output",
                    strerror(command.write_error));
    return status == STP2JSON_OK || status == STP2JSON_INCOMPLETE ? (int)status : EXIT_REFUSED;
}

/* Opening the output may have to wait, as for a named pipe, so a wrong option is reported before that. */
static bool check_options(Arguments arguments) {
    arguments.input_count = 0;
    return call_engine(&(Command){.arguments = &arguments}) == STP2JSON_OK;
}

int convert(const Arguments *arguments) {
    if (!arguments->output_path)
        return convert_to(*arguments, STDOUT_FILENO);
    if (!check_options(*arguments))
        return EXIT_REFUSED;
    OutputFile file;
    bool opened = output_open(&file, arguments->output_path);
    int status = opened ? convert_to(*arguments, file.descriptor) : EXIT_REFUSED;
    if (!opened || (status != EXIT_REFUSED && !output_commit(&file))) {
        print_error("cannot write %s: %s", arguments->output_path, strerror(errno));
        status = EXIT_REFUSED;
    }
    output_close(&file);
    return status;
}
