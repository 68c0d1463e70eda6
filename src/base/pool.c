#include "base/pool.h"

#include "base/memory.h"
#include "base/system.h"

#include <stdatomic.h>
#include <sys/resource.h>

/* What a thread may take: glibc reserves this much address space for its heap. */
enum { SPACE_PER_THREAD = 128 << 20, DESCRIPTORS_PER_THREAD = 8 };

typedef struct Offer {
    struct Offer *older;
    void (*work)(void *context, size_t seat);
    void *context;
    size_t seats, taken, busy;
} Offer;

static struct {
    pthread_mutex_t lock;
    pthread_cond_t offered, finished;
    Offer *offers;
    size_t started, idle;
    atomic_size_t size;
} pool = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, PTHREAD_COND_INITIALIZER};

void pool_set_size(size_t threads) {
    pool.size = threads;
}

static size_t within_limit(size_t threads, int resource, size_t each) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? (size_t)MIN(threads, limit.rlim_cur / each) : threads;
}

size_t pool_size(void) {
    if (!pool.size) {
        size_t threads = within_limit(MIN(system_count_cores(), MOST_THREADS), RLIMIT_AS, SPACE_PER_THREAD);
        threads = within_limit(threads, RLIMIT_NOFILE, DESCRIPTORS_PER_THREAD);
        pool.size = MAX(threads, 1);
    }
    return pool.size;
}

/* With the lock held. The oldest is the coarsest, which costs least to share. */
static Offer *open_offer(void) {
    Offer *found = NULL;
    for (Offer *offer = pool.offers; offer; offer = offer->older)
        found = offer->taken < offer->seats ? offer : found;
    return found;
}

static void *serve(void *nothing) {
    pthread_mutex_lock(&pool.lock);
    for (;;) {
        Offer *offer;
        while (!(offer = open_offer()))
            pthread_cond_wait(&pool.offered, &pool.lock);
        size_t seat = offer->taken++;
        offer->busy++;
        pool.idle--;
        pthread_mutex_unlock(&pool.lock);
        offer->work(offer->context, seat);
        pthread_mutex_lock(&pool.lock);
        pool.idle++;
        offer->seats = 0; /* nothing is left */
        if (!--offer->busy)
            pthread_cond_broadcast(&pool.finished);
    }
    return nothing;
}

void pool_share(void (*work)(void *context, size_t seat), void *context, size_t seats) {
    if (seats < 2 || pool_size() < 2) {
        work(context, 0);
        return;
    }
    pthread_mutex_lock(&pool.lock);
    Offer offer = {pool.offers, work, context, seats, .taken = 1};
    pool.offers = &offer;
    for (; pool.idle + 1 < seats && pool.started + 1 < pool.size && system_start_thread(serve);
         pool.started++)
        pool.idle++;
    pthread_cond_broadcast(&pool.offered);
    pthread_mutex_unlock(&pool.lock);

    work(context, 0);

    pthread_mutex_lock(&pool.lock);
    Offer **link = &pool.offers;
    while (*link != &offer)
        link = &(*link)->older;
    *link = offer.older;
    while (offer.busy)
        pthread_cond_wait(&pool.finished, &pool.lock);
    pthread_mutex_unlock(&pool.lock);
}

typedef struct {
    void (*work)(void *context, size_t from, size_t to, size_t part);
    void *context;
    size_t count, parts;
    atomic_size_t taken;
} Split;

static void take_parts(void *context, size_t seat) {
    (void)seat;
    Split *split = context;
    for (size_t part; (part = split->taken++) < split->parts;)
        split->work(split->context, split->count * part / split->parts,
                    split->count * (part + 1) / split->parts, part);
}

size_t pool_split(void (*work)(void *context, size_t from, size_t to, size_t part), void *context,
                  size_t count, bool together) {
    size_t threads = together ? pool_size() : 1;
    Split split = {work, context, count, MIN(threads, MOST_PARTS)};
    pool_share(take_parts, &split, split.parts);
    return split.parts;
}
