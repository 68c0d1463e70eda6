#include "base/task.h"

bool task_start(Task *task, void *(*work)(void *), void *argument) {
    task->started = pthread_create(&task->thread, NULL, work, argument) == 0;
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
