/* The Linux calls and their fallbacks. No other file is compiled with more than POSIX in view. */
#if defined __linux__ && !defined POSIX_ONLY
#define USE_LINUX
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#endif

#include "platform/system.h"

#include <signal.h>

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#ifdef USE_LINUX
#include <errno.h>
#include <malloc.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/random.h>
#include <sys/xattr.h>

size_t system_seed(void) {
    size_t seed;
    return getrandom(&seed, sizeof seed, GRND_NONBLOCK) == sizeof seed ? seed : 0;
}

void system_prefer_huge_pages(void *at, size_t size) {
    madvise(at, size, MADV_HUGEPAGE);
}

size_t system_count_cores(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 2;
}

struct timespec system_modified(const struct stat *status) {
    return status->st_mtim;
}

void system_widen_pipe(int pipe, size_t size) {
    fcntl(pipe, F_SETPIPE_SZ, (int)size);
}

size_t system_splice(int pipe, int file, size_t size) {
    ssize_t moved = splice(pipe, NULL, file, NULL, size, 0);
    return moved > 0 ? (size_t)moved : 0;
}

int system_open_nameless(const char *folder) {
    return open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
}

bool system_name_file(int descriptor, const char *name) {
    char self[64];
    snprintf(self, sizeof self, "/proc/self/fd/%d", descriptor);
    return linkat(AT_FDCWD, self, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
}

static bool means_no_list(int error) {
    return error == ENODATA || error == ENOTSUP || error == ENOENT;
}

bool system_copy_access_list(const char *from, int to) {
    static const char name[] = "system.posix_acl_access";
    char list[64 << 10]; /* the most that Linux allows */
    ssize_t size = getxattr(from, name, list, sizeof list);
    if (size >= 0)
        return fsetxattr(to, name, list, (size_t)size, 0) == 0;
    return means_no_list(errno) && (fgetxattr(to, name, NULL, 0) < 0 || fremovexattr(to, name) == 0);
}
#else
size_t system_seed(void) {
    return 0;
}

void system_prefer_huge_pages(void *at, size_t size) {
    (void)at, (void)size;
}

size_t system_count_cores(void) {
#ifdef _SC_NPROCESSORS_ONLN
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    if (cores > 0)
        return (size_t)cores;
#endif
    return 2;
}

struct timespec system_modified(const struct stat *status) {
    return (struct timespec){.tv_sec = status->st_mtime};
}

void system_widen_pipe(int pipe, size_t size) {
    (void)pipe, (void)size;
}

size_t system_splice(int pipe, int file, size_t size) {
    (void)pipe, (void)file, (void)size;
    return 0;
}

int system_open_nameless(const char *folder) {
    (void)folder;
    return -1;
}

bool system_name_file(int descriptor, const char *name) {
    (void)descriptor, (void)name;
    return false;
}

bool system_copy_access_list(const char *from, int to) {
    (void)from, (void)to;
    return true;
}
#endif

#if defined USE_LINUX && defined __GLIBC__
/* Left to itself, glibc raises the first after a large free, and then keeps what is freed. The buffers of a
 * small input stay below both, and so serve the next with no page faults. */
void system_tune_allocator(void) {
    mallopt(M_MMAP_THRESHOLD, 512 << 10);
    mallopt(M_TRIM_THRESHOLD, 4 << 20);
}

void system_widen_heap(void) {
    mallopt(M_TOP_PAD, 2 * HUGE_PAGE);
    char *start = sbrk(0);
    void *volatile block = malloc(256 << 10); /* more than is free at the start of a run, so the heap grows */
    free(block);
    system_prefer_huge_pages(start, (size_t)((char *)sbrk(0) - start));
}

void system_trim_heap(void) {
    malloc_trim(0);
}

/* The scheduler often starts a thread on its creator's core, and takes longer to move it than most of our
 * tasks last. So it starts elsewhere, and is then free to go where it likes. */
static bool create_elsewhere(pthread_t *thread, pthread_attr_t *attributes, void *(*work)(void *),
                             void *argument) {
    cpu_set_t allowed;
    int here = sched_getcpu();
    bool steers = here >= 0 && sched_getaffinity(0, sizeof allowed, &allowed) == 0 && CPU_COUNT(&allowed) > 1;
    if (steers) {
        cpu_set_t others = allowed;
        CPU_CLR(here, &others);
        pthread_attr_setaffinity_np(attributes, sizeof others, &others);
    }
    bool started = pthread_create(thread, attributes, work, argument) == 0;
    if (started && steers)
        pthread_setaffinity_np(*thread, sizeof allowed, &allowed);
    return started;
}
#else
void system_tune_allocator(void) {
}

void system_widen_heap(void) {
}

void system_trim_heap(void) {
}

static bool create_elsewhere(pthread_t *thread, pthread_attr_t *attributes, void *(*work)(void *),
                             void *argument) {
    return pthread_create(thread, attributes, work, argument) == 0;
}
#endif

/* A signal that is sent to the process should go to one of its own threads, not to ours. These others are
 * raised by what a thread itself does, and must have the same effect on every thread. */
static sigset_t signals_from_outside(void) {
    static const int own[] = {SIGABRT, SIGBUS,  SIGFPE,  SIGILL,  SIGPIPE, SIGSEGV,
                              SIGSYS,  SIGTRAP, SIGTTIN, SIGTTOU, SIGXFSZ};
    sigset_t set;
    sigfillset(&set);
    for (size_t i = 0; i < sizeof own / sizeof *own; i++)
        sigdelset(&set, own[i]);
    return set;
}

/* Our frames hold buffers, for which the 128 KiB that musl gives a thread are too few. */
bool system_start_thread(pthread_t *thread, void *(*work)(void *), void *argument) {
    sigset_t blocked = signals_from_outside(), before;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 2 << 20);
    pthread_sigmask(SIG_BLOCK, &blocked, &before); /* the new thread inherits the mask */
    bool started = create_elsewhere(thread, &attributes, work, argument);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}
