/* All that the program asks of the system beyond POSIX. Each call has a fallback, which is used off Linux and
 * where POSIX_ONLY is defined. */
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/stat.h>

/* Has large blocks go back to the system when they are freed. */
void system_tune_allocator(void);
enum { HUGE_PAGE = 2 << 20 };
void system_prefer_huge_pages(void *at, size_t size);
/* Has the heap's next megabytes come in huge pages. That pays only in a run that will use them. */
void system_widen_heap(void);
/* Gives back what is free in the heap. It is worth its cost only after much was freed. */
void system_trim_heap(void);
/* An unpredictable number, or 0. */
size_t system_seed(void);
struct timespec system_modified(const struct stat *status);

/* How many the process may run on. */
size_t system_count_cores(void);
/* The thread starts on another core than its creator's, and takes no signals from outside. Join it. */
bool system_start_thread(pthread_t *thread, void *(*work)(void *), void *argument);

void system_widen_pipe(int pipe, size_t size);
/* Moves up to `size` bytes from a pipe to a file without bringing them in. 0 if it cannot. */
size_t system_splice(int pipe, int file, size_t size);

/* A new file in `folder` that has no name but can be given one, or -1. */
int system_open_nameless(const char *folder);
bool system_name_file(int descriptor, const char *name);
/* Gives the file `to` the access control list of `from`, or none if that has none. POSIX has no such lists,
 * so the fallback does nothing. */
bool system_copy_access_list(const char *from, int to);
