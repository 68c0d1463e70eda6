/* Two threads take turns at runs of definitions. Each prints its run into a buffer of its own, and
 * hands that over when the runs before it are out. */
#include "emit/definitions.h"

#include "base/task.h"
#include "model/definition.h"

enum { RUN = 32, SHARED_RUNS = 4 };

typedef struct {
    Writer *writer;
    Writer style;
    const Wrapping *wrapping;
    size_t run, count;
    atomic_size_t next;
    atomic_bool failed;
    pthread_mutex_t lock;
    pthread_cond_t turn;
    size_t written;
} Queue;

typedef struct {
    Queue *queue;
    Builder *builder;
    Progress *progress;
} Worker;

static void hand_over(Queue *queue, const Writer *own, size_t first, size_t end) {
    pthread_mutex_lock(&queue->lock);
    while (queue->written != first)
        pthread_cond_wait(&queue->turn, &queue->lock);
    write_raw(queue->writer, (Text){own->buffer.at, own->buffer.count});
    writer_relax(queue->writer);
    queue->failed = queue->writer->error;
    queue->written = end;
    pthread_cond_signal(&queue->turn);
    pthread_mutex_unlock(&queue->lock);
}

static void *work(void *argument) {
    Worker *worker = argument;
    Queue *queue = worker->queue;
    Builder *b = worker->builder;
    Writer own = queue->style;
    for (size_t first;
         !queue->failed && (first = atomic_fetch_add(&queue->next, queue->run)) < queue->count;) {
        size_t end = MIN(first + queue->run, queue->count);
        own.buffer.count = 0;
        own.has_members = first > 0;
        for (size_t i = first; i < end; i++) {
            builder_begin(b);
            const json_t *document = build_definition(b, b->model->definitions.at[i]);
            if (queue->writer)
                write_row(&own, queue->wrapping, document);
        }
        if (queue->writer)
            hand_over(queue, &own, first, end);
        progress_show(worker->progress, queue->writer ? "writing" : "checking", end, queue->count);
    }
    free(own.buffer.at);
    return NULL;
}

void write_definitions(Writer *writer, const Wrapping *wrapping, Builder *b) {
    bool always = b->store->tuning.always_share;
    Queue queue = {.writer = writer,
                   .wrapping = wrapping,
                   .run = always ? 1 : RUN,
                   .count = b->model->definitions.count,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .turn = PTHREAD_COND_INITIALIZER};
    if (writer)
        queue.style = (Writer){.descriptor = -1, .compact = writer->compact, .depth = writer->depth};
    Builder helper;
    builder_init(&helper, b->model);
    Worker first = {&queue, b, b->store->source->progress}, second = {&queue, &helper, NULL};
    task_pair(work, &first, &second, always || queue.count >= (size_t)SHARED_RUNS * RUN);
    decoder_merge(&b->strings.decoder, &helper.strings.decoder);
    builder_free(&helper);
    if (writer && !wrapping->lines)
        writer->has_members = queue.count;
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
        build_strays(b, kind, write_stray, writer);
        write_close(writer, ']');
    }
    write_close(writer, '}');
}
