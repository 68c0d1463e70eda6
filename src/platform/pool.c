/* Shares work among threads. Work is put up as an offer, which idle threads join. A thread that has to wait
 * joins only offers that come from within the work it waits for, since any other work might in turn wait for
 * this thread. */
#include "platform/pool.h"

#include "base/memory.h"
#include "platform/locale.h"
#include "platform/quota.h"
#include "platform/system.h"

#include <assert.h>
#include <pthread.h>
#include <sys/resource.h>

/* What a thread may take: glibc reserves this much address space for its heap. */
enum { SPACE_PER_THREAD = 128 << 20, DESCRIPTORS_PER_THREAD = 8 };

typedef struct Offer {
    struct Offer *older;
    const struct Offer *parent; /* the offer whose work made this one */
    void (*work)(void *context, size_t worker);
    void *context;
    MemoryHandler handler; /* of the thread that made the offer */
    size_t workers, taken, busy;
} Offer;

struct Pool {
    pthread_mutex_t lock;
    pthread_cond_t offered; /* idle threads wait for this, */
    pthread_cond_t changed; /* and threads that are within some work for this */
    Offer *offers;          /* the newest */
    size_t size;            /* or 0 until it is needed, as finding it out reads several files */
    size_t started, idle;
    bool is_ending;
    pthread_t threads[MAX_THREADS];
};

/* A global, so that work can be shared from any depth without passing the pool down. */
static _Thread_local PoolPlace own_place;

Pool *pool_new(size_t threads) {
    Pool *pool = calloc(1, sizeof *pool);
    if (!pool)
        return NULL;
    pool->size = MIN(threads, MAX_THREADS);
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->offered, NULL);
    pthread_cond_init(&pool->changed, NULL);
    return pool;
}

void pool_free(Pool *pool) {
    pthread_mutex_lock(&pool->lock);
    assert(!pool->offers);
    pool->is_ending = true;
    pthread_cond_broadcast(&pool->offered);
    pthread_mutex_unlock(&pool->lock);
    for (size_t i = 0; i < pool->started; i++)
        pthread_join(pool->threads[i], NULL);
    pthread_cond_destroy(&pool->changed);
    pthread_cond_destroy(&pool->offered);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

PoolPlace pool_enter(Pool *pool) {
    PoolPlace before = own_place;
    own_place = (PoolPlace){.pool = pool};
    return before;
}

void pool_leave(PoolPlace before) {
    own_place = before;
}

static size_t within_limit(size_t threads, int resource, size_t each) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? (size_t)MIN(threads, limit.rlim_cur / each) : threads;
}

static size_t usable_threads(void) {
    size_t cores = system_count_cores(), quota = quota_in_cores("/proc/self/cgroup", "/sys/fs/cgroup");
    size_t threads = within_limit(MIN(MIN(cores, quota), MAX_THREADS), RLIMIT_AS, SPACE_PER_THREAD);
    threads = within_limit(threads, RLIMIT_NOFILE, DESCRIPTORS_PER_THREAD);
    return MAX(threads, 1);
}

/* The size is set before any other thread starts, so it needs no lock. */
size_t pool_size(void) {
    if (own_place.pool && !own_place.pool->size)
        own_place.pool->size = usable_threads();
    return own_place.pool ? own_place.pool->size : 1;
}

static bool is_within(const Offer *offer, const Offer *outer) {
    for (offer = offer->parent; offer && offer != outer;)
        offer = offer->parent;
    return offer == outer;
}

static void work_on(Offer *offer, size_t worker) {
    const Offer *before = own_place.offer;
    const MemoryHandler handler = memory_use_handler(offer->handler);
    own_place.offer = offer;
    offer->work(offer->context, worker);
    own_place.offer = before;
    memory_use_handler(handler);
}

/* With the lock held. The oldest offer is the coarsest, which costs least to share. */
static Offer *open_offer(const Pool *pool, const Offer *outer) {
    Offer *found = NULL;
    for (Offer *offer = pool->offers; offer; offer = offer->older)
        found = offer->taken < offer->workers && is_within(offer, outer) ? offer : found;
    return found;
}

/* With the lock held. */
static void join(Pool *pool, Offer *offer) {
    size_t worker = offer->taken++;
    offer->busy++;
    pthread_mutex_unlock(&pool->lock);
    work_on(offer, worker);
    pthread_mutex_lock(&pool->lock);
    offer->workers = 0; /* nothing is left */
    if (!--offer->busy)
        pthread_cond_broadcast(&pool->changed);
}

static void *serve(void *argument) {
    Pool *pool = own_place.pool = argument;
    locale_use_plain();
    pthread_mutex_lock(&pool->lock);
    while (!pool->is_ending) {
        Offer *offer = open_offer(pool, NULL);
        if (offer) {
            pool->idle--;
            join(pool, offer);
            pool->idle++;
        } else {
            pthread_cond_wait(&pool->offered, &pool->lock);
        }
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

/* With the lock held. */
static void help_or_sleep(Pool *pool, const Offer *outer) {
    Offer *inner = open_offer(pool, outer);
    if (inner)
        join(pool, inner);
    else
        pthread_cond_wait(&pool->changed, &pool->lock);
}

void pool_await(const atomic_size_t *counter, size_t least) {
    Pool *pool = own_place.pool;
    assert(pool); /* a thread on its own would wait for ever */
    pthread_mutex_lock(&pool->lock);
    while (*counter < least)
        help_or_sleep(pool, own_place.offer);
    pthread_mutex_unlock(&pool->lock);
}

void pool_wake(void) {
    Pool *pool = own_place.pool;
    if (!pool)
        return;
    pthread_mutex_lock(&pool->lock);
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
}

/* With the lock held. If the system gives no more threads, those that there are do the work. */
static void start_threads(Pool *pool, size_t helpers) {
    while (pool->idle < helpers && pool->started + 1 < pool->size &&
           system_start_thread(&pool->threads[pool->started], serve, pool)) {
        pool->started++;
        pool->idle++;
    }
}

void pool_share(void (*work)(void *context, size_t worker), void *context, size_t workers) {
    Pool *pool = own_place.pool;
    if (!pool || workers < 2 || pool_size() < 2) {
        work(context, 0);
        return;
    }
    pthread_mutex_lock(&pool->lock);
    Offer offer = {.older = pool->offers,
                   .parent = own_place.offer,
                   .work = work,
                   .context = context,
                   .handler = memory_handler(),
                   .workers = workers,
                   .taken = 1};
    pool->offers = &offer;
    start_threads(pool, workers - 1);
    pthread_cond_broadcast(&pool->offered);
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);

    work_on(&offer, 0);

    pthread_mutex_lock(&pool->lock);
    Offer **link = &pool->offers;
    while (*link != &offer)
        link = &(*link)->older;
    *link = offer.older;
    while (offer.busy)
        help_or_sleep(pool, &offer);
    pthread_mutex_unlock(&pool->lock);
}

typedef struct {
    void (*work)(void *context, size_t from, size_t to, size_t slice);
    void *context;
    size_t count, slices;
    atomic_size_t taken;
} Split;

static void take_slices(void *context, size_t worker) {
    (void)worker;
    Split *split = context;
    for (size_t slice; (slice = split->taken++) < split->slices;)
        split->work(split->context, split->count * slice / split->slices,
                    split->count * (slice + 1) / split->slices, slice);
}

size_t pool_split(void (*work)(void *context, size_t from, size_t to, size_t slice), void *context,
                  size_t count, bool together) {
    size_t threads = together ? pool_size() : 1;
    Split split = {.work = work, .context = context, .count = count, .slices = MIN(threads, MAX_SLICES)};
    pool_share(take_slices, &split, split.slices);
    return split.slices;
}
