/* Converts each input with the function that its output names. A run of small inputs is shared out, an input
 * to a thread, and a relay puts their results back in order. */
#include "engine/inputs.h"

#include "engine/joining.h"
#include "platform/pool.h"

/* An input below SMALL_INPUT bytes is small. While a slow input holds up the output, each thread may finish
 * AHEAD_PER_THREAD others, and hold MAX_HELD_OUTPUT bytes of each. */
enum { SMALL_INPUT = 8 << 20, AHEAD_PER_THREAD = 16, MAX_HELD_OUTPUT = 512 << 10 };

static void give_up(void *context) {
    const Run *run = context;
    const Settings *settings = run->settings;
    const bool is_in_input = run->current < settings->input_count && (!settings->old || run->conversion->old);
    const char *name = run->reading  ? run->reading
                       : is_in_input ? shown_name(path_of_input(settings->inputs[run->current]))
                                     : "the inputs";
    const size_t finished =
        run->piece ? run->current - run->piece->index + run->piece->relay->written : run->current;
    host_report_lack_of_memory(run->host, name, is_in_input ? run->current : SIZE_MAX, finished);
}

static stp2json_status convert_input(Run *run) {
    run->stopped |= host_has_cancelled(run->host);
    if (run->stopped)
        return STP2JSON_OK;
    Follower follower;
    follower_init(&follower, run->host, path_of_input(run->settings->inputs[run->current]));
    stp2json_status status = run->settings->output->convert(run, &follower);
    follower_free(&follower);
    return status;
}

typedef struct {
    Progress progress;
    const Run *run; /* at the first of the inputs */
    Relay relay;
    atomic_bool any_is_incomplete, any_is_refused;
} SmallInputs;

static void show_progress(Progress *progress, const char *step, uint64_t done, uint64_t total) {
    host_show_progress(((SmallInputs *)progress)->run->host, "the inputs", step, done, total);
}

static void take_small_inputs(void *context, size_t worker) {
    (void)worker;
    SmallInputs *inputs = context;
    for (Piece piece; relay_take(&inputs->relay, &piece);) {
        Run run = *inputs->run;
        run.writer = &piece.writer;
        run.piece = &piece;
        run.current += piece.index;
        const MemoryHandler outer = memory_use_handler((MemoryHandler){.give_up = give_up, .context = &run});
        stp2json_status status = convert_input(&run);
        if (status != STP2JSON_OK)
            *(status == STP2JSON_REFUSED ? &inputs->any_is_refused : &inputs->any_is_incomplete) = true;
        relay_finish(&piece);
        memory_use_handler(outer);
    }
}

static stp2json_status convert_small_inputs(Run *run, size_t count) {
    SmallInputs inputs = {.progress = {.show = show_progress}, .run = run};
    Relay *relay = &inputs.relay;
    relay_init(relay, run->writer, count, AHEAD_PER_THREAD * pool_size());
    relay->deliver = run_deliver;
    relay->progress = &inputs.progress;
    relay->max_held = MAX_HELD_OUTPUT;
    relay->flushes = true;
    pool_share(take_small_inputs, &inputs, count);
    run->stopped |= relay->is_stopped;
    relay_free(relay);
    return inputs.any_is_refused      ? STP2JSON_REFUSED
           : inputs.any_is_incomplete ? STP2JSON_INCOMPLETE
                                      : STP2JSON_OK;
}

static bool is_small(const char *path) {
    return path && input_file_is_smaller(path, SMALL_INPUT);
}

/* The size of a host's file is not known until it is opened, so those are converted one by one. */
static size_t count_small_inputs(const Run *run) {
    const Settings *settings = run->settings;
    size_t end = run->current;
    if (end + 1 < settings->input_count && !host_opens_files(run->host) && pool_size() > 1)
        while (end < settings->input_count && is_small(path_of_input(settings->inputs[end])))
            end++;
    return end - run->current;
}

static stp2json_status convert_each(Run *run) {
    stp2json_status status = STP2JSON_OK;
    while (run->current < run->settings->input_count && !run->stopped) {
        size_t count = count_small_inputs(run);
        status = worse_of(status, count > 1 ? convert_small_inputs(run, count) : convert_input(run));
        run->current += MAX(count, 1);
    }
    return status;
}

/* The old revision is read once, for all inputs. */
static stp2json_status compare_each(Run *run) {
    Follower follower;
    JoinedFiles old;
    follower_init(&follower, run->host, path_of_input(run->settings->old));
    join_files(&old, run, &follower);
    report_close(old.report);
    stp2json_status status = joined_files_report(&old, run);
    run->conversion->old = &old;
    if (status != STP2JSON_REFUSED)
        status = worse_of(status, convert_each(run));
    run->conversion->old = NULL;
    joined_files_free(&old);
    follower_free(&follower);
    return status;
}

stp2json_status convert_inputs(const Settings *settings, Host *host) {
    if (!settings->input_count)
        return STP2JSON_OK;
    const Output *output = settings->output;
    Conversion conversion = {0};
    Writer writer = {.send = host_write,
                     .context = host,
                     .compact = settings->compact || settings->lines || output->is_always_compact};
    Run run = {.settings = settings, .host = host, .conversion = &conversion, .writer = &writer};
    const MemoryHandler outer = memory_use_handler((MemoryHandler){.give_up = give_up, .context = &run});
    stp2json_status status = settings->old ? compare_each(&run) : convert_each(&run);
    if (output->finish && conversion.has_begun)
        output->finish(&writer);
    writer_flush(&writer);
    free(writer.buffer.at);
    memory_use_handler(outer);
    return host->is_cancelled || conversion.was_forbidden ? STP2JSON_CANCELLED
           : writer.error                                 ? STP2JSON_WRITE_FAILED
                                                          : status;
}
