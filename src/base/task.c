#include "base/task.h"

#include "base/system.h"

bool task_start(Task *task, void *(*work)(void *), void *argument) {
    return (task->started = system_start_thread(&task->thread, work, argument));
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
