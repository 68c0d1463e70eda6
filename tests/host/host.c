/* A program with habits of its own, which the shared library must neither disturb nor be disturbed by.
 *
 * Usage: host OUTPUT FILE...   converts with --geometry where OUTPUT takes it; "default" is the documents.
 * It takes its locale from the environment, uses jansson with its own allocator, also within its callbacks,
 * and has a signal handler. It exits with the status of the conversion, or with a message if a
 * check fails. */
#include "engine/stp2json.h"

#include <dirent.h>
#include <jansson.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CHECK_FAILED = 100, RAN_OUT = 101 };

#define CHECK(condition)                                                                                     \
    ((condition) ? (void)0 : (fputs("failed: " #condition "\n", stderr), exit(CHECK_FAILED)))

static long allocated, freed;
static char half[8]; /* as this program's locale prints it */

static void *count_malloc(size_t size) {
    allocated++;
    return malloc(size);
}

static void count_free(void *block) {
    freed++;
    free(block);
}

static void check_own_habits(void) {
    char now[sizeof half];
    snprintf(now, sizeof now, "%.1f", 0.5);
    CHECK(strcmp(now, half) == 0);
    const long before = allocated;
    json_t *value = json_pack("{s:[i]}", "key", 1);
    CHECK(value && allocated > before);
    json_decref(value);
    CHECK(allocated == freed);
}

static int print(void *user, const char *bytes, size_t size) {
    check_own_habits();
    return fwrite(bytes, 1, size, user) != size;
}

static void tell(void *user, const stp2json_diagnostic *diagnostic) {
    (void)user;
    check_own_habits();
    fprintf(stderr, "%s\n", diagnostic->message);
}

static void give_up(void *user, const char *name, size_t input, size_t finished) {
    (void)user;
    fprintf(stderr, "ran out in %s, input %zu, after %zu\n", name, input, finished);
    _exit(RAN_OUT);
}

static void on_signal(int number) {
    (void)number;
}

static int count_threads(void) {
    DIR *tasks = opendir("/proc/self/task");
    CHECK(tasks);
    int count = 0;
    for (const struct dirent *entry; (entry = readdir(tasks));)
        count += entry->d_name[0] != '.';
    closedir(tasks);
    return count;
}

/* The kernel lists a thread for a moment after it has been joined. */
static bool is_left_alone(void) {
    for (int tries = 0; tries < 10 && count_threads() > 1; tries++)
        sleep((unsigned)tries);
    return count_threads() == 1;
}

/* With the signal blocked here, it stays pending only if no other thread takes it. */
static void check_signals(void) {
    struct sigaction action;
    CHECK(sigaction(SIGPIPE, NULL, &action) == 0 && action.sa_handler == on_signal);
    CHECK(sigaction(SIGXFSZ, NULL, &action) == 0 && action.sa_handler == SIG_DFL);
    sigset_t set, before;
    sigemptyset(&set);
    sigaddset(&set, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &set, &before);
    CHECK(!sigismember(&before, SIGTERM));
    int taken = 0;
    CHECK(kill(getpid(), SIGTERM) == 0 && sigwait(&set, &taken) == 0 && taken == SIGTERM);
}

int main(int argc, char **argv) {
    CHECK(argc > 2 && setlocale(LC_ALL, ""));
    snprintf(half, sizeof half, "%.1f", 0.5);
    fprintf(stderr, "%s\n", half);
    json_set_alloc_funcs(count_malloc, count_free);
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = on_signal}, NULL);
    check_own_habits();

    const bool measures = strcmp(argv[1], "pmi") != 0 && strcmp(argv[1], "entities") != 0;
    const stp2json_options options = {.output = strcmp(argv[1], "default") == 0 ? NULL : argv[1],
                                      .densities = measures ? (const char *[]){"2.7g/cm3", NULL} : NULL};
    const stp2json_callbacks callbacks = {
        .user = stdout, .write = print, .diagnostic = tell, .out_of_memory = give_up};
    stp2json_context *context = stp2json_context_new(3);
    CHECK(context);
    stp2json_status status =
        stp2json_convert(context, (const char *const *)argv + 2, (size_t)argc - 2, &options, &callbacks);
    CHECK(argc == 3 || count_threads() > 1);
    check_signals();
    check_own_habits();
    stp2json_context_free(context);
    CHECK(is_left_alone());
    return (int)status;
}
