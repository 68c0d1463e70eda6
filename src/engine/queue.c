/* Converts each input with the function that its output names. A run of small inputs is shared out, an input
 * to a thread, and a relay puts their results back in order. */
#include "engine/queue.h"

#include "engine/survey.h"
#include "platform/pool.h"

/* While a slow input holds up the output, each thread may finish AHEAD_PER_THREAD others, and hold
 * MAX_HELD_OUTPUT bytes of each. */
enum { AHEAD_PER_THREAD = 16, MAX_HELD_OUTPUT = 512 << 10 };
/* Threads fall idle each time the queue runs empty, so it is long. But each open archive takes a descriptor.
 * Neither number depends on the threads, since the inputs that are known share the room on the page. */
enum { MAX_WAITING_INPUTS = 4096, MAX_WAITING_ARCHIVES = 8 };

static stp2json_status tell_fault(Run *run, const Input *input) {
    report_close(input->fault);
    return run_report(run, input->name, input->fault);
}

static stp2json_status convert_model(Run *run, const Input *input) {
    Follower follower;
    survey_start_following(&follower, run, input);
    const stp2json_status status = run->settings->output->convert(run, &follower);
    follower_free(&follower);
    if (status != STP2JSON_REFUSED)
        run->conversion->has_result = true;
    return status;
}

/* That a found file is refused is a loss to the whole, not the end of it, unless it has spoilt the output. */
static stp2json_status convert_input(Run *run) {
    const Input *input = run->input;
    run->stopped |= host_has_cancelled(run->host);
    if (run->stopped)
        return STP2JSON_OK;
    run->has_broken_off = false;
    const stp2json_status status = input->fault ? tell_fault(run, input) : convert_model(run, input);
    return status == STP2JSON_REFUSED && input->is_found && !run->has_broken_off ? STP2JSON_INCOMPLETE
                                                                                 : status;
}

typedef struct {
    Progress progress;
    const InputQueue *queue;
    size_t first;
    Relay relay;
    atomic_bool any_is_incomplete, any_is_refused;
} SmallInputs;

static void show_progress(Progress *progress, const char *step, uint64_t done, uint64_t total) {
    (void)total;
    const SmallInputs *inputs = (SmallInputs *)progress;
    const InputQueue *queue = inputs->queue;
    host_show_progress(queue->run->host, "the inputs", step, queue->converted + inputs->first + done,
                       queue->run->conversion->known_inputs + queue->later);
}

static void take_small_inputs(void *context, size_t worker) {
    (void)worker;
    SmallInputs *inputs = context;
    for (Piece piece; relay_take(&inputs->relay, &piece);) {
        Run run = *inputs->queue->run;
        run.writer = &piece.writer;
        run.piece = &piece;
        run.is_beside_others = true;
        run.input = &inputs->queue->inputs.at[inputs->first + piece.index];
        const MemoryHandler outer = run_take_blame(&run);
        stp2json_status status = convert_input(&run);
        if (status != STP2JSON_OK)
            *(status == STP2JSON_REFUSED ? &inputs->any_is_refused : &inputs->any_is_incomplete) = true;
        relay_finish(&piece);
        memory_use_handler(outer);
    }
}

static stp2json_status convert_small_inputs(const InputQueue *queue, size_t first, size_t count) {
    SmallInputs inputs = {.progress = {.show = show_progress}, .queue = queue, .first = first};
    Relay *relay = &inputs.relay;
    relay_init(relay, queue->run->writer, count, AHEAD_PER_THREAD * pool_size());
    relay->deliver = run_deliver;
    relay->progress = &inputs.progress;
    relay->max_held = MAX_HELD_OUTPUT;
    relay->flushes = true;
    pool_share(take_small_inputs, &inputs, count);
    queue->run->stopped |= relay->is_stopped;
    relay_free(relay);
    return inputs.any_is_refused      ? STP2JSON_REFUSED
           : inputs.any_is_incomplete ? STP2JSON_INCOMPLETE
                                      : STP2JSON_OK;
}

static size_t count_small_inputs(const InputQueue *queue, size_t first) {
    size_t end = first;
    if (end + 1 < queue->inputs.count && pool_size() > 1)
        while (end < queue->inputs.count && input_is_small(&queue->inputs.at[end], queue->run->host))
            end++;
    return end - first;
}

static void convert_waiting_inputs(InputQueue *queue) {
    Run *run = queue->run;
    const size_t named_later =
        run->settings->input_count - 1 - queue->inputs.at[queue->inputs.count - 1].origin;
    run->conversion->known_inputs = queue->converted + queue->inputs.count + named_later;
    for (size_t next = 0, count; next < queue->inputs.count && !run->stopped; next += MAX(count, 1)) {
        count = count_small_inputs(queue, next);
        run->input = &queue->inputs.at[next];
        queue->status = worse_of(queue->status,
                                 count > 1 ? convert_small_inputs(queue, next, count) : convert_input(run));
    }
    run->input = NULL;
}

void queue_convert(InputQueue *queue) {
    if (queue->inputs.count)
        convert_waiting_inputs(queue);
    EACH (input, queue->inputs)
        report_delete(input->fault);
    EACH (opened, queue->spent)
        input_close(*opened);
    queue->converted += queue->inputs.count;
    queue->inputs.count = queue->spent.count = 0;
    queue->run->conversion->first_waiting = SIZE_MAX;
    arena_reset(&queue->arena);
}

void queue_add(InputQueue *queue, Input input) {
    if (input.is_found)
        input.name = text_copy(&queue->arena, (Text){input.name, strlen(input.name) + 1}).at;
    if (!queue->inputs.count)
        queue->run->conversion->first_waiting = input.origin;
    PUSH(queue->inputs, input);
    if (queue->inputs.count == MAX_WAITING_INPUTS)
        queue_convert(queue);
}

void queue_close_later(InputQueue *queue, OpenedInput *opened) {
    PUSH(queue->spent, opened);
    if (queue->spent.count == MAX_WAITING_ARCHIVES)
        queue_convert(queue);
}

stp2json_status queue_finish(InputQueue *queue) {
    queue_convert(queue);
    arena_free(&queue->arena);
    free(queue->inputs.at);
    free(queue->spent.at);
    return queue->status == STP2JSON_INCOMPLETE && !queue->run->conversion->has_result ? STP2JSON_REFUSED
                                                                                       : queue->status;
}
