/* Shares the shape requests among the pool's workers. Each worker takes the next request and writes the
 * result at the same index, so the output does not depend on who measured what. */
#include "bodies/measuring.h"

#include "base/bounds.h"
#include "bodies/hulls.h"
#include "platform/pool.h"

#include <assert.h>

typedef struct {
    FileBodies *bodies;
    Spill *points;
    const ShapeSource *source;
    const ShapeRequests *requests;
    uint64_t max_values;
    _Atomic uint64_t values; /* read so far */
    atomic_size_t taken;     /* how many requests the workers have taken */
    pthread_mutex_t lock;    /* for appending to the points and the arenas */
} ShapeQueue;

static void keep_points(ShapeQueue *queue, ShapeReader *reader, BodyShape *shape, double metres) {
    Spill *spill = queue->points;
    pthread_mutex_lock(&queue->lock);
    if (reader->hull.count && !box_is_empty(&shape->measures.box))
        shape->hull = hull_store(spill, &reader->hull, metres, &shape->measures.box);
    if (shape->form)
        shape->form->landmarks.offset = landmarks_store(spill, &reader->landmarks);
    if (reader->imprint.faces.count)
        shape->imprint = imprint_store(spill, &reader->imprint, reader->arena);
    if (reader->lines.count) {
        reader->drawing.bytes =
            (SpillRange){.offset = spill_append(spill, reader->lines.at, reader->lines.count),
                         .count = reader->lines.count};
        shape->drawing =
            memcpy(arena_allocate(reader->arena, sizeof(Drawing)), &reader->drawing, sizeof(Drawing));
    }
    pthread_mutex_unlock(&queue->lock);
}

static void measure_some(void *context, size_t worker) {
    ShapeQueue *queue = context;
    const ShapeSource *source = queue->source;
    const ShapeRequests *requests = queue->requests;
    const Store *store = source->catalog->store;
    FileBodies *bodies = queue->bodies;
    Arena arena = {0};
    ShapeReader reader = {.store = store,
                          .styles = source->styles,
                          .reader = worker ? element_reader_new(source->catalog) : source->reader,
                          .arena = &arena,
                          .draws = source->draws,
                          .takes_imprints = source->takes_imprints,
                          .finds_forms = source->finds_forms,
                          .max_values = queue->max_values};
    for (size_t i; queue->values <= queue->max_values && (i = queue->taken++) < requests->count;) {
        progress_show(worker ? NULL : store->source->progress, "measuring", i, requests->count);
        BodyShape shape = shape_read(&reader, &requests->at[i]);
        keep_points(queue, &reader, &shape, requests->at[i].metres);
        bodies->shapes.at[i] = shape;
        queue->values += reader.values;
    }
    pthread_mutex_lock(&queue->lock);
    PUSH(bodies->arenas, arena);
    pthread_mutex_unlock(&queue->lock);
    if (worker)
        element_reader_free(reader.reader);
    arena_free(&reader.scratch);
    arena_free(&reader.cache.arena);
    free(reader.hull.at);
    free(reader.lines.at);
    landmarks_free(&reader.landmarks);
}

static uint64_t max_values_in(const Store *store) {
    return MAX_FREE_SHAPE_VALUES + MAX_SHAPE_VALUES_PER_BYTE * store->source->size;
}

bool refuse_too_many_values(const Store *store, uint64_t values) {
    return values > max_values_in(store) &&
           !report_refuse(store->report, NOWHERE,
                          "too many bodies or parts share the same large records: reading those for each is "
                          "past the limit of %d values, plus %d for each byte of the input",
                          MAX_FREE_SHAPE_VALUES, MAX_SHAPE_VALUES_PER_BYTE);
}

/* Which shapes are read before the limit is reached depends on the threads. So past the limit the whole input
 * is refused, and no partial result is given. */
void measure_shapes(FileBodies *bodies, Spill *points, const ShapeSource *source,
                    const ShapeRequests *requests) {
    const Store *store = source->catalog->store;
    assert(bodies->shapes.count == requests->count);
    ShapeQueue queue = {.bodies = bodies,
                        .points = points,
                        .source = source,
                        .requests = requests,
                        .max_values = max_values_in(store),
                        .lock = PTHREAD_MUTEX_INITIALIZER};
    pool_share(measure_some, &queue, requests->count);
    refuse_too_many_values(store, queue.values);
}
