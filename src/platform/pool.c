#include "platform/pool.h"

#include "base/memory.h"
#include "platform/quota.h"
#include "platform/system.h"

#include <sys/resource.h>

/* What a thread may take: glibc reserves this much address space for its heap. */
enum { SPACE_PER_THREAD = 128 << 20, DESCRIPTORS_PER_THREAD = 8 };

typedef struct Offer {
    struct Offer *older;
    const struct Offer *parent; /* whose work made it */
    void (*work)(void *context, size_t worker);
    void *context;
    size_t workers, taken, busy;
} Offer;

static struct {
    pthread_mutex_t lock;
    pthread_cond_t offered, changed; /* for idle threads, and for those that wait within some work */
    Offer *offers;
    size_t started, idle;
    atomic_size_t size;
} pool = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, PTHREAD_COND_INITIALIZER};

static _Thread_local const Offer *own_offer;

void pool_set_size(size_t threads) {
    pool.size = threads;
}

static size_t within_limit(size_t threads, int resource, size_t each) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? (size_t)MIN(threads, limit.rlim_cur / each) : threads;
}

size_t pool_size(void) {
    if (!pool.size) {
        size_t cores = system_count_cores(), quota = quota_in_cores("/proc/self/cgroup", "/sys/fs/cgroup");
        size_t threads = within_limit(MIN(MIN(cores, quota), MAX_THREADS), RLIMIT_AS, SPACE_PER_THREAD);
        threads = within_limit(threads, RLIMIT_NOFILE, DESCRIPTORS_PER_THREAD);
        pool.size = MAX(threads, 1);
    }
    return pool.size;
}

static bool is_within(const Offer *offer, const Offer *outer) {
    for (offer = offer->parent; offer && offer != outer;)
        offer = offer->parent;
    return offer == outer;
}

static void work_on(Offer *offer, size_t worker) {
    const Offer *before = own_offer;
    own_offer = offer;
    offer->work(offer->context, worker);
    own_offer = before;
}

/* The next two need the lock held. The oldest offer is the coarsest, which costs least to share. */
static Offer *open_offer(const Offer *outer) {
    Offer *found = NULL;
    for (Offer *offer = pool.offers; offer; offer = offer->older)
        found = offer->taken < offer->workers && is_within(offer, outer) ? offer : found;
    return found;
}

static void join(Offer *offer) {
    size_t worker = offer->taken++;
    offer->busy++;
    pthread_mutex_unlock(&pool.lock);
    work_on(offer, worker);
    pthread_mutex_lock(&pool.lock);
    offer->workers = 0; /* nothing is left */
    if (!--offer->busy)
        pthread_cond_broadcast(&pool.changed);
}

static void *serve(void *nothing) {
    pthread_mutex_lock(&pool.lock);
    for (;;) {
        Offer *offer;
        while (!(offer = open_offer(NULL)))
            pthread_cond_wait(&pool.offered, &pool.lock);
        pool.idle--;
        join(offer);
        pool.idle++;
    }
    return nothing;
}

/* With the lock held. Only work within `outer` is safe to take: any other may wait for this thread. */
static void help_or_sleep(const Offer *outer) {
    Offer *inner = open_offer(outer);
    if (inner)
        join(inner);
    else
        pthread_cond_wait(&pool.changed, &pool.lock);
}

void pool_await(const atomic_size_t *counter, size_t least) {
    pthread_mutex_lock(&pool.lock);
    while (*counter < least)
        help_or_sleep(own_offer);
    pthread_mutex_unlock(&pool.lock);
}

void pool_wake(void) {
    pthread_mutex_lock(&pool.lock);
    pthread_cond_broadcast(&pool.changed);
    pthread_mutex_unlock(&pool.lock);
}

void pool_share(void (*work)(void *context, size_t worker), void *context, size_t workers) {
    if (workers < 2 || pool_size() < 2) {
        work(context, 0);
        return;
    }
    pthread_mutex_lock(&pool.lock);
    Offer offer = {pool.offers, own_offer, work, context, workers, .taken = 1};
    pool.offers = &offer;
    for (; pool.idle + 1 < workers && pool.started + 1 < pool.size && system_start_thread(serve);
         pool.started++)
        pool.idle++;
    pthread_cond_broadcast(&pool.offered);
    pthread_cond_broadcast(&pool.changed);
    pthread_mutex_unlock(&pool.lock);

    work_on(&offer, 0);

    pthread_mutex_lock(&pool.lock);
    Offer **link = &pool.offers;
    while (*link != &offer)
        link = &(*link)->older;
    *link = offer.older;
    while (offer.busy)
        help_or_sleep(&offer);
    pthread_mutex_unlock(&pool.lock);
}

typedef struct {
    void (*work)(void *context, size_t from, size_t to, size_t part);
    void *context;
    size_t count, parts;
    atomic_size_t taken;
} Split;

static void take_parts(void *context, size_t worker) {
    (void)worker;
    Split *split = context;
    for (size_t part; (part = split->taken++) < split->parts;)
        split->work(split->context, split->count * part / split->parts,
                    split->count * (part + 1) / split->parts, part);
}

size_t pool_split(void (*work)(void *context, size_t from, size_t to, size_t part), void *context,
                  size_t count, bool together) {
    size_t threads = together ? pool_size() : 1;
    Split split = {work, context, count, MIN(threads, MAX_SLICES)};
    pool_share(take_parts, &split, split.parts);
    return split.parts;
}
