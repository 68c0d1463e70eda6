/* A thread that waits takes up the work that others hand out. If it did not, these would hang. */
#include "suites.h"

#include "platform/pool.h"

#include <sched.h>

typedef struct {
    bool awaits; /* the first thread waits within its work, not after it */
    atomic_size_t started, helpers, finished;
} Meeting;

static void wait_for(const atomic_size_t *counter) {
    while (!*counter)
        sched_yield();
}

static void inner_work(void *context, size_t worker) {
    Meeting *meeting = context;
    meeting->helpers += worker;
    wait_for(&meeting->helpers);
}

static void outer_work(void *context, size_t worker) {
    Meeting *meeting = context;
    if (worker) {
        meeting->started++;
        pool_share(inner_work, meeting, 2);
        meeting->finished++;
        pool_wake();
    }
    wait_for(&meeting->started);
    if (meeting->awaits)
        pool_await(&meeting->finished, 1);
}

START_TEST(a_waiting_thread_helps) {
    Meeting meeting = {.awaits = _i};
    Pool *pool = pool_new(2);
    PoolPlace outside = pool_enter(pool);
    pool_share(outer_work, &meeting, 2);
    pool_leave(outside);
    pool_free(pool);
    ck_assert_uint_eq(meeting.helpers, 1);
    ck_assert_uint_eq(meeting.finished, 1);
}
END_TEST

void add_pool_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_waiting_thread_helps, 0, 2);
}
