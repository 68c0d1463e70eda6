#include "base/task.h"

static void *run(void *argument) {
    Task *task = argument;
    if (task->steered)
        sched_setaffinity(0, sizeof task->allowed, &task->allowed);
    return task->work(task->argument);
}

/* Left to itself, the scheduler often starts a thread on its creator's core, and takes longer to move it
 * than most of our tasks last. So it starts elsewhere, and is then free to go where it likes. */
bool task_start(Task *task, void *(*work)(void *), void *argument) {
    *task = (Task){.work = work, .argument = argument};
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    int here = sched_getcpu();
    if (here >= 0 && sched_getaffinity(0, sizeof task->allowed, &task->allowed) == 0 &&
        CPU_COUNT(&task->allowed) > 1) {
        cpu_set_t others = task->allowed;
        CPU_CLR(here, &others);
        task->steered = pthread_attr_setaffinity_np(&attributes, sizeof others, &others) == 0;
    }
    task->started = pthread_create(&task->thread, &attributes, run, task) == 0;
    pthread_attr_destroy(&attributes);
    return task->started;
}

void task_wait(Task *task) {
    if (task->started)
        pthread_join(task->thread, NULL);
    task->started = false;
}

void task_pair(void *(*work)(void *), void *first, void *second, bool together) {
    Task task = {0};
    bool started = together && task_start(&task, work, second);
    work(first);
    if (!started)
        work(second);
    task_wait(&task);
}

typedef struct {
    void (*work)(void *, size_t, size_t, int);
    void *context;
    size_t from, to;
    int half;
} Range;

static void *work_on_range(void *argument) {
    const Range *range = argument;
    range->work(range->context, range->from, range->to, range->half);
    return NULL;
}

void task_split(void (*work)(void *context, size_t from, size_t to, int half), void *context, size_t count,
                bool together) {
    task_pair(work_on_range, &(Range){work, context, 0, count / 2, 0},
              &(Range){work, context, count / 2, count, 1}, together);
}
