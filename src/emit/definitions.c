/* Two threads take runs of definitions as they come. Each prints its run into a buffer, and whichever
 * finishes the run that is next in order writes out all that are ready. */
#include "emit/definitions.h"

#include "base/task.h"
#include "model/definition.h"

enum { LONGEST_RUN = 32, FEWEST_RUNS = 128, BUFFERS = 4 };

typedef struct {
    Writer *writer;
    Writer style;
    const Wrapping *wrapping;
    size_t run_length, runs;

    pthread_mutex_t lock;
    pthread_cond_t buffer_free;
    size_t taken, written;
    Bytes buffers[BUFFERS];
    bool ready[BUFFERS];
} Queue;

typedef struct {
    Queue *queue;
    Builder *builder;
    Progress *progress;
} Worker;

static void print_run(const Worker *worker, size_t run) {
    Queue *queue = worker->queue;
    const RecordList *definitions = &worker->builder->model->definitions;
    size_t first = run * queue->run_length, end = MIN(first + queue->run_length, definitions->count);
    Writer own = queue->style;
    own.buffer = queue->buffers[run % BUFFERS];
    own.buffer.count = 0;
    own.has_members = first > 0;
    for (size_t i = first; i < end; i++) {
        builder_begin(worker->builder);
        const json_t *document = build_definition(worker->builder, definitions->at[i]);
        if (queue->writer)
            write_row(&own, queue->wrapping, document);
    }
    queue->buffers[run % BUFFERS] = own.buffer;
    progress_show(worker->progress, queue->writer ? "writing" : "checking", end, definitions->count);
}

static void write_ready(Queue *queue) {
    for (size_t slot; queue->ready[slot = queue->written % BUFFERS]; queue->written++) {
        queue->ready[slot] = false;
        if (!queue->writer)
            continue;
        write_raw(queue->writer, (Text){queue->buffers[slot].at, queue->buffers[slot].count});
        writer_relax(queue->writer);
        if (queue->writer->error)
            queue->runs = 0;
    }
    pthread_cond_signal(&queue->buffer_free);
}

static void *work(void *argument) {
    const Worker *worker = argument;
    Queue *queue = worker->queue;
    pthread_mutex_lock(&queue->lock);
    while (queue->taken < queue->runs) {
        if (queue->taken == queue->written + BUFFERS) {
            pthread_cond_wait(&queue->buffer_free, &queue->lock);
            continue;
        }
        size_t run = queue->taken++;
        pthread_mutex_unlock(&queue->lock);
        print_run(worker, run);
        pthread_mutex_lock(&queue->lock);
        queue->ready[run % BUFFERS] = true;
        write_ready(queue);
    }
    pthread_mutex_unlock(&queue->lock);
    return NULL;
}

void write_definitions(Writer *writer, const Wrapping *wrapping, Builder *b) {
    size_t count = b->model->definitions.count, length = MIN(count / FEWEST_RUNS + 1, LONGEST_RUN);
    Queue queue = {.writer = writer,
                   .wrapping = wrapping,
                   .run_length = length,
                   .runs = (count + length - 1) / length,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .buffer_free = PTHREAD_COND_INITIALIZER};
    if (writer)
        queue.style = (Writer){.descriptor = -1, .compact = writer->compact, .depth = writer->depth};
    Worker first = {&queue, b, b->store->source->progress};
    if (store_is_large(b->store) && count > 1) {
        Builder helper;
        builder_init(&helper, b->model);
        task_pair(work, &first, &(Worker){&queue, &helper, NULL}, true);
        decoder_merge(&b->strings.decoder, &helper.strings.decoder);
        builder_free(&helper);
    } else {
        work(&first);
    }
    for (size_t i = 0; i < BUFFERS; i++)
        free(queue.buffers[i].at);
    if (writer && !wrapping->lines)
        writer->has_members = count;
}

static void write_stray(void *writer, const json_t *stray) {
    write_item(writer);
    write_value(writer, stray);
    writer_relax(writer);
}

void write_unattached(Writer *writer, Builder *b) {
    static const char *const keys[STRAY_KINDS] = {"products", "files", "properties"};
    if (!writer) {
        for (StrayKind kind = 0; kind < STRAY_KINDS; kind++)
            build_strays(b, kind, NULL, NULL);
        return;
    }
    write_key(writer, text_of("unattached"));
    write_open(writer, '{');
    for (StrayKind kind = 0; kind < STRAY_KINDS; kind++) {
        write_key(writer, text_of(keys[kind]));
        write_open(writer, '[');
        if (b)
            build_strays(b, kind, write_stray, writer);
        write_close(writer, ']');
    }
    write_close(writer, '}');
}
