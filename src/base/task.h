/* Work for a second core. */
#pragma once

#include <pthread.h>
#include <stdbool.h>

typedef struct {
    pthread_t thread;
    bool started;
} Task;

/* Calls work(argument) on a thread of its own. False if there is none to be had: the caller then
 * does the work itself. */
bool task_start(Task *task, void *(*work)(void *), void *argument);
void task_wait(Task *task);

/* Calls work(first) and work(second), at the same time if `together` and a thread is to be had. */
void task_pair(void *(*work)(void *), void *first, void *second, bool together);

/* Calls work() on the two halves of the range from 0 to `count`, likewise; `half` is 0 or 1. */
void task_split(void (*work)(void *context, size_t from, size_t to, int half), void *context, size_t count,
                bool together);
