#include "cli/inputs.h"

#include "cli/diff.h"
#include "cli/files.h"
#include "cli/views.h"
#include "emit/messages.h"
#include "platform/pool.h"
#include "platform/system.h"

/* An input below this size is small. Beside a slow one, each thread may finish a few, of which it keeps a
 * bit. */
enum { SMALL_INPUT = 8 << 20, AHEAD_PER_THREAD = 16, MAX_GATHERED = 512 << 10, MANY_INPUTS = 32 };

static int convert_input(Run *run, const OldRevision *old) {
    View view = run->options->view;
    Follower follower;
    follower_init(&follower, path_of_input(run->options->inputs[run->current]));
    int status = view == VIEW_CHANGES                    ? convert_changes(run, &follower, old)
                 : view == VIEW_BOM || view == VIEW_TREE ? convert_assembly(run, &follower)
                                                         : convert_files(run, &follower);
    follower_free(&follower);
    return status;
}

typedef struct {
    Run *run;
    const OldRevision *old;
    Relay relay;                         /* of the small inputs from the current one; else zeroed */
    atomic_bool met[STATUS_REFUSED + 1]; /* for each status, whether an input had it */
} Inputs;

/* The copy of the run with which this thread converts a small input. */
static _Thread_local const Run *own_run;

static const char *name_of_input(const Options *options, size_t index) {
    return path_of_input(options->inputs[index]) ? options->inputs[index] : "<stdin>";
}

static void explain_lack_of_memory(const void *context) {
    const Inputs *inputs = context;
    const Run *run = own_run ? own_run : inputs->run;
    const Options *options = run->options;
    size_t first = inputs->run->current + inputs->relay.written, failed = own_run ? run->current : first;
    progress_clear(inputs->run->progress);
    print_error(run->errors, "%s: out of memory",
                run->reading ? run->reading : name_of_input(options, failed));
    for (size_t i = first; i < options->input_count; i++)
        if (i != failed)
            print_error(run->errors, "%s: not converted, as memory ran out before it",
                        name_of_input(options, i));
}

static void take_small_inputs(void *context, size_t worker) {
    (void)worker;
    Inputs *inputs = context;
    for (Piece piece; relay_take(&inputs->relay, &piece); relay_finish(&piece)) {
        Run run = *inputs->run;
        run.writer = &piece.writer;
        run.piece = &piece;
        run.progress = NULL;
        run.current += piece.index;
        own_run = &run;
        inputs->met[convert_input(&run, inputs->old)] = true;
        own_run = NULL;
    }
}

static void convert_small_inputs(Inputs *inputs, size_t count) {
    Run *run = inputs->run;
    Relay *relay = &inputs->relay;
    relay_init(relay, run->writer, count, AHEAD_PER_THREAD * pool_size());
    relay->errors = run->errors;
    relay->max_gathered = MAX_GATHERED;
    relay->flushes = true;
    if ((relay->progress = run->progress))
        run->progress->name = "the inputs";
    pool_share(take_small_inputs, inputs, count);
    progress_clear(run->progress);
    run->stopped |= relay->is_stopped;
    relay_free(relay);
    *relay = (Relay){0};
}

static bool is_small(const char *path) {
    struct stat status;
    return path && (stat(path, &status) != 0 || (S_ISREG(status.st_mode) && status.st_size < SMALL_INPUT));
}

static size_t count_small_inputs(const Run *run) {
    const Options *options = run->options;
    size_t end = run->current;
    if (end + 1 < options->input_count && pool_size() > 1)
        while (end < options->input_count && is_small(path_of_input(options->inputs[end])))
            end++;
    return end - run->current;
}

int convert_inputs(Run *run) {
    OldRevision old = {0};
    Inputs inputs = {run, &old};
    on_out_of_memory(explain_lack_of_memory, &inputs);
    if (run->options->input_count >= MANY_INPUTS && pool_size() > 1)
        system_widen_heap();
    if (run->options->old && !run->stopped)
        inputs.met[old_revision_read(&old, run)] = true;
    run->stopped |= inputs.met[STATUS_REFUSED];
    while (run->current < run->options->input_count && !run->stopped) {
        size_t count = count_small_inputs(run);
        if (count > 1)
            convert_small_inputs(&inputs, count);
        else
            inputs.met[convert_input(run, &old)] = true;
        run->current += MAX(count, 1);
    }
    on_out_of_memory(NULL, NULL);
    old_revision_free(&old);
    return inputs.met[STATUS_REFUSED]      ? STATUS_REFUSED
           : inputs.met[STATUS_INCOMPLETE] ? STATUS_INCOMPLETE
                                           : STATUS_OK;
}
